// The local searches of Lopes's thesis (2010), over its two neighbourhoods: N1 reroutes one demand, and N2 a pair.
import type { Run } from '../../../core/run.js';
import { descend, NOISE } from '../../../search/moves.js';
import { routerOf } from '../working/router.js';
import type { Routes } from '../working/routes.js';
import { pairsBySize, reroute } from './moves.js';
import type { GraspParams, VndParams } from './params.js';

/** The thesis's acceptance rule, with a margin for rounding. */
export function isCheaper(routes: Routes, other: Routes): boolean {
  return routes.cost < other.cost * (1 - NOISE);
}

/** N1 (section 4.1.2): reroutes one demand at a time until none gains. It changes `routes`, and returns it. */
export function searchSingles(
  routes: Routes,
  run: Run,
  improvement: GraspParams['improvement'],
  demands: readonly number[] = routes.demands,
): Routes {
  const { traffic } = routes;
  if (improvement === 'best') {
    traffic.setTo(descend(routes, { run, moves: [reroute], tries: Infinity }).traffic.paths);
    return routes;
  }
  const router = routerOf(traffic.network);
  for (let at = 0, unchanged = 0; unchanged < demands.length && (at % 32 > 0 || !run.stopped()); at++) {
    const attempt = run.recorder?.attempt(reroute.name, routes);
    const hasGained = router.improve(traffic, demands[at % demands.length]);
    attempt?.end(hasGained ? routes : null);
    if (hasGained && run.debug && routes.isComplete) run.audit(routes, reroute.name);
    unchanged = hasGained ? 1 : unchanged + 1;
  }
  return routes;
}

/** N2 (section 4.2): tries `pairs` until `patience` in a row have failed. True if any gained. */
export function searchPairs(routes: Routes, run: Run, pairs: Iterable<number[]>, patience: number): boolean {
  const before = routes.cost;
  let failures = 0;
  for (const pair of pairs) {
    if (failures++ >= patience || run.stopped()) break;
    const attempt = run.recorder?.attempt('reroute-pair', routes);
    const change = routes.rerouting(pair);
    const gains = change !== null && change.delta < -NOISE * before;
    if (gains) routes.apply(change);
    attempt?.end(gains ? routes : null);
    if (gains) failures = 0;
  }
  return routes.cost < before;
}

/** N1, then N2 with pairs in order of size, until neither gains. */
export function searchBoth(routes: Routes, run: Run, { improvement, pairs, pairOrder }: VndParams): Routes {
  do searchSingles(routes, run, improvement);
  while (searchPairs(routes, run, pairsBySize(routes.demands, pairOrder), pairs));
  return routes;
}
