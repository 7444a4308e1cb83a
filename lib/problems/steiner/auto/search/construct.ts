import { ShortestPaths } from '../../../../graph/shortest-paths.js';
import type { Effort } from '../effort.js';
import type { Network } from '../network.js';
import { spanNodes, type Tree } from '../tree.js';

export interface ConstructOptions {
  /** By arc, in place of the costs. */
  readonly weights?: Float64Array;
  readonly root?: number;
}

/** Takahashi and Matsuyama's construction: the tree grows by a shortest path to the nearest terminal that it lacks. */
export function construct(network: Network, effort: Effort, { weights, root }: ConstructOptions = {}): Tree {
  const { size, head, isTerminal, terminals } = network;
  const paths = new ShortestPaths(network, weights);
  const inTree = new Uint8Array(size);
  const first = root ?? effort.random.pick(terminals);
  inTree[first] = 1;
  paths.addSource(first);
  for (let missing = terminals.length - 1; missing > 0;) {
    let node = paths.settleNext();
    effort.work += 10 + network.degree(node);
    if (!isTerminal[node]) continue;
    while (!inTree[node]) {
      const next = head[paths.back[node]];
      missing -= isTerminal[node];
      inTree[node] = 1;
      paths.addSource(node);
      node = next;
    }
  }
  effort.work += network.edgeCount;
  return spanNodes(network, inTree, effort.random);
}

/** A tree that follows `edges` as far as they go. */
export function constructAlong(network: Network, effort: Effort, edges: readonly number[]): Tree {
  const cost = network.cost.slice();
  for (const edge of edges) cost[edge] *= 1e-3;
  return construct(network, effort, { weights: network.withCosts(cost).length });
}
