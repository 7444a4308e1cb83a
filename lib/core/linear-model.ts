import { InputError } from './errors.js';

/** For any compact model. One of this size takes about 1 GiB to build and load. */
export const MOST_COLUMNS = 2_000_000;

/** A model that would be too large to build. */
export class TooManyColumns extends InputError {}

export function requireColumnCount(count: number): void {
  if (count > MOST_COLUMNS)
    throw new TooManyColumns(
      `the compact model would have over ${MOST_COLUMNS} columns, which is the limit. Use auto.`,
    );
}

export type Term = readonly [column: number, coefficient: number];

/** The terms of a row in which all these columns have one coefficient. */
export function times(coefficient: number, columns: readonly number[]): Term[] {
  return columns.map((column) => [column, coefficient]);
}

/** What tells apart the variables, or the rows, of one name. */
export type Index = string | number;

/** A column's or a row's name and indices, as in `['x', 3, 4]`. */
export type Label = readonly [name: string, ...index: Index[]];

/** An integer programme, to be minimised, built a column and a row at a time. */
export class LinearModel {
  /** @internal A constant in the objective. */
  offset = 0;
  /** @internal The columns' lower bounds. One that is missing is 0. */
  readonly lower: number[] = [];
  /** @internal */ readonly columnLabels: Label[] = [];
  /** @internal */ readonly rowLabels: Label[] = [];
  readonly costs: number[] = [];
  readonly upper: number[] = [];
  readonly isInteger: boolean[] = [];
  readonly rowLower: number[] = [];
  readonly rowUpper: number[] = [];
  /** The terms of `row` are at `starts[row]` up to `starts[row + 1]`. */
  readonly starts: number[] = [0];
  readonly indices: number[] = [];
  readonly values: number[] = [];

  addBinary(cost: number, label?: Label): number {
    return this.addColumn(cost, 1, true, label);
  }

  addColumn(cost: number, upper: number = Infinity, isInteger: boolean = false, label?: Label): number {
    this.columnLabels.push(label ?? ['column', this.costs.length]);
    this.upper.push(upper);
    this.isInteger.push(isInteger);
    return this.costs.push(cost) - 1;
  }

  /** No column may come twice. */
  addRow(lower: number, upper: number, terms: Iterable<Term>, label?: Label): void {
    this.rowLabels.push(label ?? ['row', this.rowLower.length]);
    for (const [column, coefficient] of terms) {
      if (coefficient === 0) continue;
      this.indices.push(column);
      this.values.push(coefficient);
    }
    this.starts.push(this.indices.length);
    this.rowLower.push(lower);
    this.rowUpper.push(upper);
  }

  /** @internal */
  termsOf(row: number): Term[] {
    const first = this.starts[row];
    return this.indices.slice(first, this.starts[row + 1]).map((column, at) => [column, this.values[first + at]]);
  }

  /** @internal */
  copy(): LinearModel {
    const fields = Object.entries(this).map(([name, value]) => [name, Array.isArray(value) ? value.slice() : value]);
    return Object.assign(new LinearModel(), Object.fromEntries(fields));
  }
}
