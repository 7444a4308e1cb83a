// The load-indexed model (Toscano et al., 4.1 to 4.4, with links indexed by their load and not by their line).
//
// A binary x[a] says that the tree has the link of column a, with a load from least[a] to most[a]. For each terminal v
// of demand d[v], with in(v) the columns from its parent and out(v) those to its children:
//
//     minimise    sum of cost[a] x[a]
//     subject to  sum over in(v) of x[a] = 1                                                  (one parent)
//                 sum over in(v) of most[a] x[a] - sum over out(v) of least[a] x[a] >= d[v]   (balance)
//
// The columns are those of `arcs.ts`, which leaves out only links that some optimal tree does without. Where each class
// is one load, the balance is an equation, and the integer points are exactly the trees on these links. Where loads are
// too many for that, a class is a range of them. Each such tree still satisfies the rows, so the LP is still a bound,
// but an integer point may hold a cycle or an overloaded link, which `separate` then cuts off.
//
// The LP is tightened by the cuts of `capacity-cuts.ts` and `node-cuts.ts`. `milp/relaxation.ts` turns its duals into
// the bound that is reported.
import { Random } from '../../../core/random.js';
import type { Sketch } from '../../../core/scene.js';
import { commonStep, type Cut, type CutModel, type Point, type Row } from '../../../milp/model.js';
import { forestOf, starOf } from '../working/forest.js';
import type { AccessNetwork } from '../working/network.js';
import { arcsOf, type Arcs } from './arcs.js';
import { capacityCut, type SetCut } from './capacity-cuts.js';
import { capacityCuts } from './capacity-separation.js';
import { nodeCuts } from './node-cuts.js';

/** Past this many nodes the LP is too slow to give a bound in minutes. */
export const MOST_MODEL_NODES = 500;
const MOST_COLUMNS = 1_200_000;
const MOST_CLASSES = 30;
/** The first LP has each terminal's links from the root, from this many neighbours, and in the starting tree. */
const FIRST_NEIGHBOURS = 4;

/** The model for branch-and-cut. `start` is any tree. `onTree` gets each feasible one that rounding finds. */
export function treeModel(network: AccessNetwork, start: Int32Array, onTree: (parents: Int32Array) => void): CutModel {
  const { size, root } = network;
  const arcs = arcsOf(network, Math.min(MOST_CLASSES, Math.floor((2 * MOST_COLUMNS) / size ** 2)));
  const { costs, tail, head } = arcs;
  const random = new Random(size, 'cuts');
  const isNear = (at: number): boolean =>
    tail[at] === root || network.nearestTo(head[at], FIRST_NEIGHBOURS).includes(tail[at]);
  return {
    costs,
    upper: new Uint8Array(costs.length).fill(1),
    priority: Uint8Array.from(tail, (parent) => (parent === root ? 2 : 1)),
    rows: treeRows(arcs, arcs.isExact),
    firstColumns: [...[...costs.keys()].filter(isNear), ...arcs.columnsOf(start)],
    costStep: commonStep(costs),
    separate: (point) => {
      const { values, support } = point;
      const isInteger = support.every((column) => Math.abs(values[column] - Math.round(values[column])) < 1e-6);
      if (isInteger) return feasibilityCuts(arcs, point);
      return [...nodeCuts(arcs, point), ...capacityCuts(arcs, point, random).slice(0, size)];
    },
    round: (point) => {
      const forest = forestOf(network, roundedTree(arcs, point));
      if (forest.isFeasible) onTree(forest.parent);
    },
    sketch: (point, cuts) => sketchOf(arcs, point, cuts),
  };
}

/** Each terminal's two rows. The balance is in shares of the largest capacity, so that all rows are of one scale. */
export function treeRows({ into, outOf, least, most, loads, network }: Arcs, isEquation: boolean): Row[] {
  const { terminals, demand, capacity } = network;
  return [...terminals].flatMap((node) => {
    const oneParent: Row['terms'] = (add) => {
      for (let at = into[node]; at < into[node + 1]; at++) add(at, 1);
    };
    const balance: Row['terms'] = (add) => {
      for (let at = into[node]; at < into[node + 1]; at++) add(at, loads[most[at]] / capacity);
      for (const at of outOf[node]) add(at, -loads[least[at]] / capacity);
    };
    const share = demand[node] / capacity;
    return [
      { lower: 1, upper: 1, terms: oneParent },
      { lower: share, upper: isEquation ? share : Infinity, terms: balance },
    ];
  });
}

/** For an integer point: a cut against its cycles, or else one for each link that carries more than its class allows. */
function feasibilityCuts(arcs: Arcs, { values, support }: Point): Cut[] {
  const { head, most, loads, network } = arcs;
  const chosen = support.filter((column) => values[column] > 0.5);
  const forest = forestOf(network, arcs.parentsOf(chosen));
  const reached = new Set(forest.below(network.root));
  const unreached = [...network.terminals].filter((node) => !reached.has(node));
  if (unreached.length > 0) return [capacityCut(arcs, unreached, [1, network.capacity])];
  return chosen
    .filter((column) => forest.load[head[column]] > loads[most[column]])
    .map((column) => capacityCut(arcs, forest.below(head[column]), [1, loads[most[column]]]));
}

/** Greedy rounding: takes links by falling value, unless one makes a cycle or an overload. The rest go to the root. */
function roundedTree(arcs: Arcs, point: Point): Int32Array {
  const { root, capacity, demand } = arcs.network;
  const parents = starOf(arcs.network);
  const subtreeLoad = demand.slice();
  const placed = new Set<number>();
  for (const { from: node, to: parent } of linkValues(arcs, point).sort((a, b) => b.weight - a.weight)) {
    let top = parent;
    while (parents[top] !== root) top = parents[top];
    const fits = parent === root || subtreeLoad[top] + subtreeLoad[node] <= capacity;
    if (placed.has(node) || top === node || !fits) continue;
    placed.add(node);
    parents[node] = parent;
    subtreeLoad[top] += subtreeLoad[node];
  }
  return parents;
}

/** For the step player: the point's links, and the sets of the first few capacity cuts. */
function sketchOf(arcs: Arcs, point: Point, cuts: readonly Cut[]): Sketch {
  const sets = cuts.filter((cut): cut is SetCut => 'nodes' in cut).slice(0, 4);
  return {
    segments: linkValues(arcs, point).map((link) => ({ ...link, role: 'link' })),
    groups: sets.map(({ nodes }) => ({ role: 'capacity cut', points: nodes })),
  };
}

/** A link from a child to its parent, and the sum of its columns' values. */
type LinkValue = { from: number; to: number; weight: number };

function linkValues({ tail, head, network }: Arcs, { values, support }: Point): LinkValue[] {
  const links = new Map<number, LinkValue>();
  for (const column of support) {
    const key = head[column] * network.size + tail[column];
    const weight = Math.min(1, values[column] + (links.get(key)?.weight ?? 0));
    links.set(key, { from: head[column], to: tail[column], weight });
  }
  return [...links.values()];
}
