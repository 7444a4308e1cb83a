import { availableParallelism } from 'node:os';
import { InputError, requireAwaited, unknownName } from './errors.js';
import type { Candidate, Instance, Method, OwnMethod, Problem } from './problem.js';
import { isResult, type Progress, type Result, type StoredOptions } from './result.js';
import { isCandidate, type RunTerms } from './run.js';
import { checkSettings, defaultsOf, withDefaults, withMoveNames, type Settings } from './settings.js';

/** The options of `solve`, but for `method` and `params`, whose types depend on the problem. */
export interface RunOptions<S = unknown> {
  /** The random stream. Default 1. */
  seed?: number;
  /**
   * A cap in seconds of wall clock, from the call. `Infinity` lifts it. Default 10 for `auto`, 60 for `exact`, 0.2 per
   * node for hub location's other methods, and else none.
   */
  time?: number;
  /** A budget in work. It removes the default `time` and defaults to one thread, so that a run repeats exactly. */
  iterations?: number;
  /** Restart a method that stops by itself, until `time`, `iterations` or `target`. */
  repeat?: boolean;
  /** Stop at this cost. */
  target?: number;
  /** Stop at this relative gap between cost and bound: 0.01 is 1 %. */
  gap?: number;
  /** Worker threads for `auto`. Default: all cores, one under `iterations`, and fewer at extreme sizes. */
  threads?: number;
  /** A solution to begin from: a result, a solution or its table. It is repaired if the instance has changed. */
  start?: Result<S> | Candidate<S> | S | object;
  /** Stop, and keep the best so far. Your own function or move blocks this thread, so a timer fires only between `repeat`s. */
  signal?: AbortSignal;
  /** Called up to ten times a second, and once at the end. */
  onProgress?: (progress: Progress<S>) => void;
  /** Keep the steps for the player: `true` for up to 200 frames, or the most frames to keep. It uses one thread. */
  record?: boolean | number;
  /** Compare every move's predicted change with `check`. Slow. */
  debug?: boolean;
}

export interface SolveOptions<I extends Instance = Instance, S = unknown> extends RunOptions<S> {
  method?: string | OwnMethod<I, S, never>;
  params?: object;
}

const DEFAULT_FRAMES = 200;

export const solveSettings = {
  method: { kind: 'data', default: 'auto', summary: "a method's name, or your own function" },
  params: { kind: 'data', summary: "the method's parameters" },
  seed: { kind: 'integer', default: 1, summary: 'the random stream' },
  time: {
    kind: 'number',
    min: 0,
    summary: 'a cap in seconds (default 10 for auto, 60 for exact, 0.2 a node for hub heuristics)',
  },
  iterations: { kind: 'integer', min: 1, summary: 'a budget in work, under which a run repeats exactly' },
  repeat: { kind: 'boolean', default: false, summary: 'restart a method that stops by itself' },
  target: { kind: 'number', summary: 'stop at this cost' },
  gap: { kind: 'number', min: 0, max: 1, default: 0, summary: 'stop at this relative gap, where 0.01 is 1 %' },
  threads: {
    kind: 'integer',
    min: 1,
    max: 256,
    summary: 'worker threads for auto (default: all cores, or 1 under iterations)',
  },
  start: { kind: 'data', summary: 'a solution to begin from' },
  signal: { kind: 'data', summary: 'stop, and keep the best so far' },
  onProgress: { kind: 'data', summary: 'watch the search' },
  record: { kind: 'data', summary: 'keep the steps for the player' },
  debug: { kind: 'boolean', default: false, summary: "compare every move's predicted change with check" },
} satisfies Settings<SolveOptions>;

/** A solve, checked whole and with every default filled in. */
export interface Plan {
  readonly problem: Problem;
  readonly instance: Instance;
  readonly methodName: string;
  readonly method: Method<Instance, unknown, object>;
  /** Whether the method is a function that the caller gave. */
  readonly isOwn: boolean;
  /** Built-in moves are here by name. */
  readonly params: Record<string, unknown>;
  readonly terms: Omit<RunTerms, 'startedAt' | 'thread'>;
  readonly repeat: boolean;
  readonly threads: number;
  /** Whether it must run on the calling thread, because it holds a function of the user's. */
  readonly inline: boolean;
  readonly start: unknown;
  readonly warnings: readonly string[];
}

