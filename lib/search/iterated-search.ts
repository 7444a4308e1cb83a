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
  const { run, accept = acceptBetter } = options;
  const checked: IterateOptions<W> = {
    ...options,
    descend: (from) => takeStep('descend', from, run, () => options.descend(from, { run })),
    perturb: (from) => takeStep('perturb', from, run, () => options.perturb(from.copy(), { run })),
    accept: (...given) => requireAnswer('accept', accept(...given)),
  };
  return iterateUnchecked(completed(start).copy(), checked, (found) => run.isFeasible(found));
}

/**
 * The loop itself, for steps that leave their argument as it was. The checks would cost a small ring star a sixth of
 * its time.
 */
export function iterateUnchecked<W extends Copyable>(
  start: W,
  { run, descend, perturb, accept = acceptBetter, rounds }: IterateOptions<W>,
  isFeasible: (found: W) => boolean = () => true,
): W {
  let current = descend(start, { run });
  let best = isFeasible(current) ? current : null;
  if (best) run.offer(best);
  for (const _ of roundsOf(run, rounds)) {
    const candidate = descend(perturb(current, { run }), { run });
    if (candidate.cost < (best?.cost ?? Infinity) && isFeasible(candidate)) run.offer((best = candidate));
    if (accept(candidate, current, { run })) current = candidate;
  }
  return best ?? current;
}
