import type { Cell } from '../core/dataframe.js';
import { InputError, type Place } from '../core/errors.js';
import type { Settings } from '../core/settings.js';
import { findBody } from './body.js';
import type { Grid } from './grid.js';
import { headerKey, keysFor, knownHeaders } from './headers.js';
import { LARGEST_NUMBER } from './limits.js';
import { isAmbiguous, marksShown, readingsOf, type DecimalMark } from './numbers.js';

/** How to read tables that do not explain themselves. */
export interface TableOptions {
  /** Your own headers for our columns, as in `{ id: 'Town', x: 'East' }`. */
  columns?: Readonly<Record<string, string>>;
  /** The decimal mark, which settles a number such as `1,234`. */
  decimal?: 'point' | 'comma';
}

export const tableSettings: Settings<TableOptions> = {
  columns: { kind: 'mapping', summary: 'your headers for our columns, as in id=Town,x=East,y=North' },
  decimal: { kind: 'choice', choices: ['point', 'comma'], summary: 'the decimal mark, where 1,234 is ambiguous' },
};

const YES = /^(y|yes|t|true|1|1\.0|x|✓|✔|ja|oui|s[iíì]|sim|wahr|vrai|verdadero|verdadeiro|vero)$/i;
const NO = /^(n|no|f|false|0|0\.0|-|nein|nee|non|n[aã]o|falsch|faux|falso)$/i;

let columnsRead: Map<Table, Map<number, string>> | undefined;

/** From now on, notes each table's columns that are found, and under which of our names. */
export function noteColumnsRead(): ReadonlyMap<Table, ReadonlyMap<number, string>> {
  return (columnsRead = new Map());
}

/** A grid with its header found, from which columns are taken as names, numbers, or yes and no. Rows count from 0. */
export class Table {
  readonly headers: readonly string[];
  readonly size: number;
  private readonly headerRow: number;
  private readonly rows: readonly number[];
  /** The keys of the user's own headers, from the `columns` option. */
  private readonly mapped: readonly string[];
  /** The decimal marks that each column, and the whole table, has been found to use. */
  private readonly marks = new Map<number | 'all', DecimalMark[]>();

  /** What is assumed on the way is added to `warnings`. */
  constructor(
    readonly grid: Grid,
    readonly options: TableOptions = {},
    readonly warnings: string[] = [],
  ) {
    this.mapped = Object.values(options.columns ?? {}).map(headerKey);
    const body = findBody(grid, this.mapped, warnings);
    this.headerRow = body.header;
    this.rows = body.rows;
    this.headers = grid.rows[body.header].map((cell) => String(cell ?? ''));
    this.size = body.rows.length;
  }

  /** Row -1 is the header. */
  placeOf(row: number): Place {
    return this.grid.placeOf(row < 0 ? this.headerRow : this.rows[row]);
  }

  row(row: number): readonly Cell[] {
    return this.grid.rows[row < 0 ? this.headerRow : this.rows[row]];
  }

  cell(row: number, column: number): Cell {
    return this.row(row)[column] ?? null;
  }

  cells(column: number): Cell[] {
    return this.rows.map((_, row) => this.cell(row, column));
  }

