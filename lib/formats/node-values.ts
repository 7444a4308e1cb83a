import { InputError, unknownName } from '../core/errors.js';
import type { NodeId } from '../core/problem.js';
import { nodeFinder, readIds } from './nodes.js';
import { NumberList } from './number-list.js';
import { gridsIn, openSource } from './source.js';
import { quoted, Table, type TableOptions } from './table.js';
import { Words } from './words.js';

/** Numbers alone, perhaps after one word. If that word is `id`, it is a table's header. */
const NUMBERS_ONLY = /^\s*((?!id\s)[a-z][\w.-]*\s)?[\s\d.eE+-]*$/i;

export interface NodeValues {
  /** The column of a table that holds them. */
  readonly column: string;
  readonly ids: readonly NodeId[];
  /** Nodes that need no value, and get 0. */
  readonly except?: readonly number[];
  /** With this, a table may leave out any node, which then gets 0. It is told of those. */
  readonly onUnlisted?: (ids: NodeId[]) => void;
  readonly options: TableOptions;
  readonly warnings: string[];
}

/** One amount for each node, from a file of its own: a table by `id`, or plain numbers in order below an optional name. */
export async function readNodeValues(path: string, wanted: NodeValues): Promise<Float64Array> {
  const source = await openSource(path);
  if (source.kind === 'text' && NUMBERS_ONLY.test(source.text)) return inOrder(new Words(source.text, path), wanted);
  const grid = (await gridsIn(source, [wanted.column], wanted.warnings))[wanted.column];
  if (!grid) throw new InputError(`expected a table with the columns id and ${wanted.column}.`, { file: path });
  return byName(new Table(grid, wanted.options, wanted.warnings), wanted);
}

function inOrder(words: Words, { column, ids, except = [] }: NodeValues): Float64Array {
  const first = words.nextLine() ?? [];
  const list = new NumberList(words, first.slice(/^[a-z]/i.test(first[0] ?? '') ? 1 : 0));
  const count = list.values.length;
  const what = column.replace('_', ' ');
  const nodes = [...ids.keys()].filter((node) => count === ids.length || !except.includes(node));
  if (count !== nodes.length) {
    throw list.fault(nodes.length, `expected one ${what} for each of ${nodes.length} nodes, but there are ${count}.`);
  }
  const values = new Float64Array(ids.length);
  const amounts = list.amounts(0, count, (at) => `the ${what} of ${ids[nodes[at]]}`);
  nodes.forEach((node, at) => (values[node] = amounts[at]));
  return values;
}

function byName(table: Table, { column, ids, except = [], onUnlisted }: NodeValues): Float64Array {
  const amounts = table.numbers(table.require(column), 0);
  const values = new Float64Array(ids.length).fill(NaN);
  for (const node of except) values[node] = 0;
  const find = nodeFinder(ids);
  readIds(table).forEach((id, row) => {
    const node = find(id);
    if (node === undefined) throw unknownName('node', String(id), ids.map(String), table.placeOf(row));
    values[node] = amounts[row];
  });
  const missing = ids.filter((_, node) => Number.isNaN(values[node]));
  if (missing.length === 0) return values;
  if (!onUnlisted)
    throw new InputError(`there is no ${column} for ${quoted(missing[0])}.`, { file: table.grid.source });
  onUnlisted(missing);
  return values.map((value) => value || 0);
}
