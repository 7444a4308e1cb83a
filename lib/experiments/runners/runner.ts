import { messageOf } from '../../core/errors.js';
import type { Watcher } from '../../core/observer.js';
import { methodNamed, type SolveOptions } from '../../core/plan.js';
import type { Instance, Problem } from '../../core/problem.js';
import type { Result } from '../../core/result.js';
import { withMoveNames } from '../../core/settings.js';
import { solve } from '../../core/solve.js';
import { fingerprint } from '../campaign/fingerprint.js';
import type { CampaignPlan, Job } from '../campaign/plan.js';
import type { Detail, Outcome, TraceRow } from '../store/format.js';

/** Makes one run at a time, somewhere. It knows nothing of stores. */
export interface Runner {
  /** A run that throws or overruns is an outcome too. Null if the campaign was stopped before the run ended. */
  run(job: Job): Promise<Outcome | null>;
  close(): Promise<void>;
}

/** What all of a campaign's runs have in common. */
export type Rules = Pick<CampaignPlan, 'problem' | 'timeout' | 'keep' | 'requireUnedited'>;

/** Timers overflow beyond this. */
const LONGEST_TIMER_SECONDS = 2e6;

/** The seconds after which a run has overrun, or null if it never does. */
export function allowance({ timeout }: Rules, { setup: { options } }: Job): number | null {
  const seconds = timeout ?? (options.time === null ? Infinity : 1.5 * options.time + 2);
  return seconds < LONGEST_TIMER_SECONDS ? seconds : null;
}

export function optionsOf({ case: { line }, contestant: { limits, method, params }, seed }: Job): SolveOptions {
  return { ...line.limits, ...limits, method, params, seed, start: (line.start ?? undefined) as object | undefined };
}

/** The same as plain data: built-in moves go by name, and a module's method is left for its thread to load. */
export function portableOptions({ problem }: Rules, job: Job): SolveOptions {
  const { module, params } = job.contestant;
  if (module) return { ...optionsOf(job), method: undefined };
  return { ...optionsOf(job), params: withMoveNames(methodNamed(problem, job.setup.method).params, params) };
}

export const REHEARSAL_SECONDS = 0.1;

/** A thread's first run also compiles the solver, which in a short race would handicap whoever goes first. */
export function needsRehearsal({ contestant, setup: { options } }: Job): boolean {
  // A user's own function is called once a run and no more: it may have effects.
  return typeof contestant.method === 'string' && (options.target !== null || (options.time ?? Infinity) < 1);
}

/** Loads what a method needs, such as HiGHS, so that no run's clock pays for it. */
export async function warmUp(problem: Problem, instance: Instance, method: SolveOptions['method']): Promise<void> {
  if (typeof method === 'string') await methodNamed(problem, method).prepare?.(instance, { index: 0, count: 1 });
}

/** Solves on this thread. */
export async function attempt(
  { problem, keep }: Pick<Rules, 'problem' | 'keep'>,
  instance: Instance,
  options: SolveOptions,
  watcher: Watcher,
): Promise<Outcome> {
  const began = performance.now();
  try {
    return outcomeOf(await solve(problem, instance, options, { inline: true, watcher }), keep);
  } catch (error) {
    return failure(error, began);
  }
}

export class Overrun extends Error {
  constructor(readonly allowed: number) {
    super(`The run overran, and was ended after ${rounded(allowed)} s.`);
  }
}

export function failure(thrown: unknown, began: number): Outcome {
  const seconds = rounded((performance.now() - began) / 1000);
  return {
    status: 'error',
    seconds,
    error: messageOf(thrown),
    ...(thrown instanceof Overrun && { overran: thrown.allowed }),
  };
}

function outcomeOf(result: Result, keep: readonly Detail[]): Outcome {
  const { solution, secondsToBest, warnings } = result;
  const trace = result.trace.map((at): TraceRow => [rounded(at.seconds), at.iterations, at.cost, at.lowerBound]);
  const details = Object.fromEntries(keep.map((part) => [part, { solution, trace }[part]]));
  const lastCost = result.trace.at(-1)?.cost ?? null;
  return {
    status: result.status,
    cost: result.cost ?? undefined,
    lowerBound: result.lowerBound ?? undefined,
    seconds: rounded(result.seconds),
    secondsToBest: secondsToBest === null ? undefined : rounded(secondsToBest),
    iterations: result.iterations,
    iterationsToBest: lastCost === null ? undefined : result.trace.find(({ cost }) => cost === lastCost)?.iterations,
    stoppedBy: result.stoppedBy,
    reason: result.reason ?? undefined,
    warnings: warnings.length > 0 ? warnings : undefined,
    solutionHash: solution === null ? undefined : fingerprint(solution, 8),
    ...(keep.length > 0 && { kept: keep, details }),
  };
}

/** To the microsecond: further digits are noise, and would make up much of a store. */
function rounded(seconds: number): number {
  return Math.round(seconds * 1e6) / 1e6;
}
