import { messageOf } from './errors.js';
import { execute } from './execute.js';
import { derived } from './instances.js';
import { watch, type Watcher } from './observer.js';
import { planSolve, storedOptions, type Plan, type SolveOptions } from './plan.js';
import { prepareUserCode } from './prepare.js';
import type { Instance, Problem } from './problem.js';
import { instanceHash, relativeGap, rememberInstance, RESULT_FORMAT, type Result } from './result.js';
import { now, Run, type Incumbent, type RunTerms } from './run.js';
import { withMoveObjects } from './settings.js';
import { hasWarmThreads, runOnThreads, type ThreadsOutcome } from './threads.js';
import { version } from './version.js';

const PROGRESS_INTERVAL_SECONDS = 0.1;
/** A watcher limits its own redrawing, and under a slider it wants the first solution at once. */
const WATCH_INTERVAL_SECONDS = 0.02;

/** On a large instance the hash and the fallback take seconds, so after this long they are made while the threads work. */
const SECONDS_BEFORE_PREPARING = 0.5;
/** The fallback also waits until this share of the time has gone without a solution. */
const SHARE_BEFORE_FALLBACK = 0.25;
/**
 * No method sets up more nodes than this in a second. If the time limit is too short even for that, the fallback is
 * made before the threads start, since they would only slow it down.
 */
const NODES_IN_A_SECOND = 200_000;

/** Where a caller that has its own threads, such as a campaign, wants a solve to run. */
export interface Placement {
  /** Run on the calling thread, whatever the method. */
  readonly inline?: boolean;
  /** Follows the solve in place of the observer's watcher. */
  readonly watcher?: Watcher;
}

export async function solve(
  problem: Problem,
  instance: Instance,
  options: SolveOptions = {},
  placement: Placement = {},
): Promise<Result> {
  const startedAt = now();
  const plan = planSolve(problem, instance, options, placement.inline ?? false);
  const watcher = placement.watcher ?? watch(instance, plan.methodName);
  let result: Result | null = null;
  try {
    // The time that HiGHS takes to load for a user's function is not counted, or a short first run would pay for it.
    const loading = plan.inline && prepareUserCode(plan.method, plan.params);
    const before = now();
    if (loading) await loading;
    result = await carryOut(plan, startedAt + (now() - before), options, watcher);
    return result;
  } finally {
    watcher.finish?.(result);
  }
}

async function carryOut(plan: Plan, startedAt: number, options: SolveOptions, watcher: Watcher): Promise<Result> {
  const { problem, instance } = plan;
  const terms = { ...plan.terms, startedAt, thread: { index: 0, count: 1 } };
  const run: Run = new Run(terms, {
    check: (solution) => problem.check(instance, solution),
    interrupted: () => {
      if (plan.inline) showProgressIfDue(run.iterationsDone);
      return Boolean(options.signal?.aborted || watcher.signal?.aborted || watcher.interrupted?.());
    },
  });
  const isWatched = Boolean(options.onProgress ?? watcher.progress);
  let nextProgress = 0;
  const showProgressIfDue = (iterations: number): void => {
    if (!isWatched || run.seconds < nextProgress) return;
    showProgress(run, iterations, options, watcher);
    nextProgress = run.seconds + (options.onProgress ? PROGRESS_INTERVAL_SECONDS : WATCH_INTERVAL_SECONDS);
  };
  const onPoll = (iterations: number): void => {
    showProgressIfDue(iterations);
    prepareResult(plan, run);
  };
  for (const warning of plan.warnings) run.warn(warning);
  if (plan.start !== null) run.offer(plan.start);

  let outcome: ThreadsOutcome;
  if (plan.inline) {
    await execute(plan, run, watcher.guard);
    outcome = { iterations: run.iterationsDone, recording: run.recorder?.finish(run.best) };
  } else {
    runOpening(plan, terms, run);
    if (!run.best && instance.ids.length > NODES_IN_A_SECOND * terms.time) fallbackOf(plan);
    outcome = run.stopped() ? { iterations: 0, recording: undefined } : await runOnThreads(plan, terms, run, onPoll);
  }
  const fallback = !run.best && (run.stoppedBy === 'time' || run.stoppedBy === 'signal') ? fallbackOf(plan) : null;
  if (fallback) {
    run.absorb({ kind: 'incumbent', incumbent: fallback, seconds: run.seconds, iterations: outcome.iterations });
    run.warn('The method was stopped before its first solution, so this is only a rough one. Give it more time.');
  }
  if (plan.isOwn && !run.best && run.lowerBound === -Infinity && !run.stopped())
    run.warn('The method gave no solution. Return one, or pass it to run.offer.');
  if (isWatched) showProgress(run, outcome.iterations, options, watcher);
  const result = resultOf(plan, run, checkedCost(plan, run, fallback), outcome);
  rememberInstance(result, instance);
  return result;
}

