import { NodeSet } from '../../../graph/node-set.js';
import type { Forest } from './forest.js';
import type { AccessNetwork } from './network.js';

type Links = readonly (readonly [node: number, parent: number])[];

/**
 * A change of parents, tried out beside a forest that stays as it is. Only the nodes on the way from a moved link to
 * the root are copied, so a trial takes time in proportion to the tree's depth, and allocates nothing.
 */
export class Rewiring {
  /** The nodes whose entries in `parent` and `load` belong to the last trial. */
  private readonly touched: NodeSet;
  private readonly parent: Int32Array;
  private readonly load: Float64Array;

  constructor(private readonly network: AccessNetwork) {
    this.touched = new NodeSet(network.size);
    this.parent = new Int32Array(network.size);
    this.load = new Float64Array(network.size);
  }

  /** Begins a trial. False if `links` would make no tree. */
  tryOut(forest: Forest, links: Links): boolean {
    const { network } = this;
    this.touched.clear();
    // All the nodes are first hung off a root, so that no cycle forms on the way.
    for (let at = 0; at < links.length; at++)
      if (network.isRoot(links[at][0]) || !this.hang(forest, links[at][0], network.roots[0])) return false;
    for (let at = 0; at < links.length; at++) if (!this.hang(forest, links[at][0], links[at][1])) return false;
    return true;
  }

  /** Begins a trial. False if `links` would make no tree, or leave a link overloaded. */
  fits(forest: Forest, links: Links): boolean {
    if (!this.tryOut(forest, links)) return false;
    const { items, size } = this.touched;
    const { capacity } = this.network;
    let { overloads } = forest;
    for (let at = 0; at < size; at++) {
      if (this.load[items[at]] > capacity) return false;
      if (forest.load[items[at]] > capacity) overloads--;
    }
    return overloads === 0;
  }

  /** The trial's change in cost. Infinite if it puts a load on a forbidden link. */
  price(forest: Forest): number {
    const { network, parent, load } = this;
    const { items, size } = this.touched;
    let delta = 0;
    for (let at = 0; at < size; at++) {
      const node = items[at];
      const cost = network.cost(node, parent[node], load[node]);
      if (cost >= network.forbidden) return Infinity;
      delta += cost - forest.paid[node];
    }
    return delta;
  }

  /** False if `parent` is below `node`. */
  private hang(forest: Forest, node: number, parent: number): boolean {
    const { load } = this;
    const { network } = this;
    for (let above = this.touch(forest, node); !network.isRoot(above); above = this.parent[above]) {
      this.touch(forest, above);
      load[above] -= load[node];
    }
    this.parent[node] = parent;
    for (let above = parent; !network.isRoot(above); above = this.parent[above]) {
      if (above === node) return false;
      this.touch(forest, above);
      load[above] += load[node];
    }
    return true;
  }

  /** Copies a node into the trial, and returns its parent there. */
  private touch(forest: Forest, node: number): number {
    if (this.touched.has(node)) return this.parent[node];
    this.touched.add(node);
    this.load[node] = forest.load[node];
    return (this.parent[node] = forest.parent[node]);
  }
}
