import type { ColumnTable } from 'arquero';
import { InputError } from '../core/errors.js';
import { relativeGap, RESULT_FORMAT, type Result } from '../core/result.js';
import { Samples } from './statistics/samples.js';
import type { StoredRun, TraceRow } from './store/format.js';
import { detailsOf } from './store/read.js';
import { runNamed } from './table.js';

/** Empty for a run that failed. */
export function traceOf(id: unknown): readonly TraceRow[] {
  const run = runNamed(id);
  if (run.line.status === 'error') return [];
  const { trace } = detailsOf(run);
  if (trace) return trace;
  throw new InputError(`the trace of run ${run.line.id} was not kept. Add "trace" to its campaign's keep.`);
}

/** Each row's result as `solve` gave it, or null if the run failed. What the campaign did not keep is empty. */
export function results<S = unknown>(runs: ColumnTable): (Result<S> | null)[] {
  return new Samples(runs).column('run').map((id) => resultOf(runNamed(id)) as Result<S> | null);
}

function resultOf(run: StoredRun): Result | null {
  const { line, case: ofCase, setup, session } = run;
  if (line.status === 'error') return null;
  const { solution = null, trace = [] } = detailsOf(run);
  return {
    format: RESULT_FORMAT,
    version: session.version,
    problem: ofCase.problem,
    instance: ofCase.name,
    method: setup.method,
    seed: line.seed,
    status: line.status,
    reason: line.reason ?? null,
    cost: line.cost ?? null,
    lowerBound: line.lowerBound ?? null,
    gap: relativeGap(line.cost ?? Infinity, line.lowerBound ?? -Infinity),
    seconds: line.seconds,
    secondsToBest: line.secondsToBest ?? null,
    iterations: line.iterations ?? 0,
    stoppedBy: line.stoppedBy ?? 'method',
    warnings: line.warnings ?? [],
    instanceHash: ofCase.hash,
    instanceOptions: ofCase.options,
    options: { ...setup.options, threads: 1, start: ofCase.start },
    solution,
    trace: trace.map(([seconds, iterations, cost, lowerBound]) => ({ seconds, iterations, cost, lowerBound })),
  };
}
