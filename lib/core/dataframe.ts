import { createRequire } from 'node:module';
import type { ColumnTable } from 'arquero';

export type Cell = string | number | boolean | null;

/** A table as plain data: each column's name, and its values. */
export type Columns = Readonly<Record<string, readonly Cell[]>>;

/** arquero, loaded on first use: it takes 0.2 s, which a small solve should not pay. */
export function arquero(): typeof import('arquero') {
  return createRequire(import.meta.url)('arquero') as typeof import('arquero');
}

export function dataframe(columns: Columns): ColumnTable {
  return arquero().table(columns, Object.keys(columns));
}
