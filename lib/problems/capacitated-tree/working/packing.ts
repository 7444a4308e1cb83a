import { starOf } from './forest.js';
import type { AccessNetwork } from './network.js';

/**
 * The parents in a tree that keeps the limit on feeders, whatever it costs, by first-fit decreasing. Each feeder's
 * terminals form a chain. Null if they do not all fit that way.
 */
export function packIntoFeeders(network: AccessNetwork): Int32Array | null {
  const { roots, feeders, demand, capacity, terminals } = network;
  const chains = [...roots].flatMap((last) => Array.from({ length: feeders![last] }, () => ({ last, load: 0 })));
  const parents = starOf(network);
  for (const node of [...terminals].sort((a, b) => demand[b] - demand[a])) {
    const chain = chains.find(({ load }) => load + demand[node] <= capacity);
    if (!chain) return null;
    parents[node] = chain.last;
    chain.last = node;
    chain.load += demand[node];
  }
  return parents;
}
