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
 * keep the result if it is better. Each failure makes the next perturbation stronger, up to `level`. In the printed
 * `schedule`, a failure also moves both the perturbation and the search from N1 to N2, until the next gain.
 */
export function graspIls(network: RoutingNetwork, run: Run<RoutingSolution>, params: IlsParams): void {
  const { accept = isCheaper } = params;
  const isPrinted = params.schedule === 'printed';
  multiStart(network, run, params, (start) => {
    let best = searchSingles(start, run, params.improvement);
    let current = best;
    for (let failures = 0; failures < params.rounds && !run.stopped();) {
      offer(best.traffic, run);
      const level = Math.min(params.level, failures + 1);
      const isInN2 = isPrinted && failures > 0;
      const trial = params.perturb?.(current, { run }) ?? perturb(current, run, { ...params, level }, isInN2 ? 2 : 1);
      if (!isInN2) searchSingles(trial, run, 'first');
      const triesPairs = isPrinted ? isInN2 : !isCheaper(trial, current);
      if (triesPairs) searchPairs(trial, run, randomPairs(trial.demands, run.random), params.pairs);
      if (accept(trial, current, { run })) current = trial;
      failures = isCheaper(trial, best) ? 0 : failures + 1;
      if (failures === 0) best = trial;
    }
    return best;
  });
}

/**
 * Makes `level` random moves (section 3.6.1). Each rips up `width` demands, 1 in N1 and 2 in N2, and routes each again
 * without one link of its path. With `memory`, a demand that is drawn again does not return to a link that it has left.
 */
export function perturb(start: Routes, run: Run, params: IlsParams, width: 1 | 2 = 1): Routes {
  const routes = start.copy();
  const { traffic, demands } = routes;
  const attempt = run.recorder?.attempt('perturbation', routes);
  const barred = new Map<number, number[]>();
  const pairs = randomPairs(demands, run.random);
  for (let move = 0; move < params.level && demands.length > 0; move++) {
    const drawn: number[] = width === 2 && demands.length > 1 ? pairs.next().value : [run.random.pick(demands)];
    if (!params.memory) barred.clear();
    for (const demand of drawn)
      barred.set(demand, [...(barred.get(demand) ?? []), run.random.pick(routes.linksOf(demand))]);
    const old = drawn.map((demand) => traffic.route(demand, NO_PATH));
    const isWhole = drawn.every((demand) => {
      const path = pathFor(traffic, demand, run, params, { avoided: new Set(barred.get(demand)) });
      return path && traffic.route(demand, path);
    });
    // The first of a pair may have taken the other's last circuit, so both go back.
    if (!isWhole) drawn.forEach((demand, at) => traffic.route(demand, old[at]));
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
