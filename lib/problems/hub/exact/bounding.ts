import { PROOF_TOLERANCE } from '../../../core/result.js';
import type { Run } from '../../../core/run.js';
import { offer } from '../allocation.js';
import { hubOfEach } from '../check.js';
import { Clusters, nearestAllocation } from '../clusters.js';
import type { HubSolution } from '../instance.js';
import type { Network } from '../network.js';
import { completeHubs } from '../repair.js';
import { allChoices, restricted, type Choices } from './choices.js';
import { Location } from './location.js';
import { Projection } from './projection.js';
import { shareTransfers } from './sharing.js';

/** Nodes times choices, at eight bytes each. Past it the bound stays that of the projection. */
export const MOST_SHARES = 40_000_000;
const PROJECTION_ROUNDS = 20;
/** A subproblem is split once a round closes less than this share of its gap. */
const [ROOT_TAIL, BRANCH_TAIL] = [0.02, 0.15];

/** Raises a subproblem's bound, and drops the choices that no better solution makes. It yields now and then. */
export class Bounder {
  private readonly weights: Float64Array;
  private readonly rounded: Clusters;
  private readonly tried = new Set<string>();

  constructor(
    private readonly network: Network,
    private readonly run: Run<HubSolution>,
  ) {
    const { size, access, distance, traffic } = network;
    const weights = traffic.map((flow, node) => {
      let [cost, length] = [0, 0];
      for (let hub = 0; hub < size; hub++)
        [cost, length] = [cost + access[hub * size + node], length + distance[hub * size + node]];
      return flow + (length > 0 ? cost / length : 0);
    });
    const floor = weights.reduce((total, weight) => total + weight) / size / 100 || 1;
    this.weights = weights.map((weight) => weight + floor);
    this.rounded = new Clusters(network);
  }

  /** A bound at or above this leaves no room for a better solution. */
  get cutoff(): number {
    return this.run.cost * (1 - PROOF_TOLERANCE / 2);
  }

  /** The whole problem under the projection. Null if nothing better than the incumbent is left. */
  *root(onBound: (bound: number) => void): Generator<void, Location | null> {
    const { network, run, weights } = this;
    const hubOf = hubOfEach(network.instance, run.best!.solution);
    const projection = new Projection(network, hubOf);
    let location: Location | null = new Location(network, allChoices(network), weights);
    projection.reprice(location.choices);
    const { start, hub, price, dues } = location.choices;
    dues.forEach((_, node) => (dues[node] = price[hub.indexOf(hubOf[node], start[node])]));
    for (let round = 0, record = -Infinity, idle = 0; location; round++) {
      const current: Location = location;
      for (let part = 0; part < (round === 0 ? 5 : 1); part++) {
        current.ascend(30, run.cost, () => projection.observe(current));
        onBound(current.value);
        yield;
      }
      this.round(current);
      idle = current.value - record > 0.05 * (run.cost - current.value) ? 0 : idle + 1;
      record = Math.max(record, current.value);
      if (!(location = this.narrowed(current))) break;
      const { choices } = location;
      const fits = network.size * choices.hub.length <= MOST_SHARES;
      if (fits ? idle >= 2 || round >= PROJECTION_ROUNDS : idle >= PROJECTION_ROUNDS) {
        if (fits) choices.shares = new Float64Array(network.size * choices.hub.length);
        projection.reprice(choices);
        break;
      }
      projection.follow(1 / (round + 4));
      projection.reprice(choices);
    }
    return location;
  }

  /** Null if the subproblem holds nothing better than the incumbent. */
  *tighten(choices: Choices, isRoot: boolean, onBound: (bound: number) => void): Generator<void, Location | null> {
    const { network, run, weights } = this;
    let location: Location | null = new Location(network, choices, weights);
    for (let last = -Infinity; ;) {
      const value: number = location.ascend(isRoot ? 100 : 40, run.cost);
      onBound(value);
      if (value < this.cutoff) this.round(location);
      const { usage } = location;
      const count: number = location.choices.hub.length;
      if (!(location = this.narrowed(location))) return null;
      yield;
      const isShrinking = location.choices.hub.length < 0.9 * count;
      if (!isShrinking && value - last <= (isRoot ? ROOT_TAIL : BRANCH_TAIL) * (run.cost - value)) {
        location.usage.set(usage);
        return location;
      }
      last = value;
      yield* shareTransfers(network, location, weights);
    }
  }

  /** Reduced-cost fixing. */
  private narrowed(location: Location): Location | null {
    const room = this.cutoff - location.value;
    if (room <= 0) return null;
    const { choices } = location;
    const { start, hub, price, dues } = choices;
    const kept = new Uint8Array(hub.length);
    for (let node = 0; node < dues.length; node++) {
      const canClose = location.penaltyToClose(node) < room;
      for (let at = start[node]; at < start[node + 1]; at++) {
        const excess = hub[at] === node ? 0 : canClose ? Math.max(0, price[at] - dues[node]) : Infinity;
        kept[at] = Number(excess + location.penaltyToOpen(hub[at]) < room);
      }
    }
    if (!kept.includes(0)) return location;
    const fewer = restricted(choices, kept);
    const next = fewer && new Location(this.network, fewer, this.weights);
    return next && next.evaluate() < this.cutoff ? next : null;
  }

  /** Offers the relaxation's hubs, with each node at its cheapest choice among them. */
  private round({ isOpen, choices: { start, hub, price } }: Location): void {
    const { network, tried } = this;
    const hubs = completeHubs(
      network,
      network.candidates.filter((node) => isOpen[node]),
    );
    const hubOf = nearestAllocation(network, hubs).map((nearest, node) => {
      let least = nearest === node ? -Infinity : Infinity;
      for (let at = start[node]; at < start[node + 1]; at++) {
        if (isOpen[hub[at]] && price[at] < least) [nearest, least] = [hub[at], price[at]];
      }
      return nearest;
    });
    const key = hubOf.join();
    if (tried.has(key)) return;
    if (tried.size > 1000) tried.clear();
    tried.add(key);
    offer(this.rounded.allocate(hubOf).settle(), this.run);
  }
}
