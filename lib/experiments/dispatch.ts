import { setMaxListeners } from 'node:events';
import type { Watcher } from '../core/observer.js';
import type { CampaignPlan, Job } from './campaign/plan.js';
import { inProcessRunner } from './runners/in-process.js';
import type { Runner } from './runners/runner.js';
import { ThreadRunner } from './runners/thread.js';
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
    : Array.from({ length: workers }, () => new ThreadRunner(plan, signal));
  let next = 0;
  const serve = async (runner: Runner): Promise<void> => {
    try {
      while (next < jobs.length && !signal.aborted && !watcher.interrupted?.()) {
        const [job, began] = [jobs[next++], performance.now()];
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
