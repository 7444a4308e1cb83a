import type { Random } from '../../../core/random.js';
import { Forest, REAL_ZERO } from './forest.js';
import { neighboursInLine } from './neighbour-lists.js';
import type { AccessNetwork } from './network.js';
import { RandomBits } from './random-bits.js';
import { Violations } from './violations.js';

/**
 * A random byte picks the move. Below the first of these thresholds it is a graft on a root, then a graft on a
 * neighbour, a swap of subtrees and a swap of nodes. From the last one up it is a relocation.
 */
const MIX = { oneLine: [25, 140, 165, 215], manyLines: [12, 90, 140, 200] };

/**
 * Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) on a tree. Each trial draws a move, and the largest rise in
 * cost that it will accept. The move's cost is first estimated without making it, and most moves go no further.
 */
export class Annealer {
  readonly forest: Forest;
  /** Null where there is no rule on feeders or crossings. */
  readonly violations: Violations | null;
  /** The charge for each violation. */
  rulePenalty: number = REAL_ZERO;
  /** A factor on the temperature at each node. */
  readonly warmth: Float64Array;
  /** The cheapest feasible tree that it has passed through. */
  readonly best: Int32Array;
  bestCost = Infinity;
  private readonly nodes: Int32Array;
  private readonly parents: Int32Array;
  private count = 0;
  private readonly bits: RandomBits;
  private readonly inLine: Int32Array;

  constructor(
    private readonly network: AccessNetwork,
    random: Random,
    /** The terminals at which moves begin. */
    readonly focus: Int32Array = network.terminals,
  ) {
    this.forest = new Forest(network);
    this.violations = network.hasRules ? new Violations(network) : null;
    this.warmth = new Float64Array(network.size).fill(1);
    this.best = new Int32Array(network.size);
    this.nodes = new Int32Array(network.size + 2);
    this.parents = new Int32Array(2 * network.size + 4);
    this.bits = new RandomBits(random);
    this.inLine = neighboursInLine(network);
  }

  setTo(parents: ArrayLike<number>): void {
    this.forest.setTo(parents);
    this.violations?.setTo(parents);
    this.keepIfBest();
  }

  sweep(trials: number, temperature: number): void {
    const { bits, focus, warmth, inLine } = this;
    const { neighbours, reach, roots } = this.network;
    const [toRoot, grafts, subtreeSwaps, nodeSwaps] = this.network.levels > 1 ? MIX.manyLines : MIX.oneLine;
    for (let trial = 0; trial < trials; trial++) {
      const first = bits.next();
      const second = bits.next();
      const node = focus[Math.floor((first >>> 8) * 2 ** -24 * focus.length)];
      const near = reach === 0 ? -1 : (first & 256 ? inLine : neighbours)[node * reach + bits.rank(second, reach)];
      const limit = temperature * warmth[node] * bits.rise(second);
      const kind = first & 255;
      const extra = second >>> 26;
      this.count = 0;
      if (kind < toRoot || near < 0) this.graft(node, roots[(second & 0xffff) % roots.length], extra, limit);
      else if (kind < grafts) this.graft(node, near, extra, limit);
      else if (kind < subtreeSwaps) this.swapSubtrees(node, near, extra, limit);
      else if (kind < nodeSwaps) this.swapNodes(node, near, limit);
      else this.relocate(node, near, extra, limit);
      if (this.count > 0) this.attempt(limit);
    }
  }

  /** Makes the planned move, and takes it back if the cost, with all penalties, rises by more than `limit`. */
  private attempt(limit: number): void {
    const { forest, violations, nodes, count } = this;
    const before = forest.cost;
    forest.rewire(nodes, this.parents, count);
    const room = limit - (forest.cost - before);
    const isKept = violations
      ? room >= -this.rulePenalty * violations.count &&
        violations.follow(nodes, count, forest.parent, room / this.rulePenalty)
      : room >= 0;
    if (isKept) this.keepIfBest();
    else forest.rewire(nodes, this.parents, count);
  }

  /** The penalties that could be saved by changing the link above `node`. */
  private relief(node: number): number {
    const { violations } = this;
    return violations !== null && violations.count > 0 ? this.rulePenalty * violations.dueTo(node) : 0;
  }

  keepIfBest(): void {
    const { forest } = this;
    if (forest.overloads > 0 || forest.softness > 0 || forest.cost >= this.bestCost * (1 - 1e-10)) return;
    if (this.violations?.count) return;
    this.bestCost = forest.cost;
    this.best.set(forest.parent);
  }

  private plan(node: number, parent: number): void {
    this.nodes[this.count] = node;
    this.parents[this.count++] = parent;
  }

