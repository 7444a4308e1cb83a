// Heuristic pricing for the set-partitioning LP: a short annealing on one subtree, in which terminals come and go, and
// each earns its dual. Every subtree of low reduced cost that it passes goes to the pool.
import type { Random } from '../../../core/random.js';
import { REAL_ZERO } from '../working/forest.js';
import { RandomBits } from '../working/random-bits.js';
import type { AccessNetwork } from '../working/network.js';
import type { Obstacles } from './obstacles.js';
import type { Column, Pool } from './pool.js';

const LARGEST_COLUMN = 64;
/**
 * A full subtree must lose a terminal to gain one, and then carries less of its feeder's cost. So that it can, each unit of
 * load is charged this share of what the feeder costs for a unit, in the rule of acceptance alone.
 */
const LOAD_CHARGE = 0.7;

/** A subtree by places from 0 to `count`. `up` is the parent's place, or -1 at the top. */
class Draft {
  readonly nodes = new Int32Array(LARGEST_COLUMN + 1);
  readonly up = new Int32Array(LARGEST_COLUMN + 1);
  count = 0;
  root = 0;

  copy({ nodes, up, count, root }: Draft): void {
    for (let at = 0; at < count; at++) {
      this.nodes[at] = nodes[at];
      this.up[at] = up[at];
    }
    this.count = count;
    this.root = root;
  }

  /** Puts `node` below `host`, or between it and its parent. */
  add(node: number, host: number, isAbove: boolean): void {
    const at = this.count++;
    this.nodes[at] = node;
    this.up[at] = isAbove ? this.up[host] : host;
    if (isAbove) this.up[host] = at;
  }

  /** Its children go to its parent, or with `hasHeir` to the first of them. The last place moves into the gap. */
  drop(place: number, hasHeir: boolean): void {
    const { nodes, up } = this;
    const last = --this.count;
    let heir = hasHeir || up[place] < 0 ? -2 : up[place];
    for (let at = 0; at <= last; at++) {
      if (up[at] !== place) continue;
      up[at] = heir === -2 ? up[place] : heir;
      if (heir === -2) heir = at;
    }
    nodes[place] = nodes[last];
    up[place] = up[last];
    for (let at = 0; at < last; at++) if (up[at] === last) up[at] = place;
  }

  /** Cuts the link `steps` above `place`, and hangs what comes loose off `host` by `place`. False if that makes a cycle. */
  graft(place: number, host: number, steps: number): boolean {
    const { up } = this;
    let top = place;
    for (; steps > 0 && up[top] >= 0; steps--) top = up[top];
    for (let above = host; above >= 0; above = up[above]) if (above === top) return false;
    for (let at = place, parent = host; parent !== top;) {
      const next = up[at];
      up[at] = parent;
      parent = at;
      at = next;
    }
    return true;
  }
}

export interface Prices {
  readonly duals: Float64Array;
  /** 1 for each terminal that a column may hold. */
  readonly isOpen: Uint8Array;
  readonly obstacles: Obstacles | null;
  temperature: number;
  /** A column is kept below this reduced cost. */
  readonly limit: number;
}

export class ColumnSearch {
  private readonly network: AccessNetwork;
  private readonly bits: RandomBits;
  private current = new Draft();
  private trial = new Draft();
  /** Each node's place in `current`, or -1. */
  private readonly placeOf: Int32Array;
  private readonly loads = new Float64Array(LARGEST_COLUMN + 1);
  /** Of the draft that was last measured. */
  private cost: number = REAL_ZERO;
  private reducedCost: number = REAL_ZERO;
  private load = 0;

  constructor(
    private readonly pool: Pool,
    random: Random,
  ) {
    this.network = pool.network;
    this.bits = new RandomBits(random);
    this.placeOf = new Int32Array(pool.network.size).fill(-1);
  }

