import { messageOf } from './errors.js';
import { execute } from './execute.js';
import { watch, type Watcher } from './observer.js';
import { planSolve, storedOptions, type Plan, type SolveOptions } from './plan.js';
import type { Instance, Problem } from './problem.js';
import { instanceHash, relativeGap, rememberInstance, RESULT_FORMAT, type Result } from './result.js';
import { now, Run, type RunTerms } from './run.js';
import { hasWarmThreads, runOnThreads, type ThreadsOutcome } from './threads.js';
import { version } from './version.js';

const PROGRESS_INTERVAL_SECONDS = 0.1;
/** A watcher keeps its own pace, and under a slider it wants the first solution at once. */
const WATCH_INTERVAL_SECONDS = 0.02;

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
    result = await carryOut(plan, startedAt, options, watcher);
    return result;
  } finally {
    watcher.finish?.(result);
  }
}

async function carryOut(plan: Plan, startedAt: number, options: SolveOptions, watcher: Watcher): Promise<Result> {
  const { problem, instance } = plan;
  let nextProgress = 0;
  const showProgress = (iterations: number): void => {
    if (!(options.onProgress ?? watcher.progress) || run.seconds < nextProgress) return;
    const { seconds, best: cost, lowerBound } = run.standing();
    const progress = {
      seconds,
      iterations,
      cost,
      lowerBound,
      gap: relativeGap(run.cost, run.lowerBound),
      solution: run.best?.solution ?? null,
    };
    // An async callback's rejection would otherwise end the process.
    Promise.resolve(options.onProgress?.(progress)).catch((error) =>
      run.warn(`onProgress failed: ${messageOf(error)}`),
    );
    watcher.progress?.(progress);
    nextProgress = run.seconds + (options.onProgress ? PROGRESS_INTERVAL_SECONDS : WATCH_INTERVAL_SECONDS);
  };

  const terms = { ...plan.terms, startedAt, thread: { index: 0, count: 1 } };
  const run: Run = new Run(terms, {
    check: (solution) => problem.check(instance, solution),
    interrupted: () => {
      if (plan.inline) showProgress(run.iterationsDone);
      return Boolean(options.signal?.aborted || watcher.signal?.aborted || watcher.interrupted?.());
    },
  });
  for (const warning of plan.warnings) run.warn(warning);
  if (plan.start !== null) run.offer(plan.start);

  let outcome: ThreadsOutcome;
  if (plan.inline) {
    await execute(plan, run, watcher.guard);
    outcome = { iterations: run.iterationsDone, recording: run.recorder?.finish(run.best) };
  } else {
    open(plan, terms, run);
    outcome = run.stopped()
      ? { iterations: 0, recording: undefined }
      : await runOnThreads(plan, terms, run, showProgress);
  }
  fallBack(plan, run);
  nextProgress = 0;
  showProgress(outcome.iterations);
  const result = resultOf(plan, run, outcome);
  rememberInstance(result, instance);
  return result;
}

/** Runs the method's opening, unless the run must repeat exactly or be recorded, or threads would be as quick. */
function open({ problem, instance, method }: Plan, terms: RunTerms, run: Run): void {
  if (!method.opening || hasWarmThreads(problem) || terms.iterations < Infinity || terms.frames > 0) return;
  const brief = new Run(
    { ...terms, time: Math.min(terms.time, method.opening.seconds) },
    {
      check: (solution) => problem.check(instance, solution),
      report: (event) => run.absorb({ ...event, iterations: 0 }),
      interrupted: () => run.stopped(),
    },
  );
  if (run.best) brief.offer(run.best.solution);
  method.opening.run(instance, brief);
}

function fallBack({ problem, instance, isOwn }: Plan, run: Run): void {
  const isCutShort = run.stoppedBy === 'time' || run.stoppedBy === 'signal';
  if (run.best || !isCutShort || isOwn) return;
  const solution = problem.fallback?.(instance);
  if (!solution || problem.check(instance, solution).violations.length > 0) return;
  run.offer(solution);
  run.warn('The method was stopped before its first solution, so this is only a rough one. Give it more time.');
}

function resultOf(plan: Plan, run: Run, { iterations, recording }: ThreadsOutcome): Result {
  const { problem, instance, methodName: method } = plan;
  const cost = checkedCost(plan, run);
  const isOptimal = run.isProved;
  const lowerBound = isOptimal
    ? cost
    : Number.isFinite(run.lowerBound) && run.infeasibility === null
      ? run.lowerBound
      : null;
  const unsolved = run.infeasibility === null ? 'unknown' : 'infeasible';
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
function checkedCost({ problem, instance, methodName, isOwn, terms }: Plan, run: Run): number | null {
  if (!run.best) return null;
  const { cost, violations } = problem.check(instance, run.best.solution);
  const fault = (text: string): Error => new Error(`The method "${methodName}" is at fault: ${text}`);
  if (cost === null || violations.length > 0) throw fault(`its solution is infeasible. ${violations.join(' ')}`);
  run.reprice(cost);
  if (run.contradiction !== null && (isOwn || terms.debug)) throw fault(run.contradiction);
  return cost;
}
