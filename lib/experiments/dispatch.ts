import { setMaxListeners } from 'node:events';
import type { Watcher } from '../core/observer.js';
import type { CampaignPlan, Job } from './campaign/plan.js';
import { inProcessRunner } from './runners/in-process.js';
import { needsRehearsal, REHEARSAL_SECONDS, type Runner } from './runners/runner.js';
import { threadRunner } from './runners/thread.js';
import type { Outcome } from './store/format.js';

/** Hands `jobs` out in order to this machine's runners, until they are done or `watcher` stops them. */
export async function dispatch(
  plan: CampaignPlan,
  jobs: readonly Job[],
  workers: number,
  watcher: Watcher & { signal: AbortSignal },
  onOutcome: (job: Job, outcome: Outcome, seconds: number) => void,
): Promise<void> {
  const fault = new AbortController();
  const signal = AbortSignal.any([watcher.signal, fault.signal]);
  setMaxListeners(0, signal);
  const runners: Runner[] = plan.inProcess
    ? [inProcessRunner(plan, { ...watcher, signal })]
    : Array.from({ length: workers }, () => threadRunner(plan, signal));
  let next = 0;
  const serve = async (runner: Runner): Promise<void> => {
    const rehearsed = new Set<string>();
    try {
      while (next < jobs.length && !signal.aborted && !watcher.interrupted?.()) {
        const job = jobs[next++];
        if (needsRehearsal(job) && !rehearsed.has(job.setup.method)) {
          rehearsed.add(job.setup.method);
          if (!(await runner.run(rehearsalOf(job)))) return;
        }
        const began = performance.now();
        const outcome = await runner.run(job);
        // After a failed write, nothing more may follow the torn line.
        if (!outcome || fault.signal.aborted) return;
        onOutcome(job, outcome, (performance.now() - began) / 1000);
      }
    } catch (error) {
      fault.abort(error);
    } finally {
      await runner.close();
    }
  };
  await Promise.all(runners.map(serve));
  fault.signal.throwIfAborted();
}

function rehearsalOf({ contestant, setup, ...job }: Job): Job {
  const time = REHEARSAL_SECONDS;
  return {
    ...job,
    contestant: { ...contestant, limits: { ...contestant.limits, time, target: undefined } },
    setup: { ...setup, options: { ...setup.options, time } },
  };
}
