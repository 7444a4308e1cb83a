// GRASP, the greedy randomised adaptive search procedure (Feo and Resende, 1995), as Lopes's thesis (2010) applies it:
// construct a routing with some randomness, improve it by local search, and repeat. Section numbers are the thesis's.
import type { Run } from '../../../core/run.js';
import { AlphaRule, EliteMemory, StartFilter } from '../../../search/refinements.js';
import type { RoutingSolution } from '../instance.js';
import type { RoutingNetwork } from '../working/network.js';
import { bestTraffic, offer, Routes, withOwnMoves } from '../working/routes.js';
import { construct, elementOf } from './construct.js';
import { searchBoth, searchSingles } from './local-search.js';
import type { GraspParams, VndParams } from './params.js';

const ELITE = 5;

/** GRASP with N1 (section 4.1). */
export function grasp(network: RoutingNetwork, run: Run<RoutingSolution>, params: GraspParams): void {
  multiStart(network, run, params, (start) => searchSingles(start, run, params.improvement));
}

/** GRASP with a variable neighbourhood descent over N1 and N2 (section 4.2). */
export function graspVnd(network: RoutingNetwork, run: Run<RoutingSolution>, params: VndParams): void {
  multiStart(network, run, params, (start) => searchBoth(start, run, params));
}

/** GRASP's loop, with the refinements of chapter 3. The caller's `start` takes the place of the first construction. */
export function multiStart(
  network: RoutingNetwork,
  run: Run<RoutingSolution>,
  params: GraspParams,
  improve: (start: Routes) => Routes,
): void {
  const given = run.iterationsDone === 0 && bestTraffic(network, run);
  const alphas = new AlphaRule(params.alphaRule === 'fixed' ? params.alpha : params.alphaRule);
  const filter = new StartFilter({ hashing: params.hashing, tolerance: params.filter || Infinity });
  const elite = new EliteMemory<number>(ELITE);
  const constructed = (): Routes | null =>
    params.construct?.(network.instance, { run }) ??
    construct(network, run, { ...params, alpha: alphas.draw(run.random) }, elite);
  for (const restart of run.iterations(params.restarts)) {
    const start = restart === 0 && given ? new Routes(given) : constructed();
    if (!start || !filter.admits(start.cost, params.hashing ? hashOf(start) : 0)) continue;
    const before = start.cost;
    offer(start.traffic, run);
    const improved = withOwnMoves(improve(start), run, params.moves);
    offer(improved.traffic, run);
    alphas.report(improved.cost);
    filter.report(before, improved.cost);
    if (params.intensity > 0) elite.remember(improved.cost, elementsOf(improved));
  }
}

function elementsOf({ traffic: { network, paths } }: Routes): number[] {
  return paths.flatMap((path, demand) => path.map((link) => elementOf(network, demand, link)));
}

function hashOf({ traffic }: Routes): number {
  return traffic.paths.flat().reduce((hash, link) => (hash * 8191 + link + 1) % 1_099_511_627_689, 1);
}
