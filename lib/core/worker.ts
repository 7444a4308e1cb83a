import type { MessagePort } from 'node:worker_threads';
import { SharedState, type SharedMemory } from './shared-state.js';
import { InputError } from './errors.js';
import { execute } from './execute.js';
import { importUrl } from './import-module.js';
import type { Instance } from './problem.js';
import type { Recording } from './recorder.js';
import { problemNamed } from './registry.js';
import type { StopReason } from './result.js';
import { Run, type Incumbent, type RunTerms } from './run.js';

export interface Task {
  readonly module: string;
  readonly instance: Instance;
  readonly method: string;
  readonly params: object;
  readonly repeat: boolean;
  readonly terms: RunTerms;
  readonly start: Incumbent<unknown> | null;
  readonly shared: SharedMemory;
  /** Carries the run's events to the parent as they happen, so that they outlive this thread. */
  readonly port: MessagePort;
}

export interface TaskOutcome {
  readonly stoppedBy: StopReason | null;
  readonly recording?: Recording;
  /** As plain data, because an error that is thrown across threads loses its class and its fields. */
  readonly inputError?: Pick<InputError, 'message' | 'file' | 'line'>;
}

/** One thread's share of a solve. The pool calls this. */
export default async function work(task: Task): Promise<TaskOutcome> {
  const { instance, params, repeat, port } = task;
  try {
    await importUrl(task.module);
    const problem = problemNamed(instance.problem);
    const shared = new SharedState(task.shared);
    const run = new Run(task.terms, {
      check: (solution) => problem.check(instance, solution),
      shared,
      report: (event) => port.postMessage(event),
    });
    if (task.start) run.absorb({ kind: 'incumbent', incumbent: task.start, seconds: 0, iterations: 0 });
    await execute({ method: problem.methods[task.method], instance, params, repeat }, run, (call) => {
      shared.countBeginning();
      return call();
    });
    return { stoppedBy: run.stoppedBy, recording: run.recorder?.finish(run.best) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { stoppedBy: null, inputError: { message: error.message, file: error.file, line: error.line } };
  } finally {
    port.close();
  }
}
