import { InputError } from '../../../core/errors.js';
import { derived, requireChange, requirePosition } from '../../../core/instances.js';
import { changing } from '../../../core/recorder.js';
import type { Run } from '../../../core/run.js';
import type { Move, Working } from '../../../search/moves.js';
import type { Hub, HubSolution } from '../instance.js';
import { Clusters, Reallocations } from './clusters.js';
import { allowedHubs, completeHubs, nearestAllocation, nearestHub } from './nearest.js';
import { networkOf, type HubNetwork } from './network.js';
import { hubOfEach, solutionOf } from './solution.js';

/** A change to an allocation. Nodes are positions in the instance's `ids`. */
export interface HubChange {
  /** Nodes that become hubs. */
  readonly open?: readonly number[];
  /** Hubs that become spokes. They and their spokes go to their nearest hubs, unless `assign` says otherwise. */
  readonly close?: readonly number[];
  /** Spokes and their new hubs. */
  readonly assign?: readonly (readonly [node: number, hub: number])[];
  /** Whether every spoke that `assign` does not name goes to its nearest hub. */
  readonly nearest?: boolean;
}

export type HubMove = Move<Allocation, HubChange>;

/** Buffers that all allocations of one instance share, since pricing a change is too frequent to allocate them. */
const scratchOf = derived(({ size }: HubNetwork) => ({
  list: new Reallocations(size),
  targets: new Int32Array(size),
  hubs: [] as number[],
}));

const NONE: readonly never[] = [];
const NO_HUB = [-1];

/** A working solution: the open hubs, and each node's hub. Nodes are positions in the instance's `ids`. */
export class Allocation implements Working<HubChange> {
  readonly instance: Hub;
  /** Each node's nearest open hub, once asked for. */
  private nearest: Int32Array | null = null;

  /** @internal */
  constructor(/** @internal */ readonly clusters: Clusters) {
    this.instance = clusters.network.instance;
  }

  get cost(): number {
    return this.clusters.cost;
  }

  /** @internal */
  get rounding(): number {
    return 1e-13 * this.clusters.network.ceiling;
  }

  /** False while it has too few hubs. */
  get isComplete(): boolean {
    return this.clusters.hubs.length >= (this.instance.hubs ?? 1);
  }

  /** The open hubs, as a new array. */
  get hubs(): readonly number[] {
    return this.clusters.hubs.slice();
  }

  /** A hub is its own. -1 while no hub is open. */
  hubOf(node: number): number {
    return this.clusters.hubOf[this.node(node)];
  }

  /** The distance from one node to another, times the instance's `scale`. */
  distance(from: number, to: number): number {
    return this.clusters.network.distance[this.pair(from, to)];
  }

  /** What `node` would pay at `hub` for collection and distribution. The nearest hub is that of least access cost. */
  accessCost(node: number, hub: number): number {
    return this.clusters.network.access[this.pair(hub, node)];
  }

  /** The nodes that are allocated to `hub`, but for itself. Without it, every node that is no hub. */
  spokes(hub?: number): number[] {
    const { hubOf } = this.clusters;
    if (hub !== undefined) this.node(hub);
    return [...hubOf.keys()].filter((node) => hubOf[node] !== node && (hub === undefined || hubOf[node] === hub));
  }

  copy(): this {
    return new Allocation(new Clusters(this.clusters.network).setTo(this.clusters)) as this;
  }

  /** Whether `change` would keep every rule. An incomplete allocation may stay short of hubs. */
  allows(change: HubChange): boolean {
    const { open = NONE, close = NONE, assign = NONE } = this.checked(change);
    const { required, forbidden, hubs: wanted } = this.instance;
    const { clusters } = this;
    const count = clusters.hubs.length + open.length - close.length;
    if (count < 1 || (wanted !== null && (count > wanted || (count < wanted && this.isComplete)))) return false;
    for (const node of open)
      if (clusters.isHub(node) || forbidden[node] || open.indexOf(node) !== open.lastIndexOf(node)) return false;
    for (const hub of close)
      if (!clusters.isHub(hub) || required[hub] || close.indexOf(hub) !== close.lastIndexOf(hub)) return false;
    for (const pair of assign)
      if (!this.willBeHub(pair[1], change) || (pair[0] !== pair[1] && this.willBeHub(pair[0], change))) return false;
    return true;
  }

  /** The change in cost that `change` would make, or infinity if it would break a rule. */
  price(change: HubChange): number {
    if (!this.allows(change)) return Infinity;
    const { clusters } = this;
    const targets = this.targetsOf(change);
    if (clusters.hubs.length === 0) return new Clusters(clusters.network).allocate(targets).cost;
    return clusters.price(this.reallocationsTo(targets));
  }

