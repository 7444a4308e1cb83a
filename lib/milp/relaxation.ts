// The LP relaxation of branch-and-cut, and its safe bound (in the manner of Neumaier and Shcherbina, "Safe bounds in
// linear and mixed-integer linear programming", 2004).
//
// The relaxed problem is  min c x  subject to  lo <= A x <= hi  and  l <= x <= u,  where A has the model's rows and the
// cuts that are held, and l and u are the node's bounds, all finite. The LP solver sees only some of the columns, so its
// objective may be too high, and is never taken for a bound. Instead, for any multipliers y of the rows, put
//
//     r = c - y A                                          the reduced costs, of every live column
//     L(y) = sum over rows of y[i] (lo[i] if y[i] > 0, else hi[i])
//          + sum over columns of r[j] (l[j] if r[j] > 0, else u[j])
//
// Any feasible x has  c x = y A x + r x,  and each term of these two sums is at least its term in L(y). So L(y) is a
// lower bound, the Lagrangean bound, however inexact y is. A multiplier whose side of its row is infinite counts as 0.
//
// With the LP's optimal duals for y, a column outside the LP with r[j] < 0 lowers L by |r[j]| u[j]. Pricing brings such
// columns in, and once there are none, L is the optimum of the whole relaxation. With c = 0, a y with L(y) > 0 proves that
// no x is feasible (Farkas's lemma), which is how the solver's "infeasible" is checked.
//
// Eliminated columns are left out of all this. `cutting.ts` bounds the solutions that use them.
import { ROUNDING, roundingOf } from '../core/tolerances.js';
import { FirstOrderLp } from './first-order-lp.js';
import type { Lp, LpStatus, Sparse } from './lp.js';
import type { Cut, CutModel, Point, Row } from './model.js';
import { ENTERING, isOutOfScale, SCALED_MAGNITUDE, scaledCost, scaleFor, ZERO } from './tolerances.js';
import { WarmLp } from './warm-lp.js';

/** With this many columns left or fewer, rows keep their terms in arrays, and pricing is quick enough for every round. */
const FEW_COLUMNS = 30_000;
/** A cut that has been slack for this many solves in a row leaves the LP. */
const LONGEST_IDLE = 5;

interface HeldRow {
  readonly row: Row;
  /** Its terms on the columns that were not yet eliminated. */
  terms: { readonly indices: Int32Array; readonly values: Float64Array } | null;
  /** How many solves in a row left it slack. Null for a row of the model itself, which stays. */
  idle: number | null;
}

/** What the duals of one solve prove. Any solution within the current column bounds costs at least `bound`. */
export interface Pricing {
  readonly bound: number;
  /** For each column that is not eliminated. The array is reused by the next pricing. */
  readonly reducedCosts: Float64Array;
}

/** A model's LP relaxation, on the part of its columns and cuts that has proved useful. Columns keep the model's numbers. */
export class Relaxation {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The columns that a solution better than the incumbent might still use. */
  live: Int32Array;
  /** The objective of the last solve. It is no bound: `price` gives that. */
  value = -Infinity;
  point: Point;
  /** No point within the columns' bounds costs less. */
  readonly leastCost: number = 0;
  /** Every point within the columns' bounds costs less. */
  readonly beyondAnyCost: number = Number.MIN_VALUE;

  private lp: Lp = new FirstOrderLp(SCALED_MAGNITUDE);
  private rows: HeldRow[] = [];
  /** The columns that the LP holds. */
  private columns: number[] = [];
  /** Each model column's place among those, or -1. */
  private readonly placeOf: Int32Array;
  private readonly isEliminated: Uint8Array;
  private readonly reducedCosts: Float64Array;
  private duals: Float64Array = new Float64Array(0);
  private scale = 1;

  /** `magnitude` is about what a solution costs. */
  constructor(
    private readonly model: CutModel,
    magnitude: number,
  ) {
    const count = model.costs.length;
    this.lower = new Float64Array(count);
    this.upper = Float64Array.from(model.upper);
    this.live = new Int32Array(count).map((_, column) => column);
    this.placeOf = new Int32Array(count).fill(-1);
    this.isEliminated = new Uint8Array(count);
    this.reducedCosts = new Float64Array(count);
    this.point = { values: new Float64Array(count), support: [] };
    for (let column = 0; column < count; column++) {
      const most = model.costs[column] * model.upper[column];
      if (most < 0) this.leastCost += most;
      else this.beyondAnyCost += 2 * most;
    }
    this.rescale(magnitude);
    this.addColumns([...new Set(model.firstColumns)]);
    this.addRows(model.rows.map((row) => ({ row, terms: null, idle: null })));
  }

  /**
   * The relaxation starts on a first-order method. This moves its columns, and the cuts that bind, to the simplex
   * method.
   */
  switchToSimplex(): void {
    const { columns, rows } = this;
    this.lp = new WarmLp();
    this.columns = [];
    this.rows = [];
    this.placeOf.fill(-1);
    this.addColumns(columns);
    this.addRows(rows.filter(({ idle }) => !idle));
  }

