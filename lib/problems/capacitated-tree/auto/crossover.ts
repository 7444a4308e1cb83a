// Partition crossover (Whitley, Hains and Howe, "Tunneling between optima", 2009). The links in which two trees differ fall
// into connected groups, and a child can take each group from either tree.
import { groupBy } from '../../../core/group-by.js';
import { Partition } from '../../../graph/partition.js';
import { AccessTree } from '../working/access-tree.js';
import type { Forest } from '../working/forest.js';

/** `tree`, with each group of the donor's links that makes it cheaper and breaks no rule. Both must be complete. */
export function crossover(tree: AccessTree, donor: AccessTree): AccessTree {
  const given = donor.forest.parent;
  let child = tree;
  for (const isByLoad of [true, false]) {
    for (const nodes of differences(child.forest, donor.forest, isByLoad)) {
      if (child.price({ links: nodes.map((node) => [node, given[node]]) }) >= -1e-10 * tree.cost) continue;
      const parents = child.forest.parent.slice();
      for (const node of nodes) parents[node] = given[node];
      child = new AccessTree(tree.instance, parents);
    }
  }
  return child;
}

/**
 * The terminals whose parents differ, in groups. With `isByLoad` a link also differs if only its load does. The difference
 * within a group is then a circulation, so the groups are independent. Otherwise they are smaller, but may not fit.
 */
function differences(one: Forest, other: Forest, isByLoad: boolean): Iterable<number[]> {
  const { network } = one;
  const groups = new Partition(network.size);
  const moved: number[] = [];
  for (const node of network.terminals) {
    if (one.parent[node] !== other.parent[node]) moved.push(node);
    else if (!isByLoad || one.load[node] === other.load[node]) continue;
    for (const { parent } of [one, other]) if (!network.isRoot(parent[node])) groups.join(node, parent[node]);
  }
  return groupBy(moved, (node) => groups.leader(node)).values();
}
