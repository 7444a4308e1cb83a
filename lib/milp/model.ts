import type { Term } from '../core/linear-model.js';
import type { Sketch } from '../core/scene.js';
import type { Bounded } from './lp.js';

/**
 * `lower <= sum of terms <= upper`. A row lists its terms on demand, over every column of the model, so that columns
 * that are not in the LP can be priced against it.
 */
export interface Row extends Bounded {
  /** No column may come twice. */
  terms(add: (column: number, coefficient: number) => void): void;
}

/** A row that separation found. Equal cuts have equal keys, so that none is held twice. */
export interface Cut extends Row {
  readonly key: string;
}

/** An LP solution over all the model's columns. */
export interface Point {
  readonly values: Float64Array;
  /** The columns whose value is not zero. */
  readonly support: readonly number[];
}

/** An integer programme, to be minimised, with more rows and columns than an LP should hold at once. */
export interface CutModel<C extends Cut = Cut> {
  readonly costs: Float64Array;
  /** Every column lies between 0 and this, which is finite. */
  readonly upper: ArrayLike<number>;
  /** 0 for a continuous column. Integer columns of a higher priority are branched on first. */
  readonly priority: Uint8Array;
  readonly rows: readonly Row[];
  /** The columns that the first LP holds. The others enter when their reduced cost calls for it. */
  readonly firstColumns: Iterable<number>;
  /** Every solution's cost is a multiple of this, so that bounds round up to one. 0 if no such step is known. */
  readonly costStep: number;
  /** Costs are scaled as if a solution cost at least this much. */
  readonly leastMagnitude?: number;

  /** Rows that `point` violates and no solution does. For an integer point it must find one, unless that is a solution. */
  separate(point: Point): C[];
  /** Offers the run a solution near `point`, if one is easily had. For a point that is a solution, one at least as good. */
  round(point: Point, isSolution: boolean): void;
  /** For the step player. */
  sketch?(point: Point, cuts: readonly C[]): Sketch;
}

/** A row from a list of its terms. */
export function listedRow(lower: number, upper: number, terms: readonly Term[]): Row {
  return { lower, upper, terms: (add) => terms.forEach(([column, coefficient]) => add(column, coefficient)) };
}

/** The greatest common divisor of `costs` if all are whole numbers, else 0. */
export function commonStep(costs: Iterable<number>): number {
  let step = 0;
  for (let cost of costs) {
    if (!Number.isSafeInteger(cost)) return 0;
    while (cost !== 0) [step, cost] = [cost, step % cost];
  }
  return Math.abs(step);
}
