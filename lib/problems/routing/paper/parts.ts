import { InputError } from '../../../core/errors.js';
import { innerRun } from '../../../core/inner-run.js';
import { requirePosition } from '../../../core/instances.js';
import type { Run } from '../../../core/run.js';
import { DATA } from '../../../core/settings.js';
import type { MoveReport } from '../../../search/moves.js';
import { completed, descentBy, partParams, workingParts, type PartOptions, type Parts } from '../../../search/parts.js';
import { check } from '../check.js';
import { solveFor } from '../exact/subproblem.js';
import type { Routing, RoutingSolution } from '../instance.js';
import { fromTable } from '../io/solution-table.js';
import { networkOf } from '../working/network.js';
import { Traffic } from '../working/traffic.js';
import { construct } from './construct.js';
import { perturb } from './grasp-ils.js';
import { moves } from './moves.js';
import { fixSettings, ilsSettings, type IlsParams } from './params.js';
import { Routes, trafficOfSolution, type RoutesChange, type RoutesMove } from '../working/routes.js';

/** The parts of the thesis's methods, to call by hand. Each returns new routes, and leaves those it was given as they were. */
export interface RoutingParts extends Parts<Routing, RoutingSolution, Routes, RoutesChange> {
  /** N1 and N2: reroute one demand, and a pair. */
  readonly moves: readonly RoutesMove[];
  /** Routes the demands one by one, large ones first. It throws if every try runs into a dead end. */
  construct(
    instance: Routing,
    options: PartOptions<IlsParams, 'candidates' | 'lambda' | 'alpha' | 'bias' | 'noise' | 'partial'>,
  ): Routes;
  /** Takes the best improving steps by `moves`, by default both, until none is left. */
  descend(routes: Routes, options: PartOptions<IlsParams, 'moves'>): Routes;
  /** Forces `strength` random demands, by default 2, on to other paths. The thesis calls that number `level`. */
  perturb(routes: Routes, options: PartOptions<IlsParams, 'level' | 'memory'> & { strength?: number }): Routes;
  /** The cheapest routes that differ only in the `freed` demands, as far as so many `nodes` of the model find them. */
  rebuild(routes: Routes, options: { run: Run; freed: readonly number[]; nodes?: number }): Routes;
  /** Another name for `working`. */
  routesOf: RoutingParts['working'];
  /** Makes every change that `move` proposes, and throws if a `delta` differs from what `check` finds. */
  verifyMove(move: RoutesMove, routes: Routes): MoveReport;
}

const empty = (instance: Routing): Routes => new Routes(new Traffic(networkOf(instance)));

function ofArray(instance: Routing, paths: ArrayLike<number>[]): { change: RoutesChange } {
  const { length } = instance.demands.size;
  if (paths.length !== length || !paths.every((path) => path?.length >= 0))
    throw new InputError(`expected ${length} paths, one a demand, each a list of links.`);
  return { change: { routes: paths.map((path, demand) => [demand, Array.from(path)]) } };
}

const ofSolution = (instance: Routing, solution: RoutingSolution): Routes =>
  new Routes(trafficOfSolution(instance, solution));

const shared = workingParts({ check, fromTable, empty, ofSolution, ofArray });

export const parts: RoutingParts = {
  ...shared,
  moves,
  construct: (instance, options) => {
    const params = partParams(ilsSettings, options, instance);
    const build = (run: Run): Routes | null => construct(networkOf(instance), run, params);
    let routes = build(options.run);
    // A run that stops halfway is no dead end, and the caller still needs whole routes.
    if (!routes && options.run.stopped()) routes = build(innerRun(0, Infinity, { check: check.bind(null, instance) }));
    if (!routes)
      throw new InputError('every construction ran into a dead end. auto can tell whether a routing exists.');
    return routes;
  },
  descend: descentBy(moves, ilsSettings),
  perturb: (routes, options) => {
    const params: IlsParams = partParams({ ...ilsSettings, strength: ilsSettings.level }, options);
    return perturb(completed(routes), options.run, { ...params, level: options.strength ?? params.level });
  },
  rebuild: (routes, options) => {
    const settings = { nodes: fixSettings.nodes, freed: { ...DATA, default: null } };
    const { nodes, freed } = partParams<{ nodes: number; freed: unknown }, Routing, typeof options>(settings, options);
    const { demands } = completed(routes);
    if (!Array.isArray(freed)) throw new InputError('rebuild needs freed, a list of demands, as positions from 0.');
    for (const demand of freed) requirePosition(demand, routes.instance.demands.size.length, 'demand');
    if (routes.traffic.excess > 0)
      throw new InputError('rebuild needs routes that keep the limits on circuits and moves.');
    const movable = demands.filter((demand) => freed.includes(demand));
    return solveFor(movable, routes, options.run, nodes) ?? routes.copy();
  },
  routesOf: shared.working,
};
