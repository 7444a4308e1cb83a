import type { Run } from '../../../core/run.js';
import { solveMip, type MipOptions } from '../../../milp/mip.js';
import { isPlainlyInfeasible } from '../feasibility.js';
import type { Routing, RoutingSolution } from '../instance.js';
import { networkOf } from '../network.js';
import { check } from '../check.js';
import { fallback } from '../repair.js';
import { offer, routerOf, trafficOfSolution } from '../routes.js';
import { Traffic } from '../traffic.js';
import { ArcModel } from './model.js';

export function wholeModel(instance: Routing): ArcModel {
  const network = networkOf(instance);
  return new ArcModel(network, new Traffic(network).paths, network.free);
}

/** Model 6.4 on HiGHS, from a rough first routing if one is easily had. */
export function solveExactly(instance: Routing, run: Run<RoutingSolution>): void {
  const network = networkOf(instance);
  if (isPlainlyInfeasible(network, run)) return;
  const rough = run.best?.solution ?? fallback(instance);
  if (check(instance, rough).violations.length === 0) {
    const traffic = trafficOfSolution(instance, rough);
    for (const demand of network.free) routerOf(network).improve(traffic, demand);
    offer(traffic, run);
  }
  prove(instance, wholeModel(instance), { run, countsNodes: true });
}

/** Solves a model that holds every routing better than the run's best, and reports what follows. */
export function prove(
  instance: Routing,
  arcs: ArcModel,
  options: Pick<MipOptions, 'countsNodes' | 'isProof' | 'isStrict'> & { run: Run<RoutingSolution> },
): void {
  const { run } = options;
  const onSolution = (values: Float64Array): void => void offer(arcs.trafficOf(values), run);
  const onBound = (bound: number): void => run.raiseBound(Math.max(0, Math.min(bound, run.cost)));
  const start = run.best ? arcs.columnsOf(trafficOfSolution(instance, run.best.solution).paths) : undefined;
  const magnitude = run.best?.cost ?? instance.demands.size.reduce((total, size) => total + size + 1, 0);
  const { status, values, bound } = solveMip(arcs.model, { ...options, magnitude, start, onSolution, onBound });
  if (values) onSolution(values);
  if (status !== 'infeasible' || run.best) onBound(bound);
  else
    run.proveInfeasible(
      `An exact search found no routing within the circuit limits${instance.service ? ' and the rules on moves' : ''}.`,
    );
  // On the cost's steepest piece, a load that is within tolerance of the true one can still cost visibly less.
  if (status === 'optimal' && bound < run.cost * (1 - 1e-7) && !options.isStrict)
    prove(instance, arcs, { ...options, isStrict: true });
}
