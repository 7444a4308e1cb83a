import type { Candidate } from '../../../core/problem.js';
import type { Run } from '../../../core/run.js';
import type { Segment } from '../../../core/scene.js';
import { cutoffBelow, roundedUp, ROUNDING } from '../../../core/tolerances.js';
import { commonStep } from '../../../milp/model.js';
import { edgesOf, solutionOf, type Steiner, type SteinerSolution } from '../instance.js';
import { Network } from './network.js';
import { treeAlong, type Tree } from './tree.js';

/** Keeps the best tree of a base network, whichever network made from that base it was found in. */
export class Keeper {
  /** Every tree's cost is a multiple of `step`, unless that is 0. */
  constructor(
    readonly base: Network,
    readonly step: number,
    protected tree: Tree | null = null,
  ) {}

  get best(): Tree | null {
    return this.tree;
  }

  get cost(): number {
    return this.tree?.cost ?? Infinity;
  }

  /** A bound at or above this leaves no room for a better tree. */
  get cutoff(): number {
    return cutoffBelow(this.cost, this.step);
  }

  /** `step` names what found the tree, for the step player. */
  offer(network: Network, tree: Tree, _step: string): void {
    if (network.descent.fixedCost + tree.cost < this.cost * (1 - ROUNDING / 2)) this.tree = this.lift(network, tree);
  }

  protected lift(network: Network, tree: Tree): Tree {
    return treeAlong(this.base, network.lift(tree.edges));
  }
}

/** The keeper of the whole instance. It reports to the run, and takes up what other threads have found. */
export class RunKeeper extends Keeper {
  constructor(
    readonly instance: Steiner,
    readonly run: Run<SteinerSolution>,
  ) {
    super(Network.of(instance), commonStep(instance.cost));
  }

  override get best(): Tree | null {
    const { run } = this;
    if (run.cost < (this.tree?.cost ?? Infinity) * (1 - ROUNDING) && run.best)
      this.keep(treeAlong(this.base, edgesOf(this.instance, run.best.solution)));
    return this.tree;
  }

  override get cost(): number {
    return this.run.cost;
  }

  override offer(network: Network, tree: Tree, step: string): void {
    const isBetter = network.descent.fixedCost + tree.cost < this.cost * (1 - ROUNDING / 2);
    if (!isBetter && !this.run.debug) return;
    const lifted = this.lift(network, tree);
    if (this.run.debug) this.run.audit(this.candidate(lifted), step);
    if (!isBetter) return;
    this.run.recorder?.attempt(step, this.tree && this.candidate(this.tree)).end(this.candidate(lifted));
    this.keep(lifted);
  }

  /** Takes a bound on all trees. */
  raiseBound(bound: number): void {
    this.run.raiseBound(roundedUp(bound, this.step));
  }

  /**
   * Takes a bound on a network that has lost the trees which cannot beat the best. Those cost at least the cutoff, so a
   * lower bound holds for them too. A higher one is no bound on them: it ends the search that found it.
   */
  raiseReducedBound(bound: number): void {
    if (bound >= this.cutoff) return;
    this.raiseBound(bound);
  }

  /** For the step player: the fixed edges in full, and the open ones faintly. */
  sketch(step: string, network: Network, bound: number): void {
    const { from, to } = this.base;
    const segments = (edges: number[], weight: number): Segment[] =>
      [...new Set(edges)].map((edge) => ({ from: from[edge], to: to[edge], role: 'tree', weight }));
    this.run.recorder?.sketch(step, bound, 0, () => ({
      segments: [...segments(network.openEdges(), 0.25), ...segments(network.lift([]), 1)],
    }));
  }

  private keep(tree: Tree): void {
    this.tree = tree;
    this.run.offer(this.candidate(tree));
  }

  private candidate({ edges, cost }: Tree): Candidate<SteinerSolution> {
    return { instance: this.instance, cost, toSolution: () => solutionOf(this.instance, edges) };
  }
}
