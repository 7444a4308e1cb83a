import { InputError } from '../core/errors.js';
import type { Verdict } from '../core/problem.js';
import { isResult, type Result } from '../core/result.js';
import type { Run } from '../core/run.js';
import { checkSettings, withMoveObjects, type Settings } from '../core/settings.js';

/** A method's parameters for a part that is called by hand: its defaults, under what the caller gave beside the run. */
export function partParams<P extends object>(settings: Settings<P>, defaults: P, options: { run: Run } | undefined): P {
  if (!options?.run)
    throw new InputError('a part needs { run }: the one that your method was given, or one from createRun.');
  const given = checkSettings(settings as Settings, { ...options, run: undefined }, 'option');
  return { ...defaults, ...withMoveObjects(settings as Settings, given) };
}

/** The solution in a result, or the solution itself. It throws unless that is feasible. */
export function feasibleIn<S>(held: Result<S> | S, check: (solution: S) => Verdict): S {
  const solution = (isResult(held) ? held.solution : held) as S;
  const { violations } = check(solution);
  if (violations.length > 0) throw new InputError(`this solution is infeasible. ${violations.join(' ')}`);
  return solution;
}
