import { sum } from '../../../core/instances.js';
import type { Run } from '../../../core/run.js';
import { distance } from '../../../graph/metric.js';
import { descend } from '../../../search/moves.js';
import { offer, type AccessMove, type AccessTree } from '../working/access-tree.js';
import type { GraspParams } from './params.js';
import { resolveGroup } from './resolve.js';

/** The limit on a group's terminals grows by this much at a time. */
const GROWTH = 10;

/** One of the root's subtrees, and its direction from the root. */
interface Sector {
  readonly nodes: readonly number[];
  /** In degrees. */
  readonly angle: number;
}

/** The subtrees that a group ended on, by their keys. */
export interface SolvedGroup {
  readonly subtrees: ReadonlySet<string>;
  readonly isOptimal: boolean;
}

/**
 * The local search (Toscano et al., section 5.2). It solves groups of neighbouring subtrees again, in random order, and
 * takes the first improvement. Where there is none, it allows larger groups. It skips the groups that are `solved`, and
 * returns the best tree that it met.
 */
export function improve(start: AccessTree, run: Run, params: GraspParams, solved: SolvedGroup[] = []): AccessTree {
  let tree = start;
  let best = start;
  let idle = 0;
  for (let limit = Math.min(params.firstGroup, params.largestGroup); !run.stopped();) {
    tree = descend(tree, { run, moves: params.moves as AccessMove[], tries: Infinity });
    offer(tree, run);
    if (tree.cost < best.cost - tree.rounding) idle = 0;
    if (tree.cost <= best.cost) best = tree;
    const before = tree;
    const groups = run.random.shuffle(groupsOf(sectorsOf(tree), limit, params.arc));
    const keyAt = keysByTop(tree);
    for (const group of largestFirst(groups)) {
      if (run.stopped()) break;
      if (isSolved(keysOf(group, keyAt), solved)) continue;
      const outcome = resolveGroup(tree, group, { run, params, move: 'group' });
      tree = outcome.tree;
      const keys = keysOf(group, tree === before ? keyAt : keysByTop(tree));
      solved.push({ subtrees: new Set(keys), isOptimal: outcome.isOptimal });
      if (tree !== before) break;
    }
    // A user's rule may accept trees for ever, so it gets as many steps without a new best as there are groups.
    if (tree !== before && (!params.accept || idle++ < groups.length)) continue;
    if (limit >= params.largestGroup) break;
    limit = Math.min(limit + GROWTH, params.largestGroup);
  }
  offer(tree, run);
  return best.cost < tree.cost ? best : tree;
}

/** Any few subtrees of an optimal group are optimal for their own terminals, so such a group answers for its parts too. */
function isSolved(keys: readonly string[], solved: readonly SolvedGroup[]): boolean {
  return solved.some(
    ({ subtrees, isOptimal }) => (isOptimal || subtrees.size === keys.length) && keys.every((key) => subtrees.has(key)),
  );
}

/** The groups in their order, but those that lie within another come last. By then most of them are solved. */
function* largestFirst(groups: readonly number[][]): Generator<number[]> {
  const parts: number[][] = [];
  for (const group of groups) {
    const holds = (other: number[]): boolean =>
      other.length > group.length && group.every((node) => other.includes(node));
    if (groups.some(holds)) parts.push(group);
    else yield group;
  }
  yield* parts;
}

/** A key for each subtree, by its top. Subtrees on the same terminals at the same cost are as good as each other. */
function keysByTop(tree: AccessTree): Map<number, string> {
  const keyOf = (nodes: number[]): string =>
    `${nodes.join()} at ${sum(nodes.map((node) => tree.forest.paid[node])).toPrecision(12)}`;
  return new Map(tree.subtrees().map((nodes) => [nodes[0], keyOf(nodes.toSorted((a, b) => a - b))]));
}

function keysOf(group: readonly number[], keyAt: ReadonlyMap<number, string>): string[] {
  return group.flatMap((node) => keyAt.get(node) ?? []);
}

/**
 * Two groups begin at each subtree: one takes the subtrees that follow it, and one takes every second of them. A group
 * ends before it would pass `limit` terminals or `arc` degrees.
 */
function groupsOf(sectors: readonly Sector[], limit: number, arc: number): number[][] {
  return sectors.flatMap((first, from) =>
    [1, 2].flatMap((stride) => {
      const group: number[] = [];
      for (let step = 0; step < sectors.length; step += stride) {
        const { nodes, angle } = sectors[(from + step) % sectors.length];
        if (group.length + nodes.length > limit || (angle - first.angle + 360) % 360 > arc) break;
        group.push(...nodes);
      }
      return group.length > 1 ? [group] : [];
    }),
  );
}

/** The root's subtrees, anticlockwise. Without coordinates they are spread evenly, along a nearest-neighbour tour. */
function sectorsOf(tree: AccessTree): Sector[] {
  const { drawing, metric, root } = tree.instance;
  const subtrees = tree.subtrees();
  if (drawing) {
    const offset = (axis: Float64Array, nodes: number[]): number => sum(nodes.map((node) => axis[node] - axis[root]));
    const angleOf = (nodes: number[]): number =>
      (Math.atan2(offset(drawing.y, nodes), offset(drawing.x, nodes)) * 180) / Math.PI;
    return subtrees.map((nodes) => ({ nodes, angle: angleOf(nodes) })).sort((a, b) => a.angle - b.angle);
  }
  const apart = (a: number[], b: number[]): number =>
    sum(a.flatMap((from) => b.map((to) => distance(metric, from, to)))) / (a.length * b.length);
  const tour = subtrees.splice(0, 1);
  while (subtrees.length > 0) {
    const gaps = subtrees.map((nodes) => apart(tour.at(-1)!, nodes));
    tour.push(...subtrees.splice(gaps.indexOf(Math.min(...gaps)), 1));
  }
  return tour.map((nodes, at) => ({ nodes, angle: (360 * at) / tour.length }));
}
