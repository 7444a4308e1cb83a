// The bound of `auto`: a Lagrangean bound on the load-indexed model, over every link and every load.
//
// Give each row i, `terms[i] >= lower[i]`, a multiplier y[i] >= 0, or one of any sign if it is an equation. The reduced
// cost of a link at a load is its cost, less the sum of y[i] times its coefficient in row i. A tree keeps every row, so
//
//     its cost  >=  sum of y[i] lower[i]  +  the sum of its links' reduced costs.
//
// It has one link into each terminal, so the second sum is at least that of each terminal's least reduced cost. This holds
// for any multipliers, however inexact. Reduced costs are linear between the points of `load-grid.ts`, so the least is at
// one of those, or at the least or the most that the link can carry.
//
// No link is stored. A row's terms are on sets, so the multipliers are added up by node: for the links that enter it, and
// for those that leave it. That counts a link within a set, which has no term in the row, at entering + leaving >= 0. So
// it gives a floor on the reduced cost, and only the links whose floor is low enough are corrected.
import { roundingOf } from '../../../core/tolerances.js';
import type { TreeRow } from '../exact/rows.js';
import type { AccessNetwork } from '../working/network.js';
import { valueAt, type GridLoad, type LoadGrid } from './load-grid.js';

/** A row with its coefficients at the points of the grid, and its multiplier. */
export interface GridRow {
  readonly row: TreeRow;
  readonly sets: readonly { nodes: readonly number[]; entering: Float64Array; leaving: Float64Array }[];
  readonly links: readonly { tail: number; head: number; values: Float64Array }[];
  /** Its multiplier. */
  value: number;
}

export interface PricedLink extends GridLoad {
  readonly tail: number;
  readonly head: number;
  readonly reducedCost: number;
}

/** The reduced costs of all links, under one set of multipliers. */
export class Pricing {
  /** The sum of y[i] lower[i], less what rounding may have added to the bound. */
  readonly constant: number = 0;
  /** After `price`: the link's reduced cost at each point of the grid. */
  readonly reducedCosts: Float64Array;
  /** By node: a line through its `leaving`, and for each level the most by which the two sums lie above that line. */
  private readonly slopes: Float64Array;
  private readonly mostEntering: Float64Array;
  private readonly mostLeaving: Float64Array;
  private readonly width: number;
  /** By node and point: the multipliers times the coefficients, over the sets that hold the node. */
  private readonly entering: Float64Array;
  private readonly leaving: Float64Array;
  /** For each set of several nodes, what it adds to those two sums. */
  private readonly within: Float64Array[] = [];
  private readonly setsOf: number[][];
  private readonly linksInto: Map<number, Float64Array>[] = [];
  /** The last head whose sets were marked, in each of those sets. */
  private readonly marks: Int32Array;
  private marked = -1;
  private readonly costs: Float64Array;
  private readonly dearest: Float64Array;
  /** For each node: the least load on its own link, and the most on a child's. */
  private readonly least: GridLoad[];
  private readonly most: GridLoad[];

  constructor(
    private readonly network: AccessNetwork,
    private readonly grid: LoadGrid,
    rows: readonly GridRow[],
  ) {
    const { size, demand, capacity } = network;
    const width = (this.width = grid.loads.length);
    this.reducedCosts = new Float64Array(width);
    this.costs = new Float64Array(network.levels);
    this.dearest = new Float64Array(size * network.levels).map((_, at) =>
      network.dearestNeeded(Math.floor(at / network.levels), at % network.levels),
    );
    this.entering = new Float64Array(size * width);
    this.leaving = new Float64Array(size * width);
    this.setsOf = Array.from(demand, () => []);
    this.least = Array.from(demand, (own) => grid.place(own));
    this.most = Array.from(demand, (own) => grid.place(capacity - own));
    let magnitude = 0;
    for (const held of rows) {
      if (held.value === 0) continue;
      this.add(held);
      this.constant += held.value * held.row.lower;
      magnitude += Math.abs(held.value) * (Math.abs(held.row.lower) + largestTerm(held));
    }
    this.constant -= roundingOf(rows.length, magnitude);
    this.marks = new Int32Array(this.within.length).fill(-1);
    this.slopes = demand.map((_, node) => -this.leaving[(node + 1) * width - 1] / grid.loads[width - 1]);
    this.mostEntering = this.mostByLevel(this.entering, -1);
    this.mostLeaving = this.mostByLevel(this.leaving, 1);
  }

  /** The link into `head` of least reduced cost, and then others that are below `limit`: at most `count`, each at its best load. */
  cheapestInto(head: number, tails: readonly number[], count: number, limit: number): PricedLink[] {
    const found: PricedLink[] = [];
    let ceiling = Infinity;
    for (const tail of tails) {
      const link = this.price(tail, head, ceiling) && this.atBestLoad(tail, head);
      if (!link || link.reducedCost >= ceiling) continue;
      let at = Math.min(found.length, count - 1);
      for (; at > 0 && found[at - 1].reducedCost > link.reducedCost; at--) found[at] = found[at - 1];
      found[at] = link;
      ceiling = Math.min(found[count - 1]?.reducedCost ?? Infinity, Math.max(limit, found[0].reducedCost));
    }
    return found.filter((link, at) => at === 0 || link.reducedCost < limit);
  }

