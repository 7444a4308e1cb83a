// A first-order LP solver: the primal-dual hybrid gradient method (PDHG; Chambolle and Pock, 2011), with reflection and
// Halpern's anchoring (Lu and Yang, "Restarted Halpern PDHG for linear programming", 2024).
//
// For  min c x  subject to  lo <= A x <= hi  and  l <= x <= u,  it seeks a saddle point of the Lagrangean, with one
// multiplier y[i] for each row. With a step size t[j] for each column and s[i] for each row, one PDHG step is
//
//     x' = x - t (c - y A),  clipped to [l, u]
//     y' = y + s (lo - A (2 x' - x))  where that is positive,  y + s (hi - A (2 x' - x))  where that is negative,  else 0
//
// Step k = 0, 1, ... then moves z = (x, y) to  (1 - p) (2 z' - z) + p z0,  where z0 is the start and p = 1 / (k + 2).
//
// Each solve takes a fixed number of steps, so x need be neither feasible nor optimal, and its objective is no bound.
// But any y gives a valid Lagrangean bound, which `relaxation.ts` computes. Early in a cutting-plane loop that is
// enough, at a tenth of the simplex method's time, and such interior points yield better cuts than vertices do.
import { boundsOf, compress } from './lp.js';
import type { Bounded, Lp, LpColumn, LpRow, LpSolution, LpStatus, Matrix } from './lp.js';

/** PDHG steps in one solve. */
const STEPS = 70;
/** What a column at zero weighs in the choice of step sizes, against 1 more for a column at one. */
const IDLE_COLUMN_WEIGHT = 0.1;
/** Smaller values are noise from the iteration, and would only slow separation. */
const SMALLEST_VALUE = 0.002;
/** The dual steps' length against the primal steps'. */
const DUAL_EMPHASIS = 0.5;

/** A column and its x, or a row and its y. */
type Variable = Bounded & { value: number };

export class FirstOrderLp implements Lp {
  private columns: (Variable & { cost: number })[] = [];
  private rows: (Variable & { indices: number[]; values: number[] })[] = [];

  /** `magnitude` is about the optimal objective, from which the size of a dual is guessed. */
  constructor(private readonly magnitude: number) {}

  addColumns(columns: readonly LpColumn[]): void {
    for (const { cost, lower, upper, indices, values } of columns) {
      const place = this.columns.push({ cost, lower, upper, value: lower }) - 1;
      for (let at = 0; at < indices.length; at++) {
        this.rows[indices[at]].indices.push(place);
        this.rows[indices[at]].values.push(values[at]);
      }
    }
  }

  addRows(rows: readonly LpRow[]): void {
    for (const { lower, upper, indices, values } of rows)
      this.rows.push({ lower, upper, indices: Array.from(indices), values: Array.from(values), value: 0 });
  }

  deleteColumns(places: number[]): void {
    if (places.length === 0) return;
    const gone = new Set(places);
    let kept = 0;
    const newPlaces = this.columns.map((_, place) => (gone.has(place) ? -1 : kept++));
    this.columns = this.columns.filter((_, place) => newPlaces[place] >= 0);
    for (const row of this.rows) {
      row.values = row.values.filter((_, at) => newPlaces[row.indices[at]] >= 0);
      row.indices = row.indices.map((place) => newPlaces[place]).filter((place) => place >= 0);
    }
  }

  deleteRows(places: number[]): void {
    const gone = new Set(places);
    this.rows = this.rows.filter((_, place) => !gone.has(place));
  }

  setBounds(column: number, lower: number, upper: number): void {
    Object.assign(this.columns[column], { lower, upper });
  }

  setCosts(costs: number[]): void {
    costs.forEach((cost, place) => (this.columns[place].cost = cost));
  }

  solve(seconds: number): LpStatus {
    if (seconds <= 0) return 'stopped';
    const { rows, columns } = this;
    const matrix = compress(rows);
    const primal = sideOf(columns);
    const dual = sideOf(rows);
    const typicalDual = this.magnitude / rows.length;
    setStepSizes(
      matrix,
      primal,
      dual,
      dual.point.map((multiplier) => Math.abs(multiplier) + typicalDual),
    );
    iterate(matrix, new Float64Array(columns.map(({ cost }) => cost)), primal, dual, STEPS);
    columns.forEach((column, place) => (column.value = primal.point[place]));
    rows.forEach((row, place) => (row.value = dual.point[place]));
    return 'solved';
  }

