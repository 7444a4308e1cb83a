import type { Random } from '../../../core/random.js';
import { pruneLeaves, spanningForest } from '../../../graph/spanning-forest.js';
import type { Network } from './network.js';

/** A tree of a network that holds its terminals. Its cost leaves out the network's fixed edges. */
export interface Tree {
  /** Cheapest first. */
  readonly edges: readonly number[];
  readonly cost: number;
}

/** 1 for each terminal, and for each end of `edges`. */
export function nodesOf({ from, to, isTerminal }: Network, edges: readonly number[]): Uint8Array {
  const marks = isTerminal.slice();
  for (const edge of edges) marks[from[edge]] = marks[to[edge]] = 1;
  return marks;
}

/** The minimum spanning tree of the marked nodes, which must connect the terminals, less its idle branches. */
export function spanNodes(network: Network, marks: Uint8Array, tieBreaker?: Random): Tree {
  const { size, start, head, edge, cost, isTerminal } = network;
  const among: number[] = [];
  for (let node = 0; node < size; node++) {
    if (!marks[node]) continue;
    for (let arc = start[node]; arc < start[node + 1]; arc++)
      if (head[arc] > node && marks[head[arc]]) among.push(edge[arc]);
  }
  tieBreaker?.shuffle(among);
  const edges = pruneLeaves(network, spanningForest(network, among), isTerminal);
  return { edges, cost: edges.reduce((sum, at) => sum + cost[at], 0) };
}

/** A tree no dearer than `edges`, which connect the terminals. They may repeat, close cycles, or lie apart. */
export function treeAlong(network: Network, edges: readonly number[]): Tree {
  const needed = pruneLeaves(network, spanningForest(network, edges), network.isTerminal);
  return spanNodes(network, nodesOf(network, needed));
}
