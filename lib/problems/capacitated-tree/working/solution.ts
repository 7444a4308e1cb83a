// Between a solution, which names nodes, and an array of each node's parent, on which the solvers work.
import { positionsOf } from '../../../core/instances.js';
import { rootsOf, type CapacitatedTree, type CapacitatedTreeSolution } from '../instance.js';
import { cheapestLine } from './lines.js';

type Ends = { node: unknown; parent: unknown };

/** Each node's parent, by position. -1 for a root, and for a node that the solution leaves out. */
export function parentsOf(instance: CapacitatedTree, { links }: { links: readonly Ends[] }): Int32Array {
  const { ids } = instance;
  const positionOf = positionsOf(ids);
  const parents = new Int32Array(ids.length).fill(-1);
  for (const link of links) {
    const node = positionOf(link?.node);
    if (node !== undefined) parents[node] = positionOf(link.parent) ?? -1;
  }
  for (const root of rootsOf(instance)) parents[root] = -1;
  return parents;
}

/** Each link gets the cheapest line that carries its load. */
export function solutionOf(instance: CapacitatedTree, parents: Int32Array): CapacitatedTreeSolution {
  const { ids } = instance;
  const roots = new Set(rootsOf(instance));
  const loads = loadsOf(
    instance,
    parents.map((parent, node) => (roots.has(node) ? -1 : parent)),
  );
  const links = ids.flatMap((id, node) => {
    if (roots.has(node)) return [];
    const { capacity } = cheapestLine(instance, node, parents[node], loads[node]);
    return [{ node: id, parent: ids[parents[node]], load: loads[node], capacity }];
  });
  return { links };
}

/** The demand of each node and of all below it. NaN for a node on a cycle. */
export function loadsOf({ demands, unit }: CapacitatedTree, parents: Int32Array): Float64Array {
  const units = demands.map((demand) => Math.round(demand * unit));
  // A node is ready once all its children have been added to it.
  const waiting = new Int32Array(parents.length);
  for (const parent of parents) if (parent >= 0) waiting[parent]++;
  const ready = [...parents.keys()].filter((node) => waiting[node] === 0);
  for (const node of ready) {
    if (parents[node] < 0) continue;
    units[parents[node]] += units[node];
    if (--waiting[parents[node]] === 0) ready.push(parents[node]);
  }
  return units.map((load, node) => (waiting[node] > 0 ? NaN : load / unit));
}
