// Partition crossover (Whitley, Hains and Howe, "Tunneling between optima", 2009), on subtrees. Join two terminals if
// either tree has a link between them. Each group that results is whole subtrees in both trees, so it can take its links
// from either, and takes the cheaper.
import { Partition } from '../../../graph/partition.js';
import type { Forest } from '../working/forest.js';

/** The parents of a tree that is cheaper than both, or null if there is none. It may break a rule that both keep. */
export function crossover(one: Forest, other: Forest): Int32Array | null {
  const { network } = one;
  const groups = new Partition(network.size);
  for (const node of network.terminals)
    for (const { parent } of [one, other]) if (!network.isRoot(parent[node])) groups.join(node, parent[node]);
  const savings = new Float64Array(network.size);
  for (const node of network.terminals) savings[groups.leader(node)] += one.paid[node] - other.paid[node];
  const rounding = 1e-10 * one.cost;
  if (!savings.some((saving) => saving > rounding) || !savings.some((saving) => saving < -rounding)) return null;
  return one.parent.map((parent, node) => (savings[groups.leader(node)] > 0 ? other.parent[node] : parent));
}
