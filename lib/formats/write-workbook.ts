import type { Cell, Columns } from '../core/dataframe.js';
import { InputError } from '../core/errors.js';

/** What a spreadsheet can hold, below a header. */
const MOST_ROWS = 1_048_575;

/**
 * The library looks text up in a plain object, where `constructor` finds a function. A control character, which it then
 * leaves out of the file, makes such a key its own.
 */
function asText(text: string): string {
  return text in Object.prototype ? `${text}\0` : text;
}

function cellOf(cell: Cell): Cell {
  if (typeof cell === 'string') return asText(cell);
  return typeof cell === 'number' && !Number.isFinite(cell) ? String(cell) : cell;
}

/** An .xlsx workbook with a sheet for each table. Text is stored as text, so none of it runs as a formula. */
export async function toWorkbook(tables: Readonly<Record<string, Columns>>): Promise<Uint8Array> {
  const { default: writeWorkbook } = await import('write-excel-file/node');
  const sheets = Object.entries(tables).map(([sheet, table]) => {
    const [names, columns] = [Object.keys(table), Object.values(table)];
    if (columns[0].length > MOST_ROWS)
      throw new InputError(`the table ${sheet} has more rows than a workbook holds. Write .csv.`);
    const header = names.map((value) => ({ value: asText(value), fontWeight: 'bold' as const }));
    const rows = columns[0].map((_, row) => columns.map((column) => cellOf(column[row])));
    return {
      sheet,
      data: [header, ...rows],
      stickyRowsCount: 1,
      columns: names.map((name) => ({ width: Math.max(12, name.length + 2) })),
    };
  });
  return writeWorkbook(sheets).toBuffer();
}
