// The public face of a `LinearModel`: it turns names and expressions into that model's columns and rows.
import { extname } from 'node:path';
import { inspect } from 'node:util';
import { InputError } from '../../core/errors.js';
import { groupBy } from '../../core/group-by.js';
import { LinearModel, type Index, type Label } from '../../core/linear-model.js';
import { checkSettings, DATA } from '../../core/settings.js';
import { writeAtomically } from '../../formats/write.js';
import { modelFile, nameOf } from '../model-file.js';
import { Expression, isList, listOf, sum, type Constraint, type Linear } from './expression.js';
import type { Outcome } from './point.js';
import { LARGEST, rowOf, termsOf, VIOLATION } from './rows.js';
import { solveModel, type Basis, type ModelOptions } from './solve.js';
import { isIndex, keyOf, placesNamed, variablesOf, type Variables } from './variables.js';

/** One index, or a list of them. */
export type Key = Index | readonly Index[];
/** Keys such as `[0, 1, 2]` must not bar a loop's counter from being an index. */
type Widened<T> = T extends number ? number : string;
type IndexIn<K> = Widened<K extends readonly Index[] ? K[number] : K>;

/** Each bound is a number, or a function of a variable's key. */
export interface Bounds<K = never> {
  /** Default 0. `-Infinity` makes the variable free. */
  lower?: number | ((key: K) => number);
  /** Default `Infinity`. */
  upper?: number | ((key: K) => number);
}

/** A linear or mixed-integer programme. Declare variables, add rows, set the objective, and `solve`. */
export class Model {
  /** @internal It minimises `sign` times the objective. */
  linear = new LinearModel();
  /** @internal */ sign = 1;
  /** @internal That of the last LP, from which the next one starts. */
  basis: Basis | null = null;
  private readonly declared = new Map<string, Variables<Index>>();
  private readonly rowKeys = new Set<string>();
  /** How many rows `rowKeys` covers. It is filled on demand, since a problem's own model comes with its rows. */
  private keyedRows = 0;

  /** One variable that is 0 or 1. */
  binary(name: string): Expression;
  /** One variable that is 0 or 1 for each key, as in `binary('x', product(sites, sites))`. */
  binary<K extends Key>(name: string, keys: Iterable<K>): Variables<IndexIn<K>>;
  binary(name: string, keys?: Iterable<Key>, bounds?: never): unknown {
    if (bounds) throw new InputError(`${name} is binary, so it takes no bounds. Use integer.`);
    return this.declare(name, true, keys === undefined ? keys : listOf(keys, name), { upper: 1 });
  }

  /** One variable that is a whole number, from 0 up unless `bounds` differ. */
  integer(name: string, bounds?: Bounds): Expression;
  /** One variable that is a whole number for each key, from 0 up unless `bounds` differ. */
  integer<K extends Key>(name: string, keys: Iterable<K>, bounds?: Bounds<K>): Variables<IndexIn<K>>;
  integer(name: string, keys?: Iterable<Key> | Bounds, bounds?: Bounds): unknown {
    return this.declare(name, true, keys, bounds);
  }

  /** One real variable, from 0 up unless `bounds` differ. */
  continuous(name: string, bounds?: Bounds): Expression;
  /** One real variable for each key, from 0 up unless `bounds` differ. */
  continuous<K extends Key>(name: string, keys: Iterable<K>, bounds?: Bounds<K>): Variables<IndexIn<K>>;
  continuous(name: string, keys?: Iterable<Key> | Bounds, bounds?: Bounds): unknown {
    return this.declare(name, false, keys, bounds);
  }

  /** The variables that were declared under a name, such as those of a problem's own model. */
  variables<T extends Index = number>(name: string): Variables<T> {
    const labels = this.linear.columnLabels;
    if (!this.declared.has(name))
      this.declared.set(name, variablesOf(name, labels, placesNamed(labels, name, 'variable')));
    return this.declared.get(name) as unknown as Variables<T>;
  }

  /** Adds rows that need no name, such as cuts. They are called `row`, and numbered. */
  add(rows: Constraint | Iterable<Constraint>): void;
  /** Adds one row. */
  add(name: string, row: Constraint): void;
  /** Adds a row for each key, as in `add('one hub', sites, (i) => y.sum(i).equals(1))`. */
  add<K extends Key>(name: string, keys: Iterable<K>, row: (key: K) => Constraint): void;
  add(name: unknown, keys?: unknown, row?: (key: Key) => Constraint): void {
    const isByKey = typeof row === 'function';
    if (typeof name === 'string' ? !isByKey && (row || isList(keys)) : keys)
      throw new InputError('write add(name, row), add(name, keys, (key) => row), or add(rows) with a list of rows.');
    const count = this.linear.rowLabels.length;
    if (typeof name !== 'string') {
      const rows = (isList(name) ? [...name] : [name]) as Constraint[];
      return this.addRows(
        rows,
        rows.map((_, at) => ['row', count + at]),
      );
    }
    if (!isByKey) return this.addRows([keys as Constraint], labelsOf(name, null));
    const list = listOf(keys as Key[], name);
    this.addRows(
      list.map((key) => row(key)),
      labelsOf(name, list),
    );
  }

  /** Sets the objective. It takes the place of any earlier one. */
  minimise(objective: Linear): void {
    this.setObjective(objective, 1);
  }

