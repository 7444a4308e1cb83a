import type { AccessNetwork } from './network.js';

/** Some terminals, hung off a root within the largest capacity. */
export interface Subtree {
  readonly nodes: readonly number[];
  /** One for each of `nodes`. */
  readonly parents: readonly number[];
  readonly cost: number;
}

/** A zero that V8 stores as a fraction. Were a field to begin at a whole 0, its first fraction would undo all compiled code on it. */
export const REAL_ZERO = -0;

/**
 * A tree, held as the forest of the roots' subtrees, whose loads and cost are kept up to date as links change. A link
 * may be overloaded, at a penalty, so that a search can pass through infeasible trees.
 */
export class Forest {
  cost: number = REAL_ZERO;
  /** How many links carry more than any line holds. */
  overloads = 0;
  /** The charge for each unit of overload. Call `setTo` after changing this, `step` or `softness`. */
  penalty: number = REAL_ZERO;
  /** An overloaded link is charged for this many more units, so that even the least overload counts. */
  step: number = REAL_ZERO;
  /** At 0 a link's cost is the true step function of its load. At 1 it rises linearly from one level to the next. */
  softness: number = REAL_ZERO;
  readonly parent: Int32Array;
  /** What the link above each node carries. Infinite for a root. */
  readonly load: Float64Array;
  readonly firstChild: Int32Array;
  readonly nextSibling: Int32Array;
  private readonly previousSibling: Int32Array;
  /** What each node's link costs at each level. */
  private readonly prices: Float64Array;
  /** What each node's link costs under its present load. */
  readonly paid: Float64Array;
  private readonly capacities: Float64Array;
  private readonly capacity: number;
  private readonly levels: number;

  constructor(readonly network: AccessNetwork) {
    const { size } = network;
    this.capacities = network.capacities;
    this.capacity = network.capacity;
    this.levels = network.levels;
    this.parent = new Int32Array(size);
    this.load = new Float64Array(size);
    this.firstChild = new Int32Array(size);
    this.nextSibling = new Int32Array(size);
    this.previousSibling = new Int32Array(size);
    this.prices = new Float64Array(size * network.levels);
    this.paid = new Float64Array(size);
  }

  get isFeasible(): boolean {
    return this.overloads === 0 && this.cost < this.network.forbidden;
  }

  /** Starts afresh from each node's parent, which also clears the rounding of earlier moves. */
  setTo(parents: ArrayLike<number>): this {
    const { network, load, parent } = this;
    const { roots, terminals } = network;
    parent.set(parents);
    load.set(network.demand);
    for (const root of roots) {
      parent[root] = -1;
      load[root] = Infinity;
    }
    this.firstChild.fill(-1);
    this.cost = this.overloads = 0;
    for (let at = 0; at < terminals.length; at++) this.link(terminals[at], parent[terminals[at]]);
    const order = this.below(...roots);
    for (let at = order.length - 1; at >= roots.length; at--) {
      const node = order[at];
      load[parent[node]] += load[node];
      this.cost += this.paid[node] = this.costAtLoad(node, load[node]);
      if (load[node] > this.capacity) this.overloads++;
    }
    return this;
  }

  /** Some nodes and all below them, parents before their children. */
  below(...nodes: number[]): number[] {
    for (let at = 0; at < nodes.length; at++) {
      for (let child = this.firstChild[nodes[at]]; child >= 0; child = this.nextSibling[child]) nodes.push(child);
    }
    return nodes;
  }

  /** The roots' subtrees, each with its top first. */
  subtrees(): number[][] {
    const subtrees: number[][] = [];
    for (const root of this.network.roots)
      for (let top = this.firstChild[root]; top >= 0; top = this.nextSibling[top]) subtrees.push(this.below(top));
    return subtrees;
  }

  /** The terminals that reach no root, since they are on a cycle or below one. */
  unreached(): number[] {
    const reached = new Set(this.below(...this.network.roots));
    return [...this.network.terminals].filter((node) => !reached.has(node));
  }

  /** Whether `node` is in the subtree of `top`. Loads rise towards the root, so the walk up can stop early. */
  isBelow(node: number, top: number): boolean {
    const { load, parent } = this;
    while (load[node] < load[top]) node = parent[node];
    return node === top;
  }

  /** What a link that does not exist yet would cost. */
  costOf(from: number, to: number, load: number): number {
    const { capacity } = this;
    if (load > capacity) return this.overloaded(this.network.costAt(from, to, this.levels - 1), load);
    let level = 0;
    while (load > this.capacities[level]) level++;
    const price = this.network.costAt(from, to, level);
    return this.softness > 0 && level > 0
      ? this.softened(price, this.network.costAt(from, to, level - 1), level, load)
      : price;
  }

  /** What the link above `node` would cost under another load. */
  costAtLoad(node: number, load: number): number {
    if (load > this.capacity) return this.overloaded(this.prices[(node + 1) * this.levels - 1], load);
    let level = 0;
    while (load > this.capacities[level]) level++;
    const at = node * this.levels + level;
    return this.softness > 0 && level > 0
      ? this.softened(this.prices[at], this.prices[at - 1], level, load)
      : this.prices[at];
  }

