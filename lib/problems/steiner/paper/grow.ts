import { derived } from '../../../core/instances.js';
import type { Random } from '../../../core/random.js';
import { networkOf, type TerminalNetwork } from '../working/network.js';
import type { Tree } from '../working/tree.js';
import type { LnsParams } from './params.js';

/** The lists have a spare place, since an item is written before it is known to be new. */
const arraysOf = derived(({ size, from }: TerminalNetwork) => ({
  edges: new Int32Array(from.length + 1),
  waiting: new Int32Array(size + 1),
  isTaken: new Uint8Array(from.length),
  isSeen: new Uint8Array(size),
}));

/**
 * The tree's edges and others near it (Libório, Algorithm 8): random nodes of what has grown so far add all their
 * edges, until a random number of edges has been looked at. The next call overwrites the list.
 */
export function grow(tree: Tree, { leastGrowth, mostGrowth }: LnsParams, random: Random): Int32Array {
  const network = networkOf(tree.instance);
  const { size, start, head, edge } = network;
  const { edges, waiting, isTaken, isSeen } = arraysOf(network);
  isTaken.fill(0);
  isSeen.fill(0);
  let edgeCount = 0;
  let waitingCount = 0;
  for (const each of tree.edges) isTaken[(edges[edgeCount++] = each)] = 1;
  for (const node of tree.nodes) isSeen[(waiting[waitingCount++] = node)] = 1;
  const most = Math.max(leastGrowth, Math.min(mostGrowth, edge.length / 2 / size));
  for (let left = (leastGrowth + random.next() * (most - leastGrowth)) * size; left > 0 && waitingCount > 0;) {
    const place = random.integer(waitingCount);
    const node = waiting[place];
    waiting[place] = waiting[--waitingCount];
    const end = start[node + 1];
    left -= end - start[node];
    for (let arc = start[node]; arc < end; arc++) {
      // Without branches, which would often be mispredicted.
      edges[edgeCount] = edge[arc];
      edgeCount += 1 - isTaken[edge[arc]];
      waiting[waitingCount] = head[arc];
      waitingCount += 1 - isSeen[head[arc]];
      isTaken[edge[arc]] = isSeen[head[arc]] = 1;
    }
  }
  return edges.subarray(0, edgeCount);
}
