/**
 * A table of runs, as the statistics read it. A contestant is a method with its parameters, and a case is an instance
 * with its options. A contestant usually has several runs on a case, one for each seed.
 */
import type { ColumnTable } from 'arquero';
import { groupBy } from '../../core/group-by.js';
import { dataframe, type Cell, type DataTable } from '../../core/dataframe.js';
import { InputError, requireAwaited, unknownName } from '../../core/errors.js';
import { checkSettings, DATA, type Settings } from '../../core/settings.js';

/** How the rows of a table are sorted into contestants and cases. A grouped table is analysed a group at a time. */
export interface Layout {
  /** The columns that tell contestants apart. Default: `variant`, or else `method`. */
  by?: string | readonly string[];
  /** The columns that tell cases apart. Default: `case`, or else `instance`. */
  per?: string | readonly string[];
}

export type Row = Record<string, Cell>;

/** A level of a factor: the rows that agree in some columns, such as one contestant's. `cells` are their common values. */
export interface Level {
  readonly cells: Row;
  readonly label: string;
  readonly rows: readonly number[];
}

/** Checks a statistic's options: those of `Layout`, and `settings`. */
export function checkOptions<Options extends Layout>(options: Options, settings: Settings = {}): Options {
  return checkSettings({ by: DATA, per: DATA, ...settings }, options, 'option');
}

/** A table of runs, read by columns. */
export class Samples {
  readonly by: readonly string[];
  readonly per: readonly string[];
  private readonly columns = new Map<string, readonly Cell[]>();

  constructor(
    private readonly table: ColumnTable,
    { by, per }: Layout = {},
  ) {
    requireAwaited(table);
    if (typeof table?.columnNames !== 'function') throw new InputError('expected an arquero table.');
    this.by = [by ?? (this.has('variant') ? 'variant' : 'method')].flat();
    this.per = [per ?? (this.has('case') ? 'case' : 'instance')].flat();
  }

  has(name: string): boolean {
    return this.table.columnNames().includes(name);
  }

  column(name: string): readonly Cell[] {
    if (!this.columns.has(name)) {
      if (!this.has(name)) throw unknownName('column', name, this.table.columnNames());
      const cells = Array.from(this.table.array(name) as Cell[], (cell) => cell ?? null);
      this.columns.set(name, cells);
    }
    return this.columns.get(name)!;
  }

  /** Null where a value is missing. */
  numbers(name: string): readonly (number | null)[] {
    return this.column(name).map((cell) => {
      if (cell === null || typeof cell === 'number') return Number.isNaN(cell) ? null : cell;
      throw new InputError(`the column ${name} must hold numbers, not "${String(cell)}".`);
    });
  }

  /** Groups `rows`, by default all, by their values in the columns `names`, in order of first appearance. */
  split(names: readonly string[], rows: Iterable<number> = Array(this.table.numRows()).keys()): Level[] {
    const columns = names.map((name) => this.column(name));
    const keyOf = (row: number): unknown =>
      columns.length === 1 ? columns[0][row] : JSON.stringify(columns.map((column) => column[row]));
    return [...groupBy(rows, keyOf).values()].map((members) => {
      const cells = names.map((name, at) => [name, columns[at][members[0]]] as const);
      const words = cells.map(([name, cell]) => (typeof cell === 'string' ? cell : `${name}=${cell}`));
      return { cells: Object.fromEntries(cells), label: words.join(' '), rows: members };
    });
  }

  /** The rows that `analyse` makes of each group, behind the columns that name the group. */
  tabulate(analyse: (rows: readonly number[]) => Row[]): DataTable {
    const groups = this.split(this.table.isGrouped() ? this.table.groups().names : []);
    return tableFrom(groups.flatMap(({ cells, rows }) => analyse(rows).map((row) => ({ ...cells, ...row }))));
  }
}

export function tableFrom(rows: readonly Row[]): DataTable {
  return dataframe(Object.fromEntries(Object.keys(rows[0] ?? {}).map((name) => [name, rows.map((row) => row[name])])));
}
