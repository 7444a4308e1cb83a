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

/** A long job of `total` like parts, such as the runs of a campaign. */
export interface Work {
  readonly title: string;
  readonly total: number;
}

/** Follows one such job. A solve on this thread that is part of it takes it as its `Watcher`, less `finish`. */
export interface WorkWatcher extends Pick<Watcher, 'signal' | 'interrupted' | 'guard'> {
  /** `secondsLeft` is null while it cannot be estimated. */
  advance(done: number, secondsLeft: number | null): void;
  /** Call once, however the job ends. */
  finish(): void;
}

export interface Observer {
  solve(instance: Instance, method: string): Watcher;
  work(work: Work): WorkWatcher;
  /** Polled by a run whose parts are called by hand. */
  interrupted(): boolean;
}

let observer: Observer | null = null;

/** The one hook into this thread's long work. The notebook layer uses it for progress and the stop button. */
export function observe(next: Observer | null): void {
  observer = next;
}

export function watch(instance: Instance, method: string): Watcher {
  return observer?.solve(instance, method) ?? {};
}

export function watchWork(work: Work): WorkWatcher {
  return observer?.work(work) ?? { advance: () => {}, finish: () => {} };
}

export function interrupted(): boolean {
  return observer?.interrupted() ?? false;
}
