import { InputError, unknownName } from '../../core/errors.js';
import { gridOf } from '../../formats/grid.js';
import { nodeFinder } from '../../formats/nodes.js';
import { Table } from '../../formats/table.js';
import type { Routing, RoutingSolution } from './instance.js';

export const PATH_SEPARATOR = ' > ';

/** A cell of link numbers, parted by spaces. `none` is the empty route. */
export function linkNumbers(table: Table, row: number, column: number): number[] {
  const text = String(table.cell(row, column) ?? '').replace(/^none$/i, '');
  if (!/^[\d\s;]*$/.test(text)) throw table.fault(row, column, 'link numbers, parted by spaces');
  return text
    .split(/[\s;]+/)
    .filter(Boolean)
    .map(Number);
}

/**
 * Reads the table `solution` back. Its `path`, by node names, is the route, so that a planner may edit just that.
 * `links` says which of parallel links is meant, or gives the route where there is no path.
 */
export function fromTable({ ids, links }: Routing, given: unknown): RoutingSolution {
  const table = new Table(gridOf(given, 'the solution'));
  const [demand, path, listed] = ['demand', 'path', 'links'].map((name) =>
    table.headers.findIndex((header) => header.trim().toLowerCase() === name),
  );
  if (path < 0 && listed < 0)
    throw new InputError('a solution needs a header with the columns demand, and path or links.', table.placeOf(-1));
  const find = nodeFinder(ids);
  const between = new Map<number, number[]>();
  const pairOf = (a: number, b: number): number => Math.min(a, b) * ids.length + Math.max(a, b);
  links.from.forEach((from, link) =>
    between.set(pairOf(from, links.to[link]), [...(between.get(pairOf(from, links.to[link])) ?? []), link + 1]),
  );

  const routeAt = (row: number): number[] => {
    const numbers = listed < 0 ? [] : linkNumbers(table, row, listed);
    if (path < 0 || table.cell(row, path) === null) return numbers;
    const names = table.text(row, path).split(ids.some((id) => String(id).includes('>')) ? PATH_SEPARATOR : /\s*>\s*/);
    const nodes = names.map((name) => find(name) ?? -1);
    if (nodes.includes(-1)) throw unknownName('node', names[nodes.indexOf(-1)], ids.map(String), table.placeOf(row));
    return nodes.slice(1).map((node, at) => {
      const choices = between.get(pairOf(nodes[at], node));
      if (!choices) throw new InputError(`no link joins ${names[at]} and ${names[at + 1]}.`, table.placeOf(row));
      return choices.find((link) => numbers.includes(link)) ?? choices[0];
    });
  };
  return {
    routes: Array.from({ length: table.size }, (_, row) => ({
      demand: demand < 0 ? row + 1 : table.number(row, demand),
      links: routeAt(row),
    })),
  };
}
