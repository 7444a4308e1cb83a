import type { Highs } from 'highs';

let loading: Promise<unknown> | null = null;
let loaded: Highs | null = null;

/** Loads HiGHS for this thread, once. A method that needs it names this as its `prepare`. */
export function loadHighs(): Promise<unknown> {
  loading ??= import('highs').then(async (module) => {
    // The package's types describe its CommonJS build, whose loader sits one level deeper.
    loaded = await (module.default as unknown as () => Promise<Highs>)();
  });
  return loading;
}

export function highs(): Highs {
  if (!loaded) throw new Error('HiGHS is not loaded on this thread. Await createRun(instance) once, and try again.');
  return loaded;
}

/** A runtime that has aborted, as it does when out of memory, is not to be trusted: the next solve loads a fresh one. */
export function discardHighs(): void {
  loading = loaded = null;
}
