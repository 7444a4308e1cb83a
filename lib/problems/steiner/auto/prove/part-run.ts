import { now, Run, type Incumbent } from '../../../../core/run.js';
import type { SteinerSolution } from '../../instance.js';
import type { RunKeeper } from '../keeper.js';

/** The whole run as an LP of a reduced network must see it: every cost is less by that of the fixed edges. */
export class PartRun extends Run<SteinerSolution> {
  constructor(
    private readonly keeper: RunKeeper,
    private readonly fixedCost: number,
  ) {
    const limits = { time: keeper.run.secondsLeft, iterations: Infinity, target: -Infinity, gap: 0 };
    const terms = { startedAt: now(), seed: 0, ...limits, frames: 0, debug: false, thread: keeper.run.thread };
    super(terms, { check: () => ({ cost: null, violations: [] }) });
  }

  /** The best tree need not lie in the part. */
  override get best(): Incumbent<SteinerSolution> | null {
    return null;
  }

  override get cost(): number {
    return this.keeper.cost - this.fixedCost;
  }

  override stopped(): boolean {
    return this.keeper.run.stopped();
  }

  override raiseBound(bound: number): void {
    this.keeper.raiseReducedBound(bound + this.fixedCost);
  }
}