  /** Changes this allocation in place, whatever the rules on its hubs. Under `record` that is a step, called `name`. */
  apply(change: HubChange, name?: string): void {
    const { clusters } = this;
    const targets = this.targetsOf(this.checked(change));
    for (let node = 0; node < targets.length; node++) {
      if (targets[targets[node]] === targets[node]) continue;
      throw new InputError(`this change would leave node ${this.instance.ids[node]} with no open hub.`);
    }
    const step = changing(this, name);
    if (clusters.hubs.length === 0) clusters.allocate(targets);
    else clusters.make(this.reallocationsTo(targets), 0);
    clusters.recount();
    if (change.open?.length || change.close?.length) this.nearest = null;
    step?.end(this);
  }

  toSolution(): HubSolution {
    return solutionOf(this.instance, this.clusters.hubOf);
  }

  private node(position: number): number {
    return requirePosition(position, this.clusters.network.size, 'node');
  }

  /** The place of a row and a column in a matrix. */
  private pair(row: number, column: number): number {
    return this.node(row) * this.clusters.network.size + this.node(column);
  }

  private checked(change: HubChange): HubChange {
    const { open = NONE, close = NONE, assign = NONE } = requireChange(change);
    if (!Array.isArray(open) || !Array.isArray(close) || !Array.isArray(assign))
      throw new InputError('a change has lists: { open: [node], close: [hub], assign: [[node, hub]] }.');
    for (const node of open) this.node(node);
    for (const hub of close) this.node(hub);
    for (const pair of assign) this.pair(pair?.[0], pair?.[1]);
    return change;
  }

  private willBeHub(node: number, { open = NONE, close = NONE }: HubChange): boolean {
    return open.includes(node) || (this.clusters.isHub(node) && !close.includes(node));
  }

  /** Each node's hub after `change`. */
  private targetsOf({ open = NONE, close = NONE, assign = NONE, nearest = false }: HubChange): Int32Array {
    const { network, hubOf, hubs: before } = this.clusters;
    const { size, access } = network;
    const { targets, hubs } = scratchOf(network);
    let count = 0;
    for (const hub of before) if (!close.includes(hub)) hubs[count++] = hub;
    for (const hub of open) hubs[count++] = hub;
    hubs.length = count;
    targets.set(nearest ? (this.nearest ??= nearestAllocation(network, before)) : hubOf);
    // Before the first hub opens, every node is at hub -1, which then closes.
    for (const hub of before.length > 0 ? close : NO_HUB) {
      for (let node = 0; node < size; node++)
        if (targets[node] === hub) targets[node] = nearestHub(network, node, hubs);
    }
    for (const hub of nearest ? open : NONE) {
      for (let node = 0; node < size; node++) {
        if (access[hub * size + node] < access[targets[node] * size + node]) targets[node] = hub;
      }
    }
    for (const pair of assign) targets[pair[0]] = pair[1];
    for (const hub of hubs) targets[hub] = hub;
    return targets;
  }

  /** The nodes whose hub differs from their target. */
  private reallocationsTo(targets: Int32Array): Reallocations {
    const { network, hubOf } = this.clusters;
    const { list } = scratchOf(network);
    list.count = 0;
    for (let node = 0; node < targets.length; node++) if (targets[node] !== hubOf[node]) list.add(node, targets[node]);
    return list;
  }
}

/** Only the required hubs are open. Without any, no node has a hub, and the cost is 0. */
export function emptyAllocation(instance: Hub): Allocation {
  const clusters = new Clusters(networkOf(instance));
  const required = allowedHubs(clusters.network, []);
  if (required.length > 0) clusters.allocate(nearestAllocation(clusters.network, required));
  else clusters.hubOf.fill(-1);
  return new Allocation(clusters);
}

export function allocationOf(instance: Hub, solution: HubSolution): Allocation {
  return new Allocation(new Clusters(networkOf(instance)).allocate(hubOfEach(instance, solution)));
}

/** A feasible solution with as many of the `wanted` hubs as the rules allow, and every node at its nearest hub. */
export function clustersAround(network: HubNetwork, wanted: readonly number[]): Clusters {
  return new Clusters(network).allocate(nearestAllocation(network, completeHubs(network, wanted)));
}

/** Whether `clusters` beats the run's incumbent by more than the rounding of a running total. */
export function isNewBest(clusters: Clusters, run: Run): boolean {
  return clusters.cost < run.cost * (1 - 1e-12);
}

/** Offers `clusters` to the run, with its cost added up afresh. True if it is the new best. */
export function offer(clusters: Clusters, run: Run): boolean {
  return isNewBest(clusters, run) && run.offer(new Allocation(clusters.allocate(clusters.hubOf)));
}
