// What the line types cost on a link, in the instance's own units.
import { derived } from '../../../core/instances.js';
import { distance } from '../../../graph/metric.js';
import type { CapacitatedTree, LineType, LinkCost } from '../instance.js';

/** The instance's own costs for single links, by their two ends. */
const linkCostsByPair = derived((instance: CapacitatedTree) => {
  const byPair = new Map<number, LinkCost[]>();
  for (const link of instance.linkCosts) {
    const pair = pairKey(instance, link.from, link.to);
    byPair.set(pair, [...(byPair.get(pair) ?? []), link]);
  }
  return byPair;
});

function pairKey({ ids }: CapacitatedTree, from: number, to: number): number {
  return Math.min(from, to) * ids.length + Math.max(from, to);
}

/** What a line between two nodes costs. Infinite where it is forbidden, or has no way along the edges. */
export function lineCost(instance: CapacitatedTree, from: number, to: number, line: LineType): number {
  const length = distance(instance.metric, from, to);
  if (length === Infinity) return Infinity;
  const own = instance.linkCosts.length > 0 ? linkCostsByPair(instance).get(pairKey(instance, from, to)) : undefined;
  const given =
    own?.find(({ capacity }) => capacity === line.capacity) ?? own?.find(({ capacity }) => capacity === null);
  return given ? (given.cost ?? Infinity) : line.fixedCost + line.price * length;
}

/** The cheapest line between two nodes that carries `load`; of equals, the smallest. The largest if none carries it. */
export function cheapestLine(instance: CapacitatedTree, from: number, to: number, load: number): LineType {
  const costOf = (line: LineType): number => lineCost(instance, from, to, line);
  const fitting = instance.lines.filter(({ capacity }) => capacity >= load);
  if (fitting.length === 0) return instance.lines.at(-1)!;
  return fitting.reduce((best, line) => (costOf(line) < costOf(best) ? line : best));
}