/** Throws an `InputError` for anything wrong with the options, before any work is done. */
export function planSolve(problem: Problem, instance: Instance, given: SolveOptions, forceInline: boolean): Plan {
  requireInstance(problem, instance);
  const isEndless = given?.time === Infinity;
  const options = checkSettings(solveSettings, isEndless ? { ...given, time: undefined } : given, 'option');
  requireCallables(options);
  const { method: chosen, seed, repeat, gap, debug } = withDefaults(solveSettings, options);
  const isOwn = typeof chosen === 'function';
  const method = isOwn ? ownMethod(chosen) : methodNamed(problem, String(chosen));
  method.admit?.(instance);
  const givenParams = isOwn ? options.params : checkSettings(method.params, options.params ?? {}, 'parameter');
  const defaults = { ...defaultsOf<object, Instance>(method.params, instance), ...method.defaults(instance) };
  const params = withMoveNames(method.params, { ...defaults, ...givenParams });

  const { iterations = Infinity, target = -Infinity } = options;
  const defaultTime = typeof method.defaultTime === 'function' ? method.defaultTime(instance) : method.defaultTime;
  const time = options.time ?? (isEndless || iterations < Infinity ? Infinity : (defaultTime ?? Infinity));
  if (repeat && time === Infinity && iterations === Infinity && target === -Infinity && !options.signal) {
    throw new InputError('repeat needs a time, iterations or a target at which to stop.');
  }
  const frames = framesToRecord(options.record);
  const inline = forceInline || isOwn || problem.module === undefined || holdsFunction(params);
  const wanted = options.threads ?? (iterations < Infinity ? 1 : availableParallelism());
  const threads = inline || frames > 0 ? 1 : Math.min(wanted, method.threads?.(instance) ?? 1);

  const warnings = [...instance.warnings];
  const start = options.start ? feasibleStart(problem, instance, options.start, warnings) : null;
  const methodName = isOwn ? chosen.name.replace(/^method$/, '') || 'own' : chosen;
  const terms = { seed, time, iterations, target, gap, frames, debug };
  return { problem, instance, methodName, method, isOwn, params, terms, repeat, threads, inline, start, warnings };
}

export function storedOptions({ params, terms, repeat, threads, start }: Plan): StoredOptions {
  const limit = (value: number): number | null => (Number.isFinite(value) ? value : null);
  const byName = (_: string, value: unknown): unknown =>
    typeof value === 'function' || typeof (value as { propose?: unknown } | null)?.propose === 'function'
      ? (value as { name: string }).name
      : typeof value === 'bigint'
        ? String(value)
        : value;
  return {
    params: JSON.parse(JSON.stringify(params, byName)) as Record<string, unknown>,
    time: limit(terms.time),
    iterations: limit(terms.iterations),
    target: limit(terms.target),
    gap: terms.gap,
    repeat,
    threads,
    start,
  };
}

export function methodNamed(problem: Problem, name: string): Method<Instance, unknown, object> {
  if (!Object.hasOwn(problem.methods, name)) throw unknownName('method', name, Object.keys(problem.methods));
  return problem.methods[name];
}

export function requireInstance(problem: Problem, instance: Instance): void {
  if (instance?.problem === problem.name && Array.isArray(instance.ids)) return;
  requireAwaited(instance);
  const other = Array.isArray(instance?.ids) ? ` This is one of ${instance.problem}.` : '';
  throw new InputError(`expected a ${problem.name} instance, from read, fromTables or generate.${other}`);
}

/** The plain solution in whatever a user holds: a result, a working solution, a solution's table, or the solution. */
export function solutionIn(problem: Problem, instance: Instance, held: unknown): unknown {
  requireAwaited(held);
  if (isCandidate(held)) return held.toSolution();
  if (isResult(held)) {
    if (held.problem !== problem.name)
      throw new InputError(`this is a result of ${held.problem}, not ${problem.name}.`);
    if (held.solution === null) throw new InputError(`this result has no solution: its status is ${held.status}.`);
    return held.solution;
  }
  const isTable = Array.isArray(held) || typeof (held as { columnNames?: unknown } | null)?.columnNames === 'function';
  return isTable && problem.fromTable ? problem.fromTable(instance, held) : held;
}

function feasibleStart(problem: Problem, instance: Instance, held: unknown, warnings: string[]): unknown {
  if (typeof held !== 'object')
    throw new InputError('start must be a result, a solution or its table. To start from a file, read it first.');
  const start = solutionIn(problem, instance, held);
  const [fault] = problem.check(instance, start).violations;
  if (fault === undefined) return structuredClone(start);
  const repaired = problem.repair?.(instance, start);
  const isMended = repaired !== undefined && problem.check(instance, repaired).violations.length === 0;
  warnings.push(`The start was ${isMended ? 'repaired' : 'not used'}. ${fault}`);
  return isMended ? repaired : null;
}

function requireCallables({ signal, onProgress }: SolveOptions): void {
  if (signal !== undefined && typeof signal?.aborted !== 'boolean')
    throw new InputError('signal must be an AbortSignal, such as controller.signal.');
  if (onProgress !== undefined && typeof onProgress !== 'function')
    throw new InputError('onProgress must be a function.');
}

function ownMethod(run: OwnMethod<Instance, unknown, never>): Method<Instance, unknown, object> {
  return { summary: "the user's own function", params: {}, defaults: () => ({}), run };
}

function framesToRecord(record: unknown): number {
  if (record === undefined || typeof record === 'boolean') return record ? DEFAULT_FRAMES : 0;
  if (Number.isInteger(record) && (record as number) >= 2) return record as number;
  throw new InputError(`record must be true, false or a number of frames from 2, not ${String(record)}.`);
}

export function holdsFunction(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return typeof value === 'function';
  return 'propose' in value || Object.values(value).some(holdsFunction);
}
