// A lower bound that needs no LP. It splits each link's cost into a charge for its length and a charge for carrying its
// load that far, and bounds the two sums apart. This split is the project's own.
//
// Line k has the capacity Q[k], the price p[k] and the fixed cost F[k]. For a multiplier s from 0 to 1, put
//
//     u    = s * min over k of p[k] / Q[k]                 a charge for one unit of load over one unit of length
//     f(l) = min over k of F[k] + (p[k] - u Q[k]) l        what is left, at least, of a link of length l
//
// A link on line k has a load of at most Q[k], so it costs at least f(l) + u l load. Sum this over a tree. Since f never
// falls, its f(l) add up to at least those of a minimum spanning tree. Each demand d[v] loads every link of its path to
// a root, so its l load add up to at least the sum of d[v] times v's shortest path. Hence every tree costs at least
//
//     (f over a minimum spanning tree)  +  u * sum over v of d[v] * (shortest path from v to a root).
//
// Where single links have costs of their own, every F[k] is taken as 0, and such a link as short enough to cost no more.
import { sum } from '../../../core/instances.js';
import { distance } from '../../../graph/metric.js';
import { rootsOf, type CapacitatedTree } from '../instance.js';
import { lineCost } from '../working/lines.js';

/** The values of s that are tried. */
const SHARES = [0, 0.3, 0.6, 0.8, 0.9, 1];
/** The work pauses after this many links, so that a large instance does not hold up the search. */
const PAIRS_IN_A_STEP = 2_000_000;

type Length = (from: number, to: number) => number;

/** Yields the best bound so far at each pause, and at the end. Every terminal must have a way to a root. */
export function* quickBounds(instance: CapacitatedTree): Generator<number, void> {
  const { ids, metric, demands, lines, linkCosts } = instance;
  const roots = rootsOf(instance);
  const isPlain = linkCosts.length === 0;
  const straight: Length = (from, to) => distance(metric, from, to);
  const length: Length = isPlain
    ? straight
    : (from, to) =>
        lines.reduce(
          (least, line) => Math.min(least, lineCost(instance, from, to, line) / line.price || 0),
          straight(from, to),
        );
  const isDirectShortest =
    isPlain && (instance.edges !== undefined || ['euclidean', 'great-circle'].includes(metric.rule));
  const paths = isDirectShortest
    ? demands.map((_, node) => roots.reduce((least, root) => Math.min(least, straight(root, node)), Infinity))
    : yield* labelsFrom(roots, ids.length, 0, (from, to, reached) => reached + length(from, to));
  const haulage = sum(paths.map((path, node) => path * demands[node]));
  const leastUnitPrice = Math.min(...lines.map(({ price, capacity }) => price / capacity));
  yield leastUnitPrice * haulage;
  const labels = yield* labelsFrom(roots, ids.length, leastUnitPrice * haulage, length);
  const spans = labels.filter((_, node) => !roots.includes(node));
  const boundAt = (unit: number): number => {
    const rest = (span: number): number =>
      Math.min(
        ...lines.map(({ capacity, price, fixedCost }) => (isPlain ? fixedCost : 0) + (price - unit * capacity) * span),
      );
    return sum(spans.map(rest)) + unit * haulage;
  };
  yield Math.max(...SHARES.map((share) => boundAt(share * leastUnitPrice)));
}

/**
 * Each node's final label in a search from the roots on the complete graph. It is Dijkstra's algorithm if `label` adds a
 * link's length to what its tail has `reached`, and Prim's if it gives the length alone. Each pause yields `bound`.
 */
function* labelsFrom(
  roots: readonly number[],
  size: number,
  bound: number,
  label: (from: number, to: number, reached: number) => number,
): Generator<number, Float64Array> {
  const labels = new Float64Array(size).fill(Infinity);
  for (const root of roots) labels[root] = 0;
  const open = new Int32Array(size).map((_, node) => node);
  /** Lowers the open labels by way of `last`, and returns the place of the least. */
  const relax = (last: number, left: number): number => {
    let nearest = 0;
    for (let at = 0; at < left; at++) {
      labels[open[at]] = Math.min(labels[open[at]], label(last, open[at], labels[last]));
      if (labels[open[at]] < labels[open[nearest]]) nearest = at;
    }
    return nearest;
  };
  for (let nearest = roots[0], left = size, work = 0; left > 0;) {
    const last = open[nearest];
    open[nearest] = open[--left];
    nearest = relax(last, left);
    if ((work += left) < PAIRS_IN_A_STEP) continue;
    work = 0;
    yield bound;
  }
  return labels;
}
