import { InputError } from '../../../core/errors.js';
import { sum } from '../../../core/instances.js';
import type { NodeId } from '../../../core/problem.js';
import { placeColumns } from '../../../formats/sites.js';
import { linkCost, movedDemands, usageOf } from '../check.js';
import type { Routing, RoutingSolution } from '../instance.js';
import { demandName } from './names.js';
import { routesOf } from '../working/solution.js';
import { pathText } from './solution-table.js';

type LinkUsage = ReturnType<typeof usageOf> & { utilisation: Float64Array; peak: number };

export type Tables = ReturnType<typeof tables>;

/** The instance as `fromTables` reads it and, with a solution, `solution`, `usage`, `summary` and perhaps `moves`. */
export function tables(instance: Routing, solution: RoutingSolution | null) {
  const { ids, links, demands, service, drawing } = instance;
  const own = {
    links: {
      ...endColumns(ids, links),
      bandwidth: [...links.bandwidth],
      circuits: Array.from(links.circuits, (limit) => (limit < Infinity ? limit : null)),
      delay: [...links.delay],
    },
    demands: {
      ...endColumns(ids, demands),
      size: [...demands.size],
      ...(service && {
        current: service.routes.map((route) => route && numbered(route)),
        pinned: Array.from(service.pinned, Boolean),
      }),
    },
    nodes: { id: [...ids], ...placeColumns(drawing) },
  };
  return { ...own, ...(solution && solutionTables(instance, solution)) };
}

/** What a solution puts on each link. Utilisation is load over bandwidth, and is infinite on a loaded link without any. */
export function linkUsage(instance: Routing, solution: RoutingSolution): LinkUsage {
  const { load, circuits } = usageOf(instance, routesOf(instance, solution));
  const utilisation = load.map((amount, link) => amount && amount / instance.links.bandwidth[link]);
  return { load, circuits, utilisation, peak: utilisation.reduce((most, share) => Math.max(most, share), 0) };
}

function solutionTables(instance: Routing, solution: RoutingSolution) {
  const routes = routesOf(instance, solution);
  const { ids, links, demands, service } = instance;
  const pathOf = (route: readonly number[] | null, demand: number): string => {
    const text = route && pathText(instance, demand, route);
    if (text === null) throw new InputError(`${demandName(instance, demand)} has no path in this solution.`);
    return text;
  };
  const paths = routes.map(pathOf);
  const { load, circuits, utilisation, peak } = linkUsage(instance, solution);
  const delays = routes.map((route) => sum(route!.map((link) => links.delay[link])));
  const costs = Array.from(load, (amount, link) => linkCost(instance, link, amount, circuits[link]));
  const moved = movedDemands(instance, routes);
  const measures = {
    congestion: sum(load.map((amount, link) => linkCost({ ...instance, delta: 1 }, link, amount, 0))),
    delay: sum(delays.map((delay, demand) => delay * (instance.rho === 'size' ? demands.size[demand] : 1))),
    cost: sum(costs),
    'peak utilisation': peak,
    'overloaded links': utilisation.filter((share) => share > 1).length,
    ...(service && { 'demands moved': moved.length }),
  };
  return {
    solution: {
      demand: routes.map((_, demand) => demand + 1),
      ...endColumns(ids, demands),
      size: [...demands.size],
      path: paths,
      links: routes.map((route) => numbered(route!)),
      delay: delays,
    },
    usage: {
      link: costs.map((_, link) => link + 1),
      ...endColumns(ids, links),
      bandwidth: [...links.bandwidth],
      load: [...load],
      utilisation: [...utilisation],
      circuits: [...circuits],
      cost: costs,
    },
    ...(service && {
      moves: {
        demand: moved.map((demand) => demand + 1),
        size: moved.map((demand) => demands.size[demand]),
        before: moved.map((demand) => pathOf(service.routes[demand], demand)),
        after: moved.map((demand) => paths[demand]),
      },
    }),
    summary: { measure: Object.keys(measures), value: Object.values(measures) },
  };
}

function endColumns(ids: readonly NodeId[], { from, to }: { from: Int32Array; to: Int32Array }) {
  return { from: Array.from(from, (node) => ids[node]), to: Array.from(to, (node) => ids[node]) };
}

function numbered(route: readonly number[]): string {
  return route.map((link) => link + 1).join(' ') || 'none';
}