  solution(): LpSolution {
    return {
      objective: this.columns.reduce((sum, { cost, value }) => sum + cost * value, 0),
      values: new Float64Array(this.columns.map(({ value }) => (value > SMALLEST_VALUE ? value : 0))),
      duals: new Float64Array(this.rows.map(({ value }) => value)),
    };
  }
}

/** The primal or the dual side of the iteration. During the steps `current` is its part of z, `start` of z0, and `point` of z'. */
export type Side = Record<'lower' | 'upper' | 'point' | 'step' | 'current' | 'start', Float64Array>;

export function sideOf(variables: readonly Variable[]): Side {
  const point = new Float64Array(variables.map(({ value }) => value));
  // Spread into the result, these would give it a new shape each time, for which V8 compiles the steps again.
  const { lower, upper } = boundsOf(variables);
  return { lower, upper, point, step: new Float64Array(point.length), current: point.slice(), start: point.slice() };
}

/**
 * Diagonal preconditioning (Pock and Chambolle, 2011). For any positive weights v of the columns and w of the rows,
 * PDHG converges with  t[j] = v[j] / sum over i of |A[i, j]| w[i]  and  s[i] = w[i] / sum over j of |A[i, j]| v[j].
 * Weighting by the current values keeps the many columns at zero from shortening the steps of the few that matter.
 * `dualSizes` say how large each row's multiplier may become.
 */
export function setStepSizes(
  { starts, indices, values }: Matrix,
  primal: Side,
  dual: Side,
  dualSizes: Float64Array,
): void {
  const columnWeights = primal.point.map((value) => Math.abs(value) + IDLE_COLUMN_WEIGHT);
  const columnSums = new Float64Array(columnWeights.length).fill(1e-12);
  dualSizes.forEach((size, row) => {
    const rowWeight = DUAL_EMPHASIS * size;
    let rowSum = 1e-12;
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      rowSum += Math.abs(values[at]) * columnWeights[indices[at]];
      columnSums[indices[at]] += Math.abs(values[at]) * rowWeight;
    }
    dual.step[row] = rowWeight / rowSum;
  });
  columnWeights.forEach((weight, column) => (primal.step[column] = weight / columnSums[column]));
}

/** Takes `steps` steps from two new sides, and leaves each `point` at the last z'. */
export function iterate(matrix: Matrix, costs: Float64Array, x: Side, y: Side, steps: number): void {
  const { starts, indices, values } = matrix;
  const reducedCosts = costs.slice();
  const reflected = new Float64Array(costs.length);
  y.point.forEach((multiplier, row) => {
    for (let at = starts[row]; at < starts[row + 1]; at++) reducedCosts[indices[at]] -= multiplier * values[at];
  });
  for (let step = 0; step < steps; step++) {
    movePrimal(x, reducedCosts, reflected, 1 / (step + 2));
    reducedCosts.set(costs);
    moveDual(y, matrix, reducedCosts, reflected, 1 / (step + 2));
  }
}

function movePrimal(x: Side, reducedCosts: Float64Array, reflected: Float64Array, pull: number): void {
  const { lower, upper, point, step, current, start } = x;
  for (let column = 0; column < current.length; column++) {
    const moved = current[column] - step[column] * reducedCosts[column];
    point[column] = moved < lower[column] ? lower[column] : moved > upper[column] ? upper[column] : moved;
    reflected[column] = 2 * point[column] - current[column];
    current[column] = reflected[column] + pull * (start[column] - reflected[column]);
  }
}

/** It also takes each row's new multiplier off `reducedCosts`, while the row's terms are at hand. */
function moveDual(y: Side, matrix: Matrix, reducedCosts: Float64Array, reflected: Float64Array, pull: number): void {
  const { lower, upper, point, step, current, start } = y;
  const { starts, indices, values } = matrix;
  for (let row = 0; row < current.length; row++) {
    const first = starts[row];
    const end = starts[row + 1];
    let activity = 0;
    for (let at = first; at < end; at++) activity += values[at] * reflected[indices[at]];
    const raised = current[row] + step[row] * (lower[row] - activity);
    const lowered = current[row] + step[row] * (upper[row] - activity);
    point[row] = raised > 0 ? raised : lowered < 0 ? lowered : 0;
    const multiplier = (1 - pull) * (2 * point[row] - current[row]) + pull * start[row];
    current[row] = multiplier;
    if (multiplier !== 0) for (let at = first; at < end; at++) reducedCosts[indices[at]] -= multiplier * values[at];
  }
}
