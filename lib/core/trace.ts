import type { TracePoint } from './result.js';

const LONGEST_TRACE = 4000;

/** The costs and bounds of a run, as they improved. */
export class Trace {
  points: TracePoint[] = [];

  /** Returns the time entered, which never runs backwards although threads report out of order. */
  add(point: TracePoint): number {
    const last = this.points.at(-1);
    const seconds = Math.max(point.seconds, last?.seconds ?? 0);
    const iterations = Math.max(point.iterations, last?.iterations ?? 0);
    if (this.points.length === LONGEST_TRACE) this.points = thinned(this.points);
    this.points.push({ ...point, seconds, iterations });
    return seconds;
  }

  /** Takes out every bound from `limit` up, and returns the best one that is left. */
  withdrawBounds(limit: number): number {
    let kept: number | null = null;
    this.points = this.points.map((point) => {
      if (point.lowerBound !== null && point.lowerBound < limit) kept = point.lowerBound;
      return { ...point, lowerBound: kept };
    });
    return kept ?? -Infinity;
  }
}

/** Drops every other point, sparing new costs while they are few: time-to-target studies read those. */
function thinned(trace: TracePoint[]): TracePoint[] {
  const spared = trace.filter((point, at) => at % 2 === 0 || point.cost !== trace[at - 1].cost);
  return spared.length < 0.75 * trace.length ? spared : trace.filter((_, at) => at % 2 === 0);
}
