import type { Verdict } from '../../core/problem.js';
import type { Routing, RoutingSolution } from './instance.js';

/** The definition of the circuit routing problem. */
export function check(instance: Routing, solution: RoutingSolution): Verdict {
  if (!Array.isArray(solution?.routes) || !solution.routes.every((route) => Array.isArray(route?.links))) {
    return { cost: null, violations: ['A solution needs "routes", a list of { demand, links }.'] };
  }
  const { links, demands, service } = instance;
  const violations: string[] = [];
  const counts = new Int32Array(demands.size.length);
  for (const { demand } of solution.routes) {
    if (Number.isInteger(demand) && demand >= 1 && demand <= counts.length) counts[demand - 1]++;
    else violations.push(`There is no demand ${demand}.`);
  }
  const routes = routesOf(instance, solution);
  routes.forEach((route, demand) => {
    if (counts[demand] !== 1) violations.push(`${demandName(instance, demand)} has ${counts[demand]} routes.`);
    else if (!nodesAlong(instance, demand, route!))
      violations.push(`${demandName(instance, demand)} has links that are no path between its ends.`);
  });
  if (violations.length > 0) return { cost: null, violations };

  const { load, circuits } = usageOf(instance, routes);
  let cost = 0;
  load.forEach((amount, link) => {
    cost += linkCost(instance, link, amount, circuits[link]);
    if (circuits[link] <= links.circuits[link]) return;
    violations.push(
      `Link ${linkName(instance, link)} carries ${circuits[link]} circuits, above its limit of ${links.circuits[link]}.`,
    );
  });
  const moved = movedDemands(instance, routes);
  for (const demand of moved)
    if (service!.pinned[demand]) violations.push(`${demandName(instance, demand)} is pinned, but has moved.`);
  if (moved.length > (service?.maxMoved ?? Infinity))
    violations.push(`${moved.length} demands have moved, and at most ${service!.maxMoved} may.`);
  return { cost, violations };
}

export function linkCost({ links, delta, rho }: Routing, link: number, y: number, circuits: number): number {
  const b = links.bandwidth[link];
  const congestion = Math.max(
    y,
    3 * y - (2 * b) / 3,
    10 * y - (16 * b) / 3,
    70 * y - (178 * b) / 3,
    500 * y - (1468 * b) / 3,
    5000 * y - (16318 * b) / 3,
  );
  return (1 - delta) * links.delay[link] * (rho === 'size' ? y : circuits) + delta * congestion;
}

/** Each demand's links, as positions from 0. Null for a demand that the solution leaves out. */
export function routesOf({ demands }: Pick<Routing, 'demands'>, solution: RoutingSolution): (number[] | null)[] {
  const routes = new Array<number[] | null>(demands.size.length).fill(null);
  for (const route of solution.routes) {
    if (routes[route?.demand - 1] === null && Array.isArray(route.links))
      routes[route.demand - 1] = route.links.map((link) => link - 1);
  }
  return routes;
}

/** The nodes that a route visits, from the demand's source. Null unless it leads to its target. */
export function nodesAlong(
  { links, demands }: Pick<Routing, 'links' | 'demands'>,
  demand: number,
  route: readonly number[],
): number[] | null {
  const nodes = [demands.from[demand]];
  for (const link of route) {
    const here = nodes[nodes.length - 1];
    if (links.from[link] !== here && links.to[link] !== here) return null;
    nodes.push(links.from[link] + links.to[link] - here);
  }
  return nodes[nodes.length - 1] === demands.to[demand] ? nodes : null;
}

export function usageOf(
  { links, demands }: Routing,
  routes: readonly (readonly number[] | null)[],
): { load: Float64Array; circuits: Int32Array } {
  const [load, circuits] = [new Float64Array(links.from.length), new Int32Array(links.from.length)];
  routes.forEach((route, demand) => {
    for (const link of route ?? []) {
      load[link] += demands.size[demand];
      circuits[link]++;
    }
  });
  return { load, circuits };
}

export function movedDemands({ service }: Routing, routes: readonly (readonly number[] | null)[]): number[] {
  return (service?.routes ?? []).flatMap((current, demand) =>
    current && String(current) !== String(routes[demand]) ? [demand] : [],
  );
}

export function demandName({ ids, demands }: Routing, demand: number): string {
  return `Demand ${demand + 1} (${ids[demands.from[demand]]} to ${ids[demands.to[demand]]})`;
}

export function linkName({ ids, links }: Routing, link: number): string {
  return `${link + 1} (${ids[links.from[link]]} - ${ids[links.to[link]]})`;
}
