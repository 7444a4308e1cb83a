import { derived, sum } from '../../../core/instances.js';
import { distance, flatPlaces, type Metric } from '../../../graph/metric.js';
import { nearestNeighbours } from '../../../graph/neighbours.js';
import { commonStep } from '../../../milp/model.js';
import { rootsOf, type CapacitatedTree, type LineType } from '../instance.js';
import { Plane } from './crossings.js';
import { lineCost } from './lines.js';
import { neighboursBy } from './neighbour-lists.js';

/** A table of every link's cost at every level is kept if it has at most this many entries. */
const LARGEST_TABLE = 1_500_000;
const NEIGHBOURS = 16;

interface NetworkData {
  readonly roots: Int32Array;
  /** Above 0, but for a root's. */
  readonly demand: Float64Array;
  /** One for each level, rising. */
  readonly capacities: Float64Array;
  /** What a forbidden link is charged: more than twice the cost of any tree without one. */
  readonly forbidden: number;
  /** The most links at each root, by its position. Null without a limit. */
  readonly feeders: Int32Array | null;
  /** Null where links may cross. */
  readonly plane: Plane | null;
  /** The cost of the cheapest line that has at least the level's capacity. */
  price(from: number, to: number, level: number): number;
  /** Given where costs follow distances, so that neighbours can be found without pricing every pair. */
  readonly metric: Metric | null;
}

/**
 * An instance, or a part of one, as the solvers need it. Demands are whole numbers, and line types are reduced to
 * levels: a load's level is the place of the first capacity that holds it. A link's cost never falls as its level rises.
 */
export class AccessNetwork implements NetworkData {
  readonly roots: Int32Array;
  readonly demand: Float64Array;
  readonly capacities: Float64Array;
  readonly forbidden: number;
  readonly feeders: Int32Array | null;
  readonly plane: Plane | null;
  readonly price: NetworkData['price'];
  readonly metric: Metric | null;
  readonly size: number;
  readonly terminals: Int32Array;
  readonly levels: number;
  /** The largest capacity. */
  readonly capacity: number;
  /** How many neighbours each node has in `neighbours`. */
  readonly reach: number;
  private readonly table: Float64Array | null;
  private lists: Int32Array | null = null;

  constructor(data: NetworkData) {
    this.roots = data.roots;
    this.demand = data.demand;
    this.capacities = data.capacities;
    this.forbidden = data.forbidden;
    this.feeders = data.feeders;
    this.plane = data.plane;
    this.price = data.price;
    this.metric = data.metric;
    this.size = this.demand.length;
    this.terminals = Int32Array.from(this.demand.keys()).filter((node) => !this.isRoot(node));
    this.levels = this.capacities.length;
    this.capacity = this.capacities[this.levels - 1];
    this.reach = Math.max(0, Math.min(NEIGHBOURS, this.terminals.length - 1));
    this.table = this.size ** 2 * this.levels <= LARGEST_TABLE ? this.costTable() : null;
  }

  /** Whether feeders are limited, or links may not cross. Otherwise any subtree may move to a root. */
  get hasRules(): boolean {
    return this.feeders !== null || this.plane !== null;
  }

  isRoot(node: number): boolean {
    return this.demand[node] === 0;
  }

  /** The root to which a link from `node` costs the least, at this level. */
  nearestRoot(node: number, level: number = this.levelOf(this.demand[node])): number {
    const { roots } = this;
    let nearest = roots[0];
    for (let at = 1; at < roots.length; at++)
      if (this.costAt(node, roots[at], level) < this.costAt(node, nearest, level)) nearest = roots[at];
    return nearest;
  }

  /**
   * A link from a terminal down to `node` is needed only if it costs less than this. A subtree that moves to a root only
   * takes load off other links, so where no rule hinders that, some optimal tree has no dearer link.
   */
  dearestNeeded(node: number, level: number): number {
    return this.hasRules ? this.forbidden : this.costAt(node, this.nearestRoot(node, level), level);
  }

  /** Each node's nearest terminals, nearest first. Those of `node` begin at `node * reach`. */
  get neighbours(): Int32Array {
    const { metric, terminals, reach } = this;
    return (this.lists ??=
      metric && reach > 0
        ? nearestNeighbours(metric, terminals, reach)
        : neighboursBy(this, (node, other) => this.costAt(node, other, 0)));
  }

  /** Up to `count` terminals, nearest to `node` first. */
  nearestTo(node: number, count: number = NEIGHBOURS): Int32Array {
    return this.neighbours.subarray(node * this.reach, node * this.reach + Math.min(count, this.reach));
  }

  /** A load above every capacity gets the top level. */
  levelOf(load: number): number {
    let level = 0;
    while (load > this.capacities[level] && level < this.levels - 1) level++;
    return level;
  }

  costAt(from: number, to: number, level: number): number {
    const { table } = this;
    return table ? table[(from * this.size + to) * this.levels + level] : this.price(from, to, level);
  }

  cost(from: number, to: number, load: number): number {
    return this.costAt(from, to, this.levelOf(load));
  }

