import type { Run } from '../../../core/run.js';
import { isSamePath, type Network, type Path } from '../network.js';
import { Router } from '../router.js';
import type { Prices } from './prices.js';

const MOST_PATHS = +(process.env.NP ?? 12);
/** Trees are grown once in this many passes, since they cost more than the rest of a pass. */
const PASSES_A_ROUND = +(process.env.PR ?? 4);

/** Demands that may split over several paths, in balance with the links' prices. Every round proves a bound. */
export class Relaxation {
  /** The paths that each demand has been offered, and how much of it takes each. */
  readonly paths: Path[][];
  readonly shares: number[][];
  /** The demands with more than one path. */
  private readonly torn: number[] = [];
  private readonly router: Router;
  private readonly marks: Int32Array;
  private mark = 0;
  private prices!: Prices;

  constructor(
    private readonly network: Network,
    start: readonly Path[],
    prices: Prices,
  ) {
    this.paths = start.map((path) => [path]);
    this.shares = start.map(() => [1]);
    this.router = new Router(network);
    this.marks = new Int32Array(network.linkCount);
    if (network.gate >= 0) for (const demand of network.free) this.offer(demand, network.current(demand) ?? start[demand]);
    this.switchTo(prices);
  }

  switchTo(prices: Prices): void {
    this.prices = prices;
    this.paths.forEach((paths, demand) => paths.forEach((path, at) => prices.carry(demand, path, this.shares[demand][at])));
  }

  /** Returns a lower bound, or minus infinity if the run stopped on the way. */
  round(run: Run): number {
    for (let pass = 1; pass < PASSES_A_ROUND; pass++) {
      this.prices.replan();
      for (const demand of this.torn) this.balance(demand);
    }
    const bound = this.prices.replan() + this.growTrees(run);
    for (const demand of this.torn) this.balance(demand);
    return bound;
  }

  /** Adds a path to those that a demand may take. Where there are too many, its dearest unused one goes. */
  offer(demand: number, path: Path): void {
    const [paths, shares] = [this.paths[demand], this.shares[demand]];
    if (paths.some((known) => isSamePath(known, path))) return;
    if (paths.length === 1) this.torn.push(demand);
    let [place, dearest] = [paths.length, -Infinity];
    for (let at = 0; paths.length >= MOST_PATHS && at < paths.length; at++) {
      const price = shares[at] > 0 || paths[at] === this.network.current(demand) ? -Infinity : this.prices.priceOf(demand, paths[at]);
      if (price > dearest) [place, dearest] = [at, price];
    }
    paths[place] = path;
    shares[place] = 0;
  }

  /** The demands' part of the bound. Each is offered its shortest path, if that beats those that it has. */
  private growTrees(run: Run): number {
    const { network, prices, router } = this;
    const { demands: ends, service } = network.instance;
    let [bound, anchorInHand, weights] = [0, -1, network.bandwidth];
    const lengthOf = (path: Path): number => {
      let length = 0;
      for (let at = 0; at < path.length; at++) length += weights[path[at]];
      return length;
    };
    for (const [count, { source, anchor, demands, shares }] of prices.sweeps.entries()) {
      if (count % 32 === 31 && run.stopped()) return -Infinity;
      if (anchor !== anchorInHand) {
        anchorInHand = anchor;
        weights = prices.weights(anchor).map((weight, link) => (network.circuits[link] > 0 || link === network.gate ? weight : Infinity));
      }
      const distance = router.tree(source, weights);
      for (let at = 0; at < demands.length; at++) {
        const demand = demands[at];
        const current = service && network.current(demand);
        if (service?.pinned[demand]) {
          bound += shares[at] * lengthOf(current!);
          continue;
        }
        const shortest = distance[ends.to[demand]] + (current && network.gate >= 0 ? weights[network.gate] : 0);
        bound += shares[at] * (current ? Math.min(shortest, lengthOf(current)) : shortest);
        const paths = this.paths[demand];
        let isBeaten = true;
        for (let place = 0; isBeaten && place < paths.length; place++) isBeaten = lengthOf(paths[place]) > shortest * (1 + 1e-9);
        if (isBeaten) this.offer(demand, router.pathFor(demand));
      }
    }
    return bound;
  }

  /** A Newton step from the demand's dearest path in use to its cheapest. */
  private balance(demand: number): void {
    const { prices, marks } = this;
    const paths = this.paths[demand];
    const shares = this.shares[demand];
    let best = 0;
    let worst = 0;
    let least = Infinity;
    let most = -Infinity;
    for (let at = 0; at < paths.length; at++) {
      const price = prices.priceOf(demand, paths[at]);
      if (price < least) [best, least] = [at, price];
      if (shares[at] > 0 && price > most) [worst, most] = [at, price];
    }
    if (most - least <= 1e-9 * Math.abs(least)) return;
    const mark = ++this.mark;
    let curvature = 0;
    for (const link of paths[best]) {
      marks[link] = mark;
      curvature += prices.stiffness(demand, link);
    }
    for (const link of paths[worst]) curvature += (marks[link] === mark ? -1 : 1) * prices.stiffness(demand, link);
    const moved = curvature > 0 ? Math.min(shares[worst], (most - least) / curvature) : shares[worst];
    shares[worst] -= moved;
    shares[best] += moved;
    prices.carry(demand, paths[worst], -moved);
    prices.carry(demand, paths[best], moved);
  }
}