  /**
   * Cuts the link above `node` or above an ancestor, and joins the part that comes loose by a link from `node` to
   * `host`.
   */
  private graft(node: number, host: number, extra: number, limit: number): void {
    const { forest } = this;
    const { parent, load, paid } = forest;
    let top = node;
    for (
      let steps = extra < 32 ? 0 : extra < 56 ? 1 + (extra & 3) : load.length;
      steps > 0 && parent[parent[top]] >= 0;
      steps--
    ) {
      if (forest.isBelow(host, parent[top])) break;
      top = parent[top];
    }
    if ((top === node && parent[node] === host) || forest.isBelow(host, top)) return;
    const weight = load[top];
    let delta = forest.costOf(node, host, weight) - paid[top] + forest.shiftCost(parent[top], host, weight);
    for (let at = node; at !== top; at = parent[at]) delta += forest.costAtLoad(at, weight - load[at]) - paid[at];
    if (delta > limit + this.relief(top)) return;
    this.plan(node, host);
    for (let at = node; at !== top; at = parent[at]) this.plan(parent[at], at);
  }

  /** Two subtrees exchange parents: that of `node`, and that of `near` or of one of its children. */
  private swapSubtrees(node: number, near: number, extra: number, limit: number): void {
    const { forest } = this;
    const { parent, load, paid } = forest;
    const other = extra & 1 && forest.firstChild[near] >= 0 ? forest.firstChild[near] : near;
    const above = parent[node];
    const otherAbove = parent[other];
    if (above === otherAbove || forest.isBelow(node, other) || forest.isBelow(other, node)) return;
    const delta =
      forest.costOf(node, otherAbove, load[node]) + forest.costOf(other, above, load[other]) - paid[node] - paid[other];
    if (
      delta + forest.shiftCost(above, otherAbove, load[node] - load[other]) >
      limit + this.relief(node) + this.relief(other)
    )
      return;
    this.plan(node, otherAbove);
    this.plan(other, above);
  }

  /** Two terminals exchange places in the tree. */
  private swapNodes(a: number, b: number, limit: number): void {
    const { demand } = this.network;
    let delta = this.takePlace(a, b, false) + this.takePlace(b, a, false);
    if (demand[a] !== demand[b]) delta += this.forest.shiftCost(a, b, demand[a] - demand[b]);
    if (delta > limit + this.relief(a) + this.relief(b)) return;
    this.takePlace(a, b, true);
    this.takePlace(b, a, true);
  }

  private takePlace(node: number, other: number, isMade: boolean): number {
    const { forest } = this;
    const { parent, load, paid, nextSibling } = forest;
    const above = parent[other] === node ? other : parent[other];
    if (isMade) this.plan(node, above);
    let delta = forest.costOf(node, above, load[other]) - paid[other];
    for (let child = forest.firstChild[other]; child >= 0; child = nextSibling[child]) {
      if (child === node) continue;
      if (isMade) this.plan(child, node);
      delta += forest.costOf(child, node, load[child]) - paid[child];
    }
    return delta;
  }

  /** A terminal leaves its children to the heaviest of them or to its parent, and goes below or above `near`. */
  private relocate(node: number, near: number, extra: number, limit: number): void {
    const { forest } = this;
    const { parent, load, paid, firstChild, nextSibling } = forest;
    const own = this.network.demand[node];
    const isAbove = (extra & 1) === 1 || firstChild[node] < 0;
    if (isAbove && parent[near] === node) return;
    let heir = parent[node];
    if (extra & 2) {
      for (let child = firstChild[node], heaviest = 0; child >= 0; child = nextSibling[child]) {
        if (load[child] <= heaviest) continue;
        heaviest = load[child];
        heir = child;
      }
    }
    let delta = -paid[node];
    for (let child = firstChild[node]; child >= 0; child = nextSibling[child]) {
      delta +=
        (child === heir
          ? forest.costOf(child, parent[node], load[node] - own)
          : forest.costOf(child, heir, load[child])) - paid[child];
    }
    const host = isAbove ? parent[near] : near;
    const carried = isAbove ? load[near] - (forest.isBelow(node, near) ? own : 0) : 0;
    delta += forest.costOf(node, host, own + carried);
    if (isAbove) delta += forest.costOf(near, node, carried) - forest.costAtLoad(near, carried);
    if (
      delta + forest.shiftCost(parent[node], host, own) >
      limit + this.relief(node) + (isAbove ? this.relief(near) : 0)
    )
      return;
    for (let child = firstChild[node]; child >= 0; child = nextSibling[child])
      this.plan(child, child === heir ? parent[node] : heir);
    this.plan(node, host);
    if (isAbove) this.plan(near, node);
  }
}