  /** The change in cost if `amount` of load left the links above `from`, and took those above `to`. */
  shiftCost(from: number, to: number, amount: number): number {
    const { load, parent, paid } = this;
    let delta = 0;
    // Loads rise towards the root, so the lighter of the two is never above the other.
    while (from !== to) {
      if (load[from] < load[to]) {
        delta += this.costAtLoad(from, load[from] - amount) - paid[from];
        from = parent[from];
      } else {
        if (parent[to] < 0) break;
        delta += this.costAtLoad(to, load[to] + amount) - paid[to];
        to = parent[to];
      }
    }
    return delta;
  }

  /** The change in cost if a terminal of a feasible tree hung off `to`. Infinite if that closes a cycle or overloads a link. */
  pasteCost(node: number, to: number): number {
    if (this.isBelow(to, node)) return Infinity;
    const { penalty, load } = this;
    this.penalty = Infinity;
    const delta =
      this.shiftCost(this.parent[node], to, load[node]) + this.costOf(node, to, load[node]) - this.paid[node];
    this.penalty = penalty;
    return delta;
  }

  /** Gives each of some different nodes a new parent. The result must be a tree. */
  reparent(nodes: readonly number[], parents: readonly number[]): void {
    this.rewire(Int32Array.from(nodes), Int32Array.of(...parents, ...parents), nodes.length);
  }

  /**
   * `reparent` for an inner loop, on the first `count` entries. `parents` needs room for as many again, as scratch, and
   * is left holding the old parents, so that a second call undoes the first. All the nodes are first hung off a root,
   * so that no cycle forms on the way.
   */
  rewire(nodes: Int32Array, parents: Int32Array, count: number): void {
    const { parent, load } = this;
    const root = this.network.roots[0];
    for (let at = 0; at < count; at++) {
      const node = nodes[at];
      const old = parent[node];
      this.unlink(node);
      parent[node] = root;
      this.carry(old, -load[node]);
      parents[count + at] = parents[at];
      parents[at] = old;
    }
    for (let at = 0; at < count; at++) {
      const node = nodes[at];
      this.link(node, parents[count + at]);
      this.carry(parent[node], load[node]);
      this.reprice(node);
    }
  }

  /** The link's price grows in proportion to its load, or overloading a long link would be cheaper than laying a second. */
  private overloaded(price: number, load: number): number {
    return (price * load) / this.capacity + this.penalty * (load - this.capacity + this.step);
  }

  private softened(price: number, below: number, level: number, load: number): number {
    const { capacities } = this;
    return (
      price -
      (this.softness * (price - below) * (capacities[level] - load)) / (capacities[level] - capacities[level - 1])
    );
  }

  /** Adds `amount` to the load of every link from `from` up to the root. */
  private carry(from: number, amount: number): void {
    const { load, parent, capacity } = this;
    for (let node = from; parent[node] >= 0; node = parent[node]) {
      if (load[node] > capacity) this.overloads--;
      if ((load[node] += amount) > capacity) this.overloads++;
      this.reprice(node);
    }
  }

  private reprice(node: number): void {
    const cost = this.costAtLoad(node, this.load[node]);
    this.cost += cost - this.paid[node];
    this.paid[node] = cost;
  }

  private link(node: number, parent: number): void {
    const next = this.firstChild[parent];
    this.parent[node] = parent;
    this.firstChild[parent] = node;
    this.nextSibling[node] = next;
    this.previousSibling[node] = -1;
    if (next >= 0) this.previousSibling[next] = node;
    for (let level = 0; level < this.levels; level++)
      this.prices[node * this.levels + level] = this.network.costAt(node, parent, level);
  }

  private unlink(node: number): void {
    const previous = this.previousSibling[node];
    const next = this.nextSibling[node];
    if (previous >= 0) this.nextSibling[previous] = next;
    else this.firstChild[this.parent[node]] = next;
    if (next >= 0) this.previousSibling[next] = previous;
  }
}

export function forestOf(network: AccessNetwork, parents: ArrayLike<number>): Forest {
  return new Forest(network).setTo(parents);
}

/** The terminal by whose link `node` reaches its root. For a root, the root itself. */
export function topOf(network: AccessNetwork, parents: Int32Array, node: number): number {
  while (!network.isRoot(node) && !network.isRoot(parents[node])) node = parents[node];
  return node;
}

/** The parents in the star, where every terminal hangs straight off its nearest root. */
export function starOf(network: AccessNetwork): Int32Array {
  return new Int32Array(network.size).map((_, node) => network.nearestRoot(node));
}

/** The parents within `network.part(terminals)`. Each terminal's parent must be a root, or among them. */
export function parentsInPart({ roots }: AccessNetwork, parents: Int32Array, terminals: readonly number[]): Int32Array {
  const nodes = [...roots, ...terminals];
  const places = new Map(nodes.map((node, at) => [node, at]));
  return Int32Array.from(nodes, (node, at) => (at < roots.length ? -1 : (places.get(parents[node]) ?? 0)));
}

/** The whole tree, with the parents `inPart` of `network.part(terminals)` in place of those that it has. */
export function withPart(
  network: AccessNetwork,
  parents: Int32Array,
  terminals: readonly number[],
  inPart: Int32Array,
): Int32Array {
  const whole = parents.slice();
  const nodes = [...network.roots, ...terminals];
  terminals.forEach((node, at) => (whole[node] = nodes[inPart[network.roots.length + at]]));
  return whole;
}
