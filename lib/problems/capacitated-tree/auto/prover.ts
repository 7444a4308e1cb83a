// The proof of `auto`, in three stages: the bound of `quick-bound.ts`, the rounds of `bounding.ts`, and, where they leave a
// small gap, branch-and-cut on the links that their reduced costs have not ruled out.
import type { Run } from '../../../core/run.js';
import { roundedUp } from '../../../core/tolerances.js';
import { branchAndCut } from '../../../milp/branch-and-cut.js';
import { commonStep } from '../../../milp/model.js';
import type { Steps } from '../../../search/steps.js';
import { arcsOf } from '../exact/arcs.js';
import { roundedTree, treeModel } from '../exact/model.js';
import type { CapacitatedTree, CapacitatedTreeSolution } from '../instance.js';
import { AccessTree, bestParents, offer } from '../working/access-tree.js';
import { noTree } from '../working/infeasibility.js';
import { networkOf, type AccessNetwork } from '../working/network.js';
import { Bounding } from './bounding.js';
import { quickBounds } from './quick-bound.js';
import type { AccessTreeSearch } from './search.js';

/** Past this many nodes a round takes too long, and too much memory. */
const MOST_LP_NODES = 10_000;
const MOST_BRANCHING_NODES = 500;
/**
 * Shares of the gap that the last few bounds have closed. Below the first, branching may do better. Below the second, the
 * time is better spent on the search.
 */
const PROGRESS = { bounds: 3, slow: 0.06, stalled: 0.015 };
/** Below this gap, the search gets about half of the time for as long as the cost has fallen within so many rounds. */
const SHARING = { gap: 0.04, rounds: 10, nodesPerStep: 20 };
/** The most steps of the search between two rounds. */
const LONGEST_PAUSE = 40;
/** A gap in cost, over the tree's cost per node. Above it a proof is unlikely. */
const WIDEST_PROVABLE_GAP = 0.6;
/** On so few nodes a proof is likely, whatever the gap. */
const FEW_NODES = 35;
/** On more nodes than this a proof takes long, so the search goes on beside the branching. */
const MOST_NODES_FOR_PROOF_ALONE = 60;
/** Once in this many rounds the LP is rounded to a tree, on up to so many nodes. */
const ROUNDING = { interval: 8, mostNodes: 250 };

export class Prover {
  /** Whether this thread should take a step of the search before the next one of the proof. */
  isSearchDue = false;
  private readonly network: AccessNetwork;
  /** The incumbent's cost before each round. */
  private readonly costs: number[] = [];
  private stalledRounds = 0;

  constructor(
    private readonly instance: CapacitatedTree,
    private readonly run: Run<CapacitatedTreeSolution>,
    private readonly search: AccessTreeSearch,
  ) {
    this.network = networkOf(instance);
  }

  *steps(): Steps {
    const { instance, network, run, search } = this;
    for (const bound of quickBounds(instance)) {
      run.raiseBound(bound);
      if (network.size > MOST_BRANCHING_NODES) yield;
    }
    if (network.size > MOST_LP_NODES)
      return run.warn(`Past ${MOST_LP_NODES} nodes no LP is solved, so the bound is weak and the gap overstated.`);
    const costStep = network.size <= MOST_BRANCHING_NODES ? commonStep(allowedCosts(network)) : 0;
    const bounding = new Bounding(network, this.tree(), run);
    while (!this.isReadyToBranch(bounding)) {
      const pause = this.pauseBefore(bounding);
      this.isSearchDue = pause > 0;
      for (let step = 0; step <= pause; step++) yield;
      yield* bounding.advance(this.tree());
      // Forbidden links count at a stand-in cost, which is over twice that of any tree without one.
      if (bounding.bound > network.forbidden / 2) return run.proveInfeasible(noTree(instance));
      run.raiseBound(roundedUp(bounding.bound, costStep));
      if (bounding.rounds % ROUNDING.interval === 0 && network.size <= ROUNDING.mostNodes)
        search.refine(roundedTree(network, bounding.lp.usedLinks()));
    }
    yield* this.branch(bounding);
  }

  private *branch(bounding: Bounding): Steps {
    const { instance, network, run } = this;
    const arcs = arcsOf(network, run.best ? bounding.linksWithin(run.cost) : undefined);
    const onTree = (parents: Int32Array): void => void offer(new AccessTree(instance, parents), run);
    const proof = branchAndCut(treeModel(arcs, this.tree(), onTree, bounding.lp.cuts), run, { firstOrder: false });
    this.isSearchDue = network.size > MOST_NODES_FOR_PROOF_ALONE;
    if ((yield* proof) && !run.best) run.proveInfeasible(noTree(instance));
  }

  /** How many steps the search gets before the next round. */
  private pauseBefore(bounding: Bounding): number {
    const { run, network } = this;
    const isStalled = bounding.isGridFinal && this.progressOf(bounding) <= PROGRESS.stalled;
    this.stalledRounds = isStalled ? this.stalledRounds + 1 : 0;
    this.costs.push(run.cost);
    const isSearchGaining = run.cost < (this.costs.at(-1 - SHARING.rounds) ?? Infinity);
    const shared = isSearchGaining && run.gap <= SHARING.gap ? network.size / SHARING.nodesPerStep : 0;
    return run.thread.count === 1 && !isStalled ? 0 : Math.min(LONGEST_PAUSE, Math.max(this.stalledRounds, shared));
  }

  private isReadyToBranch(bounding: Bounding): boolean {
    const { run, network } = this;
    const { size } = network;
    if (bounding.bounds.length === 0 || size > MOST_BRANCHING_NODES) return false;
    const isSlow = this.progressOf(bounding) <= PROGRESS.slow;
    if (size <= FEW_NODES) return isSlow || bounding.rounds >= size;
    return isSlow && (!run.best || run.gap * size <= WIDEST_PROVABLE_GAP);
  }

  /** A poor incumbent must not make good progress look small, so the gap counts as at most a tenth. */
  private progressOf({ bounds, bound }: Bounding): number {
    const earlier = bounds.at(-1 - PROGRESS.bounds);
    return earlier === undefined
      ? Infinity
      : (bound - earlier) / Math.min(this.run.cost - bound, 0.1 * Math.abs(bound)) || 0;
  }

  private tree(): Int32Array {
    return bestParents(this.instance, this.run) ?? this.search.parents;
  }
}

function* allowedCosts(network: AccessNetwork): Generator<number> {
  for (let from = 0; from < network.size; from++) {
    for (let to = 0; to < from; to++) {
      for (let level = 0; level < network.levels; level++) {
        const cost = network.costAt(from, to, level);
        if (cost < network.forbidden) yield cost;
      }
    }
  }
}
