import { sum } from '../../../core/instances.js';
import { BREAKS, OFFSETS, SLOPES, type Network, type Path } from '../network.js';
import { distinctSizes, sweepsOf, type Prices, type Sweep } from './prices.js';

/** A link's price doubles when it is put this many times its bandwidth beyond its plan. */
const GIVE = +(process.env.GV ?? 0.3);
const MOST_ANCHORS = 8;

/** The splittable relaxation: a link has one price for a unit of load, and one for a circuit. */
export class LoadPrices implements Prices {
  readonly sweeps: Sweep[];
  /** As last fixed. Delay is in them. */
  readonly unitPrice: Float64Array;
  readonly circuitPrice: Float64Array;
  /** As the demands now see them. */
  private readonly unitNow: Float64Array;
  private readonly circuitNow: Float64Array;
  private readonly unitStiffness: Float64Array;
  private readonly circuitStiffness: Float64Array;
  private readonly load: Float64Array;
  private readonly circuits: Float64Array;
  /** The sizes for which trees are grown. Null where one tree serves every size. */
  private readonly anchors: number[] | null;
  private readonly meanSize: number;

  constructor(private readonly network: Network) {
    const { sizes, linkCount, circuits, perCircuit, weight, perUnit } = network;
    const zeros = (): Float64Array => new Float64Array(linkCount);
    this.unitPrice = weight.map((value, link) => value + perUnit[link]);
    this.circuitPrice = perCircuit.slice();
    this.unitNow = this.unitPrice.slice();
    this.circuitNow = perCircuit.slice();
    [this.unitStiffness, this.circuitStiffness, this.load, this.circuits] = [zeros(), zeros(), zeros(), zeros()];
    this.meanSize = sum(sizes) / sizes.length || 1;
    const isProportional = circuits.every((limit, link) => limit === Infinity && perCircuit[link] === 0);
    const all = isProportional ? [] : distinctSizes(network);
    const count = Math.min(all.length, MOST_ANCHORS);
    const anchors = (this.anchors = isProportional ? null : Array.from({ length: count }, (_, at) => all[Math.round((at * (all.length - 1)) / (count - 1 || 1))]));
    this.sweeps = sweepsOf(network, (demand) => {
      if (!anchors) return [[0, sizes[demand]]];
      // A shortest path's length is concave in the size, so it is at least what two anchors' lengths interpolate to.
      const above = anchors.findIndex((anchor) => anchor >= sizes[demand]);
      if (anchors[above] === sizes[demand]) return [[above, 1]];
      const share = (sizes[demand] - anchors[above - 1]) / (anchors[above] - anchors[above - 1]);
      return [[above - 1, 1 - share], [above, share]];
    });
  }

  priceOf(demand: number, path: Path): number {
    let [unit, circuit] = [0, 0];
    for (let at = 0; at < path.length; at++) {
      unit += this.unitNow[path[at]];
      circuit += this.circuitNow[path[at]];
    }
    return unit * this.network.sizes[demand] + circuit;
  }

  stiffness(demand: number, link: number): number {
    return this.unitStiffness[link] * this.network.sizes[demand] ** 2 + this.circuitStiffness[link];
  }

  carry(demand: number, path: Path, share: number): void {
    const amount = share * this.network.sizes[demand];
    for (let at = 0; at < path.length; at++) {
      const link = path[at];
      this.load[link] += amount;
      this.circuits[link] += share;
      this.unitNow[link] += this.unitStiffness[link] * amount;
      this.circuitNow[link] += this.circuitStiffness[link] * share;
    }
  }

  replan(): number {
    const { network, meanSize } = this;
    const typical = (sum(this.unitPrice) * meanSize + sum(this.circuitPrice)) / network.linkCount || 1;
    let bound = 0;
    for (let link = 0; link < network.linkCount; link++) bound += this.replanLoad(link) + this.replanCircuits(link, typical);
    return bound;
  }

  weights(anchor: number): Float64Array {
    const { unitPrice, circuitPrice, anchors } = this;
    return anchors ? unitPrice.map((price, link) => price * anchors[anchor] + circuitPrice[link]) : unitPrice;
  }

  private replanLoad(link: number): number {
    const { weight, perUnit, bandwidth } = this.network;
    if (weight[link] === 0) return 0;
    const [load, width] = [this.load[link], bandwidth[link]];
    const old = (this.unitPrice[link] - perUnit[link]) / weight[link];
    const stiffness = old / (GIVE * Math.max(width, this.meanSize));
    // The plan is where the falling line of what the demands offer meets the staircase of the slopes.
    const offered = (plan: number): number => old + stiffness * (load - plan);
    let piece = 0;
    while (piece < SLOPES.length - 1 && offered(BREAKS[piece] * width) > SLOPES[piece]) piece++;
    const slope = Math.max(1, Math.min(SLOPES[piece], offered(piece > 0 ? BREAKS[piece - 1] * width : 0)));
    this.unitPrice[link] = weight[link] * slope + perUnit[link];
    this.unitNow[link] = this.unitPrice[link] + weight[link] * (slope - old);
    this.unitStiffness[link] = weight[link] * stiffness;
    return piece === 0 ? 0 : weight[link] * width * ((SLOPES[piece - 1] - slope) * BREAKS[piece - 1] - OFFSETS[piece - 1]);
  }

  private replanCircuits(link: number, typical: number): number {
    const { circuits, perCircuit } = this.network;
    if (circuits[link] === Infinity) return 0;
    const old = this.circuitPrice[link] - perCircuit[link];
    const stiffness = (0.5 * typical + old) / (GIVE * (circuits[link] + 3));
    const toll = Math.min(1e100, Math.max(0, old + stiffness * (this.circuits[link] - circuits[link])));
    this.circuitPrice[link] = perCircuit[link] + toll;
    this.circuitNow[link] = this.circuitPrice[link] + toll - old;
    this.circuitStiffness[link] = stiffness;
    return -toll * circuits[link];
  }
}
