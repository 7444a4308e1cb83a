import { pathToFileURL } from 'node:url';
import type { SolveOptions } from '../../core/plan.js';
import type { Instance } from '../../core/problem.js';
import { problemNamed } from '../../core/registry.js';
import { instanceHash } from '../../core/result.js';
import type { Detail, Outcome } from '../store/format.js';
import { attempt, warmUp } from './runner.js';

/** Plain data: a user's method travels as the path of its module. */
export interface Order {
  readonly problemModule: string;
  /** Null if it is the one that this thread already holds. */
  readonly instance: Instance | null;
  readonly module: { readonly file: string; readonly export: string } | null;
  readonly options: SolveOptions;
  readonly keep: readonly Detail[];
}

let instance: Instance;
let solveLoaded: () => Promise<Outcome>;

/** Gets ready for a run. It is a call of its own, so that none of this counts as the run's time or as an overrun. */
export async function load({ problemModule, instance: sent, module, options, keep }: Order): Promise<void> {
  await import(problemModule);
  instance = sent ?? instance;
  instanceHash(instance);
  const problem = problemNamed(instance.problem);
  const exports = module && ((await import(pathToFileURL(module.file).href)) as Record<string, SolveOptions['method']>);
  const method = exports ? exports[module.export] : options.method;
  await warmUp(problem, instance, method);
  solveLoaded = () => attempt({ problem, keep }, instance, { ...options, method }, {});
}

export default function run(): Promise<Outcome> {
  return solveLoaded();
}
