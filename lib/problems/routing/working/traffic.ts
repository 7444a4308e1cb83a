import type { RoutingNetwork, Path } from './network.js';

export const NO_PATH: Path = [];
/**
 * The cost is kept as a running total, which holds on to the rounding errors of its largest value. After a fall by this
 * factor it is added up afresh. Otherwise those errors could pass for gains, and a local search would never end.
 */
const FALL_FOR_RECOUNT = 1000;

/** Each demand's path, and what that puts on each link. Circuit limits may be broken, and `excess` counts by how much. */
export class Traffic {
  cost = 0;
  excess = 0;
  readonly paths: Path[];
  readonly load: Float64Array;
  readonly circuits: Int32Array;
  /** What each link's load costs. */
  readonly paid: Float64Array;
  private peakCost = 0;

  /** Without `paths`, only the pinned demands are routed. */
  constructor(
    readonly network: RoutingNetwork,
    paths?: readonly Path[],
  ) {
    const { linkCount, sizes, instance } = network;
    this.load = new Float64Array(linkCount);
    this.circuits = new Int32Array(linkCount);
    this.paid = new Float64Array(linkCount);
    this.paths = new Array<Path>(sizes.length).fill(NO_PATH);
    if (paths) this.setTo(paths);
    else instance.service?.pinned.forEach((pin, demand) => pin && this.route(demand, network.current(demand)!));
  }

  /** Starts afresh from each demand's path, which also clears the rounding of earlier moves. */
  setTo(paths: readonly Path[]): this {
    const { network, load, circuits } = this;
    load.fill(0);
    circuits.fill(0);
    for (let demand = 0; demand < paths.length; demand++) {
      const path = (this.paths[demand] = paths[demand]);
      for (let at = 0; at < path.length; at++) {
        load[path[at]] += network.sizes[demand];
        circuits[path[at]]++;
      }
    }
    this.cost = this.excess = 0;
    for (let link = 0; link < load.length; link++) {
      this.cost += (this.paid[link] = network.loadCost(link, load[link])) + network.perCircuit[link] * circuits[link];
      this.excess += Math.max(0, circuits[link] - network.circuits[link]);
    }
    this.peakCost = this.cost;
    return this;
  }

  /** Gives `demand` another path, or `NO_PATH`, and returns the one that it had. */
  route(demand: number, path: Path): Path {
    const old = this.paths[demand];
    const size = this.network.sizes[demand];
    for (let at = 0; at < old.length; at++) this.carry(old[at], -size, -1);
    for (let at = 0; at < path.length; at++) this.carry(path[at], size, 1);
    this.paths[demand] = path;
    if (this.cost > this.peakCost) this.peakCost = this.cost;
    else if (this.cost * FALL_FOR_RECOUNT < this.peakCost) this.setTo(this.paths);
    return old;
  }

  /** As `route`, but it counts only circuits. It is for a trial, which a second call undoes. */
  book(demand: number, path: Path): Path {
    const { circuits, network } = this;
    const old = this.paths[demand];
    for (const link of old) if (circuits[link]-- > network.circuits[link]) this.excess--;
    for (const link of path) if (++circuits[link] > network.circuits[link]) this.excess++;
    this.paths[demand] = path;
    return old;
  }

  isFull(link: number): boolean {
    return this.circuits[link] >= this.network.circuits[link];
  }

  isOverfull(link: number): boolean {
    return this.circuits[link] > this.network.circuits[link];
  }

  /** The demand's route in service, if the cap on moves is used up so that it can take no other. */
  forcedRoute(demand: number): Path | null {
    const current = this.network.cappedRoute(demand);
    return current && this.isFull(this.network.moveLink) ? current : null;
  }

  /** What one more circuit of this size would cost on a link. */
  marginal(link: number, size: number): number {
    const { network } = this;
    return Math.max(0, network.loadCost(link, this.load[link] + size) - this.paid[link]) + network.perCircuit[link];
  }

  /** The same along a path, with `penalty` for each link that is full. */
  marginalOf(path: Path, size: number, penalty: number): number {
    let cost = 0;
    for (let at = 0; at < path.length; at++)
      cost += this.marginal(path[at], size) + (this.isFull(path[at]) ? penalty : 0);
    return cost;
  }

  private carry(link: number, size: number, count: number): void {
    const { network } = this;
    const paid = network.loadCost(link, (this.load[link] += size));
    this.cost += paid - this.paid[link] + count * network.perCircuit[link];
    this.paid[link] = paid;
    if (count < 0 && this.circuits[link] > network.circuits[link]) this.excess--;
    if (count > 0 && this.circuits[link] >= network.circuits[link]) this.excess++;
    this.circuits[link] += count;
  }
}
