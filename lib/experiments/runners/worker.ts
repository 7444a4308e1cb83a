// The thread of a `ThreadRunner`. Each run is two calls: `load`, and then `run`.
import { pathToFileURL } from 'node:url';
import { importUrl } from '../../core/import-module.js';
import type { Instance } from '../../core/problem.js';
import { problemNamed } from '../../core/registry.js';
import { instanceHash } from '../../core/result.js';
import type { AnyMethod } from '../campaign/campaign.js';
import type { Outcome } from '../store/format.js';
import { attempt, prepare, type Attempt } from './attempt.js';
import type { Task } from './runner.js';

interface SentTask extends Pick<Task, 'module' | 'options' | 'keep'> {
  readonly problemModule: string;
  /** Null if it is the one that this thread already holds. */
  readonly instance: Instance | null;
}

let loaded: Attempt;

/** Gets ready for a run. It is a call of its own, so that none of this counts as the run's time or as an overrun. */
export async function load({ problemModule, instance: sent, module, options, keep }: SentTask): Promise<void> {
  await importUrl(problemModule);
  const instance = sent ?? loaded.instance;
  instanceHash(instance);
  if (module) options.method = (await importUrl(pathToFileURL(module.file).href))[module.export] as AnyMethod;
  loaded = { problem: problemNamed(instance.problem), instance, options, keep };
  await prepare(loaded);
}

export default async function run(): Promise<Outcome> {
  const outcome = await attempt(loaded, {});
  // What the method printed reaches the parent a piece at a time, and would be lost if the thread were ended first.
  for (const stream of [process.stdout, process.stderr])
    if (stream.writableLength > 0) await new Promise((done) => stream.write('', done));
  return outcome;
}
