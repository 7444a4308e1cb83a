// The neighbourhoods that the paper reviews in its section 4.1, each under the authors to whom it credits them.
import type { Random } from '../../../core/random.js';
import type { AccessChange, AccessMove, AccessTree } from '../working/access-tree.js';
import { bestSubtree } from './best-subtree.js';

/** Each terminal is paired with this many of its nearest. */
const NEAREST = 6;

/** Amberg et al.: a terminal joins a near subtree, and both are built again. */
export const nodeShift: AccessMove = {
  name: 'node-shift',
  *propose(tree) {
    for (const { node, own, other } of nearPairs(tree, true))
      yield* rebuilt(tree, without(own, node), [...other, node]);
  },
};

/** Amberg et al.: near terminals of two subtrees change places, and both are built again. */
export const nodeExchange: AccessMove = {
  name: 'node-exchange',
  *propose(tree) {
    for (const { node, near, own, other } of nearPairs(tree, false)) {
      yield* rebuilt(tree, [...without(own, node), near], [...without(other, near), node]);
    }
  },
};

/** Sharaiha et al.: a terminal, with all below it, is hung off a root or off a near terminal. */
export const cutAndPaste: AccessMove = {
  name: 'cut-and-paste',
  *propose(tree) {
    for (const node of tree.terminals) {
      for (const parent of [...tree.roots, ...tree.nearestTo(node)]) yield { links: [[node, parent]] };
    }
  },
};

export const moves: readonly AccessMove[] = [cutAndPaste, nodeShift, nodeExchange];

/** A random change of cut-and-paste, or null if the draw would change nothing. */
export function randomPaste(tree: AccessTree, random: Random): AccessChange | null {
  const node = random.integer(tree.instance.ids.length);
  const parent = random.pick([...tree.roots, ...tree.nearestTo(node)]);
  return parent === tree.parentOf(node) ? null : { links: [[node, parent]] };
}

type NearPair = { node: number; near: number; own: number[]; other: number[] };

/** Near terminals in different subtrees, with those subtrees. With `once`, a node meets each other subtree only once. */
function* nearPairs(tree: AccessTree, once: boolean): Generator<NearPair> {
  const subtreeOf = new Map(tree.subtrees().flatMap((nodes) => nodes.map((node) => [node, nodes])));
  for (const [node, own] of subtreeOf) {
    const seen = new Set([own]);
    for (const near of tree.nearestTo(node).slice(0, NEAREST)) {
      const other = subtreeOf.get(near)!;
      if (!seen.has(other)) yield { node, near, own, other };
      if (once) seen.add(other);
    }
  }
}

/** The change that builds each set of terminals into its best subtree. None if a set is over the largest capacity. */
function rebuilt({ forest: { network } }: AccessTree, ...sets: number[][]): AccessChange[] {
  if (sets.some((nodes) => nodes.reduce((load, node) => load + network.demand[node], 0) > network.capacity)) return [];
  const subtrees = sets.map((nodes) => bestSubtree(network, nodes, network.nearestRoot(nodes[0] ?? 0)));
  return [{ links: subtrees.flatMap(({ nodes, parents }) => nodes.map((node, at) => [node, parents[at]] as const)) }];
}

function without(nodes: number[], node: number): number[] {
  return nodes.filter((other) => other !== node);
}
