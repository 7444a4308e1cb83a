import { InputError } from '../../../core/errors.js';
import { requireChange, requirePosition } from '../../../core/instances.js';
import { changing } from '../../../core/recorder.js';
import type { Run } from '../../../core/run.js';
import { pruneLeaves, spanningForest } from '../../../graph/spanning-forest.js';
import type { Move, Working } from '../../../search/moves.js';
import { edgesOf, solutionOf, type SteinerSolution, type TerminalGraph } from '../instance.js';
import { arcsFrom, networkOf } from './network.js';
import { trialOf } from './trial.js';

/** Edges, by their positions in the instance. The tree becomes the cheapest that spans what it is left with, pruned. */
export interface TreeChange {
  readonly add?: readonly number[];
  readonly remove?: readonly number[];
}

const NONE: readonly number[] = [];

export type TreeMove = Move<Tree, TreeChange>;

/**
 * A tree that holds every terminal, and whose leaves are all terminals. It may break the limits. While it is
 * incomplete it is any forest, and it is pruned by the change that joins the last terminal.
 */
export class Tree implements Working<TreeChange> {
  cost = 0;
  linkers = 0;
  routers = 0;
  /** Positions in the instance's `from`, `to` and `cost`. */
  edges: readonly number[] = [];
  private degrees: Int32Array;

  /** @internal Unless it is incomplete, `edges` must form a tree that holds every terminal. Other leaves are cut off. */
  constructor(
    readonly instance: TerminalGraph,
    edges: readonly number[],
    /** Whether it joins all the terminals. */
    readonly isComplete: boolean = true,
    isPruned: boolean = false,
  ) {
    const network = networkOf(instance);
    const { from, to, cost, isTerminal } = network;
    const degrees = (this.degrees = new Int32Array(network.size));
    this.edges = isComplete && !isPruned ? pruneLeaves(network, edges, isTerminal) : edges;
    const count = (node: number): void => {
      const degree = ++degrees[node] * (1 - isTerminal[node]);
      // A non-terminal's second edge makes a linker, and a third turns it into a router.
      this.linkers += +(degree === 2) - +(degree === 3);
      this.routers += +(degree === 3);
    };
    for (const edge of this.edges) {
      this.cost += cost[edge];
      count(from[edge]);
      count(to[edge]);
    }
  }

  /** The positions of its nodes. */
  get nodes(): number[] {
    const nodes: number[] = [];
    for (let node = 0; node < this.degrees.length; node++) if (this.degrees[node] > 0) nodes.push(node);
    return nodes.length > 0 || !this.isComplete ? nodes : [...this.instance.terminals];
  }

  get isWithinLimits(): boolean {
    const { limits } = networkOf(this.instance);
    return this.linkers <= limits.linkers && this.routers <= limits.routers;
  }

  /** How many of its edges meet at a node. */
  degree(node: number): number {
    return this.degrees[this.node(node)];
  }

  /** Whether the tree must hold this node. */
  isTerminal(node: number): boolean {
    return networkOf(this.instance).isTerminal[this.node(node)] === 1;
  }

  /** The graph's edges at a node, in or out of the tree, the cheapest first. Those that no tree can use are left out. */
  edgesAt(node: number): { edge: number; neighbour: number }[] {
    const network = networkOf(this.instance);
    return arcsFrom(network, this.node(node)).map((arc) => ({ edge: network.edge[arc], neighbour: network.head[arc] }));
  }

  copy(): this {
    return Object.assign(Object.create(Tree.prototype) as this, this);
  }

  /** The change in cost that `change` would make, or infinity if it would break a rule. */
  price(change: TreeChange): number {
    const { instance } = this;
    if (this.isComplete) {
      const add = requireEdges(instance, requireChange(change).add ?? NONE);
      const remove = requireEdges(instance, change.remove ?? NONE);
      return trialOf(networkOf(instance)).costAfter(this.edges, add, remove) - this.cost;
    }
    const changed = this.after(change)!;
    return changed.isWithinLimits || !changed.isComplete ? changed.cost - this.cost : Infinity;
  }

  /** Whether `change` would leave a complete tree complete, and within the limits. Only spanning its edges can tell, as `price` does. */
  allows(change: TreeChange): boolean {
    return this.price(change) < Infinity;
  }

  /** Changes this tree in place, even if that breaks the limits. Under `record` that is a step, called `name`. */
  apply(change: TreeChange, name?: string): void {
    const changed = this.after(change);
    if (!changed) throw new InputError('this change would leave the terminals apart.');
    const step = changing(this, name);
    Object.assign(this, changed);
    step?.end(this);
  }

  toSolution(): SteinerSolution {
    return solutionOf(this.instance, this.edges);
  }

  private node(position: number): number {
    return requirePosition(position, this.degrees.length, 'node');
  }

  /** The changed tree, or null if the change breaks a complete one into pieces. */
  private after(change: TreeChange): Tree | null {
    const { add = [], remove = [] } = requireChange(change);
    const removed = new Set(requireEdges(this.instance, remove));
    const edges = [...this.edges.filter((edge) => !removed.has(edge)), ...requireEdges(this.instance, add)];
    const forest = spanningForest(networkOf(this.instance), edges);
    const tree = new Tree(this.instance, forest);
    const nodeCount = this.instance.terminals.length + tree.linkers + tree.routers;
    if (tree.edges.length === nodeCount - 1) return tree;
    return this.isComplete ? null : new Tree(this.instance, forest, false);
  }
}

/** No edges at all. */
export function emptyTree(instance: TerminalGraph): Tree {
  return new Tree(instance, [], instance.terminals.length === 1);
}

export function treeOfSolution(instance: TerminalGraph, solution: SteinerSolution): Tree {
  return new Tree(instance, edgesOf(instance, solution));
}

/** For edges that come from a user's function. */
export function requireEdges({ from }: TerminalGraph, edges: readonly number[], lead = 'expected'): readonly number[] {
  let areEdges = Array.isArray(edges);
  for (let at = 0; areEdges && at < edges.length; at++)
    areEdges = Number.isInteger(edges[at]) && edges[at] >= 0 && edges[at] < from.length;
  if (areEdges) return edges;
  throw new InputError(`${lead} a list of edges' positions, from 0 to ${from.length - 1}.`);
}

export function offerIfAllowed(tree: Tree, run: Run<SteinerSolution>): void {
  if (tree.isWithinLimits) run.offer(tree);
}
