import { now, Run, type RunLinks } from './run.js';

/** A run for a method that serves another. */
export function innerRun<S>(seed: number, iterations: number, links: RunLinks<S>, time: number = Infinity): Run<S> {
  const limits = { time, iterations, target: -Infinity, gap: 0 };
  return new Run({ startedAt: now(), seed, ...limits, frames: 0, debug: false, thread: { index: 0, count: 1 } }, links);
}
