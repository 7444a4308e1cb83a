import { InputError, unknownName } from '../core/errors.js';
import type { Grid } from './grid.js';
import { requireMappedColumns } from './nodes.js';
import { gridsIn, openSource, type Grids } from './source.js';
import { Table, type TableOptions } from './table.js';

export interface TableSet {
  /** The problem's names for its tables, and for all their columns. */
  readonly names: readonly string[];
  readonly columns: readonly string[];
  readonly options: TableOptions;
  readonly warnings: string[];
}

/** Finds the header of each of a problem's tables, and checks the `columns` option against them. */
export function openTables(
  grids: Grids,
  { names, columns, options, warnings }: TableSet,
): Partial<Record<string, Table>> {
  const stranger = Object.keys(options.columns ?? {}).find((column) => !columns.includes(column));
  if (stranger !== undefined) throw unknownName('column', stranger, columns);
  const tables = names.flatMap((name) =>
    grids[name] ? [[name, new Table(grids[name], options, warnings)] as const] : [],
  );
  if (tables.length === 0) throw new InputError(`expected a table of ${names[0]}.`);
  requireMappedColumns(tables.map(([, table]) => table));
  return Object.fromEntries(tables);
}

/** The table called `name` in a file of its own, which an option gave. */
export async function gridInFile(path: string, name: string, warnings: string[]): Promise<Grid> {
  const grid = (await gridsIn(await openSource(path), [name], warnings))[name];
  if (!grid) throw new InputError(`expected a table of ${name}.`, { file: path });
  return grid;
}
