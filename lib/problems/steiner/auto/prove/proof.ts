import type { Effort, Steps } from '../effort.js';
import type { RunKeeper } from '../keeper.js';
import type { Network } from '../network.js';
import { branchAndReduce } from './branch-and-reduce.js';
import { dijkstraSteiner, suitsDijkstraSteiner } from './dijkstra-steiner.js';
import type { Ascent } from './dual-ascent.js';
import { ascendFromAnyRoot, tighten, type Open } from './tighten.js';

const ROOT_PATIENCE = 3;
/** The dynamic programme is steered by the best of this many ascents. */
const ASCENTS = 8;
/** A better incumbent that leaves this share of the gap, or less, is worth a new start from a smaller network. */
const GAP_FOR_RESTART = 0.7;

/** The search for a proof. */
export class Proof {
  /** What is left of the instance. It holds an optimal tree, unless the keeper has one. */
  open: Open;

  constructor(
    network: Network,
    private readonly keeper: RunKeeper,
    private readonly effort: Effort,
  ) {
    this.open = { network, bound: network.descent.fixedCost };
  }

  /** Ends when the keeper's tree is proved optimal. */
  *steps(): Steps {
    const { keeper } = this;
    while (yield* this.tighten()) {
      const { bound } = this.open;
      const gap = keeper.cutoff - bound;
      const finish = this.finish();
      let isDone = false;
      while (keeper.cutoff - bound > GAP_FOR_RESTART * gap && !(isDone = finish.next().done!)) yield;
      if (isDone) break;
    }
    keeper.raiseBound(Infinity);
  }

  /** False if that leaves nothing open. */
  *tighten(): Steps<boolean> {
    const onProgress = (open: Open): void => {
      this.open = open;
      this.keeper.raiseBound(open.bound);
    };
    const open = yield* tighten(this.open, this.keeper, this.effort, { patience: ROOT_PATIENCE, onProgress });
    if (open) onProgress(open);
    else this.keeper.raiseBound(Infinity);
    return open !== null;
  }

  private *finish(): Steps {
    const { open, keeper, effort } = this;
    const onBound = (bound: number): void => keeper.raiseBound(bound);
    if (suitsDijkstraSteiner(open.network)) {
      let best: Ascent | null = null;
      for (let count = 0; count < ASCENTS; count++) {
        const ascent: Ascent = yield* ascendFromAnyRoot(open.network, effort);
        if (!best || ascent.bound > best.bound) best = ascent;
      }
      if (yield* dijkstraSteiner(open.network, best!, keeper, effort, onBound)) return;
    }
    yield* branchAndReduce(open, keeper, effort, onBound);
  }
}
