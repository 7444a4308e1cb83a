import type { Effort, Steps } from '../effort.js';
import type { RunKeeper } from '../keeper.js';
import type { Network } from '../network.js';
import { finish } from './finish.js';
import { tighten, type Open } from './tighten.js';

const ROOT_PATIENCE = 3;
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
  *steps(): Steps<true> {
    const { keeper } = this;
    while (yield* this.tighten()) {
      const { bound } = this.open;
      const gap = keeper.cutoff - bound;
      const finishing = finish(this.open, keeper, this.effort, (raised) => keeper.raiseBound(raised));
      let isDone = false;
      while (keeper.cutoff - bound > GAP_FOR_RESTART * gap && !(isDone = finishing.next().done!)) yield;
      if (isDone) break;
    }
    keeper.raiseBound(Infinity);
    return true;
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
}
