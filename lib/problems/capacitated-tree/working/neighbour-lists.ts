import { derived } from '../../../core/instances.js';
import type { AccessNetwork } from './network.js';

/** The share of a link's progress towards a root, or away from one, that is taken off its cost. */
const DISCOUNT = 0.7;
/** The lists compare all pairs, which on more nodes would take longer than the annealing that they serve. */
const MOST_NODES_IN_LINE = 700;

/** Lists like `network.neighbours`, of the terminals of least `score`, found by insertion into a short sorted list. */
export function neighboursBy(
  { size, reach, terminals }: AccessNetwork,
  score: (node: number, other: number) => number,
): Int32Array {
  const lists = new Int32Array(size * reach);
  const scores = new Float64Array(reach + 1);
  for (let node = 0; node < size; node++) {
    scores.fill(Infinity);
    for (const other of terminals) {
      const own = other === node ? Infinity : score(node, other);
      let at = reach;
      for (; at > 0 && scores[at - 1] > own; at--) {
        scores[at] = scores[at - 1];
        if (at < reach) lists[node * reach + at] = lists[node * reach + at - 1];
      }
      scores[at] = own;
      if (at < reach) lists[node * reach + at] = other;
    }
  }
  return lists;
}

/** Neighbours that favour the direction of the root. A good tree has long links that way, which the nearest ones miss. */
export const neighboursInLine = derived((network: AccessNetwork): Int32Array => {
  if (network.size > MOST_NODES_IN_LINE) return network.neighbours;
  const feederCosts = network.demand.map((_, node) => network.costAt(node, network.nearestRoot(node, 0), 0));
  return neighboursBy(network, (node, other) => {
    const cost = network.costAt(node, other, 0);
    return cost - DISCOUNT * Math.min(cost, Math.abs(feederCosts[node] - feederCosts[other]));
  });
});
