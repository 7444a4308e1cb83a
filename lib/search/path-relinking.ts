import type { Candidate } from '../core/problem.js';
import type { Run } from '../core/run.js';

export interface RelinkingOptions<W> {
  readonly run: Run;
  /** The best solution that is one step nearer to `guide`, or null on arrival. It leaves `working` as it was. */
  stepTowards(working: W, guide: W): W | null;
}

/** Path relinking: walks from `start` to `guide`, uphill if need be. Each step is offered, and the best returned. */
export function relink<W extends Candidate>(start: W, guide: W, { run, stepTowards }: RelinkingOptions<W>): W {
  let best = start;
  for (let working: W | null = start; working && !run.stopped();) {
    const attempt = run.recorder?.attempt('relinking', working);
    working = stepTowards(working, guide);
    attempt?.end(working);
    if (working && working.cost < best.cost) run.offer((best = working));
  }
  return best;
}
