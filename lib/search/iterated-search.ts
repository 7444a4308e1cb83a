import type { Run } from '../core/run.js';
import { checkSettings, DATA, INTEGER, STEP } from '../core/settings.js';
import { acceptBetter } from './acceptance.js';
import { completed } from './parts.js';
import { requireAnswer, takeStep, type Accept, type Copyable, type Perturb } from './replaceable.js';
import { roundsOf } from './steps.js';

/** The options of `iterate`. */
export interface IterateOptions<W> {
  /** The run to obey, and to offer solutions to. */
  readonly run: Run;
  /** The local search. A problem's own `descend` is one. */
  readonly descend: Perturb<W>;
  /** The step out of a local optimum. It is given a copy, which it may change and return. */
  readonly perturb: Perturb<W>;
  /** Whether to go on from a new local optimum. Default `acceptBetter`. */
  readonly accept?: Accept<W>;
  /** How many times to perturb and descend. Without it, each is one of the run's iterations, until the run stops. */
  readonly rounds?: number;
}

const settings = { run: DATA, descend: STEP, perturb: STEP, accept: STEP, rounds: { ...INTEGER, min: 0 } };

/**
 * Iterated local search: perturbs the current local optimum, descends again, and goes on from the outcome if it is
 * accepted. It offers each new best to the run, and returns the best. If all break a rule, it returns the current one.
 */
export function iterate<W extends Copyable>(start: W, options: IterateOptions<W>): W {
  checkSettings(settings, options, 'option', ['run', 'descend', 'perturb']);
  const { run, descend, perturb, accept = acceptBetter, rounds } = options;
  const descended = (from: W): W => takeStep('descend', from, run, () => descend(from, { run }));
  let current = descended(completed(start).copy());
  let best = run.offerIfFeasible(current) ? current : null;
  for (const _ of roundsOf(run, rounds)) {
    const candidate = descended(takeStep('perturb', current, run, () => perturb(current.copy(), { run })));
    if (candidate.cost < (best?.cost ?? Infinity) && run.offerIfFeasible(candidate)) best = candidate;
    if (requireAnswer('accept', accept(candidate, current, { run }))) current = candidate;
  }
  return best ?? current;
}
