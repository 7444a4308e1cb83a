import { Piscina } from 'piscina';
import { messageOf } from '../../core/errors.js';
import { methodNamed } from '../../core/plan.js';
import type { Instance } from '../../core/problem.js';
import { withMoveNames } from '../../core/settings.js';
import type { Job } from '../campaign/plan.js';
import type { Outcome } from '../store/format.js';
import { allowance, failure, optionsOf, Overrun, type Rules, type Runner } from './runner.js';
import type { Order } from './worker.js';

/**
 * Runs on a worker thread of its own, which is sent each instance once and replaced if it dies. A campaign starts new
 * threads, so they run the code that is on disk: the code that was hashed.
 */
export class ThreadRunner implements Runner {
  private pool: Piscina | null = null;
  private held: Instance | null = null;

  constructor(
    private readonly rules: Rules,
    private readonly signal: AbortSignal,
  ) {}

  async run(job: Job): Promise<Outcome | null> {
    if (!this.pool) this.rules.requireUnedited();
    const [seconds, end] = [allowance(this.rules, job), new AbortController()];
    const stop = (): void => end.abort();
    this.signal.addEventListener('abort', stop);
    let [began, timer]: [number, NodeJS.Timeout | undefined] = [performance.now(), undefined];
    try {
      const pool = this.open();
      await pool.run(this.order(job), { name: 'load', signal: end.signal });
      this.held = job.case.instance;
      began = performance.now();
      if (seconds !== null) timer = setTimeout(stop, 1000 * seconds);
      return (await pool.run(null, { signal: end.signal })) as Outcome;
    } catch (error) {
      const cause = end.signal.aborted ? new Overrun(seconds ?? 0) : `The run's thread failed: ${messageOf(error)}`;
      const outcome = this.signal.aborted ? null : failure(cause, began);
      await this.close();
      return outcome;
    } finally {
      clearTimeout(timer);
      this.signal.removeEventListener('abort', stop);
    }
  }

  async close(): Promise<void> {
    const { pool } = this;
    [this.pool, this.held] = [null, null];
    await pool?.destroy();
  }

  private open(): Piscina {
    this.pool ??= new Piscina({
      filename: new URL('./worker.js', import.meta.url).href,
      minThreads: 0,
      maxThreads: 1,
      idleTimeout: Infinity,
      // The caller's own flags, such as --input-type, may be illegal in a worker.
      execArgv: [],
      recordTiming: false,
      // A thread that waits in Atomics.wait holds back what a user's method printed.
      atomics: 'disabled',
      // A thread that dies between runs has taken its instance with it.
    }).on('error', () => (this.held = null));
    return this.pool;
  }

  private order(job: Job): Order {
    const { problem, keep } = this.rules;
    const [{ instance }, { module, params }] = [job.case, job.contestant];
    const options = module
      ? { ...optionsOf(job), method: undefined }
      : { ...optionsOf(job), params: withMoveNames(methodNamed(problem, job.setup.method).params, params) };
    return {
      problemModule: problem.module!,
      instance: instance === this.held ? null : instance,
      module: module && { file: module.file, export: module.export },
      options,
      keep,
    };
  }
}
