import { InputError, unknownName } from '../../core/errors.js';
import type { Settings } from '../../core/settings.js';
import { checkOptions } from '../labels.js';
import { seriesStyle } from '../style.js';
import { literal } from '../text.js';
import { AXIS_SETTINGS, type AxisOptions } from './axes.js';

/** An arquero table, or an array of rows. */
export type Rows = { objects(): object[]; columnNames(): string[] } | readonly object[];

export type Row = Readonly<Record<string, unknown>>;

/** A value as plotly takes it. Text is escaped, and what is missing or not finite is a gap. */
export type Datum = string | number | null;

export interface ChartOptions extends AxisOptions {
  /** The column along the horizontal axis. */
  x: string;
  /** The column along the vertical axis, or several, each a series. */
  y: string | readonly string[];
  /** The column whose values split the rows into series. */
  by?: string;
}

export interface Series {
  /** Escaped for plotly. */
  readonly name: string;
  readonly rows: readonly Row[];
  readonly x: Datum[];
  readonly y: Datum[];
  readonly style: ReturnType<typeof seriesStyle>;
}

export function column(rows: readonly Row[], name: string): Datum[] {
  return rows.map(({ [name]: value }) => {
    if (typeof value === 'number' || typeof value === 'bigint')
      return Number.isFinite(Number(value)) ? Number(value) : null;
    return value === null || value === undefined ? null : literal(value);
  });
}

/** The table's rows, once it is known to have the `wanted` columns. */
export function rowsOf(table: Rows, wanted: Readonly<Record<string, unknown>>): Row[] {
  const isTable = typeof (table as { objects?: unknown } | null)?.objects === 'function';
  if (!isTable && !Array.isArray(table)) throw new InputError('a chart needs an arquero table, or an array of rows.');
  const rows = ('objects' in table ? table.objects() : table) as Row[];
  if (rows.length === 0) throw new InputError('there is nothing to draw: the table has no rows.');
  const known = [...new Set(rows.flatMap(Object.keys))];
  for (const [option, names] of Object.entries(wanted)) {
    if (names === undefined) throw new InputError(`the option ${option} must name a column: ${known.join(', ')}.`);
    for (const name of [names].flat())
      if (!known.includes(name as string)) throw unknownName('column', String(name), known);
  }
  return rows;
}

/** Checks a chart's options, labels its axes by their columns, and splits the rows into series in order of appearance. */
export function readChart<Options extends ChartOptions>(
  table: Rows,
  given: Options,
  own: Settings,
  moreColumns: (options: Options) => unknown = () => [],
): { series: Series[]; options: Options } {
  const options = checkOptions(given, {
    x: { kind: 'text', summary: 'a column' },
    y: { kind: 'data', summary: 'a column, or several' },
    by: { kind: 'text', summary: 'the column that splits the rows' },
    ...own,
    ...AXIS_SETTINGS,
  });
  const { x, y, by } = options;
  const rows = rowsOf(table, { x, y, by: by ?? [], more: moreColumns(options) ?? [] });
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const key = by === undefined ? '' : String(row[by]);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(row);
  }
  const columns = [y].flat();
  const isNumeric = by !== undefined && typeof rows[0][by] !== 'string';
  const series = [...groups]
    .flatMap(([key, own]) =>
      columns.map((name) => {
        const parts = [isNumeric ? `${by} ${key}` : key, by === undefined || columns.length > 1 ? name : ''];
        return { name: literal(parts.filter(Boolean).join(', ')), rows: own, x: column(own, x), y: column(own, name) };
      }),
    )
    .map((one, index) => ({ ...one, style: seriesStyle(index) }));
  const legend = series.length > 1 || by !== undefined;
  return { series, options: { xLabel: x, yLabel: columns.length === 1 ? columns[0] : '', legend, ...options } };
}

/** A hover label that names the series, and both values by their axes. */
export function hoverTemplate({ name }: Series, { xLabel, yLabel, legend }: ChartOptions): string {
  const lines = [legend && `<b>${name}</b>`, `${literal(xLabel || 'x')}: %{x}`, `${literal(yLabel || 'y')}: %{y}`];
  return `${lines.filter(Boolean).join('<br>')}<extra></extra>`;
}
