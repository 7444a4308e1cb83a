import { dataframe, type DataTable } from '../../core/dataframe.js';
import { InputError } from '../../core/errors.js';
import type { Index, Label, LinearModel } from '../../core/linear-model.js';
import type { Status } from '../../core/result.js';
import { nameOf } from '../model-file.js';
import { ZERO } from '../tolerances.js';
import type { Constraint, Linear } from './expression.js';
import { activityOf, rowOf, slackOf, termsOf, VIOLATION } from './rows.js';
import { keyOf, placesNamed, type Variables } from './variables.js';

/** A value for each variable of a model: a solution, or the optimum of an LP on the way to one. */
export class Point {
  readonly #model: LinearModel;
  readonly #values: Float64Array | null;

  /** @internal */
  constructor(model: LinearModel, values: Float64Array | null) {
    this.#model = model;
    this.#values = values;
  }

  /** @internal */
  get model(): LinearModel {
    return this.#model;
  }

  /** @internal */
  get values(): Float64Array {
    if (this.#values) return this.#values;
    throw new InputError(`this solve has no values: its status is ${(this as Point as Outcome).status}.`);
  }

  /** The value of a variable, or of any expression. */
  value(expression: Linear): number {
    const { terms, constant } = termsOf(this.model, expression, 'this expression');
    return constant + activityOf(terms, this.values);
  }

  /** Those of these variables that are not 0. */
  nonzeros<T extends Index = number>(variables: Variables<T> | string): { index: T[]; value: number }[] {
    const { model, values } = this;
    return this.columnsOf(variables)
      .filter((column) => Math.abs(values[column]) > ZERO)
      .map((column) => ({ index: model.columnLabels[column].slice(1) as T[], value: values[column] }));
  }

  /** Whether the row is off by more than 1e-6 here. */
  violates(row: Constraint): boolean {
    return slackOf(rowOf(this.model, row, 'this row'), this.values) < -VIOLATION;
  }

  /** @internal */
  columnsOf(variables: { name: string; indices: readonly unknown[] } | string): number[] {
    if (typeof variables === 'string') return placesNamed(this.model.columnLabels, variables, 'variable');
    if (!variables?.indices) throw new InputError('expected variables, such as x, or their name. For one, use value.');
    return variables.indices.length > 0 ? this.columnsOf(variables.name) : [];
  }
}

/** @internal What an LP has beside its values, with the signs of the user's own objective. */
export interface Sensitivity {
  readonly duals: Float64Array;
  readonly reducedCosts: Float64Array;
}

/** A name and its indices. A table has as many of the indices' columns as it needs, with null where a row has fewer. */
export type LabelRow = { name: string; i: Index | null; j: Index | null; k: Index | null; l: Index | null };

/** What `solve` found. Later changes to the model leave it as it is. */
export class Outcome extends Point {
  /** `feasible` has values but no proof. `unknown` was stopped before any point that keeps every row. */
  declare readonly status: Status | 'unbounded';
  /** The objective at these values. */
  declare readonly objective: number | null;
  /** No solution is better than this. */
  declare readonly bound: number | null;
  declare readonly seconds: number;
  /** The pivots of an LP, the nodes of HiGHS's search, or the LPs that were solved under `separate`. */
  declare readonly iterations: number;
  /** How many violated rows `separate` found. */
  declare readonly cuts: number;
  declare readonly warnings: readonly string[];
  readonly #sensitivity: Sensitivity | null;
  #rowsByKey: Map<string, number> | undefined;

  /** @internal */
  constructor(
    model: LinearModel,
    values: Float64Array | null,
    sensitivity: Sensitivity | null,
    facts: Partial<Outcome>,
  ) {
    super(model, values);
    this.#sensitivity = sensitivity;
    Object.assign(this, facts);
  }

  /** For an LP: how much the objective rises for each unit that is added to this row's right side. */
  dual(name: string, ...index: Index[]): number {
    const { rowLabels } = this.model;
    this.#rowsByKey ??= new Map(rowLabels.map((label, row) => [keyOf(label), row]));
    const row = this.#rowsByKey.get(keyOf([name, ...index]));
    if (row === undefined) {
      const first = rowLabels[placesNamed(rowLabels, name, 'row')[0]];
      throw new InputError(`there is no row ${nameOf([name, ...index])}. The first is ${nameOf(first)}.`);
    }
    if (!this.#sensitivity) throw new InputError('only an LP that was solved has duals. Give { relax: true }.');
    return this.#sensitivity.duals[row];
  }

  /** A table of these variables, or of all. `i`, `j`, `k` and so on are their indices. Only an LP has `reducedCost`. */
  variables(
    variables?: Pick<Variables<Index>, 'name' | 'indices'> | string,
  ): DataTable<LabelRow & { value: number; reducedCost: number | null }> {
    const { model, values } = this;
    const columns = variables === undefined ? [...model.costs.keys()] : this.columnsOf(variables);
    return dataframe({
      ...labelColumns(columns.map((column) => model.columnLabels[column])),
      value: columns.map((column) => values[column]),
      reducedCost: columns.map((column) => this.#sensitivity?.reducedCosts[column] ?? null),
    });
  }

  /** A table of the rows of this name, or of all. `slack` is how far a row is from binding. Only an LP has `dual`. */
  rows(name?: string): DataTable<LabelRow & { slack: number; dual: number | null }> {
    const { model, values } = this;
    const rows = [...model.rowLabels.keys()].filter((row) => name === undefined || model.rowLabels[row][0] === name);
    // It may well be that no cut was needed. Any other name must be known.
    if (name !== undefined && name !== 'cut') placesNamed(model.rowLabels, name, 'row');
    const slackIn = (row: number): number =>
      slackOf({ lower: model.rowLower[row], upper: model.rowUpper[row], terms: model.termsOf(row) }, values);
    return dataframe({
      ...labelColumns(rows.map((row) => model.rowLabels[row])),
      slack: rows.map(slackIn).map((slack) => (Math.abs(slack) > ZERO ? slack : 0)),
      dual: rows.map((row) => this.#sensitivity?.duals[row] ?? null),
    });
  }
}

function labelColumns(labels: readonly Label[]): { [Name in keyof LabelRow]-?: LabelRow[Name][] } {
  const count = labels.reduce((most, { length }) => Math.max(most, length - 1), 0);
  const letters = [...'ijklmnopqrstuvwxyz'].slice(0, count);
  const indices = letters.map((letter, at) => [letter, labels.map((label) => label[at + 1] ?? null)]);
  return { name: labels.map(([name]) => name), ...Object.fromEntries(indices) };
}
