import { OFFSETS, SLOPES, type Network } from '../network.js';

const MOST_NODES = 3000;

/** Finds how many demands of each size a link would carry, to earn most above its cost. By branch-and-bound. */
export class Packer {
  /** The best counts of the last call. */
  readonly best: Float64Array;
  private readonly counts: Float64Array;
  /** By size and then by slope: the most that one circuit of that size or a smaller one earns above the slope. */
  private readonly margins: Float64Array;
  /** The same for all the demands of those sizes together. */
  private readonly totals: Float64Array;
  private prices: Float64Array = new Float64Array(0);
  private link = 0;
  private least = 0;
  private nodes = 0;
  /** The least bound of the branches that were left unsearched. */
  private unsearched = 0;

  /** `sizes` rise, and there are `available` demands of each. */
  constructor(
    private readonly network: Network,
    private readonly sizes: readonly number[],
    private readonly available: readonly number[],
  ) {
    this.best = new Float64Array(sizes.length);
    this.counts = new Float64Array(sizes.length);
    this.margins = new Float64Array(sizes.length * SLOPES.length);
    this.totals = new Float64Array(sizes.length * SLOPES.length);
  }

  /** A lower bound on the load's cost less its earnings. It is exact unless the search was too long. `start` is any counts. */
  pack(link: number, prices: Float64Array, start: Float64Array): number {
    const { network, sizes, margins, totals } = this;
    const pieces = SLOPES.length;
    for (let kind = 0; kind < sizes.length; kind++) {
      for (let piece = 0, at = kind * pieces; piece < pieces; piece++, at++) {
        const margin = Math.max(0, prices[kind] - (network.weight[link] * SLOPES[piece] + network.perUnit[link]) * sizes[kind]);
        margins[at] = Math.max(margin, kind > 0 ? margins[at - pieces] : 0);
        totals[at] = margin * this.available[kind] + (kind > 0 ? totals[at - pieces] : 0);
      }
    }
    this.link = link;
    this.prices = prices;
    this.nodes = 0;
    this.unsearched = Infinity;
    this.best.set(start);
    this.least = this.costOf(link, start);
    for (let kind = 0; kind < sizes.length; kind++) this.least -= prices[kind] * start[kind];
    this.extend(sizes.length - 1, 0, 0, network.circuits[link]);
    return Math.min(this.least, this.unsearched);
  }

  costOf(link: number, counts: Float64Array): number {
    let load = 0;
    for (let kind = 0; kind < counts.length; kind++) load += counts[kind] * this.sizes[kind];
    return this.network.loadCost(link, load);
  }

  private extend(kind: number, load: number, earned: number, room: number): void {
    const { network, link, counts } = this;
    const value = network.loadCost(link, load) - earned;
    if (value < this.least) {
      this.least = value;
      this.best.set(counts);
    }
    if (kind < 0 || room === 0) return;
    const bound = this.boundAt(kind, load, room) - earned;
    if (bound >= this.least) return;
    if (this.nodes++ > MOST_NODES) return void (this.unsearched = Math.min(this.unsearched, bound));
    const [size, price] = [this.sizes[kind], this.prices[kind]];
    // A circuit that does not pay for itself now never will, since the cost is convex.
    for (let count = 0; ; count++) {
      counts[kind] = count;
      this.extend(kind - 1, load + count * size, earned + count * price, room - count);
      if (count === Math.min(room, this.available[kind])) break;
      if (network.loadCost(link, load + (count + 1) * size) - network.loadCost(link, load + count * size) >= price) break;
    }
    counts[kind] = 0;
  }

  private boundAt(kind: number, load: number, room: number): number {
    const { network, link, margins, totals } = this;
    let bound = -Infinity;
    for (let piece = 0, at = kind * SLOPES.length; piece < SLOPES.length; piece++, at++) {
      const line = network.weight[link] * (SLOPES[piece] * load - OFFSETS[piece] * network.bandwidth[link]) + network.perUnit[link] * load;
      bound = Math.max(bound, line - (margins[at] > 0 ? Math.min(room * margins[at], totals[at]) : 0));
    }
    return bound;
  }
}
