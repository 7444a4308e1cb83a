import type { Verdict } from '../../core/problem.js';
import { check as checkTree } from '../steiner/check.js';
import type { SteinerSolution } from '../steiner/instance.js';
import type { TerminalConnection } from './instance.js';

/** The definition of terminal connection: a Steiner tree whose leaves are all terminals, within the two limits. */
export function check(instance: TerminalConnection, solution: SteinerSolution): Verdict {
  const { cost, violations } = checkTree(instance, solution);
  if (cost === null) return { cost, violations };
  const degrees = new Map<string, number>();
  for (const id of solution.edges.flat()) degrees.set(String(id), (degrees.get(String(id)) ?? 0) + 1);
  for (const terminal of instance.terminals) degrees.delete(String(instance.ids[terminal]));

  const counts = { linkers: 0, routers: 0 };
  for (const [id, degree] of degrees) {
    if (degree === 1) violations.push(`Node ${id} is a leaf, but no terminal.`);
    else counts[degree === 2 ? 'linkers' : 'routers']++;
  }
  for (const kind of ['linkers', 'routers'] as const) {
    if (counts[kind] <= instance[kind]) continue;
    violations.push(`The number of ${kind} is ${counts[kind]}, above the limit of ${instance[kind]}.`);
  }
  return { cost, violations };
}
