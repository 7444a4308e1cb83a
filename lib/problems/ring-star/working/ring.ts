import { derived, positionsOf, requireChange, requirePosition } from '../../../core/instances.js';
import { InputError } from '../../../core/errors.js';
import type { NodeId } from '../../../core/problem.js';
import { changing } from '../../../core/recorder.js';
import { distance } from '../../../graph/metric.js';
import { Tour } from '../../../graph/tour.js';
import type { Move, Working } from '../../../search/moves.js';
import { Assignment } from './assignment.js';
import type { RingStar, RingStarSolution } from '../instance.js';
import { networkOf, type RingNetwork } from './network.js';

/** A change to a ring: the sites of the new ring, in order. Every other site then hangs off its cheapest ring site. */
export interface RingChange {
  readonly sites: readonly number[];
}

export type RingMove = Move<Ring, RingChange>;

/** The ring of the last change that was examined. All rings of one instance share it. */
const proposalOf = derived((instance: RingStar): Ring => new Ring(instance));

/** A working solution. Sites are known by their position in the instance's `ids`, from 0. */
export class Ring implements Working<RingChange> {
  readonly instance: RingStar;
  /** @internal */ readonly network: RingNetwork;
  /** @internal */ readonly tour: Tour;
  /** @internal */ readonly assignment: Assignment;
  /** @internal The cost of the ring's own edges. */
  length = 0;

  /** @internal An empty ring, to be filled by `setSites` or `copyFrom`. */
  constructor(instance: RingStar) {
    this.instance = instance;
    this.network = networkOf(instance);
    this.tour = new Tour(this.network.size);
    this.assignment = new Assignment(this.network);
  }

  get cost(): number {
    return this.length + this.assignment.total;
  }

  /** Whether it has three sites or more, and every required one. */
  get isComplete(): boolean {
    return (
      this.tour.size >= 3 && this.instance.required.every((isRequired, site) => !isRequired || this.tour.has(site))
    );
  }

  /** How far rounding may have moved `cost`, where large costs were added and taken away again. */
  get rounding(): number {
    return 1e-13 * Math.max(this.network.ring.largest, this.network.spoke.largest);
  }

  /** The ring's sites in order, as a new array. */
  get sites(): number[] {
    const { order, size } = this.tour;
    const sites: number[] = [];
    for (let at = 0; at < size; at++) sites.push(order[at]);
    return sites;
  }

  /** The sites that are off the ring and allowed on it, as a new array. */
  get outside(): number[] {
    const outside: number[] = [];
    for (const site of this.network.allowed) if (!this.tour.has(site)) outside.push(site);
    return outside;
  }

  /** The length of a ring edge, before its price. */
  distance(from: number, to: number): number {
    return this.site(from) === this.site(to) ? 0 : distance(this.instance.ring.metric, from, to);
  }

  /** The cost of a ring edge. */
  ringCost(from: number, to: number): number {
    return this.edgeCost(this.site(from), this.site(to));
  }

  /** The cost of hanging `site` off `hub`. */
  spokeCost(site: number, hub: number): number {
    return this.site(site) === this.site(hub) ? 0 : this.network.spoke.between(site, hub);
  }

  /** The ring site that `site` hangs off. A ring site is its own. */
  hubOf(site: number): number {
    return this.assignment.first[this.site(site)];
  }

  /**
   * The change in cost, spokes included, if `site` joined the ring after the ring site `after`, by default at its
   * cheapest place. Infinite if it is forbidden, or on the ring already.
   */
  addPrice(site: number, after: number = this.cheapestPlace(site)): number {
    const { tour } = this;
    if (!tour.has(this.site(after))) throw new InputError(`the site at ${after} is not on the ring.`);
    if (tour.has(this.site(site)) || this.instance.forbidden[site]) return Infinity;
    return this.detour(site, after, tour.next(after)) - this.assignment.gainOfOpening(site);
  }

  /** The change in cost, spokes included, if `site` left the ring. Infinite if it is not on it, or must stay. */
  dropPrice(site: number): number {
    const { tour } = this;
    if (!tour.has(this.site(site)) || this.instance.required[site] || tour.size <= 3) return Infinity;
    return this.assignment.loss[site] - this.detour(site, tour.previous(site), tour.next(site));
  }

  copy(): this {
    return new Ring(this.instance).copyFrom(this) as this;
  }

  /**
   * Whether the changed ring has at least three sites, every required one and no forbidden one. An incomplete ring
   * need only lose no ground.
   */
  allows(change: RingChange): boolean {
    const { sites } = requireChange(change);
    const { required, forbidden } = this.instance;
    const proposal = this.proposalFor(sites);
    for (let site = 0; site < required.length; site++)
      if (proposal.has(site) ? forbidden[site] : required[site] && this.tour.has(site)) return false;
    return sites.length >= Math.min(3, this.tour.size);
  }

  /** The change in cost that `change` would make, or infinity if it would break a rule. */
  price(change: RingChange): number {
    if (!this.allows(change)) return Infinity;
    const { assignment, tour } = proposalOf(this.instance);
    assignment.copyFrom(this.assignment);
    assignment.openExactly(tour);
    return this.lengthOf(tour) + assignment.total - this.cost;
  }

