import { unescape } from 'node:querystring';
import { messageOf } from '../../core/errors.js';
import type { Watcher } from '../../core/observer.js';
import { methodNamed } from '../../core/plan.js';
import { prepareUserCode } from '../../core/prepare.js';
import type { Result } from '../../core/result.js';
import { solve } from '../../core/solve.js';
import { fingerprint } from '../campaign/fingerprint.js';
import type { Detail, Outcome, TraceRow } from '../store/format.js';
import type { Task } from './runner.js';

const LIBRARY = new URL('../../', import.meta.url).href;

export type Attempt = Pick<Task, 'problem' | 'instance' | 'options' | 'keep'>;

/** Loads what the method needs, such as HiGHS, so that no run's clock pays for it. */
export async function prepare({ problem, instance, options }: Attempt): Promise<void> {
  const method = typeof options.method === 'string' ? methodNamed(problem, options.method) : null;
  await prepareUserCode(method, options.params);
  await method?.prepare?.(instance, { index: 0, count: 1 });
}

/** Solves on this thread. An error is an outcome too. */
export async function attempt({ problem, instance, options, keep }: Attempt, watcher: Watcher): Promise<Outcome> {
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
  const overran = thrown instanceof Overrun ? thrown.allowed : undefined;
  return { status: 'error', seconds, error: messageOf(thrown) + placeOfSlip(thrown), overran };
}

/** JavaScript's own message for a slip says nothing of where it is. This names the innermost of the user's files. */
function placeOfSlip(thrown: unknown): string {
  if (!(thrown instanceof TypeError || thrown instanceof ReferenceError)) return '';
  const frames = [...(thrown.stack ?? '').matchAll(/^\s+at .*[\\/](.+\.[cm]?[jt]s)(?:\?\w+)?:(\d+):\d+\)?$/gm)];
  const [, file, line] = frames.find(([frame]) => !frame.includes(LIBRARY) && !frame.includes('node_modules')) ?? [];
  return file ? ` (${unescape(file)}, line ${line})` : '';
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