  /** Adds the new columns that it finds to `found`. */
  explore(start: Column, trials: number, prices: Prices, found: Column[]): void {
    const { network, current, trial, placeOf, bits } = this;
    if (start.nodes.length > LARGEST_COLUMN) return;
    trial.nodes.set(start.nodes);
    trial.up.set(start.parents.map((parent) => start.nodes.indexOf(parent)));
    trial.count = start.nodes.length;
    trial.root = start.root;
    this.measure(prices.duals);
    this.accept();
    const charge =
      (LOAD_CHARGE * network.cost(start.nodes[trial.up.indexOf(-1)], start.root, this.load)) /
      network.capacities[network.levelOf(this.load)];
    let energy = this.reducedCost + charge * this.load;
    for (let left = trials; left > 0; left--) {
      trial.copy(current);
      if (!this.propose(prices.isOpen) || !this.measure(prices.duals)) continue;
      const next = this.reducedCost + charge * this.load;
      const isPromising = this.reducedCost < prices.limit;
      const isAccepted = next - energy <= prices.temperature * bits.rise(bits.next());
      if (!(isPromising || isAccepted) || (prices.obstacles && this.isBlocked(prices.obstacles))) continue;
      if (isPromising) this.keep(found);
      if (!isAccepted) continue;
      energy = next;
      this.accept();
    }
    for (let at = 0; at < current.count; at++) placeOf[current.nodes[at]] = -1;
  }

  /** Makes a random change to `trial`. False if the draw gives none. */
  private propose(isOpen: Uint8Array): boolean {
    const { trial, bits } = this;
    const { neighbours, reach, roots } = this.network;
    const first = bits.next();
    const second = bits.next();
    const place = ((first & 0xffff) * trial.count) >>> 16;
    const another = ((first >>> 16) * trial.count) >>> 16;
    const node = trial.nodes[place];
    const near = neighbours[node * reach + bits.rank(second, reach)];
    const host = this.placeOf[near];
    const kind = (second >>> 16) & 15;
    const isAbove = (second & (1 << 20)) !== 0;
    const hasHeir = (second & (1 << 21)) !== 0;
    if (kind === 0) {
      trial.drop(place, hasHeir);
      return trial.count > 0;
    }
    if (kind === 1) {
      trial.root = roots[(second >>> 22) % roots.length];
      return trial.graft(place, -1, LARGEST_COLUMN);
    }
    if (host < 0) {
      if (isOpen[near] === 0) return false;
      if (kind < 5) trial.nodes[place] = near;
      else trial.add(near, place, isAbove);
      if (kind >= 10) trial.drop(another, hasHeir);
      return trial.count <= LARGEST_COLUMN;
    }
    if (kind < 9) return trial.graft(place, host, isAbove ? 0 : (second >>> 22) & 3);
    if (kind < 12) {
      trial.nodes[place] = near;
      trial.nodes[host] = node;
    } else {
      trial.add(node, host, isAbove);
      trial.drop(place, hasHeir);
    }
    return true;
  }

  /** Finds the load and the costs of `trial`. False if no line carries it. */
  private measure(duals: Float64Array): boolean {
    const { network, loads } = this;
    const { nodes, up, count, root } = this.trial;
    const { demand } = network;
    let load = 0;
    let earned = duals[root];
    for (let at = 0; at < count; at++) {
      load += loads[at] = demand[nodes[at]];
      earned += duals[nodes[at]];
    }
    if (load > network.capacity) return false;
    if (network.levels > 1) {
      for (let at = 0; at < count; at++)
        for (let above = up[at]; above >= 0; above = up[above]) loads[above] += demand[nodes[at]];
    }
    let cost = 0;
    for (let at = 0; at < count; at++) cost += network.cost(nodes[at], up[at] < 0 ? root : nodes[up[at]], loads[at]);
    this.load = load;
    this.cost = cost;
    this.reducedCost = cost - earned;
    return true;
  }

  private isBlocked(obstacles: Obstacles): boolean {
    const { nodes, up, count, root } = this.trial;
    for (let at = 0; at < count; at++)
      if (obstacles.blockLink(nodes[at], up[at] < 0 ? root : nodes[up[at]])) return true;
    return false;
  }

  private accept(): void {
    const { current, placeOf } = this;
    for (let at = 0; at < current.count; at++) placeOf[current.nodes[at]] = -1;
    current.copy(this.trial);
    for (let at = 0; at < current.count; at++) placeOf[current.nodes[at]] = at;
  }

  private keep(found: Column[]): void {
    const { pool, cost } = this;
    const { nodes, up, count, root } = this.trial;
    const hash = pool.hashOf(nodes, count, nodes[up.indexOf(-1)], root);
    if (!pool.wants(hash, cost)) return;
    const subtree = { nodes: [] as number[], parents: [] as number[], cost };
    for (let at = 0; at < count; at++) {
      subtree.nodes.push(nodes[at]);
      subtree.parents.push(up[at] < 0 ? root : nodes[up[at]]);
    }
    const column = pool.cross(subtree, subtree) ? null : pool.store(hash, subtree, root);
    if (column) found.push(column);
  }
}
