// Lazy cuts: a user's separator, and a `LinearModel` as the `CutModel` that our branch-and-cut takes.
import { InputError } from '../../core/errors.js';
import { sum } from '../../core/instances.js';
import type { LinearModel } from '../../core/linear-model.js';
import { nameOf } from '../model-file.js';
import { commonStep, listedRow, type CutModel, type Row } from '../model.js';
import { INTEGER_TOLERANCE, ZERO } from '../tolerances.js';
import { Constraint, isList } from './expression.js';
import { Point } from './point.js';
import { activityOf, rowOf, slackOf, VIOLATION, type ListedRow } from './rows.js';

/** Returns rows that the point violates and no solution does. For a whole point, none means that it is a solution. */
export type Separator = (point: Point) => Iterable<Constraint>;

/** The rows of `separate` that these values violate. */
export function violatedRows(model: LinearModel, separate: Separator, values: Float64Array): ListedRow[] {
  const returned = separate(new Point(model, values));
  if (!isList(returned)) throw new InputError('separate must return a list of rows, perhaps empty, and not be async.');
  const constraints = [...returned] as Constraint[];
  const rows = constraints.map((row) => rowOf(model, row, 'a row from separate'));
  if (rows.length > 0 && rows.every((row) => slackOf(row, values) > -ZERO)) {
    throw new InputError(
      `separate returned no violated row: the point keeps ${constraints[0]}. Return only rows that point.violates.`,
    );
  }
  return rows.filter((row) => slackOf(row, values) < -VIOLATION);
}

/** The values, with those of integer columns rounded where they are whole but for the solver's tolerance. */
export function snapped({ isInteger }: LinearModel, values: Float64Array, tolerance: number): Float64Array {
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) <= tolerance;
  // Adding 0 turns -0 into 0.
  return values.map((value, column) => 0 + (isInteger[column] && isWhole(value) ? Math.round(value) : value));
}

/** The name of a variable that lacks a finite bound, if there is one. */
export function endlessVariable({ lower, upper, columnLabels }: LinearModel): string | undefined {
  const label = columnLabels.find((_, column) => upper[column] - (lower[column] ?? 0) === Infinity);
  return label && nameOf(label);
}

export interface LazySteps {
  separate(values: Float64Array): ListedRow[];
  onSolution(values: Float64Array): void;
}

/**
 * The columns of a `CutModel` start at 0, so each stands for its variable less that variable's lower bound. What the
 * lower bounds cost, and the offset, is the cost of one further column, which must be 1.
 */
export function cutModelOf(model: LinearModel, { separate, onSolution }: LazySteps): CutModel {
  const { isInteger } = model;
  const count = model.costs.length;
  const lower = Float64Array.from(isInteger, (_, column) => model.lower[column] ?? 0);
  const widths = model.upper.map((upper, column) => upper - lower[column]);
  const endless = endlessVariable(model);
  if (endless)
    throw new InputError(`lazy cuts need a finite lower and upper bound on each variable, and ${endless} lacks one.`);
  const constant = model.offset + sum(lower.map((least, column) => least * model.costs[column]));
  const costs = Float64Array.from(model.costs.concat(constant));
  const shifted = (row: ListedRow): Row => {
    const shift = activityOf(row.terms, lower);
    return listedRow(row.lower - shift, row.upper - shift, row.terms);
  };
  const unshifted = (values: Float64Array): Float64Array =>
    snapped(
      model,
      lower.map((least, column) => least + values[column]),
      INTEGER_TOLERANCE,
    );
  const rows = model.rowLower.map((lower, row) => ({ lower, upper: model.rowUpper[row], terms: model.termsOf(row) }));
  let isCutOff = false;
  return {
    costs,
    upper: [...widths, 1],
    priority: Uint8Array.from([...isInteger, false], Number),
    rows: [...rows.map(shifted), listedRow(1, 1, [[count, 1]])],
    firstColumns: costs.keys(),
    costStep: model.costs.every((cost, column) => cost === 0 || isInteger[column])
      ? commonStep(costs.map(Math.abs))
      : 0,
    separate: ({ values }) => {
      const cuts = separate(unshifted(values));
      isCutOff = cuts.length > 0;
      return cuts.map((cut) => ({ ...shifted(cut), key: `${cut.lower} ${cut.upper} ${cut.terms}` }));
    },
    // A cut that the LP holds already does not count as new, but a point that violates it is still no solution.
    round: ({ values }, isSolution) => void (isSolution && !isCutOff && onSolution(unshifted(values))),
  };
}