  /** Sets the objective. It takes the place of any earlier one. */
  maximise(objective: Linear): void {
    this.setObjective(objective, -1);
  }

  /** The objective as it stands, to extend or to bound in a row. */
  get objective(): Expression {
    const { costs, offset } = this.linear;
    const terms = costs.map((cost, column) => this.variableAt(column).times(cost));
    return sum(terms).plus(offset).times(this.sign);
  }

  /**
   * Solves the model as it now stands, and leaves it unchanged. HiGHS is ready inside a method and after `createRun`.
   * Elsewhere, await `milp.load()` once.
   */
  solve(options: ModelOptions = {}): Outcome {
    return solveModel(this, options);
  }

  /** The model in the LP or the MPS format, with its names. A character that the formats bar becomes `_`. */
  async text(format: 'lp' | 'mps' = 'lp'): Promise<string> {
    if (format !== 'lp' && format !== 'mps') throw new InputError(`a model is written as lp or mps, not "${format}".`);
    return modelFile(this.linear, format, this.sign);
  }

  /** Writes `text` to a file that ends in `.lp` or `.mps`. */
  async write(file: string): Promise<void> {
    await writeAtomically(file, await this.text(extname(file).slice(1).toLowerCase() as 'lp'));
  }

  /** @internal */
  [inspect.custom](): string {
    const counts = (labels: Label[]): string =>
      Array.from(
        groupBy(labels, ([name]) => name),
        ([name, { length }]) => `${name} (${length})`,
      ).join(', ');
    const goal = `${this.sign > 0 ? 'minimise' : 'maximise'} ${this.objective}`;
    return `${goal}\nvariables: ${counts(this.linear.columnLabels)}\nrows: ${counts(this.linear.rowLabels)}`;
  }

  /** @internal */
  variableAt(column: number): Expression {
    return new Expression([], 1, { column, label: this.linear.columnLabels[column] });
  }

  private declare(name: string, isInteger: boolean, given?: Iterable<Key> | Bounds, last: Bounds = {}): unknown {
    const { linear } = this;
    const keys = isList(given) ? listOf(given as Iterable<Key>, name) : null;
    const bounds = keys ? last : ((given as Bounds) ?? last);
    const labels = labelsOf(name, keys);
    if (this.declared.has(name) || linear.columnLabels.some(([other]) => other === name))
      throw new InputError(`the model has variables named ${name} already. To change them, make a new model.`);
    const { lower = 0, upper = Infinity } = checkSettings({ lower: DATA, upper: DATA }, bounds, 'bound');
    const ranges = labels.map((label, at) => {
      const [least, most] = [lower, upper].map((one) => (typeof one === 'function' ? one(keys?.[at] as never) : one));
      // A bound such as 0.3 / 0.1 misses its integer by rounding. Adding 0 turns -0 into 0.
      const range = isInteger ? [Math.ceil(least - VIOLATION) + 0, Math.floor(most + VIOLATION)] : [least, most];
      const areNumbers = typeof least === 'number' && typeof most === 'number';
      if (areNumbers && range[0] <= range[1] && least < LARGEST && most > -LARGEST) return range;
      throw new InputError(`${nameOf(label)} cannot lie between ${inspect(least)} and ${inspect(most)}.`);
    });
    const columns = ranges.map(([least, most], at) => {
      const column = linear.addColumn(0, most, isInteger, labels[at]);
      linear.lower[column] = least;
      return column;
    });
    const variables = variablesOf(name, linear.columnLabels, columns);
    this.declared.set(name, variables);
    return keys ? variables : variables();
  }

  /** All of the rows are added or, after an error, none. */
  private addRows(constraints: Constraint[], labels: Label[]): void {
    const { linear, rowKeys } = this;
    while (this.keyedRows < linear.rowLabels.length) rowKeys.add(keyOf(linear.rowLabels[this.keyedRows++]));
    const taken = labels.find((label) => rowKeys.has(keyOf(label)));
    if (taken) throw new InputError(`the model has a row ${nameOf(taken)} already. To change it, make a new model.`);
    const rows = constraints.map((row, at) => rowOf(linear, row, `the row ${nameOf(labels[at])}`));
    rows.forEach(({ lower, upper, terms }, at) => linear.addRow(lower, upper, terms, labels[at]));
  }

  private setObjective(objective: Linear, sign: number): void {
    const { linear } = this;
    const { terms, constant } = termsOf(linear, objective, 'the objective');
    if (Math.abs(constant) >= LARGEST)
      throw new InputError(`the objective has the constant ${constant}, which is too large.`);
    linear.costs.fill(0);
    for (const [column, cost] of terms) linear.costs[column] = sign * cost;
    linear.offset = sign * constant;
    this.sign = sign;
  }
}

function labelsOf(name: string, keys: readonly Key[] | null): Label[] {
  if (typeof name !== 'string' || name === '') throw new InputError(`expected a name first, not ${inspect(name)}.`);
  const seen = new Set<string>();
  return (keys ?? [[]]).map((key) => {
    const index = isList(key) ? [...key] : [key];
    if (!index.every(isIndex))
      throw new InputError(`a key of ${name} is ${inspect(key)}. A key is a number, a text, or a list of those.`);
    if (seen.size === seen.add(keyOf(index)).size) throw new InputError(`${nameOf([name, ...index])} is listed twice.`);
    return [name, ...index];
  });
}
