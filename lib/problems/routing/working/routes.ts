import { InputError } from '../../../core/errors.js';
import { requireChange, requireLoad, requirePosition } from '../../../core/instances.js';
import { changing } from '../../../core/recorder.js';
import type { Run } from '../../../core/run.js';
import { descend, type Move, type Working } from '../../../search/moves.js';
import { routesOf } from './solution.js';
import type { Routing, RoutingSolution } from '../instance.js';
import { isSamePath, networkOf, type Path, type RoutingNetwork } from './network.js';
import { routerOf } from './router.js';
import { NO_PATH, Traffic } from './traffic.js';

/** A change to a routing. Demands and links are positions, from 0. */
export interface RoutesChange {
  /** Demands and their new links, in order from their sources. */
  readonly routes: readonly (readonly [demand: number, links: readonly number[]])[];
}

export type RoutesMove = Move<Routes, RoutesChange>;

/** The paths that a trial has replaced. */
const replaced: Path[] = [];

/** A working solution: each demand's path. Demands and links are positions, from 0. */
export class Routes implements Working<RoutesChange> {
  readonly instance: Routing;

  /** @internal */
  constructor(/** @internal */ readonly traffic: Traffic) {
    this.instance = traffic.network.instance;
  }

  get cost(): number {
    return this.traffic.cost;
  }

  /** Whether every demand has a path. */
  get isComplete(): boolean {
    const { from, to } = this.instance.demands;
    return this.traffic.paths.every((path, demand) => path.length > 0 || from[demand] === to[demand]);
  }

  /** The demands that have a choice, largest first, as a new array. */
  get demands(): readonly number[] {
    return this.traffic.network.free.slice();
  }

  /** A demand's path from its source, as a new array. It is empty while the demand has none. */
  linksOf(demand: number): readonly number[] {
    return this.traffic.network.linksOf(this.traffic.paths[this.demand(demand)]).slice();
  }

  /** The links at a node, each with its other end. */
  linksAt(node: number): { link: number; neighbour: number }[] {
    const { start, edge, head } = this.traffic.network.graph;
    const links = [];
    requirePosition(node, this.instance.ids.length, 'node');
    for (let arc = start[node]; arc < start[node + 1]; arc++) links.push({ link: edge[arc], neighbour: head[arc] });
    return links;
  }

  /** The total size of the demands on a link. */
  loadOn(link: number): number {
    // A running sum may end just below 0, which `linkCost` would refuse.
    return this.circuitsOn(link) > 0 ? Math.max(0, this.traffic.load[link]) : 0;
  }

  /** The number of demands on a link. */
  circuitsOn(link: number): number {
    return this.traffic.circuits[this.link(link)];
  }

  /** What a link would cost under `load`. Where `rho` is `hops`, the delay of each circuit comes on top. */
  linkCost(link: number, load: number): number {
    return this.traffic.network.loadCost(this.link(link), requireLoad(load));
  }

  /** What one more circuit of this `load` would cost on a link. Infinite if the link has no circuit free. */
  marginalCost(link: number, load: number): number {
    return this.traffic.isFull(this.link(link)) ? Infinity : this.traffic.marginal(link, requireLoad(load));
  }

  /** A copy in which `demands` have no paths, on which to price their new ones. */
  without(demands: readonly number[]): Routes {
    const rest = this.copy();
    for (const demand of this.demandsIn(demands)) rest.traffic.route(demand, NO_PATH);
    return rest;
  }

  /** The change that rips up `demands`, and reroutes each in turn on its cheapest path. Null if one finds no path. */
  rerouting(demands: readonly number[]): (RoutesChange & { delta: number }) | null {
    const { traffic } = this;
    const { network, cost } = traffic;
    const old = this.demandsIn(demands).map((demand) => traffic.route(demand, NO_PATH));
    const isWhole = demands.every((demand) => {
      const path = routerOf(network).cheapest(traffic, demand);
      return path && traffic.route(demand, path);
    });
    const routes = demands.map((demand) => [demand, network.linksOf(traffic.paths[demand])] as const);
    const delta = traffic.cost - cost;
    for (let at = demands.length - 1; at >= 0; at--) traffic.route(demands[at], old[at]);
    traffic.cost = cost;
    return isWhole ? { routes, delta } : null;
  }

  copy(): this {
    return new Routes(new Traffic(this.traffic.network, this.traffic.paths)) as this;
  }

  /** Whether `change` gives each of its demands a path, within the circuit limits and the rules of service. */
  allows(change: RoutesChange): boolean {
    return this.tryOut(change, false) < Infinity;
  }

