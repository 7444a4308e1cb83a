import { positionsOf } from '../../core/instances.js';
import type { Verdict } from '../../core/problem.js';
import { check as checkTree } from '../steiner/check.js';
import type { SteinerSolution } from '../steiner/instance.js';
import type { TerminalConnection } from './instance.js';

/** The definition of terminal connection: a Steiner tree whose leaves are all terminals, within the two limits. */
export function check(instance: TerminalConnection, solution: SteinerSolution): Verdict {
  const { cost, violations } = checkTree(instance, solution);
  if (cost === null) return { cost, violations };
  const positionOf = positionsOf(instance.ids);
  const degrees = new Int32Array(instance.ids.length);
  for (const ends of solution.edges) for (const id of ends) degrees[positionOf(id)!]++;
  for (const terminal of instance.terminals) degrees[terminal] = 0;

  const counts = { linkers: 0, routers: 0 };
  degrees.forEach((degree, node) => {
    if (degree === 1) violations.push(`Node ${instance.ids[node]} is a leaf, but no terminal.`);
    else if (degree > 1) counts[degree === 2 ? 'linkers' : 'routers']++;
  });
  for (const kind of ['linkers', 'routers'] as const) {
    if (counts[kind] <= instance[kind]) continue;
    violations.push(`The number of ${kind} is ${counts[kind]}, above the limit of ${instance[kind]}.`);
  }
  return { cost, violations };
}
