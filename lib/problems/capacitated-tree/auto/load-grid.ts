import { sum } from '../../../core/instances.js';
import { reachableLoads } from '../exact/arcs.js';
import type { Coefficient, TreeRow } from '../exact/rows.js';
import type { AccessNetwork } from '../working/network.js';

/** Steps are shorter below this share of the largest capacity, in proportion to the load, since most loads are small. */
const SMALL_LOAD = 0.2;

/** A load, as the weighted mean of the grid's `point` and the next, which has this `share` of the weight. */
export interface GridLoad {
  readonly point: number;
  readonly share: number;
}

/**
 * A limited number of loads, whatever the capacity. A link with any other load counts as a weighted mean of two links, with
 * the loads of the grid on either side of it. Those two are of one level, so the mean has the right cost.
 */
export class LoadGrid {
  /** Rising. */
  readonly loads: Float64Array;
  readonly levelAt: Int32Array;
  /** Whether no tree has any other load. */
  readonly isExact: boolean;

  /** It has all the loads that trees can have, if they are at most `count`, and otherwise about that many. */
  constructor(
    network: AccessNetwork,
    readonly count: number,
  ) {
    const reachable = reachableLoads(network, count);
    this.isExact = reachable !== null;
    this.loads = Float64Array.from(reachable ?? spacedLoads(network, count));
    this.levelAt = Int32Array.from(this.loads, (load) => network.levelOf(load));
  }

  /** A load above the grid is put on its last point. On an exact grid, any load is put on the point at or below it. */
  place(load: number): GridLoad {
    const { loads } = this;
    const point = Math.max(
      0,
      loads.findLastIndex((each) => each <= load),
    );
    const isBetween = !this.isExact && point < loads.length - 1 && load > loads[point];
    return { point, share: isBetween ? (load - loads[point]) / (loads[point + 1] - loads[point]) : 0 };
  }

  /**
   * A row's coefficients at the grid's points, such that no weighted mean is below the true coefficient, and the row stays
   * valid. Between two points the coefficient is linear if it changes at its full `slope`. Otherwise both get the larger.
   * An equation's coefficients are linear throughout.
   */
  tabulate(coefficient: Coefficient, { slope, upper }: TreeRow): Float64Array {
    const { loads } = this;
    const exact = new Float64Array(loads.length);
    for (let at = 0; at < loads.length; at++) exact[at] = coefficient(loads[at]);
    if (this.isExact || upper < Infinity) return exact;
    const values = exact.slice();
    for (let at = 1; at < loads.length; at++) {
      const width = loads[at] - loads[at - 1];
      if (width === 1 || Math.abs(exact[at] - exact[at - 1]) >= slope * width * (1 - 1e-12)) continue;
      values[at - 1] = Math.max(values[at - 1], exact[at]);
      values[at] = Math.max(values[at], exact[at - 1]);
    }
    return values;
  }
}

export function valueAt(values: Float64Array, { point, share }: GridLoad): number {
  const value = values[point];
  return share > 0 ? value + share * (values[point + 1] - value) : value;
}

/** Each level's first and last load, and others between them. */
function spacedLoads({ terminals, demand, capacities, capacity }: AccessNetwork, count: number): number[] {
  const meanDemand = sum(demand) / terminals.length;
  // The shorter steps add about two fifths to the number of points.
  const stepAt = (load: number): number =>
    Math.ceil((1.4 * Math.min(capacity, Math.max(load, meanDemand, capacity / count) / SMALL_LOAD)) / count);
  const loads: number[] = [];
  let load = terminals.reduce((least, node) => Math.min(least, demand[node]), Infinity);
  for (const last of capacities) {
    if (last < load) continue;
    for (; load < last; load += stepAt(load)) loads.push(load);
    loads.push(last);
    load = last + 1;
  }
  return loads;
}