  /** Fills `reducedCosts`. False if the link is not needed, or is sure to cost at least `ceiling` at every load. */
  price(tail: number, head: number, ceiling: number): boolean {
    const { network, width, entering, leaving, reducedCosts, costs, marks } = this;
    if (tail === head || network.demand[tail] + network.demand[head] > network.capacity) return false;
    if (this.floorByLevel(tail, head) >= ceiling) return false;
    const { levelAt } = this.grid;
    let floor = Infinity;
    for (let point = 0, into = head * width, from = tail * width; point < width; point++) {
      const reduced = costs[levelAt[point]] - entering[into + point] - leaving[from + point];
      reducedCosts[point] = reduced;
      if (reduced < floor) floor = reduced;
    }
    if (floor >= ceiling) return false;
    if (this.marked !== head) for (const set of this.setsOf[(this.marked = head)]) marks[set] = head;
    for (const set of this.setsOf[tail]) {
      if (marks[set] !== head) continue;
      const within = this.within[set];
      for (let point = 0; point < width; point++) reducedCosts[point] += within[point];
    }
    const own = this.linksInto[head]?.get(tail);
    if (own) for (let point = 0; point < width; point++) reducedCosts[point] -= own[point];
    return true;
  }

  /** A rougher floor, which rules out most links. It fills `costs`, with infinity where the link is not needed. */
  private floorByLevel(tail: number, head: number): number {
    const { network, costs, dearest, mostEntering, mostLeaving } = this;
    const { levels, capacities } = network;
    const slope = this.slopes[head] - this.slopes[tail];
    let floor = Infinity;
    for (let level = 0; level < levels; level++) {
      const cost = network.costAt(tail, head, level);
      costs[level] =
        cost < (network.isRoot(tail) ? network.forbidden : dearest[head * levels + level]) ? cost : Infinity;
      const load = slope > 0 ? capacities[level] : level > 0 ? capacities[level - 1] : 0;
      const rebate = mostEntering[head * levels + level] + mostLeaving[tail * levels + level] + slope * load;
      floor = Math.min(floor, costs[level] - rebate);
    }
    return floor;
  }

  private mostByLevel(sums: Float64Array, sign: number): Float64Array {
    const { size, levels } = this.network;
    const { loads, levelAt } = this.grid;
    const most = new Float64Array(size * levels).fill(-Infinity);
    for (let node = 0; node < size; node++) {
      for (let point = 0; point < loads.length; point++) {
        const above = sums[node * loads.length + point] + sign * this.slopes[node] * loads[point];
        most[node * levels + levelAt[point]] = Math.max(most[node * levels + levelAt[point]], above);
      }
    }
    return most;
  }

  /** After `price`. */
  private atBestLoad(tail: number, head: number): PricedLink {
    const { reducedCosts } = this;
    const least = this.least[head];
    const most = this.most[tail];
    const atLeast = valueAt(reducedCosts, least);
    const atMost = valueAt(reducedCosts, most);
    // Between two infinite reduced costs the mean is NaN.
    let best = {
      tail,
      head,
      point: least.point,
      share: least.share,
      reducedCost: atLeast < Infinity ? atLeast : Infinity,
    };
    if (atMost < best.reducedCost) best = { tail, head, point: most.point, share: most.share, reducedCost: atMost };
    for (let point = least.point + 1; point <= most.point; point++) {
      if (reducedCosts[point] >= best.reducedCost) continue;
      best.point = point;
      best.share = 0;
      best.reducedCost = reducedCosts[point];
    }
    return best;
  }

  private add({ sets, links, value: dual }: GridRow): void {
    const { width } = this;
    for (const { nodes, entering, leaving } of sets) {
      if (nodes.length > 1) this.within.push(entering.map((value, point) => dual * (value + leaving[point])));
      for (const node of nodes) {
        if (nodes.length > 1) this.setsOf[node].push(this.within.length - 1);
        for (let point = 0; point < width; point++) {
          this.entering[node * width + point] += dual * entering[point];
          this.leaving[node * width + point] += dual * leaving[point];
        }
      }
    }
    for (const { tail, head, values } of links) {
      const byTail = (this.linksInto[head] ??= new Map());
      const sums = byTail.get(tail) ?? byTail.set(tail, new Float64Array(width)).get(tail)!;
      for (let point = 0; point < width; point++) sums[point] += dual * values[point];
    }
  }
}

/** No less than a row's terms add to all the terminals' reduced costs together. */
function largestTerm({ sets, links }: GridRow): number {
  const size = (values: Float64Array): number => Math.abs(values[0]) + Math.abs(values[values.length - 1]);
  return (
    links.length + sets.reduce((total, set) => total + set.nodes.length * (size(set.entering) + size(set.leaving)), 0)
  );
}
