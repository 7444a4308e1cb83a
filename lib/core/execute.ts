import type { Watcher } from './observer.js';
import type { Instance, Method } from './problem.js';
import type { Run } from './run.js';
import { withMoveObjects } from './settings.js';

export interface Job {
  readonly method: Method<Instance, unknown, object>;
  readonly instance: Instance;
  readonly params: object;
  readonly repeat: boolean;
}

/** Runs a method to its end on this thread. */
export async function execute(job: Job, run: Run, guard: Watcher['guard'] = (call) => call()): Promise<void> {
  const { method, instance, repeat } = job;
  const params = withMoveObjects(method.params, job.params);
  await method.prepare?.(instance, run.thread);
  do {
    const iterationsBefore = run.iterationsDone;
    // Only a user's own function returns anything.
    const returned: unknown = await guard(() => method.run(instance, run, params));
    if (typeof returned === 'object' && returned !== null) run.offer(returned);
    // A pass that counted no work counts as one iteration, or `repeat` would never use up such a budget.
    if (repeat && run.iterationsDone === iterationsBefore) run.iterations(1).next();
  } while (repeat && !run.stopped());
}
