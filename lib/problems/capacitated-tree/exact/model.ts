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
// A limit on feeders is one more row at each root. The LP is tightened by the cuts of `separation.ts`, which also rule out
// crossings. `milp/relaxation.ts` turns its duals into the bound that is reported.
import { Random } from '../../../core/random.js';
import type { Sketch } from '../../../core/scene.js';
import { commonStep, type Cut, type CutModel, type Point } from '../../../milp/model.js';
import { forestOf, starOf, topOf } from '../working/forest.js';
import type { AccessNetwork } from '../working/network.js';
import type { Arcs } from './arcs.js';
import { capacityCut } from './capacity-cuts.js';
import { crossingCuts } from './crossing-cuts.js';
import { balanceRow, feederRows, linkValues, oneParentRow, type TreeRow, type UsedLink } from './rows.js';
import { violatedCuts } from './separation.js';

/** The first LP has each terminal's links from the roots, from this many neighbours, and in the starting tree. */
const FIRST_NEIGHBOURS = 4;

type TreeCut = Cut & { readonly row: TreeRow };

/**
 * The model for branch-and-cut. `start` is any tree. `onTree` gets each feasible one that rounding finds. `known` are
 * cuts that the first round adds, whether they are violated or not.
 */
export function treeModel(
  arcs: Arcs,
  start: Int32Array,
  onTree: (parents: Int32Array) => void,
  known: TreeRow[] = [],
): CutModel<TreeCut> {
  const { network, costs, tail, head } = arcs;
  const random = new Random(network.size, 'cuts');
  const effort = { growths: 5, largestSet: 60, mostCuts: network.size };
  const isNear = (at: number): boolean =>
    network.isRoot(tail[at]) || network.nearestTo(head[at], FIRST_NEIGHBOURS).includes(tail[at]);
  const cutsAt = (point: Point): TreeRow[] => {
    const { values, support } = point;
    const isInteger = support.every((column) => Math.abs(values[column] - Math.round(values[column])) < 1e-6);
    return isInteger
      ? feasibilityCuts(arcs, point)
      : [...known.splice(0), ...violatedCuts(network, arcs.usedLinks(point), random, effort)];
  };
  return {
    costs,
    upper: new Uint8Array(costs.length).fill(1),
    priority: Uint8Array.from(tail, (parent) => (network.isRoot(parent) ? 2 : 1)),
    rows: treeRows(network).map((row) => arcs.rowOf(row)),
    firstColumns: [...[...costs.keys()].filter(isNear), ...arcs.columnsOf(start)],
    costStep: commonStep(costs),
    separate: (point) => cutsAt(point).map((row) => ({ ...arcs.rowOf(row), row })),
    round: (point) => {
      const parents = arcs.feasible(roundedTree(network, arcs.usedLinks(point)));
      if (parents) onTree(parents);
    },
    sketch: (point, cuts) =>
      sketchOf(
        network,
        arcs.usedLinks(point),
        cuts.map(({ row }) => row),
      ),
  };
}

/** Each terminal's two rows, and then the limits on feeders. */
function treeRows(network: AccessNetwork): TreeRow[] {
  return [
    ...[...network.terminals].flatMap((node) => [oneParentRow(node), balanceRow(network, node)]),
    ...feederRows(network),
  ];
}

/** For an integer point: a cut against its cycles, or else one for each crossing and each link that carries too much. */
function feasibilityCuts(arcs: Arcs, { values, support }: Point): TreeRow[] {
  const { network } = arcs;
  const chosen = support.filter((column) => values[column] > 0.5);
  const forest = forestOf(network, arcs.parentsOf(chosen));
  const unreached = forest.unreached();
  if (unreached.length > 0) return [capacityCut(network, unreached, [1, network.capacity])];
  const used = arcs.usedLinks({ values, support: chosen });
  const overloaded = used.filter(({ head, most }) => forest.load[head] > most);
  return [
    ...overloaded.map(({ head, most }) => capacityCut(network, forest.below(head), [1, most])),
    ...crossingCuts(network, used),
  ];
}

/** Greedy rounding: takes links by falling value, unless one makes a cycle or an overload. The rest go to a root. */
export function roundedTree(network: AccessNetwork, used: readonly UsedLink[]): Int32Array {
  const { size, capacity, demand } = network;
  const parents = starOf(network);
  const subtreeLoad = demand.slice();
  const placed = new Set<number>();
  for (const { head: node, tail: parent } of linkValues(used, size).sort((a, b) => b.value - a.value)) {
    const top = topOf(network, parents, parent);
    const fits = network.isRoot(parent) || subtreeLoad[top] + subtreeLoad[node] <= capacity;
    if (placed.has(node) || top === node || !fits) continue;
    placed.add(node);
    parents[node] = parent;
    subtreeLoad[top] += subtreeLoad[node];
  }
  return parents;
}

/** For the step player: an LP's links, and the sets of the first few capacity cuts. */
export function sketchOf({ size }: AccessNetwork, used: readonly UsedLink[], cuts: readonly TreeRow[]): Sketch {
  const shown = cuts.filter(({ key }) => key.startsWith('capacity')).slice(0, 4);
  return {
    segments: linkValues(used, size).map(({ tail, head, value }) => ({
      from: head,
      to: tail,
      weight: Math.min(1, value),
      role: 'link',
    })),
    groups: shown.map(({ sets }) => ({ role: 'capacity cut', points: sets[0].nodes })),
  };
}
