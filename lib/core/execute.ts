import { setImmediate } from 'node:timers/promises';
import type { Watcher } from './observer.js';
import { prepareUserCode } from './prepare.js';
import type { Instance, Method } from './problem.js';
import { recordingChanges } from './recorder.js';
import { isResult } from './result.js';
import type { Run } from './run.js';
import { withGuardedSteps, withMoveObjects } from './settings.js';

export interface Job {
  readonly method: Method<Instance, unknown, object>;
  readonly instance: Instance;
  readonly params: object;
  readonly repeat: boolean;
}

const SECONDS_BETWEEN_PAUSES = 0.02;

/** Runs a method to its end on this thread. */
export async function execute(job: Job, run: Run, guard: Watcher['guard'] = (call) => call()): Promise<void> {
  const { method, instance, repeat } = job;
  const params = withGuardedSteps(method.params, withMoveObjects(method.params, job.params));
  await prepareUserCode(method, job.params);
  await method.prepare?.(instance, run.thread);
  let nextPause = SECONDS_BETWEEN_PAUSES;
  do {
    const iterationsBefore = run.iterationsDone;
    // Only a user's own function returns anything.
    const returned: unknown = await recordingChanges(run.recorder, instance, () =>
      guard(() => method.run(instance, run, params)),
    );
    const found = isResult(returned) ? returned.solution : returned;
    if (typeof found === 'object' && found !== null) run.offer(found);
    // A pass that counted no work counts as one iteration, or `repeat` would never use up such a budget.
    if (repeat && run.iterationsDone === iterationsBefore) run.iterations(1).next();
    if (repeat && run.seconds >= nextPause) {
      // On the calling thread, a timer or an event can abort the signal only in a pause.
      await setImmediate();
      nextPause = run.seconds + SECONDS_BETWEEN_PAUSES;
    }
  } while (repeat && !run.stopped());
}
