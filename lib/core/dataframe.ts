import { createRequire } from 'node:module';
import type { ColumnTable } from 'arquero';

export type Cell = string | number | boolean | null;

/** A table as plain data: each column's name, and its values. */
export type Columns = Readonly<Record<string, readonly Cell[]>>;

export type PlainTables = Readonly<Record<string, Columns>>;

/** A row whose columns are known only when the program runs, as those of a file are. arquero types its cells so. */
export type OpenRow = Record<string, ReturnType<ColumnTable['get']>>;

/** A row to compute with. Numbers and text are never null. Any other cell, such as a node's name, needs no cast. */
export type Operands<Row, Text = string> = { [Name in keyof Row]-?: Operand<NonNullable<Row[Name]>, Text> };

export type Operand<Value, Text> = 0 extends 1 & Value
  ? Value
  : [Value] extends [number]
    ? number
    : [Value] extends [string]
      ? Text
      : OpenRow[string];

/**
 * An expression may also name a column that the type has lost track of, as after `table = table.derive(...)`. Its text
 * is left open, since arquero declares `op.includes` and the like for lists alone.
 */
export type Expression<Row> = (d: Operands<Row, OpenRow[string]> & OpenRow, $: OpenRow) => unknown;

/** Columns to compute, by name. An `object` is what `aq.escape` or `aq.op` returns. */
export type Expressions<Row> = Record<string, Expression<Row> | object | string>;

/** The columns that `Given` computes. */
export type Computed<Given> = {
  [Name in keyof Given]: Given[Name] extends (...given: never) => infer Value ? Value : OpenRow[string];
};

/** After these verbs the columns are no longer the ones that the type knew. */
export type Reshaping = 'assign' | 'count' | 'cross' | 'fold' | 'lookup' | 'pivot' | 'reduce' | 'rename' | 'select';

/**
 * The members that know the rows. Any `ColumnTable` must still fit, as in `table = aq.from(rows)`. It does because each
 * generic member also has arquero's own signature, and because iteration marks every column as optional.
 */
export interface TypedVerbs<Row> {
  /** The rows as objects. */
  objects<As extends Partial<Row> = Row>(options?: { limit?: number; offset?: number }): As[];
  objects(...given: Parameters<ColumnTable['objects']>): object[];
  /** One row as an object, by default the first. */
  object<As extends Partial<Row> = Row>(row?: number): As;
  object(row?: number): object;
  /** A column's values. */
  array<Name extends keyof Row, As extends Operands<Row>[Name][] = Operands<Row>[Name][]>(name: Name): As;
  array(...given: Parameters<ColumnTable['array']>): ReturnType<ColumnTable['array']>;
  /** Keeps the rows for which `criteria` holds. */
  filter(criteria: Expression<Row>): this;
  /** Adds or replaces columns. */
  derive<Given extends Expressions<Row>>(
    values: Given,
  ): Dataframe<{ [Name in keyof Row as Exclude<Name, keyof Given>]: Row[Name] } & Computed<Given>>;
  derive(values: Expressions<Row>, options?: Parameters<ColumnTable['derive']>[1]): Dataframe;
  /** One row a group, with these aggregates. */
  rollup(values?: Expressions<Row>): Dataframe;
  [Symbol.iterator](): Iterator<Partial<Row>>;
}

/** An arquero table that knows the type of its rows. It serves wherever a `ColumnTable` does. */
export type Dataframe<Row = OpenRow> = TypedVerbs<Row> & {
  [Verb in keyof ColumnTable & (Reshaping | 'spread' | 'unroll' | `join${string}`)]: (
    ...given: Parameters<ColumnTable[Verb]>
  ) => Dataframe;
} & ColumnTable;

/** What functions return. Under a name that is not exported, the released types still show it to be a `ColumnTable`. */
export type DataTable<Row = OpenRow> = Dataframe<Row>;

/** The row of a table that is given by its columns. */
export type RowOf<Given> = string extends keyof Given
  ? OpenRow
  : { [Name in keyof Given]: Extract<Given[Name], readonly unknown[]>[number] };

/** Plain tables as dataframes. Any other name may be asked for too, as in a loop over the names. */
export type Dataframes<Tables> = {
  -readonly [Name in keyof Tables]-?: Dataframe<RowOf<NonNullable<Tables[Name]>>>;
} & Record<string, DataTable>;

/** arquero, loaded on first use: it takes 0.2 s, which a small solve should not pay. */
export function arquero(): typeof import('arquero') {
  return createRequire(import.meta.url)('arquero') as typeof import('arquero');
}

export function dataframe<Given extends Columns>(columns: Given): Dataframe<RowOf<Given>> {
  return arquero().table(columns, Object.keys(columns)) as Dataframe<RowOf<Given>>;
}
