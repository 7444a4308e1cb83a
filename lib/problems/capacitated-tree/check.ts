import { positionsOf } from '../../core/instances.js';
import type { Verdict } from '../../core/problem.js';
import type { CapacitatedTree, CapacitatedTreeSolution } from './instance.js';
import { lineCost } from './lines.js';

/** The definition of the multi-level capacitated minimum spanning tree problem. */
export function check(instance: CapacitatedTree, solution: CapacitatedTreeSolution): Verdict {
  if (!Array.isArray(solution?.links) || !solution.links.every((link) => typeof link === 'object' && link !== null)) {
    return { cost: null, violations: ['A solution needs "links", a list of { node, parent, load, capacity }.'] };
  }
  const { ids, root } = instance;
  const positionOf = positionsOf(ids);
  const strangers = new Set(
    solution.links.flatMap(({ node, parent }) => [node, parent]).filter((id) => positionOf(id) === undefined),
  );
  if (strangers.size > 0) return { cost: null, violations: [...strangers].map((id) => `There is no node ${id}.`) };

  const violations: string[] = [];
  const counts = new Int32Array(ids.length);
  for (const { node } of solution.links) counts[positionOf(node)!]++;
  const loads = loadsOf(instance, parentsOf(instance, solution));
  ids.forEach((id, node) => {
    if (node === root) {
      if (counts[node] > 0) violations.push(`The root ${id} has a parent.`);
    } else if (counts[node] !== 1) violations.push(`Terminal ${id} has ${counts[node]} parents.`);
    else if (Number.isNaN(loads[node])) violations.push(`Terminal ${id} is on a cycle, which does not reach the root.`);
  });

  let cost = 0;
  for (const { node, parent, load, capacity } of solution.links) {
    const [from, to] = [positionOf(node)!, positionOf(parent)!];
    const name = `The link from ${node} to ${parent}`;
    const lines = instance.lines.filter((line) => line.capacity === capacity);
    const price = Math.min(...lines.map((line) => lineCost(instance, from, to, line)));
    if (price === Infinity)
      violations.push(
        lines.length > 0 ? `${name} is forbidden.` : `${name} has capacity ${capacity}, which no line type has.`,
      );
    if (loads[from] > capacity) violations.push(`${name} carries ${loads[from]}, above its capacity of ${capacity}.`);
    if (loads[from] >= 0 && load !== loads[from]) violations.push(`${name} carries ${loads[from]}, not ${load}.`);
    cost += price;
  }
  return { cost: cost < Infinity ? cost : null, violations };
}

/** Each node's parent, by position. -1 for the root, and for a node that the solution leaves out. */
export function parentsOf(
  { ids, root }: CapacitatedTree,
  { links }: { links: readonly { node: unknown; parent: unknown }[] },
): Int32Array {
  const positionOf = positionsOf(ids);
  const parents = new Int32Array(ids.length).fill(-1);
  for (const link of links) {
    const node = positionOf(link?.node);
    if (node !== undefined && node !== root) parents[node] = positionOf(link.parent) ?? -1;
  }
  return parents;
}

/** The demand of each node and of all below it. NaN for a node on a cycle. */
export function loadsOf({ demands, unit }: CapacitatedTree, parents: Int32Array): Float64Array {
  const units = demands.map((demand) => Math.round(demand * unit));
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
