import type { Random } from '../../../core/random.js';
import type { Run } from '../../../core/run.js';
import type { RoutingSolution } from '../instance.js';
import type { RoutingNetwork } from '../working/network.js';
import { offer, type Routes } from '../working/routes.js';
import { NO_PATH } from '../working/traffic.js';
import { pathFor } from './construct.js';
import { multiStart } from './grasp.js';
import { isCheaper, searchPairs, searchSingles } from './local-search.js';
import type { IlsParams } from './params.js';

/**
 * GRASP with an iterated local search inside each iteration (Lopes, section 4.3): perturb the routing, search again, and
 * keep the result if it is better. Each failure makes the next perturbation stronger, up to `level`.
 */
export function graspIls(network: RoutingNetwork, run: Run<RoutingSolution>, params: IlsParams): void {
  const { accept = isCheaper } = params;
  multiStart(network, run, params, (start) => {
    let best = searchSingles(start, run, params.improvement);
    let current = best;
    for (let failures = 0; failures < params.rounds && !run.stopped();) {
      offer(best.traffic, run);
      const level = Math.min(params.level, failures + 1);
      const perturbed = params.perturb?.(current, { run }) ?? perturb(current, run, { ...params, level });
      const trial = searchSingles(perturbed, run, 'first');
      if (!isCheaper(trial, current)) searchPairs(trial, run, randomPairs(trial.demands, run.random), params.pairs);
      if (accept(trial, current, { run })) current = trial;
      failures = isCheaper(trial, best) ? 0 : failures + 1;
      if (failures === 0) best = trial;
    }
    return best;
  });
}

/** Forces `level` random demands off one link of their paths. With `memory`, no later move takes a link that was left. */
export function perturb(start: Routes, run: Run, params: IlsParams): Routes {
  const routes = start.copy();
  const { traffic } = routes;
  const attempt = run.recorder?.attempt('perturbation', routes);
  const left = new Set<number>();
  for (let move = 0; move < params.level && routes.demands.length > 0; move++) {
    const demand = run.random.pick(routes.demands);
    if (!params.memory) left.clear();
    left.add(run.random.pick(routes.linksOf(demand)));
    const old = traffic.route(demand, NO_PATH);
    traffic.route(demand, pathFor(traffic, demand, run, params, { avoided: left }) ?? old);
  }
  attempt?.end(routes);
  return routes;
}

function* randomPairs(demands: readonly number[], random: Random): Generator<number[]> {
  while (demands.length > 1) {
    const first = random.integer(demands.length);
    yield [demands[first], demands[(first + 1 + random.integer(demands.length - 1)) % demands.length]];
  }
}
