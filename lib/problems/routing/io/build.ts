import { InputError, requireAwaited } from '../../../core/errors.js';
import { frozen } from '../../../core/instances.js';
import { isResult, type Result } from '../../../core/result.js';
import { checkSettings, withDefaults } from '../../../core/settings.js';
import { nodesAlong, routesOf } from '../working/solution.js';
import type { Routing, RoutingSolution, Service } from '../instance.js';
import { termSettings, type RoutingTerms } from './options.js';

/** What a file or a generator says about the network, before the user's options are put on it. */
export type Listing = Pick<Routing, 'name' | 'ids' | 'links' | 'demands' | 'drawing' | 'warnings'> & {
  readonly current?: Service['routes'];
};

/** The one way in which an instance is made: checked whole, and frozen. */
export function buildInstance(listing: Listing, terms: RoutingTerms): Routing {
  const { name, ids, links, demands, drawing } = listing;
  const { delta, rho, maxMoved } = withDefaults(termSettings, terms);
  const options = { delta, rho, ...(maxMoved !== undefined && { maxMoved }) };
  const warnings = [...new Set(listing.warnings)];
  const service = serviceOf(listing, terms);
  return frozen({ problem: 'routing', name, ids, options, warnings, links, demands, delta, rho, service, drawing });
}

/** The same network under other weights or rules. `current` gives the routes in service. An `undefined` option is reset. */
export function withOptions(
  instance: Routing,
  changes: RoutingTerms & { current?: Result<RoutingSolution> | RoutingSolution },
): Routing {
  requireAwaited(instance);
  if (instance?.problem !== 'routing') throw new InputError('expected a routing instance, and then the options.');
  checkSettings({ ...termSettings, current: { kind: 'data', summary: 'the routes in service' } }, changes, 'option');
  const given = (isResult(changes.current) ? changes.current.solution : changes.current) as RoutingSolution | undefined;
  if (given !== undefined && !Array.isArray(given?.routes))
    throw new InputError('current must be a result with a solution, or a solution.');
  const { service } = instance;
  const current = 'current' in changes ? given && routesOf(instance, given) : service?.routes;
  const pinned = [...(service?.pinned ?? [])].flatMap((isPinned, demand) => (isPinned ? [demand + 1] : []));
  // The rules on moves go when the routes in service do.
  const kept = current ? { pinned } : { maxMoved: undefined };
  return buildInstance({ ...instance, current }, { ...instance.options, ...kept, ...changes });
}

function serviceOf(listing: Listing, { pinned: numbers = [], maxMoved }: RoutingTerms): Service | null {
  const { current: routes, demands } = listing;
  if (!routes) {
    if (numbers.length > 0 || maxMoved !== undefined)
      throw new InputError('pinned and maxMoved need the routes in service. Give current.');
    return null;
  }
  routes.forEach((route, demand) => {
    const nodes = route && nodesAlong(listing, demand, route);
    if (!route || (nodes && new Set(nodes).size === nodes.length)) return;
    throw new InputError(`the current route of demand ${demand + 1} is no simple path between its ends.`);
  });
  const pinned = new Uint8Array(demands.size.length);
  for (const number of numbers) {
    if (!routes[Number(number) - 1]) throw new InputError(`demand ${number} is pinned, but has no current route.`);
    pinned[Number(number) - 1] = 1;
  }
  return { routes, pinned, maxMoved: maxMoved ?? null };
}
