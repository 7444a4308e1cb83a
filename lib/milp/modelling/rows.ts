// From expressions to the terms of a `LinearModel`. This is where numbers that HiGHS cannot take are refused.
import { inspect } from 'node:util';
import { InputError } from '../../core/errors.js';
import type { LinearModel, Term } from '../../core/linear-model.js';
import type { Bounded } from '../lp.js';
import { nameOf } from '../model-file.js';
import { Constraint, sum, type Linear } from './expression.js';

/** HiGHS refuses a coefficient from this size up. */
export const LARGEST = 1e15;
/** HiGHS takes a row's coefficient of at most this size for 0. */
const SMALLEST = 1e-9;
/** A row that is off by no more than this counts as kept, since the LP itself is only so exact. */
export const VIOLATION = 1e-6;

export type ListedRow = Bounded & { readonly terms: Term[] };

/** An expression on the model's columns. `owner` names it in errors. */
export function termsOf(
  { columnLabels }: LinearModel,
  expression: Linear,
  owner: string,
  smallest: number = 0,
): { terms: Term[]; constant: number } {
  const { terms, constant } = sum([expression]).expand();
  for (const [label, [column, coefficient]] of terms) {
    if (columnLabels[column] !== label)
      throw new InputError(`${owner} has ${nameOf(label)}, a variable of another model, or one that was added later.`);
    if (Math.abs(coefficient) > smallest && Math.abs(coefficient) < LARGEST) continue;
    const range = smallest > 0 ? `above ${smallest} and below 1e15` : 'below 1e15';
    throw new InputError(
      `in ${owner}, ${nameOf(label)} has the coefficient ${coefficient}. HiGHS takes sizes ${range}.`,
    );
  }
  if (Number.isNaN(constant)) throw new InputError(`${owner} has a constant that is not a number.`);
  return { terms: [...terms.values()], constant };
}

export function rowOf(model: LinearModel, row: Constraint, owner: string): ListedRow {
  if (!(row instanceof Constraint))
    throw new InputError(`${owner} is ${inspect(row, { depth: 0 })}, which is no row. Use atMost, atLeast or equals.`);
  const { terms, constant } = termsOf(model, row.difference, owner, SMALLEST);
  const lower = row.sense === '<=' ? -Infinity : -constant;
  const upper = row.sense === '>=' ? Infinity : -constant;
  if (lower >= LARGEST || upper <= -LARGEST)
    throw new InputError(`${owner} has the constant ${-constant}. HiGHS takes sizes below 1e15.`);
  return { lower, upper, terms };
}

export function activityOf(terms: readonly Term[], values: ArrayLike<number>): number {
  return terms.reduce((total, [column, coefficient]) => total + coefficient * values[column], 0);
}

/** How far the row is from being violated. It is negative for one that is. */
export function slackOf({ lower, upper, terms }: ListedRow, values: ArrayLike<number>): number {
  const activity = activityOf(terms, values);
  return Math.min(activity - lower, upper - activity);
}

/** The first row that these values break by more than HiGHS's tolerance and rounding allow, or -1. */
export function brokenRow(model: LinearModel, point: Float64Array): number {
  const { rowLower, rowUpper, starts, indices, values } = model;
  return rowLower.findIndex((lower, row) => {
    let activity = 0;
    let allowed = 2 * VIOLATION;
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      activity += values[at] * point[indices[at]];
      allowed += 1e-13 * Math.abs(values[at] * point[indices[at]]);
    }
    return activity < lower - allowed || activity > rowUpper[row] + allowed;
  });
}
