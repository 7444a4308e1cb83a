import type { Random } from '../../../core/random.js';

/** A generator that pauses after each short piece of work, so that its caller can do other things, or stop. */
export type Steps<End = void> = Generator<void, End, undefined>;

/** A thread's random stream, and its count of work. Work, not time, is what is shared out, so that runs repeat. */
export class Effort {
  /** In units of about one arc looked at. */
  work = 0;

  constructor(
    readonly random: Random,
    readonly stopped: () => boolean,
  ) {}

  /** Takes steps until `allowance` is spent or the run stops. Null unless they came to their end. */
  spend<End>(steps: Steps<End>, allowance: number): { end: End } | null {
    for (const limit = this.work + allowance; this.work < limit && !this.stopped();) {
      const step = steps.next();
      if (step.done) return { end: step.value };
    }
    return null;
  }

  /** The first of `steps`, as far as `allowance` goes. Work that others do in the pauses does not count. */
  *within(steps: Steps, allowance: number): Steps {
    for (let left = allowance; left > 0;) {
      const before = this.work;
      if (steps.next().done) return;
      left -= this.work - before;
      yield;
    }
  }
}
