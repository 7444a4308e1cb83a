import { now, Run, type RunLinks } from '../../core/run.js';
import type { SteinerSolution } from '../steiner/instance.js';

/** A run with no clock, for a method that serves another. */
export function innerRun(seed: number, iterations: number, links: RunLinks<SteinerSolution>): Run<SteinerSolution> {
  const limits = { time: Infinity, iterations, target: -Infinity, gap: 0 };
  return new Run({ startedAt: now(), seed, ...limits, frames: 0, debug: false, thread: { index: 0, count: 1 } }, links);
}