  /** Changes this ring in place. Under `record` that is a step, called `name`. */
  apply(change: RingChange, name?: string): void {
    if (!this.allows(change)) {
      throw new InputError(
        'a ring needs three sites or more, with the root and every required site, and no forbidden one.',
      );
    }
    const step = changing(this, name);
    this.setSites(change.sites);
    step?.end(this);
  }

  /** The ring starts at the root, so that equal rings read alike. */
  toSolution(): RingStarSolution {
    const { tour, instance } = this;
    const { ids, root } = instance;
    const isForward = tour.next(root) <= tour.previous(root);
    const ring: NodeId[] = [];
    for (let site = root; ring.length < tour.size; site = isForward ? tour.next(site) : tour.previous(site))
      ring.push(ids[site]);
    const assigned: [NodeId, NodeId][] = [];
    for (let site = 0; site < ids.length; site++)
      if (!tour.has(site)) assigned.push([ids[site], ids[this.hubOf(site)]]);
    return { ring, assigned };
  }

  /** @internal */
  setSites(sites: ArrayLike<number>): this {
    this.tour.set(sites);
    this.assignment.openExactly(this.tour);
    return this.recount();
  }

  /** @internal */
  copyFrom(other: Ring): this {
    this.tour.set(other.tour.nodes);
    this.assignment.copyFrom(other.assignment);
    this.length = other.length;
    return this;
  }

  /** @internal Adds the cost up afresh, which clears the rounding that running sums gather. */
  recount(): this {
    this.length = this.lengthOf(this.tour);
    this.assignment.recount();
    return this;
  }

  /** @internal How much dearer the ring's edges are with `site` between `a` and `b`. */
  detour(site: number, a: number, b: number): number {
    return this.edgeCost(a, site) + this.edgeCost(site, b) - this.edgeCost(a, b);
  }

  /** The ring site after which `site` is cheapest to insert. */
  cheapestPlace(site: number): number {
    const { order, size } = this.tour;
    const costs = this.network.ring;
    let previous = order[size - 1];
    let toPrevious = costs.between(this.site(site), previous);
    let best = previous;
    let least = Infinity;
    for (let at = 0; at < size && size > 1; at++) {
      const toNext = costs.between(site, order[at]);
      const detour = toPrevious + toNext - costs.between(previous, order[at]);
      if (detour < least) {
        least = detour;
        best = previous;
      }
      previous = order[at];
      toPrevious = toNext;
    }
    return best;
  }

  /** @internal Puts `site` between the adjacent sites `a` and `b`. */
  insert(site: number, a: number, b: number = this.tour.next(a)): void {
    this.length += this.detour(site, a, b);
    this.tour.insert(site, a, b);
    this.assignment.openSite(site);
  }

  /** @internal */
  remove(site: number): void {
    this.length -= this.detour(site, this.tour.previous(site), this.tour.next(site));
    this.tour.remove(site);
    this.assignment.closeSite(site);
  }

  /** @internal Puts `site` in the place of `old`. */
  replace(old: number, site: number): void {
    const a = this.tour.previous(old);
    const b = this.tour.next(old);
    this.length += this.detour(site, a, b) - this.detour(old, a, b);
    this.tour.replace(old, site);
    this.assignment.openSite(site);
    this.assignment.closeSite(old);
  }

  /** @internal Edges a-b and c-d, which run the same way round, become a-c and b-d. */
  exchange(a: number, b: number, c: number, d: number): void {
    this.length += this.edgeCost(a, c) + this.edgeCost(b, d) - this.edgeCost(a, b) - this.edgeCost(c, d);
    this.tour.exchange(a, b, c, d);
  }

  private site(position: number): number {
    return requirePosition(position, this.network.size, 'site');
  }

  private edgeCost(from: number, to: number): number {
    return from === to ? 0 : this.network.ring.between(from, to);
  }

  private lengthOf({ order, size }: Tour): number {
    let length = this.edgeCost(order[size - 1], order[0]);
    for (let at = 1; at < size; at++) length += this.edgeCost(order[at - 1], order[at]);
    return length;
  }

  /** The ring of a change, which may be a user's, and so is checked. */
  private proposalFor(sites: readonly number[]): Tour {
    if (!Array.isArray(sites))
      throw new InputError("a change to a ring is { sites }, an array of the new ring's sites.");
    const proposal = proposalOf(this.instance).tour;
    const { order, position } = proposal;
    position.fill(-1);
    for (proposal.size = 0; proposal.size < sites.length; proposal.size++) {
      const site = this.site(sites[proposal.size]);
      if (proposal.has(site)) throw new InputError(`the changed ring holds position ${site} twice.`);
      order[proposal.size] = site;
      position[site] = proposal.size;
    }
    return proposal;
  }
}

/** The root alone, with every other site hanging off it. */
export function emptyRing(instance: RingStar): Ring {
  return new Ring(instance).setSites([instance.root]);
}

export function ringOfSolution(instance: RingStar, solution: RingStarSolution): Ring {
  return new Ring(instance).setSites(sitesOf(instance, solution));
}

/** The positions of a feasible solution's ring sites. */
export function sitesOf(instance: RingStar, solution: RingStarSolution): Int32Array {
  const positionOf = positionsOf(instance.ids);
  return Int32Array.from(solution.ring, (id) => positionOf(id)!);
}
