import type { ColumnTable } from 'arquero';
import { arquero, type Cell } from '../core/dataframe.js';
import { unknownName } from '../core/errors.js';
import { checkSettings, type Settings } from '../core/settings.js';
import { requireMappedColumns } from './nodes.js';
import { degreesIn, isNumeric } from './numbers.js';
import { gridsIn, openSource } from './source.js';
import { Table, tableSettings, type TableOptions } from './table.js';

export interface ReadTableOptions extends TableOptions {
  /** Which sheet of a workbook, or table of a folder, to read. Default: `nodes`, or else the likeliest. */
  sheet?: string;
}

const settings: Settings<ReadTableOptions> = {
  ...tableSettings,
  sheet: { kind: 'text', summary: 'the sheet to read' },
};
const NAME_COLUMNS = ['id', 'from', 'to', 'assigned_to'];

/**
 * Reads CSV, TSV, xlsx or JSON, however it was saved, into an arquero table. Headers stay as they are, but for those
 * that `columns` renames. A column of numbers becomes numbers; ids, and codes such as `007`, stay text.
 */
export async function readTable(path: string, options: ReadTableOptions = {}): Promise<ColumnTable> {
  const { sheet, columns = {} } = checkSettings(settings, options, 'option');
  const source = await openSource(path);
  const named = source.kind === 'workbook' && sheet !== undefined ? source.sheets.get(sheet) : undefined;
  if (source.kind === 'workbook' && sheet !== undefined && !named) {
    throw unknownName('sheet', sheet, [...source.sheets.keys()], { file: path });
  }
  const table = new Table(named ?? Object.values(await gridsIn(source, [sheet ?? 'nodes']))[0]!, options);
  requireMappedColumns([table]);

  const renamed = new Map(Object.keys(columns).map((name) => [table.find(name), name]));
  const roles = new Map([...NAME_COLUMNS, 'latitude', 'longitude'].map((name) => [table.find(name), name]));
  const values = new Map<string, Cell[]>();
  table.headers.forEach((header, column) => {
    if (header === '' && table.cells(column).every((cell) => cell === null)) return;
    let name = renamed.get(column) ?? (header || `column ${column + 1}`);
    while (values.has(name)) name += ` ${column + 1}`;
    values.set(name, typed(table, column, roles.get(column)));
  });
  return arquero().table(Object.fromEntries(values), [...values.keys()]);
}

function typed(table: Table, column: number, role: string | undefined): Cell[] {
  const cells = table.cells(column);
  const each = (convert: (cell: Cell, row: number) => Cell): Cell[] =>
    cells.map((cell, row) => (cell === null ? null : convert(cell, row)));
  if (role && NAME_COLUMNS.includes(role)) return each(String);
  if (role) {
    const degrees = each((cell) => degreesIn(cell, role === 'latitude' ? 'NS' : 'EW'));
    if (!degrees.some(Number.isNaN)) return degrees;
  }
  const all = (holds: (cell: Cell) => boolean): boolean => cells.every((cell) => cell === null || holds(cell));
  if (all((cell) => /^(true|false)$/i.test(String(cell)))) return each((_, row) => table.answer(row, column));
  // Digits that a number would not keep make a code.
  const isCode = (cell: Cell): boolean => typeof cell === 'string' && /^(0\d+|\d{16,})$/.test(cell);
  return all((cell) => isNumeric(cell) && !isCode(cell)) ? each((_, row) => table.number(row, column)) : cells;
}
