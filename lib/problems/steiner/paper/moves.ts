// The usual neighbourhoods of a Steiner tree. The paper has none: they serve `descend`, and a user's own methods.
import { sum } from '../../../core/instances.js';
import type { Random } from '../../../core/random.js';
import { pruneLeaves } from '../../../graph/spanning-forest.js';
import { networkOf } from '../working/network.js';
import { pathTree } from '../working/path-tree.js';
import type { Tree, TreeChange, TreeMove } from '../working/tree.js';

/** A node joins with all its edges to the tree, and the dearest edge of each cycle goes. */
const nodeInsertion: TreeMove = {
  name: 'node-insertion',
  *propose(tree) {
    for (const node of tree.instance.ids.keys()) {
      const arcs =
        tree.degree(node) > 0 ? [] : tree.edgesAt(node).filter(({ neighbour }) => tree.degree(neighbour) > 0);
      if (arcs.length > 1) yield { add: arcs.map(({ edge }) => edge) };
    }
  },
};

/** A key path, whose inner nodes are all linkers, gives way to the shortest path that joins the two pieces. */
const keyPathExchange: TreeMove = {
  name: 'key-path-exchange',
  *propose(tree) {
    for (let waiting = tree.edges; waiting.length > 0;) {
      const kept = piecesWithout(tree, waiting[0]);
      yield rejoined(tree, kept);
      waiting = waiting.filter((edge) => kept.has(edge));
    }
  },
};

export const moves: readonly TreeMove[] = [nodeInsertion, keyPathExchange];

/** A random edge goes with its key path, and the pieces are joined without it. Null if they cannot be. */
export function randomDetour(tree: Tree, random: Random): TreeChange | null {
  const edge = random.pick(tree.edges);
  const change = edge === undefined ? null : rejoined(tree, piecesWithout(tree, edge), edge);
  return change?.add?.includes(edge) ? null : change;
}

/** What is left of the tree without the key path that holds `gone`. */
function piecesWithout(tree: Tree, gone: number): Set<number> {
  const network = networkOf(tree.instance);
  const rest = tree.edges.filter((edge) => edge !== gone);
  return new Set(pruneLeaves(network, rest, network.isTerminal));
}

/** The change to a tree that joins the `kept` edges by shortest paths, which take the `avoided` edge only if they must. */
function rejoined(tree: Tree, kept: ReadonlySet<number>, avoided?: number): TreeChange {
  const network = networkOf(tree.instance);
  const { length, edge } = network;
  const dearest = 1 + sum(length);
  const weights = length.map((cost, arc) => (kept.has(edge[arc]) ? 0 : edge[arc] === avoided ? dearest : cost));
  return { remove: tree.edges, add: pathTree(network, weights).edges };
}