  get isPricingCheap(): boolean {
    return this.live.length <= FEW_COLUMNS;
  }

  /** Scales the costs afresh if a solution's `cost` has moved far, as it does when the first incumbent was poor. True if so. */
  rescale(cost: number): boolean {
    const magnitude = Math.max(Math.abs(cost), this.model.leastMagnitude ?? 0);
    if (!(magnitude > 0 && magnitude < Infinity)) return false;
    if (this.columns.length > 0 && !isOutOfScale(magnitude, this.scale)) return false;
    this.scale = scaleFor(magnitude);
    if (this.columns.length > 0) this.lp.setCosts(this.columns.map((column) => this.scaledCost(column)));
    return true;
  }

  /** Those of `cuts` that are not held yet. */
  newAmong<C extends Cut>(cuts: readonly C[]): C[] {
    const held = new Set(this.rows.map(({ row }) => (row as Cut).key));
    return cuts.filter(({ key }) => !held.has(key) && held.add(key));
  }

  addCuts(cuts: readonly Cut[]): void {
    this.addRows(cuts.map((row) => ({ row, terms: null, idle: 0 })));
  }

  setBounds(column: number, lower: number, upper: number): void {
    if (this.lower[column] === lower && this.upper[column] === upper) return;
    this.lower[column] = lower;
    this.upper[column] = upper;
    if (this.placeOf[column] >= 0) this.lp.setBounds(this.placeOf[column], lower, upper);
    else if (lower > 0) this.addColumns([column]);
  }

  /** `infeasible` is proved by a Farkas ray, over all live columns and not only those in the LP. */
  solve(secondsLeft: () => number): LpStatus {
    let status = this.lp.solve(secondsLeft());
    while (status === 'infeasible') {
      const ray = this.lp.farkasRay?.();
      if (ray && this.provesInfeasible(ray)) return status;
      // Columns outside the LP may make it feasible: those that the ray points to, or else any.
      if (!(ray && this.addColumnsBelow(-ZERO)) && !this.addCheapestColumns()) return 'failed';
      status = this.lp.solve(secondsLeft());
    }
    if (status !== 'solved') return status;

    const { objective, values, duals } = this.lp.solution();
    this.value = objective / this.scale;
    this.duals = duals.map((dual) => dual / this.scale);
    for (const column of this.point.support) this.point.values[column] = 0;
    const support = this.columns.filter((_, place) => values[place] > ZERO);
    for (const column of support) this.point.values[column] = values[this.placeOf[column]];
    this.point = { values: this.point.values, support };
    this.rows.forEach((held, at) => {
      if (held.idle !== null) held.idle = duals[at] === 0 ? held.idle + 1 : 0;
    });
    return status;
  }

  /** An estimate, never a bound, of the LP's value with other bounds on one column. The LP is left as it was. */
  probe(column: number, lower: number, upper: number, pivots: number, seconds: number): number {
    const { lp } = this;
    lp.setBounds(this.placeOf[column], lower, upper);
    const value = (lp as WarmLp).probe(seconds, pivots) / this.scale;
    lp.setBounds(this.placeOf[column], this.lower[column], this.upper[column]);
    return value;
  }

  /** L(y) and the reduced costs, for the last solve's duals. Call it before any row is added or removed. */
  price(): Pricing {
    for (const column of this.live) this.reducedCosts[column] = this.model.costs[column];
    return { bound: this.lagrangean(this.duals), reducedCosts: this.reducedCosts };
  }

  /** After `price`: brings in the columns of most negative reduced cost. False if there are none. */
  addAttractiveColumns(): boolean {
    return this.addColumnsBelow(ENTERING / this.scale);
  }

  /** Removes cuts that have long been slack. Call it after `price`. */
  dropIdleCuts(): void {
    const isIdle = ({ idle }: HeldRow): boolean => idle !== null && idle >= LONGEST_IDLE;
    this.lp.deleteRows(this.rows.flatMap((held, at) => (isIdle(held) ? [at] : [])));
    this.rows = this.rows.filter((held) => !isIdle(held));
  }

  /** Holds the columns that `isUseless` at zero for good. */
  eliminate(isUseless: (column: number) => boolean): void {
    const before = this.live.length;
    this.live = this.live.filter((column) => {
      if (this.lower[column] > 0 || !isUseless(column)) return true;
      this.isEliminated[column] = 1;
      this.setBounds(column, 0, 0);
      return false;
    });
    if (this.live.length < 0.9 * before) for (const held of this.rows) held.terms = null;
    if (this.live.length < before) this.dropEliminatedColumns();
  }

  /** A basic column stays in the LP, held at zero, since deleting it would spoil the warm start. */
  private dropEliminatedColumns(): void {
    const leaves = this.columns.map(
      (column, place) =>
        this.isEliminated[column] === 1 && !this.lp.isBasic?.(place) && this.point.values[column] === 0,
    );
    if (leaves.every(Boolean)) return;
    this.lp.deleteColumns(leaves.flatMap((does, place) => (does ? [place] : [])));
    for (const column of this.columns) this.placeOf[column] = -1;
    this.columns = this.columns.filter((_, place) => !leaves[place]);
    this.columns.forEach((column, place) => (this.placeOf[column] = place));
  }

