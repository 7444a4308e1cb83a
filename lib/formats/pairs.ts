import { InputError, unknownName, type Place } from '../core/errors.js';
import type { NodeId } from '../core/problem.js';
import type { MatrixMetric } from '../graph/metric.js';
import { MOST_MATRIX_NODES, requireNodeCount } from './limits.js';
import { nodeFinder } from './nodes.js';
import { isNumeric } from './numbers.js';
import { quoted, type Table } from './table.js';

/** A table with a value for pairs of nodes is long (`from, to, value`), a square with names, or a square of numbers. */
type Shape = 'long' | 'named' | 'bare';

/** Null if the table has none of the three shapes. */
export function pairShape(table: Table): Shape | null {
  if (table.find('from') !== undefined && table.find('to') !== undefined) return 'long';
  const corner = table.cell(-1, 0);
  if (!table.grid.origin.headed && (typeof corner === 'number' || isNumeric(corner))) return 'bare';
  return labelColumn(table) === undefined ? null : 'named';
}

/** The nodes that a table of pairs names, in order of appearance. */
export function idsInPairs(table: Table): NodeId[] {
  const shape = requireShape(table);
  if (shape === 'bare') return Array.from({ length: table.size + 1 }, (_, position) => position + 1);
  const columns = shape === 'long' ? [table.require('from'), table.require('to')] : [labelColumn(table)!];
  const ids = new Set<string>();
  for (let row = 0; row < table.size; row++) for (const column of columns) ids.add(table.text(row, column));
  return [...ids];
}

/**
 * The distances or costs between all of `ids`. A pair given one way holds both ways, unless the table shows that
 * direction matters, which it may only if `directed`. The diagonal is not read. `value` names a long table's column.
 */
export function readMatrix(table: Table, ids: readonly NodeId[], value: string, directed: boolean): MatrixMetric {
  const size = ids.length;
  const file = table.grid.source;
  requireNodeCount(size, MOST_MATRIX_NODES, { file });
  const values = new Float64Array(size * size).fill(NaN);
  const pair = (from: number, to: number): string => `${value} from ${quoted(ids[from])} to ${quoted(ids[to])}`;
  let isSymmetric = true;

  forEachPair(table, ids, value, (from, to, row, column) => {
    if (from === to) return;
    const amount = table.number(row, column, 0);
    const [earlier, back] = [values[from * size + to], values[to * size + from]];
    const clash = (other: string): InputError =>
      new InputError(`the ${pair(from, to)} is ${amount}, but ${other}.`, table.placeOf(row));
    if (differ(earlier, amount)) throw clash(`an earlier row gives ${earlier}`);
    if (differ(back, amount) && !directed) throw clash(`${back} the other way. This table must be symmetric`);
    isSymmetric &&= !differ(back, amount);
    values[from * size + to] = directed || Number.isNaN(back) ? amount : back;
  });

  for (let from = 0; from < size; from++) {
    for (let to = 0; to < size; to++) {
      if (!Number.isNaN(values[from * size + to])) continue;
      const filled = from === to ? 0 : isSymmetric ? values[to * size + from] : NaN;
      if (Number.isNaN(filled)) throw new InputError(`the ${pair(from, to)} is missing.`, { file });
      values[from * size + to] = filled;
    }
  }
  return { rule: 'matrix', size, values };
}

/** Visits each cell that holds a pair's value, with the positions of its two nodes. */
function forEachPair(
  table: Table,
  ids: readonly NodeId[],
  value: string,
  visit: (from: number, to: number, row: number, column: number) => void,
): void {
  const shape = requireShape(table);
  const find = nodeFinder(ids);
  const positionOf = (id: string, place: () => Place): number => {
    const position = find(id);
    if (position === undefined) throw unknownName('node', id, ids.map(String), place());
    return position;
  };
  const nodeAt = (row: number, column: number): number => positionOf(table.text(row, column), () => table.placeOf(row));

  if (shape === 'long') {
    const [from, to, amount] = ['from', 'to', value].map((name) => table.require(name));
    for (let row = 0; row < table.size; row++) visit(nodeAt(row, from), nodeAt(row, to), row, amount);
    return;
  }
  const labels = shape === 'named' ? labelColumn(table) : undefined;
  if (labels === undefined) requireSquare(table, ids.length);
  const columns = [...table.headers.keys()].filter((at) => at !== labels && table.headers[at] !== '');
  const targets = columns.map((column) => (labels === undefined ? column : nodeAt(-1, column)));
  for (let row = labels === undefined ? -1 : 0; row < table.size; row++) {
    const from = labels === undefined ? row + 1 : nodeAt(row, labels);
    columns.forEach((column, at) => table.cell(row, column) !== null && visit(from, targets[at], row, column));
  }
}

/** The column whose cells are the other columns' headers. An object puts keys like `1` first, so it may be any. */
function labelColumn(table: Table): number | undefined {
  const headers = new Set(table.headers);
  const isLabels = (column: number): boolean =>
    2 * table.cells(column).filter((cell) => cell !== null && headers.has(String(cell))).length > table.size;
  const unnumbered = table.headers.findIndex((header) => !/^\d+$/.test(header));
  return [unnumbered, 0].find((column) => column >= 0 && isLabels(column));
}

function requireShape(table: Table): Shape {
  const shape = pairShape(table);
  if (shape) return shape;
  const wanted = 'columns from and to, or a square with the same names along its top and down its side';
  throw table.lacks(wanted, 'from=HEADER,to=HEADER');
}

function requireSquare(table: Table, size: number): void {
  const count = `a matrix without names needs ${size} rows of ${size} numbers, one for each node`;
  if (table.size + 1 !== size)
    throw new InputError(`${count}, but has ${table.size + 1} rows.`, { file: table.grid.source });
  for (let row = -1; row < table.size; row++) {
    if (table.cell(row, size) !== null) throw new InputError(`${count}, but this row has more.`, table.placeOf(row));
  }
}

/** False when either is NaN, which stands for a value not given. */
function differ(a: number, b: number): boolean {
  return Math.abs(a - b) > 1e-12 * Math.max(a, b);
}
