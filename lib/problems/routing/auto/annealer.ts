import type { Random } from '../../../core/random.js';
import { acceptableRise } from '../../../search/annealing.js';
import type { Path } from '../network.js';
import { NO_PATH, type Traffic } from '../traffic.js';

const LONGEST_CHAIN = +(process.env.LC ?? 4);
const SAMPLES = 12;
/** The price of a circuit over a limit, in choosing a chain's next path, as a multiple of a path's mean cost. */
const CROWDING = +(process.env.CR ?? 0.3);

/** Metropolis steps over each demand's known paths. A move that crowds a link goes on by ejecting another demand from it. */
export class Annealer {
  private readonly torn: number[];
  /** For each link, the demands that have a choice and a path through it. */
  private readonly users: number[][];
  private readonly moved = new Int32Array(LONGEST_CHAIN);
  private readonly left: Path[] = [];

  constructor(
    private readonly traffic: Traffic,
    private readonly choices: readonly (readonly Path[])[],
    private readonly random: Random,
  ) {
    this.torn = traffic.network.free.filter((demand) => choices[demand].length > 1);
    this.users = Array.from(traffic.load, () => []);
    for (const demand of this.torn) {
      for (const path of choices[demand]) for (const link of path) if (this.users[link].at(-1) !== demand) this.users[link].push(demand);
    }
  }

  get size(): number {
    return this.torn.length;
  }

  /** It never adds to the traffic's excess, and takes any chain that lessens it. */
  sweep(trials: number, temperature: number): void {
    const { traffic, torn, choices, random, moved, left } = this;
    const crowding = (CROWDING * traffic.cost) / traffic.network.free.length;
    for (let trial = 0; trial < trials && torn.length > 0; trial++) {
      let demand = torn[random.integer(torn.length)];
      let path = choices[demand][random.integer(choices[demand].length)];
      if (path === traffic.paths[demand]) continue;
      const { cost, excess } = traffic;
      const limit = cost + acceptableRise(temperature, random);
      let length = 0;
      let isKept = false;
      left[0] = traffic.route(demand, path);
      for (;;) {
        moved[length++] = demand;
        isKept = traffic.excess < excess || (traffic.excess === excess && traffic.cost <= limit);
        if (isKept || length === LONGEST_CHAIN || traffic.excess - excess > LONGEST_CHAIN - length) break;
        const link = this.sorestLink(length, traffic.excess > excess);
        if (link < 0 || (demand = this.userOf(link, length)) < 0) break;
        left[length] = traffic.route(demand, NO_PATH);
        path = this.cheapestAvoiding(demand, link, crowding, limit - traffic.cost + (LONGEST_CHAIN - length - 1) * crowding) ?? left[length];
        traffic.route(demand, path);
        if (path === left[length]) break;
      }
      if (isKept) continue;
      while (length-- > 0) traffic.route(moved[length], left[length]);
      traffic.cost = cost;
    }
  }

  /** A link of the chain that is over its limit or, with none, the one of its last path where that demand costs most. */
  private sorestLink(length: number, isCrowded: boolean): number {
    const { traffic, moved } = this;
    const { network, paths, load, paid, circuits } = traffic;
    for (let step = length - 1; isCrowded && step >= 0; step--) {
      for (const link of paths[moved[step]]) if (circuits[link] > network.circuits[link]) return link;
    }
    const demand = moved[length - 1];
    let sorest = -1;
    let most = 0;
    for (const link of paths[demand]) {
      if (this.left[length - 1].includes(link)) continue;
      const cost = paid[link] - network.loadCost(link, load[link] - network.sizes[demand]);
      if (cost > most) [sorest, most] = [link, cost];
    }
    return sorest;
  }

  /** A random demand on `link` that the chain has not moved, or -1. */
  private userOf(link: number, length: number): number {
    const users = this.users[link];
    for (let sample = 0; sample < SAMPLES && users.length > 0; sample++) {
      const demand = users[this.random.integer(users.length)];
      if (!this.traffic.paths[demand].includes(link)) continue;
      let step = 0;
      while (step < length && this.moved[step] !== demand) step++;
      if (step === length) return demand;
    }
    return -1;
  }

  private cheapestAvoiding(demand: number, link: number, crowding: number, limit: number): Path | null {
    const { traffic } = this;
    const size = traffic.network.sizes[demand];
    let best: Path | null = null;
    for (const path of this.choices[demand]) {
      let cost = 0;
      for (let at = 0; at < path.length && cost < limit; at++) {
        cost += path[at] === link ? Infinity : traffic.marginal(path[at], size) + (traffic.isFull(path[at]) ? crowding : 0);
      }
      if (cost < limit) [best, limit] = [path, cost];
    }
    return best;
  }
}
