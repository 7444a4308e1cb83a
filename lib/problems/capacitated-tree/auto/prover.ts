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

const ENV = { ...process.env };
const E = (name: string, value: number): number => Number(ENV[name] ?? value);
/** Past this many nodes a round takes too long, and too much memory. */
const MOST_LP_NODES = 10_000;
const MOST_BRANCHING_NODES = 500;
/** The bound has stalled when so many of the last bounds have closed less than this share of the gap. */
const STALL = { bounds: 3, share: E('STALL', 0.06) };
/** A gap in cost, over the tree's cost per node. Above it a proof is unlikely. */
const WIDEST_PROVABLE_GAP = E('WIDE', 0.6);
/** On so few nodes a proof is likely, whatever the gap. */
const FEW_NODES = 35;

export class Prover {
  /** Whether the bound rises so slowly that the time is better shared with the search. */
  isStalled = false;
  private readonly network: AccessNetwork;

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
      yield;
      yield* bounding.advance(this.tree());
      // Forbidden links count at a stand-in cost, which is over twice that of any tree without one.
      if (bounding.bound > network.forbidden / 2) return run.proveInfeasible(noTree(instance));
      run.raiseBound(roundedUp(bounding.bound, costStep));
      if (bounding.rounds % E('RR', 8) === 0 && network.size <= 250) search.refine(roundedTree(network, bounding.lp.usedLinks()));
    }
    if (ENV.V) console.error('branch', run.seconds, run.gap, bounding.bounds.length * 4);
    yield* this.branch(bounding);
  }

  private *branch(bounding: Bounding): Steps {
    const { instance, network, run, search } = this;
    this.isStalled = false;
    const arcs = arcsOf(network, bounding.linksWithin(run.cost));
    if (ENV.V) console.error('arcs', arcs.costs.length);
    const onTree = (parents: Int32Array): void => void offer(new AccessTree(instance, parents), run);
    const model = treeModel(arcs, this.tree(), onTree, bounding.lp.cuts);
    const isSearched = yield* branchAndCut(model, run, { firstOrder: false });
    if (isSearched && !run.best) run.proveInfeasible(noTree(instance));
  }

  private isReadyToBranch({ bounds, bound }: Bounding): boolean {
    const { run, network } = this;
    const earlier = bounds.at(-1 - STALL.bounds) ?? -Infinity;
    const gap = Math.min(run.cost - bound, 0.1 * Math.abs(bound));
    this.isStalled = bound - earlier <= STALL.share * gap;
    if (bounds.length === 0 || network.size > MOST_BRANCHING_NODES) return false;
    if (network.size <= FEW_NODES) return this.isStalled || bounds.length >= network.size / 2;
    const isNear = run.cost === Infinity || run.gap * network.size <= WIDEST_PROVABLE_GAP;
    return isNear && (this.isStalled || run.gap * network.size <= WIDEST_PROVABLE_GAP / 20);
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
