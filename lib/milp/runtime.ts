import type { Highs } from 'highs';
import { messageOf } from '../core/errors.js';
import { provideSolver } from '../core/prepare.js';
import type { Run } from '../core/run.js';

let loading: Promise<unknown> | null = null;
let loaded: Highs | null = null;

/** Loads HiGHS for this thread, once. A built-in method that needs it names this as its `prepare`. */
export function loadHighs(): Promise<unknown> {
  loading ??= import('highs').then(async (module) => {
    // The package's types describe its CommonJS build, whose loader sits one level deeper.
    loaded = await (module.default as unknown as () => Promise<Highs>)();
  });
  return loading;
}

provideSolver(loadHighs);

export function highs(): Highs {
  if (!loaded) throw new Error('HiGHS is not loaded on this thread. Await createRun(instance) once, and try again.');
  return loaded;
}

/** Warns of an error that came from inside HiGHS, and throws any other. */
export function reportBreakdown(error: unknown, run: Run): void {
  const { name } = error as Error;
  if (name !== 'RuntimeError' && name !== 'HighsError') throw error;
  // A runtime that has aborted, as it does when out of memory, is not to be trusted: the next solve loads a fresh one.
  if (name === 'RuntimeError') loading = null;
  run.warn(`HiGHS broke down, so the best solution and bound so far stand: ${messageOf(error)}`);
}
