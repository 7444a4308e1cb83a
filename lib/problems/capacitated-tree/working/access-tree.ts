import { InputError } from '../../../core/errors.js';
import { derived, requireChange, requireLoad, requirePosition } from '../../../core/instances.js';
import { changing } from '../../../core/recorder.js';
import type { Run } from '../../../core/run.js';
import { distance } from '../../../graph/metric.js';
import type { Move, Working } from '../../../search/moves.js';
import type { CapacitatedTree, CapacitatedTreeSolution } from '../instance.js';
import { forestOf, type Forest } from './forest.js';
import { lineCost } from './lines.js';
import { networkOf, type AccessNetwork } from './network.js';
import { Rewiring } from './rewiring.js';
import { Violations } from './violations.js';
import { loadsOf, parentsOf, solutionOf } from './solution.js';

/** A change to a tree. Nodes are positions in the instance's `ids`. */
export interface AccessChange {
  /** Terminals and their new parents. Each link then gets the cheapest line that carries its load. */
  readonly links: readonly (readonly [node: number, parent: number])[];
}

export type AccessMove = Move<AccessTree, AccessChange>;

/** All trees of one instance share it. */
const rewiringOf = derived((network: AccessNetwork) => new Rewiring(network));

/** A working solution: each terminal's parent. Nodes are positions in the instance's `ids`. */
export class AccessTree implements Working<AccessChange> {
  /** @internal */ readonly forest: Forest;
  private readonly trial: Rewiring;
  /** Null where there is no rule on feeders or crossings. */
  private readonly violations: Violations | null;
  /** Whether any link is allowed, whatever the others are. */
  private readonly isUnrestricted: boolean;
  /** In the instance's own units, once asked for. */
  private loads: Float64Array | null = null;

  /** @internal */
  constructor(
    readonly instance: CapacitatedTree,
    parents: ArrayLike<number>,
  ) {
    this.forest = forestOf(networkOf(instance), parents);
    this.trial = rewiringOf(this.forest.network);
    const { network, parent } = this.forest;
    this.violations = network.hasRules ? new Violations(network).setTo(parent) : null;
    this.isUnrestricted = instance.linkCosts.length === 0 && !instance.edges && !network.hasRules;
  }

  get cost(): number {
    return this.forest.cost;
  }

  /** False while a link is forbidden, crosses another, or is a feeder too many, as some may be in the star. */
  get isComplete(): boolean {
    return this.isUnrestricted || (this.cost < this.forest.network.forbidden && !this.violations?.count);
  }

  /** @internal */
  get rounding(): number {
    return 1e-14 * this.forest.network.forbidden;
  }

  get roots(): number[] {
    return [...this.forest.network.roots];
  }

  /** Every node that is no root. */
  get terminals(): number[] {
    return [...this.forest.network.terminals];
  }

  /** -1 for a root. */
  parentOf(node: number): number {
    return this.forest.parent[this.node(node)];
  }

  /** The number of links between `node` and its root. */
  depthOf(node: number): number {
    let depth = 0;
    for (let above = this.parentOf(node); above >= 0; above = this.forest.parent[above]) depth++;
    return depth;
  }

  /** What the link above `node` carries: its demand, and that of all below it. */
  loadOn(node: number): number {
    return (this.loads ??= loadsOf(this.instance, this.forest.parent))[this.node(node)];
  }

  /** The length of a link. */
  distance(from: number, to: number): number {
    return this.node(from) === this.node(to) ? 0 : distance(this.instance.metric, from, to);
  }

  /** The cost of the cheapest line between two nodes that carries `load`. Infinite if none does. */
  linkCost(from: number, to: number, load: number): number {
    this.node(from);
    this.node(to);
    let least = Infinity;
    for (const line of this.instance.lines)
      if (line.capacity >= requireLoad(load)) least = Math.min(least, lineCost(this.instance, from, to, line));
    return least;
  }

  /** `node` and all below it, parents before their children. */
  below(node: number): number[] {
    return this.forest.below(this.node(node));
  }

  /** The roots' subtrees, each with its top first. */
  subtrees(): number[][] {
    return this.forest.subtrees();
  }

  /** Up to 16 terminals, nearest to `node` first. */
  nearestTo(node: number): number[] {
    const { neighbours, reach } = this.forest.network;
    const nearest: number[] = [];
    for (let at = this.node(node) * reach; nearest.length < reach; at++) nearest.push(neighbours[at]);
    return nearest;
  }

  copy(): this {
    return new AccessTree(this.instance, this.forest.parent) as this;
  }

  /** Whether `change` would leave a tree, with every load on a line that may carry it, and no more rules broken. */
  allows(change: AccessChange): boolean {
    // Only its cost tells that a link is forbidden.
    return this.isUnrestricted ? this.trial.fits(this.forest, this.linksOf(change)) : this.price(change) < Infinity;
  }

  /** The change in cost that `change` would make, or infinity if it would break a rule. */
  price(change: AccessChange): number {
    const { forest } = this;
    const links = this.linksOf(change);
    // One link is most of what a search prices, and needs no trial.
    if (links.length === 1 && !forest.network.isRoot(links[0][0]) && forest.overloads === 0 && this.isUnrestricted)
      return forest.pasteCost(links[0][0], links[0][1]);
    return this.trial.fits(forest, links) && !this.violations?.wouldRise(links) ? this.trial.price(forest) : Infinity;
  }

  /** Changes this tree in place, even if that overloads a link. Under `record` that is a step, called `name`. */
  apply(change: AccessChange, name?: string): void {
    if (!this.trial.tryOut(this.forest, this.linksOf(change)))
      throw new InputError('this change would close a cycle, or give a root a parent. Ask allows(change) first.');
    const step = changing(this, name);
    for (const [node, parent] of change.links) this.forest.parent[node] = parent;
    this.forest.setTo(this.forest.parent);
    this.violations?.setTo(this.forest.parent);
    this.loads = null;
    step?.end(this);
  }

  toSolution(): CapacitatedTreeSolution {
    return solutionOf(this.instance, this.forest.parent);
  }

  private node(position: number): number {
    return requirePosition(position, this.forest.network.size, 'node');
  }

  private linksOf(change: AccessChange): AccessChange['links'] {
    const { links } = requireChange(change);
    if (!Array.isArray(links)) throw new InputError(FORM);
    for (let at = 0; at < links.length; at++) {
      if (links[at]?.length !== 2) throw new InputError(FORM);
      this.node(links[at][0]);
      this.node(links[at][1]);
    }
    return links;
  }
}

const FORM = 'a change needs links: [[node, parent], ...], with positions from 0.';

/** The parents in the run's best solution, if it has one. */
export function bestParents(instance: CapacitatedTree, run: Run<CapacitatedTreeSolution>): Int32Array | null {
  return run.best && parentsOf(instance, run.best.solution);
}

/** Offers a tree to the run, unless it breaks a rule. True if it is the new best. */
export function offer(tree: AccessTree, run: Run): boolean {
  return tree.forest.isFeasible && tree.isComplete && run.offer(tree);
}