function showProgress(run: Run, iterations: number, { onProgress }: SolveOptions, watcher: Watcher): void {
  const { seconds, best: cost, lowerBound } = run.standing();
  const gap = relativeGap(run.cost, run.lowerBound);
  const progress = { seconds, iterations, cost, lowerBound, gap, solution: run.best?.solution ?? null };
  // An async callback's rejection would otherwise end the process.
  Promise.resolve(onProgress?.(progress)).catch((error) => run.warn(`onProgress failed: ${messageOf(error)}`));
  watcher.progress?.(progress);
}

/**
 * Runs the method's opening, unless the run must repeat exactly or be recorded, or threads would be as quick. It takes
 * up to a third off a small solve from a cold start.
 */
function runOpening({ problem, instance, method, params }: Plan, terms: RunTerms, run: Run): void {
  if (!method.opening || hasWarmThreads(problem) || terms.iterations < Infinity || terms.frames > 0) return;
  const seconds = method.opening.secondsUnder?.(terms) ?? method.opening.seconds;
  if (seconds === 0) return;
  const brief = new Run(
    { ...terms, time: Math.min(terms.time, seconds) },
    {
      check: (solution) => problem.check(instance, solution),
      report: (event) => run.absorb({ ...event, iterations: 0 }),
      interrupted: () => run.stopped(),
    },
  );
  if (run.best) brief.offer(run.best.solution);
  method.opening.run(instance, brief, withMoveObjects(method.params, params));
}

/** Computes, while the threads work, what would otherwise delay the result past the deadline. Both values are cached. */
function prepareResult(plan: Plan, run: Run): void {
  if (run.seconds < SECONDS_BEFORE_PREPARING || run.stopped()) return;
  instanceHash(plan.instance);
  if (!run.best && run.seconds >= SHARE_BEFORE_FALLBACK * plan.terms.time) fallbackOf(plan);
}

/** The problem's rough solution with its cost by `check`, if it is feasible. A user's own method gets none. */
const fallbackOf = derived(({ problem, instance, isOwn }: Plan): Incumbent<unknown> | null => {
  const solution = isOwn ? null : problem.fallback?.(instance);
  if (!solution) return null;
  const { cost, violations } = problem.check(instance, solution);
  return cost === null || violations.length > 0 ? null : { cost, solution };
});

function resultOf(plan: Plan, run: Run, cost: number | null, { iterations, recording }: ThreadsOutcome): Result {
  const { problem, instance, methodName: method } = plan;
  const isOptimal = run.isProved;
  const hasBound = Number.isFinite(run.lowerBound) && run.infeasibility === null;
  const lowerBound = isOptimal ? cost : hasBound ? run.lowerBound : null;
  const unsolved = run.infeasibility === null ? 'unknown' : 'infeasible';
  // This settles `stoppedBy`.
  run.stopped();
  return {
    format: RESULT_FORMAT,
    version,
    problem: problem.name,
    instance: instance.name,
    method,
    seed: plan.terms.seed,
    status: cost === null ? unsolved : isOptimal ? 'optimal' : 'feasible',
    reason: run.infeasibility,
    cost,
    lowerBound,
    gap: relativeGap(cost ?? Infinity, lowerBound ?? -Infinity),
    seconds: run.seconds,
    secondsToBest: run.secondsToBest,
    iterations,
    stoppedBy: isOptimal ? 'proof' : (run.stoppedBy ?? 'method'),
    warnings: run.warnings,
    instanceHash: instanceHash(instance),
    instanceOptions: instance.options,
    options: storedOptions(plan),
    solution: run.best?.solution ?? null,
    trace: run.trace.points,
    ...(recording && { recording }),
  };
}

/**
 * The incumbent's cost by the problem's own definition. A claim that it refutes leaves a warning and no proof. Whoever
 * is writing the method, or has asked for `debug`, gets an error instead.
 */
function checkedCost(
  { problem, instance, methodName, isOwn, terms }: Plan,
  run: Run,
  fallback: Incumbent<unknown> | null,
): number | null {
  if (!run.best) return null;
  // A fallback has been checked already, which takes a second on a million nodes.
  const { cost, violations } = fallback ? { ...fallback, violations: [] } : problem.check(instance, run.best.solution);
  const fault = (text: string): Error => new Error(`The method "${methodName}" is at fault: ${text}`);
  if (cost === null || violations.length > 0) throw fault(`its solution is infeasible. ${violations.join(' ')}`);
  run.reprice(cost);
  if (run.contradiction !== null && (isOwn || terms.debug)) throw fault(run.contradiction);
  return cost;
}
