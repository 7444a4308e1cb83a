import { InputError } from '../core/errors.js';
import { isCandidate, type Run } from '../core/run.js';
import { checkSettings, DATA, INTEGER, STEP } from '../core/settings.js';
import { acceptableRise, coolingOf, temperatureSettings, type Temperatures } from './annealing.js';
import type { Working } from './moves.js';
import { completed } from './parts.js';
import { wrongReturn } from './replaceable.js';
import { roundsOf } from './steps.js';

/** The options of `anneal`. */
export interface AnnealOptions<W, Change> extends Temperatures {
  /** The run to obey, and to offer solutions to. */
  readonly run: Run;
  /** Draws a random change, without making it. Null skips the trial, as does a change that would break a rule. */
  readonly neighbour: (current: W, options: { run: Run }) => Change | null;
  /** How many changes to try. Without it, each trial is one of the run's iterations, and the cooling spans its budget. */
  readonly trials?: number;
}

const settings = { ...temperatureSettings, run: DATA, neighbour: STEP, trials: { ...INTEGER, min: 0 } };

/**
 * Simulated annealing, with geometric cooling, on a copy of `start`. It offers each new best to the run, and returns
 * the best. If all that it met break a rule, it returns the last.
 */
export function anneal<W extends Working<Change>, Change>(start: W, options: AnnealOptions<W, Change>): W {
  const { run, neighbour, trials } = checkSettings(settings, options, 'option', ['run', 'neighbour', 'hottest']);
  const temperatureAt = coolingOf(options);
  const current = completed(start).copy();
  let best = run.isFeasible(current) ? current.copy() : null;
  if (best) run.offer(best);
  for (const trial of roundsOf(run, trials)) {
    const progress = trials === undefined ? run.budgetUsed : (trial + 1) / trials;
    if (progress === 0) throw new InputError('anneal needs trials, or a run with iterations or a time, to cool over.');
    const change = neighbour(current, { run });
    if (change === null) continue;
    if (change === undefined || (change as { then?: unknown }).then)
      throw wrongReturn('neighbour', change, 'a change or null');
    // It would pass for a change that does nothing.
    if (isCandidate(change)) throw new InputError('the step "neighbour" must return a change, not a working solution.');
    if (current.price(change) > acceptableRise(temperatureAt(progress), run.random)) continue;
    const attempt = run.recorder?.attempt('annealing', current);
    current.apply(change);
    attempt?.end(current);
    if (run.debug) run.audit(current, 'annealing');
    if (current.cost < (best?.cost ?? Infinity) && run.isFeasible(current)) run.offer((best = current.copy()));
  }
  return best ?? current;
}
