import { positionsOf } from '../../core/instances.js';
import type { Verdict } from '../../core/problem.js';
import { distance, flatPlaces } from '../../graph/metric.js';
import type { CapacitatedTree, CapacitatedTreeSolution, LineType } from './instance.js';

/** A link's end that lies this near to another's line only touches it. In metres, it is a millimetre. */
const TOUCHING = 1e-3;
/** A tangle can have millions of crossings. */
const MOST_CROSSINGS_NAMED = 100;

/** The definition of the multi-level capacitated minimum spanning tree problem. */
export function check(instance: CapacitatedTree, solution: CapacitatedTreeSolution): Verdict {
  if (!Array.isArray(solution?.links) || !solution.links.every((link) => typeof link === 'object' && link !== null)) {
    return { cost: null, violations: ['A solution needs "links", a list of { node, parent, load, capacity }.'] };
  }
  const { ids, options } = instance;
  const positionOf = positionsOf(ids);
  const roots = new Set(options.roots?.map(positionOf) ?? [instance.root]);
  const unknown = new Set(
    solution.links.flatMap(({ node, parent }) => [node, parent]).filter((id) => positionOf(id) === undefined),
  );
  if (unknown.size > 0) return { cost: null, violations: [...unknown].map((id) => `There is no node ${id}.`) };

  const violations: string[] = [];
  const counts = new Int32Array(ids.length);
  const parents = new Int32Array(ids.length).fill(-1);
  for (const link of solution.links) {
    const node = positionOf(link.node)!;
    counts[node]++;
    if (!roots.has(node)) parents[node] = positionOf(link.parent)!;
  }
  const loads = subtreeDemands(instance, parents);
  const onCycles = nodesOnCycles(parents);
  ids.forEach((id, node) => {
    if (roots.has(node)) {
      if (counts[node] > 0) violations.push(`The root ${id} has a parent.`);
      const feeders = parents.filter((parent) => parent === node).length;
      if (feeders > (options.feeders ?? Infinity))
        violations.push(`The root ${id} has ${feeders} feeders, above the limit of ${options.feeders}.`);
    } else if (counts[node] !== 1) violations.push(`Terminal ${id} has ${counts[node]} parents.`);
    else if (onCycles.has(node)) violations.push(`Terminal ${id} is on a cycle, which does not reach the root.`);
  });

  const priceOf = linkPricing(instance);
  let cost = 0;
  for (const { node, parent, load, capacity } of solution.links) {
    const from = positionOf(node)!;
    const to = positionOf(parent)!;
    const name = `The link from ${node} to ${parent}`;
    const lines = instance.lines.filter((line) => line.capacity === capacity);
    const price = Math.min(...lines.map((line) => priceOf(from, to, line)));
    if (instance.edges && distance(instance.metric, from, to) === Infinity)
      violations.push(`${name} has no way along the edges.`);
    else if (price === Infinity)
      violations.push(
        lines.length > 0 ? `${name} is forbidden.` : `${name} has capacity ${capacity}, which no line type has.`,
      );
    if (loads[from] > capacity) violations.push(`${name} carries ${loads[from]}, above its capacity of ${capacity}.`);
    if (loads[from] >= 0 && load !== loads[from]) violations.push(`${name} carries ${loads[from]}, not ${load}.`);
    cost += price;
  }
  if (options.uncrossed) violations.push(...crossings(instance, parents));
  return { cost: cost < Infinity ? cost : null, violations };
}

/** Two links cross if each has its ends to either side of the other's line. They are swept from left to right. */
function crossings({ ids, drawing }: CapacitatedTree, parents: Int32Array): string[] {
  const { x, y } = flatPlaces(drawing!);
  const straddles = (link: number, other: number): boolean => {
    const dx = x[parents[link]] - x[link];
    const dy = y[parents[link]] - y[link];
    const sides = [other, parents[other]].map((end) => dx * (y[end] - y[link]) - dy * (x[end] - x[link]));
    const margin = TOUCHING * Math.hypot(dx, dy);
    return Math.min(...sides) < -margin && Math.max(...sides) > margin;
  };
  const least = (axis: Float64Array, link: number): number => Math.min(axis[link], axis[parents[link]]);
  const most = (axis: Float64Array, link: number): number => Math.max(axis[link], axis[parents[link]]);
  const links = [...parents.keys()].filter((node) => parents[node] >= 0).sort((a, b) => least(x, a) - least(x, b));
  const named = (link: number): string => `link from ${ids[link]} to ${ids[parents[link]]}`;
  const found: string[] = [];
  for (const [at, link] of links.entries()) {
    for (let next = at + 1; next < links.length && least(x, links[next]) <= most(x, link); next++) {
      const other = links[next];
      if (parents[other] === parents[link] || least(y, other) > most(y, link) || least(y, link) > most(y, other))
        continue;
      if (straddles(link, other) && straddles(other, link))
        found.push(`The ${named(link)} crosses the ${named(other)}.`);
      if (found.length === MOST_CROSSINGS_NAMED) return found;
    }
  }
  return found;
}

/** A link's own cost for a line comes first, then its own cost for all lines, and then the line's usual price. */
function linkPricing({ linkCosts, metric }: CapacitatedTree): (from: number, to: number, line: LineType) => number {
  const keyOf = (a: number, b: number, capacity: number | null): string =>
    `${Math.min(a, b)} ${Math.max(a, b)} ${capacity}`;
  const own = new Map(
    linkCosts.toReversed().map(({ from, to, capacity, cost }) => [keyOf(from, to, capacity), cost ?? Infinity]),
  );
  return (from, to, { capacity, price, fixedCost }) => {
    const given = own.size > 0 ? (own.get(keyOf(from, to, capacity)) ?? own.get(keyOf(from, to, null))) : undefined;
    const length = distance(metric, from, to);
    return length === Infinity ? Infinity : (given ?? fixedCost + price * length);
  };
}

/** Walks up from each node in turn. A walk that comes back to a node of its own has found a cycle. */
function nodesOnCycles(parents: Int32Array): Set<number> {
  const found = new Set<number>();
  const walkOf = new Int32Array(parents.length).fill(-1);
  for (const first of parents.keys()) {
    let node = first;
    for (; node >= 0 && walkOf[node] < 0; node = parents[node]) walkOf[node] = first;
    for (; node >= 0 && walkOf[node] === first && !found.has(node); node = parents[node]) found.add(node);
  }
  return found;
}

/** The demand of each node and of all below it, added up in whole units. NaN for a node that leads into a cycle. */
function subtreeDemands({ demands, unit }: CapacitatedTree, parents: Int32Array): Float64Array {
  const children = Array.from(parents, (): number[] => []);
  const topDown: number[] = [];
  parents.forEach((parent, node) => (parent < 0 ? topDown : children[parent]).push(node));
  for (const node of topDown) for (const child of children[node]) topDown.push(child);
  const units = new Float64Array(parents.length).fill(NaN);
  for (const node of topDown.reverse())
    units[node] = children[node].reduce((total, child) => total + units[child], Math.round(demands[node] * unit));
  return units.map((load) => load / unit);
}
