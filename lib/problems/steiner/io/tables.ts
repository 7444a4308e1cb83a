import { InputError } from '../../../core/errors.js';
import type { NodeId } from '../../../core/problem.js';
import { gridOf } from '../../../formats/grid.js';
import { nodeFinder } from '../../../formats/nodes.js';
import { placeColumns } from '../../../formats/sites.js';
import { Table } from '../../../formats/table.js';
import type { SteinerSolution, TerminalGraph } from '../instance.js';
import { rolesIn } from './roles.js';

export type Tables = ReturnType<typeof tables>;

/** The instance as `fromTables` reads it and, with a solution, `solution`, `roles` and `summary`. */
export function tables(instance: TerminalGraph, solution: SteinerSolution | null) {
  const { ids, from, terminals, drawing } = instance;
  return {
    edges: edgeTable(instance, [...from.keys()]),
    terminals: { id: Array.from(terminals, (node) => ids[node]) },
    nodes: { id: [...ids], ...placeColumns(drawing) },
    ...(solution && solutionTables(instance, solution)),
  };
}

function edgeTable({ ids, from, to, cost }: TerminalGraph, edges: number[]) {
  return {
    from: edges.map((edge) => ids[from[edge]]),
    to: edges.map((edge) => ids[to[edge]]),
    cost: edges.map((edge) => cost[edge]),
  };
}

function solutionTables(instance: TerminalGraph, solution: SteinerSolution) {
  const { ids, cost } = instance;
  const { edges, degrees, roles } = rolesIn(instance, solution);
  const used = [...ids.keys()].filter((node) => roles[node] !== 'node');
  const count = (role: string): number[] => [roles.filter((other) => other === role).length];
  return {
    solution: edgeTable(instance, edges),
    roles: {
      id: used.map((node) => ids[node]),
      role: used.map((node) => roles[node]),
      degree: used.map((node) => degrees[node]),
    },
    summary: {
      terminals: count('terminal'),
      linkers: count('linker'),
      routers: count('router'),
      edges: [edges.length],
      cost: [edges.reduce((total, edge) => total + cost[edge], 0)],
    },
  };
}

/** Reads the table `solution` back as it stands, leaving it to `check` to name what it breaks. Its costs are passed over. */
export function fromTable({ ids }: TerminalGraph, given: unknown): SteinerSolution {
  if (Array.isArray(given) && given.length === 0) return { edges: [] };
  const table = new Table(gridOf(given, 'the solution'));
  const from = table.find('from');
  const to = table.find('to');
  if (from === undefined || to === undefined) {
    throw new InputError('a solution needs a header with the columns from and to.', table.placeOf(-1));
  }
  const find = nodeFinder(ids);
  const nodeAt = (row: number, column: number): NodeId =>
    ids[find(table.text(row, column)) ?? -1] ?? table.text(row, column);
  return { edges: Array.from({ length: table.size }, (_, row) => [nodeAt(row, from), nodeAt(row, to)]) };
}
