import { InputError } from '../../../core/errors.js';
import type { NodeId } from '../../../core/problem.js';
import { forEachPair } from '../../../formats/pairs.js';
import { listedOrMarked, readSites } from '../../../formats/sites.js';
import type { Grids } from '../../../formats/source.js';
import type { Table } from '../../../formats/table.js';
import { gridsGiven, openTables, type TableLayout } from '../../../formats/tables.js';
import { buildInstance, rootsAmong, type Terminals } from './build.js';
import { readEdges, someOf } from './edges.js';
import type { CapacitatedTree, LinkCost } from '../instance.js';
import { linesText } from './line-types.js';
import type { CapacitatedTreeOptions } from './options.js';

export const layout: TableLayout = {
  inputs: ['nodes', 'distances', 'lines', 'link_costs', 'edges'],
  columns: 'id x y latitude longitude demand root from to distance length cost capacity price fixed_cost'.split(' '),
  outputs: ['solution', 'summary', 'ducts'],
};

export function fromTables(
  tables: Readonly<Record<string, unknown>>,
  options: CapacitatedTreeOptions,
): CapacitatedTree {
  if ((options.demands ?? options.linkCosts) !== undefined) {
    throw new InputError('fromTables reads no files. Give nodes a column demand, and link_costs as a table.');
  }
  const terminals = terminalsIn(gridsGiven(tables, layout), options, []);
  return buildInstance({ ...terminals, name: 'terminals' }, options);
}

export function terminalsIn(
  grids: Grids,
  options: CapacitatedTreeOptions,
  warnings: string[],
): Omit<Terminals, 'name'> {
  const { lines, link_costs: links, edges, ...tables } = openTables(grids, layout, options, warnings);
  if (edges && tables.distances) warnings.push('The table distances gives the lengths, so edges was not read.');
  const { nodes, ...sites } =
    edges && !tables.distances
      ? readEdges(edges, tables.nodes, options)
      : readSites(tables, { distance: options.distance, directed: false });
  const named = options.root === undefined ? options.roots : [options.root];
  const marked = listedOrMarked('root', named, marksRoots(nodes, named) ? nodes : undefined, sites.ids);
  const terms = { ...(lines && { lines: readLines(lines) }), ...(marked && { roots: marked }) };
  const roots = new Set(rootsAmong({ ...sites, terms }, options));
  const column = nodes?.find('demand');
  const blanks = sites.ids.filter((_, row) => column !== undefined && nodes!.cell(row, column) === null);
  const junctions = 'edges' in sites ? blanks.filter((id) => !roots.has(id)) : [];
  if (junctions.length > 0)
    warnings.push(
      `A node with an empty demand is a junction, and gets no link: ${someOf(junctions)}. To say so, write 0.`,
    );
  // Only a root's demand may be left empty, or a junction's.
  const demandOf = (id: NodeId, row: number): number =>
    (roots.has(id) || 'edges' in sites) && nodes!.cell(row, column!) === null ? 0 : nodes!.number(row, column!, 0);
  return {
    ...sites,
    demands: column === undefined ? null : Float64Array.from(sites.ids, demandOf),
    linkCosts: links ? readLinkCosts(links, sites.ids) : [],
    terms,
    warnings,
  };
}

/** A column `root` without a yes may mean something else, such as the exchange that serves a node today. */
function marksRoots(nodes: Table | undefined, named: readonly NodeId[] | undefined): boolean {
  const column = nodes?.find('root');
  if (column === undefined) return false;
  if (nodes!.hasYes(column)) return true;
  if (!named) nodes!.warnings.push('The column root marks no node with a yes, so the first node is the root.');
  return false;
}

export function readLinkCosts(table: Table, ids: readonly NodeId[]): LinkCost[] {
  const line = table.find('capacity');
  const links = new Map<string, LinkCost>();
  forEachPair(table, ids, 'cost', (from, to, row, column) => {
    if (from === to) return;
    const capacity = amountIn(table, row, line);
    const cost = /^forbid(den)?$/i.test(String(table.cell(row, column))) ? null : table.number(row, column, 0);
    const key = `${Math.min(from, to)} ${Math.max(from, to)} ${capacity}`;
    if (links.has(key) && links.get(key)!.cost !== cost) {
      throw new InputError(`the link between ${ids[from]} and ${ids[to]} has two different costs.`, table.placeOf(row));
    }
    links.set(key, { from, to, capacity, cost });
  });
  return [...links.values()];
}

function readLines(table: Table): string {
  if (table.size === 0) throw new InputError('the table of line types is empty.', table.placeOf(-1));
  const [capacities, prices] = ['capacity', 'price'].map((name) => table.numbers(table.require(name), 0));
  const fixed = table.find('fixed_cost');
  if (capacities.includes(0)) throw table.fault(capacities.indexOf(0), table.require('capacity'), 'above 0');
  const fixedCosts = capacities.map((_, row) => amountIn(table, row, fixed) ?? 0);
  return linesText([...capacities].map((capacity, at) => ({ capacity, price: prices[at], fixedCost: fixedCosts[at] })));
}

/** Null where the table has no such column, or the cell is empty. */
function amountIn(table: Table, row: number, column: number | undefined): number | null {
  return column === undefined || table.cell(row, column) === null ? null : table.number(row, column, 0);
}