  /** The position of a column: under the user's header for it, under its name, or under a synonym. */
  find(name: string): number | undefined {
    const { columns = {} } = this.options;
    const wanted = Object.hasOwn(columns, name) ? columns[name] : undefined;
    if (wanted !== undefined && this.headers.includes(wanted)) return this.only((header) => header === wanted, name);
    const keys = keysFor(name).filter((key) => !this.mapped.includes(key));
    for (const key of wanted === undefined ? keys : [headerKey(wanted), ...keys]) {
      const found = this.only((header) => header !== '' && headerKey(header) === key, name);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  require(name: string): number {
    const column = this.find(name);
    if (column === undefined) throw this.lacks(`a column ${name}`, `${name}=HEADER`);
    return column;
  }

  /** The error for a table without what is `wanted`. `example` shows how the `columns` option would supply it. */
  lacks(wanted: string, example: string): InputError {
    const seen = this.headers.filter(Boolean);
    const listed = seen.slice(0, 12).map(quoted).join(', ') + (seen.length > 12 ? ', ...' : '');
    const advice = `Rename the headers, add a row of them, or name yours with --columns ${example}.`;
    return new InputError(`expected ${wanted}, but the headers are ${listed}. ${advice}`, this.placeOf(-1));
  }

  /** The error for a cell that is not what is `wanted`. */
  fault(row: number, column: number, wanted: string): InputError {
    const cell = this.cell(row, column);
    const found = cell === null ? 'is empty' : `holds ${quoted(cell)}`;
    const name = this.headers[column] && row >= 0 ? quoted(this.headers[column]) : column + 1;
    return new InputError(`column ${name} ${found}, but must be ${wanted}.`, this.placeOf(row));
  }

  text(row: number, column: number): string {
    const cell = this.cell(row, column);
    if (cell === null) throw this.fault(row, column, 'a name');
    return String(cell);
  }

  /** Yes or no. An empty cell means no. */
  answer(row: number, column: number): boolean {
    const text = String(this.cell(row, column) ?? 'no');
    if (!YES.test(text) && !NO.test(text)) throw this.fault(row, column, 'yes or no');
    return YES.test(text);
  }

  hasYes(column: number): boolean {
    return this.cells(column).some((cell) => YES.test(String(cell)));
  }

  number(row: number, column: number, least: number = -Infinity): number {
    const readings = readingsOf(this.cell(row, column));
    const onlyMark = Number.isNaN(readings.point) ? 'comma' : 'point';
    const { decimal } = this.options;
    const value = readings[decimal ?? (isAmbiguous(readings) ? this.markFor(row, column) : onlyMark)];
    if (Number.isNaN(value)) throw this.fault(row, column, decimal ? `a number with a decimal ${decimal}` : 'a number');
    if (Math.abs(value) > LARGEST_NUMBER)
      throw this.fault(row, column, `finite, and at most ${LARGEST_NUMBER} in size`);
    if (value < least) throw this.fault(row, column, least === 0 ? 'zero or more, not negative' : `at least ${least}`);
    return value;
  }

  numbers(column: number, least?: number): Float64Array {
    return Float64Array.from(this.rows, (_, row) => this.number(row, column, least));
  }

  /** The decimal mark of an ambiguous cell such as `1,234`: that of its column, or else of its table, or else an error. */
  private markFor(row: number, column: number): DecimalMark {
    const own = this.marksIn(column);
    const shown = own.length > 0 ? own : this.marksIn('all');
    const text = String(this.cell(row, column));
    const { delimiter = ',', decimal } = this.grid.origin;
    // Where commas part the cells, a point is the decimal mark unless the column itself shows otherwise.
    if (text.includes('.') && delimiter === ',' && own.length === 0) return 'point';
    if (shown.length === 1) return shown[0];
    if (decimal) return decimal;
    if (text.includes('.') && delimiter !== ';' && shown.length === 0) {
      const warning = `${this.grid.source}: points were read as decimal marks. If they part thousands, give --decimal comma.`;
      if (!this.warnings.includes(warning)) this.warnings.push(warning);
      return 'point';
    }
    const { point, comma } = readingsOf(text);
    const choice = `Give --decimal point if it is ${point}, or --decimal comma if it is ${comma}.`;
    throw new InputError(
      `"${text}" in column ${quoted(this.headers[column])} is ambiguous. ${choice}`,
      this.placeOf(row),
    );
  }

  private marksIn(column: number | 'all'): DecimalMark[] {
    if (!this.marks.has(column)) {
      const shown =
        column === 'all' ? this.numberColumns().flatMap((at) => this.marksIn(at)) : marksShown(this.cells(column));
      this.marks.set(column, [...new Set(shown)]);
    }
    return this.marks.get(column)!;
  }

  /**
   * The columns that may show the table's decimal mark: not those of names, and only those that we know, if there are
   * any. Another column might hold times such as `12.30`.
   */
  private numberColumns(): number[] {
    const names = ['id', 'from', 'to'].map((name) => this.find(name));
    const others = [...this.headers.keys()].filter((column) => !names.includes(column));
    const known = others.filter((column) => knownHeaders([this.headers[column]], this.mapped) > 0);
    return known.length > 0 ? known : others;
  }

  /** The one column whose header matches, if any. Two are an error. */
  private only(matches: (header: string) => boolean, name: string): number | undefined {
    const [first, second] = [...this.headers.keys()].filter((column) => matches(this.headers[column]));
    if (first !== undefined)
      columnsRead?.set(this, (columnsRead.get(this) ?? new Map<number, string>()).set(first, name));
    if (second === undefined) return first;
    const both = `${first + 1} (${quoted(this.headers[first])}) and ${second + 1} (${quoted(this.headers[second])})`;
    throw new InputError(`columns ${both} could both be ${name}. Rename one.`, this.placeOf(-1));
  }
}

/** A user's text, fit for a message of one line. */
export function quoted(cell: Cell): string {
  const text = String(cell);
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}...` : text);
}
