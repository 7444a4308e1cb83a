import type { Verdict } from '../../core/problem.js';
import { Partition } from '../../graph/partition.js';
import { edgesOf, type SteinerSolution, type TerminalGraph } from './instance.js';

/** The definition of the Steiner tree problem: one tree of the graph that holds every terminal. */
export function check(instance: TerminalGraph, solution: SteinerSolution): Verdict {
  if (!isWellFormed(solution)) return { cost: null, violations: ['A solution needs "edges", a list of pairs.'] };
  const { ids, from, to, terminals } = instance;
  const edges = edgesOf(instance, solution);
  const strangers = solution.edges.filter((_, at) => edges[at] < 0);
  if (strangers.length > 0) {
    return { cost: null, violations: strangers.map(([a, b]) => `There is no edge between ${a} and ${b}.`) };
  }

  const violations: string[] = [];
  const pieces = new Partition(ids.length);
  const seen = new Set<number>();
  let cost = 0;
  for (const edge of edges) {
    cost += instance.cost[edge];
    if (!pieces.join(from[edge], to[edge])) {
      const fault = seen.has(edge) ? 'is listed twice' : 'closes a cycle';
      violations.push(`The edge between ${ids[from[edge]]} and ${ids[to[edge]]} ${fault}.`);
    }
    seen.add(edge);
  }
  const [first] = terminals;
  const requireJoined = (node: number, kind: string): void => {
    if (pieces.join(node, first)) violations.push(`${kind} ${ids[node]} is not connected to terminal ${ids[first]}.`);
  };
  for (const terminal of terminals) requireJoined(terminal, 'Terminal');
  for (const edge of edges) requireJoined(from[edge], 'Node');
  return { cost, violations };
}

function isWellFormed(solution: SteinerSolution | null): boolean {
  const isName = (id: unknown): boolean => typeof id === 'string' || typeof id === 'number';
  const isPair = (ends: unknown): boolean => Array.isArray(ends) && ends.length === 2 && ends.every(isName);
  return Array.isArray(solution?.edges) && solution.edges.every(isPair);
}
