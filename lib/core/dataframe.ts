import { createRequire } from 'node:module';
import type { ColumnTable } from 'arquero';

export type Cell = string | number | boolean | null;

/** A table as plain data: each column's name, and its values. */
export type Columns = Readonly<Record<string, readonly Cell[]>>;

export type PlainTables = Readonly<Record<string, Columns>>;

/** A row whose columns are known only when the program runs, as those of a file are. arquero types its cells so. */
export type OpenRow = Record<string, ReturnType<ColumnTable['get']>>;

/** An expression may also name a column that the type has lost track of, as after `table = table.derive(...)`. */
export type Expression<Row> = (d: Row & OpenRow, $: OpenRow) => unknown;

/** After these verbs the columns are no longer the ones that the type knew. */
export type Reshaping =
  | 'assign'
  | 'count'
  | 'cross'
  | 'fold'
  | 'lookup'
  | 'pivot'
  | 'reduce'
  | 'rename'
  | 'select'
  | 'spread'
  | 'unroll'
  | Extract<keyof ColumnTable, `join${string}`>;

/** The members that know the rows. A second, untyped signature of each comes from arquero. */
export interface TypedVerbs<Row> {
  /** The rows as objects. */
  objects<As = Row>(options?: { limit?: number; offset?: number }): As[];
  /** One row as an object, by default the first. */
  object<As = Row>(row?: number): As;
  /** A column's values. */
  array<Name extends keyof Row>(name: Name): Required<Row>[Name][];
  /** Keeps the rows for which `criteria` holds. */
  filter(criteria: Expression<Row>): this;
  /** Adds or replaces columns. */
  derive<Values extends Record<string, Expression<Row> | object | string>>(
    values: Values,
    options?: Omit<NonNullable<Parameters<ColumnTable['derive']>[1]>, 'drop'>,
  ): Dataframe<Row & OpenRow>;
  /** One row a group, with these aggregates. */
  rollup(values?: Record<string, Expression<Row> | object | string>): Dataframe;
  [Symbol.iterator](): Iterator<Row>;
}

/** An arquero table that knows the type of its rows. It serves wherever a `ColumnTable` does. */
export type Dataframe<Row = OpenRow> = TypedVerbs<Row> & {
  [Verb in Reshaping]: (...given: Parameters<ColumnTable[Verb]>) => Dataframe;
} & ColumnTable;

/** The row of a table that is given by its columns. */
export type RowOf<Given> = string extends keyof Given
  ? OpenRow
  : { [Name in keyof Given]: Extract<Given[Name], readonly unknown[]>[number] };

/** Plain tables as dataframes. Any other name may be asked for too, as in a loop over the names. */
export type Dataframes<Tables> = {
  -readonly [Name in keyof Tables]-?: Dataframe<RowOf<NonNullable<Tables[Name]>>>;
} & Record<string, ColumnTable>;

/** arquero, loaded on first use: it takes 0.2 s, which a small solve should not pay. */
export function arquero(): typeof import('arquero') {
  return createRequire(import.meta.url)('arquero') as typeof import('arquero');
}

export function dataframe<Given extends Columns>(columns: Given): Dataframe<RowOf<Given>> {
  return arquero().table(columns, Object.keys(columns)) as Dataframe<RowOf<Given>>;
}
