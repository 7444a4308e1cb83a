import { arquero, type Cell, type DataTable } from '../core/dataframe.js';
import { unknownName } from '../core/errors.js';
import { checkSettings, type Settings } from '../core/settings.js';
import type { Grid } from './grid.js';
import { requireMappedColumns } from './nodes.js';
import { degreesIn, isNumeric } from './numbers.js';
import { gridsIn, openSource, sheetsIn, type Source } from './source.js';
import { Table, tableSettings, type TableOptions } from './table.js';

export interface ReadTableOptions extends TableOptions {
  /** Which sheet of a workbook, or table of a folder, to read. Default: `nodes`, or else the likeliest. */
  sheet?: string;
}

const settings: Settings<ReadTableOptions> = {
  ...tableSettings,
  sheet: { kind: 'text', summary: 'the sheet to read' },
};
/** Sets of columns that hold names or angles, and so are not read as plain numbers. */
const ROLES = [['id'], ['id', 'assigned_to'], ['from', 'to'], ['latitude'], ['latitude', 'longitude']];

/**
 * Reads CSV, TSV, xlsx or JSON, however it was saved, into an arquero table. Headers stay as they are, but for those
 * that `columns` renames. A column of numbers becomes numbers; ids, and codes such as `007`, stay text.
 */
export async function readTable(path: string, options: ReadTableOptions = {}): Promise<DataTable> {
  const { sheet, columns = {} } = checkSettings(settings, options, 'option');
  const table = new Table(await chosenGrid(await openSource(path), sheet), options);
  requireMappedColumns([table]);

  const renamed = new Map(Object.keys(columns).map((name) => [table.find(name), name]));
  // Only a whole set counts: without its partner, a column such as `target` or `long` means something else.
  const roles = new Map(
    ROLES.filter((set) => set.every((name) => table.find(name) !== undefined))
      .flat()
      .map((name) => [table.find(name), name]),
  );
  const values = new Map<string, Cell[]>();
  table.headers.forEach((header, column) => {
    if (header === '' && table.cells(column).every((cell) => cell === null)) return;
    let name = renamed.get(column) ?? (header || `column ${column + 1}`);
    while (values.has(name)) name += ` ${column + 1}`;
    values.set(name, typed(table, column, roles.get(column)));
  });
  return arquero().table(Object.fromEntries(values), [...values.keys()]);
}

async function chosenGrid(source: Source, sheet: string | undefined): Promise<Grid> {
  if (sheet === undefined || source.kind === 'folder')
    return Object.values(await gridsIn(source, [sheet ?? 'nodes']))[0]!;
  const sheets = source.kind === 'text' ? new Map<string, Grid>() : sheetsIn(source);
  if (!sheets.has(sheet)) throw unknownName('sheet', sheet, [...sheets.keys()].filter(Boolean), { file: source.path });
  return sheets.get(sheet)!;
}

/** A column's cells as text, degrees, booleans or numbers, where all of them can be read as that. */
function typed(table: Table, column: number, role: string | undefined): Cell[] {
  const cells = table.cells(column);
  const each = (convert: (cell: Cell, row: number) => Cell): Cell[] =>
    cells.map((cell, row) => (cell === null ? null : convert(cell, row)));
  if (role && role !== 'latitude' && role !== 'longitude') return each(String);
  if (role) {
    const degrees = each((cell) => degreesIn(cell, role === 'latitude' ? 'NS' : 'EW'));
    if (!degrees.some(Number.isNaN)) return degrees;
  }
  const all = (holds: (cell: Cell) => boolean): boolean => cells.every((cell) => cell === null || holds(cell));
  if (all((cell) => /^(true|false)$/i.test(String(cell)))) return each((_, row) => table.answer(row, column));
  // A number would lose leading zeros, and the last of 16 or more digits.
  const isCode = (cell: Cell): boolean => typeof cell === 'string' && /^(0\d+|\d{16,})$/.test(cell);
  return all((cell) => isNumeric(cell) && !isCode(cell)) ? each((_, row) => table.number(row, column)) : cells;
}