  /** The change in cost that `change` would make, or infinity if it would break a rule. */
  price(change: RoutesChange): number {
    return this.tryOut(change, true);
  }

  /**
   * Changes these routes in place, even if that overfills a link. No links at all rip a demand up. Under `record` that
   * is a step, called `name`.
   */
  apply(change: RoutesChange, name?: string): void {
    for (const [demand, links] of this.routesIn(change)) {
      if (links.length === 0 || this.isPath(demand, links)) continue;
      throw new InputError(
        `the links [${String(links)}] are no path from the source of the demand at ${demand} to its target.`,
      );
    }
    const { traffic } = this;
    const step = changing(this, name);
    for (const [demand, links] of change.routes)
      traffic.route(demand, links.length > 0 ? traffic.network.pathOf(demand, [...links]) : NO_PATH);
    step?.end(this);
  }

  toSolution(): RoutingSolution {
    const { network, paths } = this.traffic;
    const numbersOf = (path: Path): number[] => network.linksOf(path).map((link) => link + 1);
    return { routes: paths.map((path, demand) => ({ demand: demand + 1, links: numbersOf(path) })) };
  }

  /** Makes a change and takes it back. Infinity if it breaks a rule, and otherwise its price, or 0 if not `isPriced`. */
  private tryOut(change: RoutesChange, isPriced: boolean): number {
    const { traffic } = this;
    const { network, cost } = traffic;
    const routes = this.routesIn(change);
    for (const route of routes) {
      const isPinned = this.instance.service?.pinned[route[0]];
      if (!this.isPath(route[0], route[1]) || (isPinned && !isSamePath(route[1], network.current(route[0])!)))
        return Infinity;
    }
    const put = isPriced ? traffic.route : traffic.book;
    for (let at = 0; at < routes.length; at++)
      replaced[at] = put.call(traffic, routes[at][0], network.pathOf(routes[at][0], routes[at][1]));
    const delta = traffic.excess > 0 ? Infinity : traffic.cost - cost;
    for (let at = routes.length - 1; at >= 0; at--) put.call(traffic, routes[at][0], replaced[at]);
    traffic.cost = cost;
    return delta;
  }

  private routesIn(change: RoutesChange): RoutesChange['routes'] {
    const { routes } = requireChange(change);
    if (!Array.isArray(routes)) throw new InputError(FORM);
    for (const route of routes) {
      if (!Array.isArray(route?.[1])) throw new InputError(FORM);
      this.demand(route[0]);
    }
    return routes;
  }

  private isPath(demand: number, path: Path): boolean {
    const { links, demands } = this.instance;
    let here = demands.from[demand];
    for (const link of path) {
      if (typeof link !== 'number' || (links.from[link] !== here && links.to[link] !== here)) return false;
      here = links.from[link] + links.to[link] - here;
    }
    return here === demands.to[demand];
  }

  private demandsIn(demands: readonly number[]): number[] {
    if (!Array.isArray(demands)) throw new InputError('expected a list of demands, such as [demand].');
    return demands.map((demand) => this.demand(demand));
  }

  private demand(position: number): number {
    return requirePosition(position, this.traffic.paths.length, 'demand');
  }

  private link(position: number): number {
    return requirePosition(position, this.instance.links.from.length, 'link');
  }
}

const FORM = 'a change needs routes: [[demand, links], ...], with positions from 0.';

/** A demand from a node to itself loses any loop that a user's solution gave it, since no search would take that away. */
export function trafficOfSolution(instance: Routing, solution: RoutingSolution): Traffic {
  const network = networkOf(instance);
  const { from, to } = instance.demands;
  const paths = routesOf(instance, solution).map((links, demand) =>
    from[demand] === to[demand] ? NO_PATH : network.pathOf(demand, links!),
  );
  return new Traffic(network, paths);
}

/** The run's best routing so far, to work on. At the outset that is the caller's `start`, if there is one. */
export function bestTraffic({ instance }: RoutingNetwork, { best }: Run<RoutingSolution>): Traffic | null {
  return best && trafficOfSolution(instance, best.solution);
}

/** Offers `traffic` to the run, with its cost added up afresh, unless it breaks a limit or is no better. */
export function offer(traffic: Traffic, run: Run): void {
  if (traffic.excess > 0 || traffic.cost >= run.cost * (1 - 1e-12)) return;
  run.offer(new Routes(traffic.setTo(traffic.paths)));
}

/** Descends by the moves that a user has added to a method, if there are any. */
export function withOwnMoves(routes: Routes, run: Run, moves: readonly (RoutesMove | string)[]): Routes {
  return moves.length > 0 ? descend(routes, { run, moves: moves as RoutesMove[], tries: Infinity }) : routes;
}