  /**
   * The roots, followed by `terminals`, whose `parents` must be roots or among them. The links of all other terminals stay,
   * so they use up feeders, and must not be crossed. One that hangs below the part adds to the demand of the node that it hangs off.
   */
  part(terminals: readonly number[], parents: Int32Array): AccessNetwork {
    const { capacities, forbidden, feeders, plane, metric } = this;
    const nodes = [...this.roots, ...terminals];
    const along = (values: Float64Array): Float64Array => Float64Array.from(nodes, (node) => values[node]);
    const inside = new Set(terminals);
    const others = [...this.terminals].filter((node) => !inside.has(node));
    const demand = this.demand.slice();
    for (const node of others) {
      let above = parents[node];
      while (above >= 0 && !inside.has(above)) above = parents[above];
      if (above >= 0) demand[above] += this.demand[node];
    }
    return new AccessNetwork({
      roots: this.roots.map((_, at) => at),
      demand: along(demand),
      capacities,
      forbidden,
      feeders: feeders && this.feedersFor(inside, parents),
      plane: plane && plane.part(nodes, others, parents),
      price: (from, to, level) => this.costAt(nodes[from], nodes[to], level),
      metric:
        metric && metric.rule !== 'matrix' && !metric.z
          ? { rule: metric.rule, x: along(metric.x), y: along(metric.y) }
          : null,
    });
  }

  /** For each root in turn, the feeders that `terminals` may have, while all others keep their `parents`. */
  feedersFor(terminals: ReadonlySet<number>, parents: Int32Array): Int32Array {
    const taken = (root: number): number =>
      this.terminals.filter((node) => parents[node] === root && !terminals.has(node)).length;
    return this.roots.map((root) => Math.max(0, this.feeders![root] - taken(root)));
  }

  private costTable(): Float64Array {
    const { size, levels, price } = this;
    const table = new Float64Array(size * size * levels);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < i; j++) {
        for (let level = 0; level < levels; level++)
          table[(i * size + j) * levels + level] = table[(j * size + i) * levels + level] = price(i, j, level);
      }
    }
    return table;
  }
}

/** The network of a whole instance. It leaves out each line type that holds no demand, or that a larger one dominates. */
export const networkOf = derived((instance: CapacitatedTree): AccessNetwork => {
  const { ids, lines, metric, linkCosts, options, drawing } = instance;
  const { demand, wholeCapacity } = wholeLoads(instance);
  const isPlain = linkCosts.length === 0;
  const carriesNothing = (line: LineType): boolean => wholeCapacity(line.capacity) === 0 && line !== lines.at(-1);
  const isDominated = (line: LineType, at: number): boolean =>
    isPlain && lines.slice(at + 1).some((other) => other.price <= line.price && other.fixedCost <= line.fixedCost);
  const useful = lines.filter((line, at) => !carriesNothing(line) && !isDominated(line, at));
  const capacities = Float64Array.from(new Set(useful.map(({ capacity }) => wholeCapacity(capacity))));
  const linesAt = Array.from(capacities, (least) => useful.filter(({ capacity }) => wholeCapacity(capacity) >= least));
  const forbidden = 2 * ids.length * dearestLink(instance) + 1;
  // One link is often priced at each level in turn, and a distance on the globe is slow.
  let measured = -1;
  let length = 0;
  const price = (from: number, to: number, level: number): number => {
    if (measured !== from * ids.length + to) length = distance(metric, from, to);
    measured = from * ids.length + to;
    let least = forbidden;
    if (length === Infinity) return least;
    for (const line of linesAt[level])
      least = Math.min(least, isPlain ? line.fixedCost + line.price * length : lineCost(instance, from, to, line));
    return least;
  };
  const roots = Int32Array.from(rootsOf(instance));
  const { feeders: most = Infinity } = options;
  const feeders = most < ids.length - roots.length ? new Int32Array(ids.length).fill(most) : null;
  const plane = options.uncrossed ? new Plane(flatPlaces(drawing!)) : null;
  return new AccessNetwork({
    roots,
    demand,
    capacities,
    forbidden,
    feeders,
    plane,
    price,
    // Along edges, a node may have a way to fewer others than its list of neighbours holds.
    metric: isPlain && !instance.edges ? metric : null,
  });
});

/**
 * Demands and capacities as whole numbers, in units of the demands' greatest common divisor.
 *
 * The solvers need every demand above 0: a link then carries more than any link below it, which rules out cycles. So
 * if z terminals have no demand, each of them gets 1, all other demands are multiplied by z + 1, and a capacity Q
 * becomes Q (z + 1) + z. The same sets of terminals fit on each line as before.
 */
function wholeLoads(instance: CapacitatedTree): {
  demand: Float64Array;
  wholeCapacity(capacity: number): number;
} {
  const { demands, unit } = instance;
  const roots = new Set(rootsOf(instance));
  const units = demands.map((demand, node) => (roots.has(node) ? 0 : Math.round(demand * unit)));
  const step = commonStep(units) || 1;
  const total = sum(units);
  const zeros = units.filter((value) => value === 0).length - roots.size;
  const demand = units.map((value, node) => (value > 0 || roots.has(node) ? (value / step) * (zeros + 1) : 1));
  const wholeCapacity = (capacity: number): number => {
    const nearest = Math.round(capacity * unit);
    const held = Math.min(total, nearest / unit <= capacity ? nearest : nearest - 1);
    return Math.floor(held / step) * (zeros + 1) + zeros;
  };
  return { demand, wholeCapacity };
}

/** No allowed link costs more than this. Between points, no distance is over twice the longest from the first point. */
function dearestLink({ metric, lines, linkCosts, ids }: CapacitatedTree): number {
  const longest =
    metric.rule === 'matrix'
      ? metric.values.reduce((most, value) => (value > most && value < Infinity ? value : most), 0)
      : ids.reduce<number>((most, _, node) => Math.max(most, 2 * distance(metric, 0, node)), 0);
  const usual = Math.max(...lines.map(({ price, fixedCost }) => fixedCost + price * longest));
  return linkCosts.reduce((most, { cost }) => Math.max(most, cost ?? 0), usual);
}