  /** A column's upper bound where no branch restricts it. */
  ceilingOf(column: number): number {
    return this.isEliminated[column] ? 0 : this.model.upper[column];
  }

  dispose(): void {
    this.lp.dispose?.();
  }

  /** L(y) for y = `multipliers`. `reducedCosts` must hold c, and is left holding r. */
  private lagrangean(multipliers: Float64Array): number {
    const { reducedCosts, lower, upper, live } = this;
    let bound = 0;
    let magnitude = 0;
    this.rows.forEach((held, at) => {
      const multiplier = multipliers[at];
      const side = multiplier > 0 ? held.row.lower : held.row.upper;
      if (multiplier === 0 || !Number.isFinite(side)) return;
      bound += multiplier * side;
      magnitude += Math.abs(multiplier) * (1 + Math.abs(side));
      if (!this.isPricingCheap)
        return held.row.terms((column, coefficient) => (reducedCosts[column] -= multiplier * coefficient));
      const { indices, values } = this.liveTerms(held);
      for (let term = 0; term < indices.length; term++) reducedCosts[indices[term]] -= multiplier * values[term];
    });
    for (let at = 0; at < live.length; at++) {
      const column = live[at];
      bound += reducedCosts[column] * (reducedCosts[column] > 0 ? lower[column] : upper[column]);
    }
    // Room for the rounding in these sums, which matters only where huge multipliers cancel.
    return bound - roundingOf(this.rows.length, magnitude);
  }

  /** Whether L(ray) > 0 with c = 0. It leaves a negative reduced cost on each column that might make the LP feasible. */
  private provesInfeasible(ray: Float64Array): boolean {
    this.reducedCosts.fill(0);
    return this.lagrangean(ray) > ROUNDING * ray.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
  }

  private addCheapestColumns(): boolean {
    this.reducedCosts.set(this.model.costs);
    return this.addColumnsBelow(Infinity);
  }

  /** Adds a batch of the columns whose reduced cost is below `limit`, lowest first. False if there are none. */
  private addColumnsBelow(limit: number): boolean {
    const { reducedCosts, placeOf, upper } = this;
    const wanted = this.live.filter(
      (column) => placeOf[column] < 0 && upper[column] > 0 && reducedCosts[column] < limit,
    );
    const batch = Math.max(100, 2 * this.model.rows.length);
    if (wanted.length > batch) wanted.sort((a, b) => reducedCosts[a] - reducedCosts[b]);
    this.addColumns(Array.from(wanted.subarray(0, batch)));
    return wanted.length > 0;
  }

  private addColumns(columns: number[]): void {
    if (columns.length === 0) return;
    const { placeOf } = this;
    const first = this.columns.length;
    for (const column of columns) placeOf[column] = this.columns.push(column) - 1;
    const added = columns.map((column) => ({
      cost: this.scaledCost(column),
      lower: this.lower[column],
      upper: this.upper[column],
      indices: [] as number[],
      values: [] as number[],
    }));
    this.rows.forEach((held, at) =>
      this.eachTerm(held, (column, coefficient) => {
        if (placeOf[column] < first) return;
        added[placeOf[column] - first].indices.push(at);
        added[placeOf[column] - first].values.push(coefficient);
      }),
    );
    this.lp.addColumns(added);
  }

  private addRows(rows: HeldRow[]): void {
    if (rows.length === 0) return;
    this.lp.addRows(rows.map((held) => ({ lower: held.row.lower, upper: held.row.upper, ...this.termsInLp(held) })));
    this.rows = this.rows.concat(rows);
  }

  private termsInLp(held: HeldRow): Sparse {
    const { placeOf } = this;
    const indices: number[] = [];
    const values: number[] = [];
    this.eachTerm(held, (column, coefficient) => {
      if (placeOf[column] < 0) return;
      indices.push(placeOf[column]);
      values.push(coefficient);
    });
    return { indices, values };
  }

  private eachTerm(held: HeldRow, visit: (column: number, coefficient: number) => void): void {
    if (!this.isPricingCheap) return held.row.terms(visit);
    const { indices, values } = this.liveTerms(held);
    for (let term = 0; term < indices.length; term++) visit(indices[term], values[term]);
  }

  private liveTerms(held: HeldRow): NonNullable<HeldRow['terms']> {
    if (held.terms) return held.terms;
    const { isEliminated } = this;
    const indices: number[] = [];
    const values: number[] = [];
    held.row.terms((column, coefficient) => {
      if (isEliminated[column]) return;
      indices.push(column);
      values.push(coefficient);
    });
    return (held.terms = { indices: new Int32Array(indices), values: new Float64Array(values) });
  }

  private scaledCost(column: number): number {
    return scaledCost(this.model.costs[column], this.scale);
  }
}
