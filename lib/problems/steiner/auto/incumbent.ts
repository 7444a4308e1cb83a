import type { Candidate } from '../../../core/problem.js';
import type { Run } from '../../../core/run.js';
import type { Segment } from '../../../core/scene.js';
import { cutoffBelow, roundedUp, ROUNDING } from '../../../core/tolerances.js';
import { edgesOf, solutionOf, type Steiner, type SteinerSolution } from '../instance.js';
import { graphOf, lift, unpack, type ReducedGraph } from './graph.js';
import { treeAlong, type ReducedTree } from './tree.js';

/** The best tree of a base graph so far. It takes trees of any graph that was made from that base. */
export class Incumbent {
  constructor(
    readonly base: ReducedGraph,
    protected tree: ReducedTree | null = null,
  ) {}

  get best(): ReducedTree | null {
    return this.tree;
  }

  get cost(): number {
    return this.tree?.cost ?? Infinity;
  }

  /** A bound at or above this leaves no room for a better tree. */
  get cutoff(): number {
    return cutoffBelow(this.cost, this.base.ancestry.costStep);
  }

  /** `step` names what found the tree, for the step player. */
  offer(graph: ReducedGraph, tree: ReducedTree, _step: string): void {
    if (this.isBeatenBy(graph, tree)) this.tree = treeAlong(this.base, lift(graph.ancestry, tree.edges));
  }

  /** Takes a bound on the trees that could still beat this one. Only the whole instance's bounds are of use. */
  raiseReducedBound(_bound: number): void {}

  protected isBeatenBy({ ancestry }: ReducedGraph, tree: ReducedTree): boolean {
    return ancestry.fixedCost + tree.cost < this.cost * (1 - ROUNDING / 2);
  }
}

/** The incumbent of the whole instance. It reports to the run, and takes up what other threads have found. */
export class RunIncumbent extends Incumbent {
  constructor(
    readonly instance: Steiner,
    readonly run: Run<SteinerSolution>,
  ) {
    super(graphOf(instance));
  }

  override get best(): ReducedTree | null {
    const { run } = this;
    if (run.cost < (this.tree?.cost ?? Infinity) * (1 - ROUNDING) && run.best)
      this.keep(treeAlong(this.base, edgesOf(this.instance, run.best.solution)));
    return this.tree;
  }

  override get cost(): number {
    return this.run.cost;
  }

  override offer(graph: ReducedGraph, tree: ReducedTree, step: string): void {
    const isBetter = this.isBeatenBy(graph, tree);
    if (!isBetter && !this.run.debug) return;
    const lifted = treeAlong(this.base, lift(graph.ancestry, tree.edges));
    if (this.run.debug) this.run.audit(this.candidate(lifted), step);
    if (!isBetter) return;
    this.run.recorder?.attempt(step, this.tree && this.candidate(this.tree)).end(this.candidate(lifted));
    this.keep(lifted);
  }

  /** Takes a bound on all trees. */
  raiseBound(bound: number): void {
    this.run.raiseBound(roundedUp(bound, this.base.ancestry.costStep));
  }

  /**
   * Takes a bound on a graph that has lost the trees which cannot beat the best. Those cost at least the cutoff, so a
   * lower bound holds for them too. A higher one is no bound on them: it ends the search that found it.
   */
  override raiseReducedBound(bound: number): void {
    if (bound >= this.cutoff) return;
    this.raiseBound(bound);
  }

  /** For the step player: the edges that are fixed in the tree, and those that are still open. */
  sketch(step: string, { ancestry }: ReducedGraph, bound: number): void {
    const { from, to } = this.base;
    const segments = (edges: number[], role: string): Segment[] =>
      [...new Set(edges)].map((edge) => ({ from: from[edge], to: to[edge], role }));
    this.run.recorder?.sketch(step, bound, 0, () => ({
      segments: [...segments(unpack(ancestry.origin), 'open edge'), ...segments(lift(ancestry, []), 'tree')],
    }));
  }

  private keep(tree: ReducedTree): void {
    this.tree = tree;
    this.run.offer(this.candidate(tree));
  }

  private candidate({ edges, cost }: ReducedTree): Candidate<SteinerSolution> {
    return { instance: this.instance, cost, toSolution: () => solutionOf(this.instance, edges) };
  }
}
