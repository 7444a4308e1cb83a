// The search of `auto`. It rebuilds one region of the tree at a time, by the steps of `operators.ts`, and may go slightly
// uphill between regions. Partition crossover carries each gain over to the best tree of any thread.
import type { Run } from '../../../core/run.js';
import { acceptableRise } from '../../../search/annealing.js';
import { descend } from '../../../search/moves.js';
import type { CapacitatedTree, CapacitatedTreeSolution } from '../instance.js';
import { AccessTree, bestParents, offer, type AccessMove } from '../working/access-tree.js';
import { starOf } from '../working/forest.js';
import { nearLinkCost } from '../working/near-costs.js';
import { networkOf, type AccessNetwork } from '../working/network.js';
import { packIntoFeeders } from '../working/packing.js';
import { mergeBySavings } from '../working/savings.js';
import { crossover } from './crossover.js';
import { Operators, WIDE, type Proposal } from './operators.js';

/** The temperature at which a region's dearer tree is accepted, as a share of what a link to a near neighbour costs. */
const TEMPERATURE = 0.15;
/** A step that gains is charged only this share of its work, so that the operators which succeed run more often. */
const CHARGE_FOR_GAIN = 0.3;
/** In trials for each terminal: the work before the first set partitioning, and that without a gain before a restart. */
const WARM_UP = 10_000;
const PATIENCE = 20_000;
/** This share of the restarts begin at the star, and the others at the best tree. */
const FRESH_SHARE = 0.8;
/** Where the feeders are barely enough, annealing may find no tree. After so many steps, bin packing is tried. */
const FAILURES_BEFORE_PACKING = 3;

export class AccessTreeSearch {
  private readonly network: AccessNetwork;
  private readonly operators: Operators;
  /** Each operator's work so far, over its share. */
  private readonly spent: number[];
  private tree: AccessTree;
  /** The cheapest tree since the last restart, and the cheapest of any thread. */
  private record: AccessTree;
  private best: AccessTree;
  /** The work since `record` last fell. */
  private idle = 0;
  /** The steps that have ended without any complete tree. */
  private failures = 0;

  constructor(
    private readonly instance: CapacitatedTree,
    private readonly run: Run<CapacitatedTreeSolution>,
    private readonly ownMoves: readonly AccessMove[],
  ) {
    const network = (this.network = networkOf(instance));
    this.operators = new Operators(network, run);
    const warmUp = WARM_UP * Math.min(WIDE, network.size);
    this.spent = this.operators.all.map(({ name, share }) =>
      name === 'partition' ? warmUp / Math.min(1, 3 * share) : 0,
    );
    const start = new AccessTree(instance, bestParents(instance, run) ?? mergeBySavings(network, run));
    this.tree = this.record = this.best = start;
    run.recorder?.attempt('savings', null).end(start);
    offer(start, run);
  }

  get parents(): Int32Array {
    return this.tree.forest.parent;
  }

  /** One step, by the operator that is furthest behind its share of the work. Only the first mends a broken rule. */
  advance(): void {
    const { network, spent } = this;
    if (network.terminals.length < 2) return;
    this.takeUpIncumbent();
    const { tree, record } = this;
    const chosen = tree.isComplete ? spent.indexOf(Math.min(...spent)) : 0;
    const { name, share, propose } = this.operators.all[chosen];
    const proposal = propose(tree);
    this.consider(proposal, name);
    if (!this.best.isComplete && network.feeders && ++this.failures === FAILURES_BEFORE_PACKING) this.pack();
    const hasGained = this.record !== record;
    if (tree.isComplete) spent[chosen] += ((hasGained ? CHARGE_FOR_GAIN : 1) * proposal.work) / share;
    this.idle = hasGained ? 0 : this.idle + proposal.work;
    if (this.idle > PATIENCE * network.size) this.restart();
  }

  /** Anneals a tree that was rounded from an LP, briefly. */
  refine(parents: Int32Array): void {
    if (this.network.terminals.length >= 2) this.consider(this.operators.annealAll(parents, true), 'rounding');
  }

  private pack(): void {
    const parents = packIntoFeeders(this.network);
    const tree = parents && new AccessTree(this.instance, parents);
    if (tree?.isComplete) this.consider({ parents, region: [...this.network.terminals], work: 0 }, 'packing');
  }

  /** A fresh start finds other trunks, and its subtrees mix with the best tree's, in the pool and by crossover. */
  private restart(): void {
    const { instance, network, run } = this;
    const isFresh = network.size <= WIDE && run.random.next() < FRESH_SHARE;
    const fresh = isFresh ? new AccessTree(instance, this.operators.annealAll(starOf(network), false).parents!) : null;
    this.tree = this.record = fresh && this.isSound(fresh) ? fresh : this.best;
    this.idle = 0;
    this.keepIfBest(this.tree);
  }

  /** Moves to a proposed tree if it is not much dearer. `move` names the step. */
  private consider({ parents, region }: Proposal, move: string): void {
    const { run, network, tree: current } = this;
    const attempt = run.recorder?.attempt(move, current);
    const found = parents && new AccessTree(this.instance, parents);
    if (!found || !this.isSound(found)) return attempt?.end(null);
    const tree = crossed(found, current);
    const rise = acceptableRise(TEMPERATURE * nearLinkCost(network, region), run.random);
    const isAccepted = tree.cost < current.cost + rise || !current.isComplete;
    attempt?.end(isAccepted ? tree : null);
    if (run.debug && tree.isComplete) run.audit(tree, move);
    if (isAccepted) this.tree = tree;
    const merged = crossed(tree, this.record);
    if (isCheaper(merged, this.record)) this.tree = this.record = merged;
    this.keepIfBest(crossed(tree, this.best));
  }

  /** A tree may break a rule only for as long as the current one does. */
  private isSound(tree: AccessTree): boolean {
    return tree.forest.overloads === 0 && (tree.isComplete || !this.tree.isComplete);
  }

  private keepIfBest(tree: AccessTree): void {
    const { run, ownMoves } = this;
    if (!isCheaper(tree, this.best)) return;
    this.best = ownMoves.length > 0 ? descend(tree, { run, moves: ownMoves, tries: Infinity }) : tree;
    if (this.record === tree) this.tree = this.record = this.best;
    offer(this.best, run);
  }

  /** Takes up the best tree of any thread. A search that was at the last best goes on from the new one. */
  private takeUpIncumbent(): void {
    const { instance, run } = this;
    if (run.cost === Infinity || (this.best.isComplete && run.cost >= this.best.cost * (1 - 1e-10))) return;
    const parents = bestParents(instance, run);
    if (!parents) return;
    const isFollowing = !isCheaper(this.best, this.record);
    this.best = crossed(new AccessTree(instance, parents), this.best);
    offer(this.best, run);
    if (!isFollowing) return;
    this.tree = this.record = this.best;
    this.idle = 0;
  }
}

/** Their crossover, if that gains on both, and otherwise `tree`. */
function crossed(tree: AccessTree, other: AccessTree): AccessTree {
  if (!tree.isComplete || !other.isComplete) return tree;
  const child = crossover(other, tree);
  return child !== other && isCheaper(child, tree) ? child : tree;
}

function isCheaper(tree: AccessTree, other: AccessTree): boolean {
  return tree.isComplete && (!other.isComplete || tree.cost < other.cost * (1 - 1e-10));
}
