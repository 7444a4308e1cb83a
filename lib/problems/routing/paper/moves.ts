import type { RoutesMove } from '../working/routes.js';

export type PairOrder = 'printed' | 'large-first';

const MOST_PAIRS = 2000;

/** N1 (section 4.1.2): one demand takes its cheapest path. */
export const reroute: RoutesMove = {
  name: 'reroute',
  *propose(routes, scan) {
    for (const demand of routes.demands) {
      const change = scan.stopped() ? null : routes.rerouting([demand]);
      if (change) yield change;
    }
  },
};

/** N2 (section 4.2): two demands are ripped up, and rerouted in turn. Only the first pairs by size are tried. */
export const reroutePair: RoutesMove = {
  name: 'reroute-pair',
  *propose(routes, scan) {
    let tried = 0;
    for (const pair of pairsBySize(routes.demands, 'printed')) {
      if (tried++ === MOST_PAIRS || scan.stopped()) return;
      const change = routes.rerouting(pair);
      if (change) yield change;
    }
  },
};

export const moves: readonly RoutesMove[] = [reroute, reroutePair];

/**
 * All pairs of the demands, which are sorted largest first. The `printed` order is (1, 2), (1, 3), (1, 4) and so on, so
 * the largest demand meets every other before the second has its turn. `large-first` is (1, 2), (1, 3), (2, 3), (1, 4).
 */
export function* pairsBySize(demands: readonly number[], order: PairOrder): Generator<number[]> {
  for (let outer = 0; outer < demands.length; outer++) {
    if (order === 'printed') for (const smaller of demands.slice(outer + 1)) yield [demands[outer], smaller];
    else for (const larger of demands.slice(0, outer)) yield [larger, demands[outer]];
  }
}
