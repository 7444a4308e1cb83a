import { derived } from '../../../core/instances.js';
import { NodeSet } from '../../../graph/node-set.js';
import { Partition } from '../../../graph/partition.js';
import type { TerminalNetwork } from './network.js';

/** More than the edges of any tree and its change. */
const PLACES = 2 ** 26;

/** Kruskal's algorithm and the pruning of leaves, on arrays that every pricing shares, so that none allocates. */
class Trial {
  /** Each edge's place among the distinct costs. */
  private readonly ranks: Int32Array;
  private readonly isRemoved: Uint8Array;
  private readonly parts: Partition;
  private readonly touched: NodeSet;
  private readonly degree: Int32Array;
  /** The exclusive or of a node's edges is, for a leaf, its one edge. */
  private readonly edgesAt: Int32Array;
  /** An edge's rank and its place in the list, as one number, so that ties fall as in `spanningForest`. */
  private keys = new Float64Array(0);

  constructor(private readonly network: TerminalNetwork) {
    const { size, cost } = network;
    const rankOf = new Map(Array.from(new Set(cost.toSorted()), (each, rank) => [each, rank]));
    this.ranks = Int32Array.from(cost, (each) => rankOf.get(each)!);
    this.isRemoved = new Uint8Array(cost.length);
    this.parts = new Partition(size);
    this.touched = new NodeSet(size);
    this.degree = new Int32Array(size);
    this.edgesAt = new Int32Array(size);
  }

  /** The cost of the changed tree, or infinity if it parts the terminals or breaks a limit. */
  costAfter(edges: readonly number[], add: readonly number[], remove: readonly number[]): number {
    const { degree, edgesAt, touched } = this;
    const { cost, isTerminal, terminals, limits } = this.network;
    this.span(edges, add, remove);
    let total = 0;
    let count = 0;
    // Every leaf that is no terminal is cut off first.
    for (let at = 0; at < touched.size; at++)
      for (let leaf = touched.items[at]; degree[leaf] === 1 && !isTerminal[leaf];) leaf = this.cutOff(leaf);
    let linkers = 0;
    let routers = 0;
    for (let at = 0; at < touched.size; at++) {
      const node = touched.items[at];
      if (!isTerminal[node] && degree[node] === 2) linkers++;
      if (!isTerminal[node] && degree[node] > 2) routers++;
    }
    // Cutting off all other leaves too visits each edge that is left, and clears the arrays.
    while (touched.size > 0) {
      const node = touched.pop();
      this.parts.separate(node);
      for (let leaf = node; degree[leaf] === 1; leaf = this.cutOff(leaf)) {
        total += cost[edgesAt[leaf]];
        count++;
      }
    }
    const isTree = count === terminals.length + linkers + routers - 1;
    return isTree && linkers <= limits.linkers && routers <= limits.routers ? total : Infinity;
  }

  private span(edges: readonly number[], add: readonly number[], remove: readonly number[]): void {
    const { ranks, isRemoved } = this;
    const { from, to } = this.network;
    const length = edges.length + add.length;
    // All the keys are sorted, so one huge change must not slow down every later one.
    if (this.keys.length < length || this.keys.length > 4 * length + 64) this.keys = new Float64Array(length);
    const keys = this.keys.fill(Infinity);
    for (let at = 0; at < remove.length; at++) isRemoved[remove[at]] = 1;
    for (let at = 0; at < edges.length; at++) if (!isRemoved[edges[at]]) keys[at] = ranks[edges[at]] * PLACES + at;
    for (let at = edges.length; at < length; at++) keys[at] = ranks[add[at - edges.length]] * PLACES + at;
    for (let at = 0; at < remove.length; at++) isRemoved[remove[at]] = 0;
    keys.sort();
    for (let at = 0; at < length && keys[at] < Infinity; at++) {
      const place = keys[at] % PLACES;
      const edge = place < edges.length ? edges[place] : add[place - edges.length];
      if (!this.parts.join(from[edge], to[edge])) continue;
      this.attach(from[edge], edge);
      this.attach(to[edge], edge);
    }
  }

  private attach(node: number, edge: number): void {
    this.touched.add(node);
    this.degree[node]++;
    this.edgesAt[node] ^= edge;
  }

  /** Returns the other end of the leaf's edge. */
  private cutOff(leaf: number): number {
    const edge = this.edgesAt[leaf];
    const other = leaf ^ this.network.from[edge] ^ this.network.to[edge];
    this.degree[leaf] = this.edgesAt[leaf] = 0;
    this.degree[other]--;
    this.edgesAt[other] ^= edge;
    return other;
  }
}

export const trialOf = derived((network: TerminalNetwork) => new Trial(network));
