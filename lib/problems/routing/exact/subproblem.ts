// The model for a few demands, with the others fixed. Its relaxation is weak, since a thin slice of a demand pays far less
// than its share of the whole. Three steps make it quick to solve, and none loses a routing that is as cheap as the start.
//
// 1. A link's cost is convex, so demands cost at least as much together as each would alone. That is a cut for each link.
// 2. For the same reason, the sum of each demand's cheapest path alone is a lower bound. An arc is left out for a demand
//    if the detour through it would raise that bound above the start's cost.
// 3. The linear relaxation is solved first, and an arc is held at 0 if its reduced cost would do the same to that bound.
import type { Run } from '../../../core/run.js';
import { PROOF_TOLERANCE } from '../../../core/tolerances.js';
import { solveMip } from '../../../milp/mip.js';
import { routerOf } from '../working/router.js';
import { Routes } from '../working/routes.js';
import { ArcModel } from './model.js';

/**
 * On models this small, HiGHS's presolve, sub-MIPs and restarts take longer than the search that they save. Presolve can
 * also lose the optimum under the cuts, where sizes are far apart.
 */
const SETTINGS = {
  presolve: 'off',
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_allow_restart: false,
};

/** The best routing that differs from `current` only in the `freed` demands, as far as so many `nodes` find it. */
export function solveFor(freed: readonly number[], current: Routes, run: Run, nodes: number): Routes | null {
  const ceiling = current.cost * (1 + PROOF_TOLERANCE);
  const arcs = new ArcModel(current.traffic, freed, usefulArcs(freed, current, ceiling));
  const { model } = arcs;
  arcs.addSingleDemandCuts();
  let reducedCosts = new Float64Array(0);
  const options = { run, magnitude: current.cost, settings: SETTINGS };
  const { bound } = solveMip(model, {
    ...options,
    relax: true,
    after: (solver, scale) => void (reducedCosts = solver.getSolution().colDual.map((cost) => cost / scale)),
  });
  if (bound >= current.cost * (1 - PROOF_TOLERANCE)) return current.copy();
  reducedCosts.forEach((cost, column) => {
    if (model.isInteger[column] && bound + cost > ceiling) model.upper[column] = 0;
  });
  const { values } = solveMip(model, { ...options, nodes, start: arcs.columnsOf(current.traffic.paths) });
  return values && new Routes(arcs.trafficOf(values));
}

/** For a freed demand, whether it could take each arc in a routing that costs at most `ceiling`. */
function usefulArcs(freed: readonly number[], current: Routes, ceiling: number): (demand: number) => boolean[] {
  const { traffic: fixed } = current.without([...freed]);
  const { network } = fixed;
  const { from, to } = network.instance.demands;
  const router = routerOf(network);
  const weightsOf = (demand: number): Float64Array =>
    fixed.load.map((_, link) => (fixed.isFull(link) ? Infinity : fixed.marginal(link, network.sizes[demand])));
  const aloneCost = (demand: number): number => router.tree(from[demand], weightsOf(demand))[to[demand]];
  const bound = freed.reduce((total, demand) => total + aloneCost(demand), fixed.cost);
  return (demand) => router.arcsWithin(demand, weightsOf(demand), ceiling - bound);
}
