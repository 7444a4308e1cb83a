import { setTimeout as sleep } from 'node:timers/promises';
import { Interrupted } from '../scope.js';
import { ASKED, RUNNING, STOP, STOP_STEP_MS } from './flags.js';

/** A campaign may need this long to store its last runs. */
const LONGEST_WIND_DOWN_MS = 5000;
const TICK_MS = 10;

/** The main thread's side of the stop button. Work is first asked to end, and abandoned only if it does not. */
export class StopButton {
  private readonly jobs = new Map<AbortController, () => void>();
  private holds = 0;

  constructor(private readonly flags: Int32Array) {}

  get isPressed(): boolean {
    return Atomics.load(this.flags, STOP) !== RUNNING;
  }

  press(): void {
    Atomics.compareExchange(this.flags, STOP, RUNNING, ASKED);
    for (const [job, abandon] of this.jobs) {
      job.abort(new Interrupted());
      void this.afterGrace().then(abandon);
    }
    this.releaseIfIdle();
  }

  /** Runs `work` under the button, which aborts `job`. Rejects with `Interrupted` if the work has to be abandoned. */
  async run<T>(job: AbortController, work: () => Promise<T>): Promise<T> {
    const abandoned = new Promise<never>((_, reject) => this.jobs.set(job, () => reject(new Interrupted())));
    try {
      return await Promise.race([abandoned, work()]);
    } finally {
      if (this.isPressed) job.abort(new Interrupted());
      this.jobs.delete(job);
      this.releaseIfIdle();
    }
  }

  /** Keeps work from being abandoned until the returned function is called, so that a solve hands in its best. */
  hold(): () => void {
    this.holds++;
    return () => this.holds--;
  }

  /** Counts idle ticks since the last hold, not time: stopped work may still be busy storing its result. */
  private async afterGrace(): Promise<void> {
    const giveUpAt = Date.now() + LONGEST_WIND_DOWN_MS;
    for (let calm = 0; calm < STOP_STEP_MS && Date.now() < giveUpAt; calm = this.holds > 0 ? 0 : calm + TICK_MS) {
      await sleep(TICK_MS);
    }
  }

  private releaseIfIdle(): void {
    if (this.jobs.size === 0) Atomics.store(this.flags, STOP, RUNNING);
  }
}
