import type { Instance } from './problem.js';
import type { Progress, Result } from './result.js';

/** Follows one solve. */
export interface Watcher {
  /** Stops the solve as the caller's own `signal` does. */
  readonly signal?: AbortSignal;
  /** Polled by a method that runs on this thread, and so keeps any signal from firing. */
  interrupted?(): boolean;
  /** Calls a method that runs on this thread. If it cuts the call short and returns, the best solution stands. */
  guard?(call: () => unknown): unknown;
  progress?(progress: Progress): void;
  /** Null when the solve threw. */
  finish?(result: Result | null): void;
}

export type Observer = (solve: { readonly instance: Instance; readonly method: string }) => Watcher | undefined;

let observer: Observer | null = null;

/** The one hook into every solve of this thread. The notebook layer uses it for progress and the stop button. */
export function observeSolves(next: Observer | null): void {
  observer = next;
}

export function watch(instance: Instance, method: string): Watcher {
  return observer?.({ instance, method }) ?? {};
}
