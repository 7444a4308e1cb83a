import { type Effort, type Steps } from '../effort.js';
import type { RunKeeper } from '../keeper.js';
import type { Network } from '../network.js';
import { cuttingPlanes } from './cuts.js';
import { suitsDijkstraSteiner } from './dijkstra-steiner.js';
import { finishers } from './finish.js';
import { tighten, type Open } from './tighten.js';

const ROOT_PATIENCE = 3;
const MOST_EDGES_FOR_LP = 10_000;
/** A better incumbent that leaves this share of the gap, or less, is worth a new start from a smaller network. */
const GAP_FOR_RESTART = 0.7;

/** The search for a proof. Each of its generators returns true when the keeper's tree is proved optimal. */
export class Proof {
  /** What is left of the instance. It holds an optimal tree, unless the keeper has one. */
  open: Open;
  private gapWhenTightened = Infinity;

  constructor(
    /** It holds an optimal tree, whatever the keeper has. */
    private readonly whole: Network,
    private readonly keeper: RunKeeper,
    private readonly effort: Effort,
  ) {
    this.open = { network: whole, bound: whole.descent.fixedCost };
  }

  /** Whether the incumbent has so improved that tightening again would pay. */
  get isOutdated(): boolean {
    return this.keeper.cutoff - this.open.bound <= GAP_FOR_RESTART * this.gapWhenTightened;
  }

  *tighten(): Steps<boolean> {
    const { keeper } = this;
    const onProgress = (open: Open): void => {
      if (open.network !== this.open.network) keeper.sketch('reduced cost', open.network, open.bound);
      this.open = open;
      if (open.network === this.whole) keeper.raiseBound(open.bound);
      else keeper.raiseReducedBound(open.bound);
    };
    const open = yield* tighten(this.open, keeper, this.effort, { patience: ROOT_PATIENCE, onProgress });
    if (!open) return true;
    onProgress(open);
    this.gapWhenTightened = keeper.cutoff - open.bound;
    return false;
  }

  /** For a thread that leaves the proof to another, and only wants a small network to search. */
  *keepTight(): Steps<true> {
    while (!(yield* this.tighten())) yield;
    return true;
  }

  *complete(): Steps<true> {
    while (!(yield* this.attempt()) && !(yield* this.tighten()));
    return true;
  }

  private *attempt(): Steps<boolean> {
    const { open, keeper, effort } = this;
    const provers = finishers(open, keeper, effort, (bound) => keeper.raiseReducedBound(bound));
    if (!suitsDijkstraSteiner(open.network) && open.network.edgeCount <= MOST_EDGES_FOR_LP)
      provers.push(cuttingPlanes(open.network, keeper, effort));
    for (const race = effort.race(provers); !this.isOutdated; yield) {
      const step = race.next();
      if (step.done) return step.value;
    }
    return false;
  }
}
