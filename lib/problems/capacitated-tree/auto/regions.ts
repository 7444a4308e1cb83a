import type { Random } from '../../../core/random.js';
import { topOf, type Forest } from '../working/forest.js';

/** How often a region draws a neighbour for each terminal that it wants, before it gives up. */
const DRAWS = 20;

/** Whole subtrees that lie near `seed` and near each other: at least `fewest` of them, with at least `size` terminals. */
export function subtreesAround(
  forest: Forest,
  seed: number,
  { size, fewest }: { size: number; fewest: number },
  random: Random,
): number[] {
  const { parent, network } = forest;
  const { terminals, neighbours, reach } = network;
  if (terminals.length <= size) return [...terminals];
  const members = new Set<number>();
  const listed: number[] = [];
  const take = (node: number): void => {
    for (const member of forest.below(topOf(network, parent, node))) {
      listed.push(member);
      members.add(member);
    }
  };
  take(seed);
  for (let draws = DRAWS * size, count = 1; (listed.length < size || count < fewest) && draws > 0; draws--) {
    const near = neighbours[random.pick(listed) * reach + random.integer(reach)];
    if (members.has(near)) continue;
    take(near);
    count++;
  }
  return listed;
}

/**
 * Up to `size` terminals near `seed`, by a breadth-first search of the neighbour lists. `terminals` adds their children and
 * all that lie above them.
 */
export function terminalsAround(forest: Forest, seed: number, size: number): { focus: number[]; terminals: number[] } {
  const { parent, firstChild, nextSibling, network } = forest;
  const focus = new Set([seed]);
  for (const node of focus) for (const near of network.nearestTo(node, 8)) if (focus.size < size) focus.add(near);
  const terminals = new Set(focus);
  for (const node of focus)
    for (let child = firstChild[node]; child >= 0; child = nextSibling[child]) terminals.add(child);
  for (const node of terminals) if (!network.isRoot(parent[node])) terminals.add(parent[node]);
  return { focus: [...focus], terminals: [...terminals] };
}

/**
 * As `subtreesAround`, but in line with `seed` and its root. A terminal is in line if one of the two is little of a detour on the
 * other's way to that root. Such subtrees can trade terminals and trunks, and their feeders are in each other's way.
 */
export function subtreesInLine(
  forest: Forest,
  seed: number,
  { size, fewest }: { size: number; fewest: number },
  random: Random,
): number[] {
  const { network } = forest;
  const root = network.nearestRoot(seed);
  const own = network.costAt(seed, root, 0);
  const detourOf = (node: number): number =>
    network.costAt(seed, node, 0) - Math.abs(own - network.costAt(node, root, 0));
  const ranked = forest
    .subtrees()
    .map((nodes) => ({
      nodes,
      detour: (0.5 + random.next()) * nodes.reduce((least, node) => Math.min(least, detourOf(node)), Infinity),
    }))
    .sort((a, b) => a.detour - b.detour);
  const members: number[] = [];
  for (let at = 0; at < ranked.length && (members.length < size || at < fewest); at++)
    members.push(...ranked[at].nodes);
  return members;
}
