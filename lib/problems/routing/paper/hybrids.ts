// The two hybrids of Lopes's thesis (2010, chapter 6). Both start from a heuristic routing, and search a large
// neighbourhood of it by solving the integer model there.
import type { Term } from '../../../core/linear-model.js';
import type { Run } from '../../../core/run.js';
import { defaultsOf } from '../../../core/settings.js';
import { solveMip } from '../../../milp/mip.js';
import type { Accept, Rebuild } from '../../../search/replaceable.js';
import { wholeModel, type ArcModel } from '../exact/model.js';
import { solveFor } from '../exact/subproblem.js';
import type { RoutingSolution } from '../instance.js';
import type { RoutingNetwork } from '../working/network.js';
import { bestTraffic, offer, Routes } from '../working/routes.js';
import { NO_PATH, type Traffic } from '../working/traffic.js';
import { construct } from './construct.js';
import { isCheaper, searchBoth } from './local-search.js';
import { vndSettings, type BranchingParams, type FixParams, type HybridParams } from './params.js';

/** Fix-and-optimise (section 6.4): frees `k` demands, solves the model for them with the others fixed, and repeats. */
export function fixAndOptimise(network: RoutingNetwork, run: Run<RoutingSolution>, params: FixParams): void {
  const { k, pick, starts, patience, nodes, accept } = params;
  const rebuild: Rebuild<Routes> = params.rebuild ?? ((routes, { freed }) => solveFor(freed, routes, run, nodes));
  for (let start = 0; start < starts && !run.stopped(); start++) {
    let current = firstRouting(network, run, params);
    if (!current) continue;
    let best = current;
    let failures = 0;
    for (const _ of run.iterations()) {
      const candidates: number[] = pick === 'random' ? [...network.free] : dearest(current.traffic, 3 * k);
      const freed = run.random.shuffle(candidates).slice(0, k);
      current = step('fix and optimise', current, { run, freed, rebuild, accept }) ?? current;
      failures = isCheaper(current, best) ? 0 : failures + 1;
      if (failures === 0) best = current;
      if (failures >= patience) break;
    }
  }
}

/**
 * Local branching (section 6.3; Fischetti and Lodi, 2003): solves the model near the routing. After a failure it looks
 * farther away, until its `patience` ends or nothing is farther.
 */
export function localBranching(network: RoutingNetwork, run: Run<RoutingSolution>, params: BranchingParams): void {
  let current = firstRouting(network, run, params);
  if (!current) return;
  const { k, patience, nodes, accept } = params;
  const arcs = params.rebuild ? null : wholeModel(network);
  let failures = 0;
  for (const _ of run.iterations()) {
    const radius = Math.ceil(k * 1.5 ** failures);
    const rebuild: Rebuild<Routes> = params.rebuild ?? ((routes) => solveWithin(radius, arcs!, routes, run, nodes));
    const next = step('local branch', current, { run, freed: [...network.free], rebuild, accept });
    failures = next ? 0 : failures + 1;
    if (next) current = next;
    else if (failures === patience || (arcs && radius >= arcs.model.costs.length)) return;
  }
}

/**
 * A row confines the model to routings that differ from the current one in at most `k` arcs. Afterwards that row is
 * reversed, so that no neighbourhood is searched twice, even if the cap on nodes cut its search short.
 */
function solveWithin(k: number, arcs: ArcModel, current: Routes, run: Run, nodes: number): Routes | null {
  const { model } = arcs;
  const start = new Set(arcs.columnsOf(current.traffic.paths));
  const differences = model.isInteger.flatMap((isInteger, column): Term[] =>
    isInteger ? [[column, start.has(column) ? -1 : 1]] : [],
  );
  model.addRow(-Infinity, k - start.size, differences);
  const onSolution = (values: Float64Array): void => offer(arcs.trafficOf(values), run);
  const { values } = solveMip(model, { run, magnitude: current.cost, start, nodes, onSolution });
  model.rowLower[model.rowLower.length - 1] = k + 1 - start.size;
  model.rowUpper[model.rowUpper.length - 1] = Infinity;
  return values && new Routes(arcs.trafficOf(values));
}

/** The caller's start, the user's own construction, or one iteration of `grasp-vnd`. */
function firstRouting(network: RoutingNetwork, run: Run<RoutingSolution>, params: HybridParams): Routes | null {
  if (run.iterationsDone === 0 && run.best) return new Routes(bestTraffic(network, run)!);
  const vnd = defaultsOf(vndSettings, network.instance);
  const routes = params.construct?.(network.instance, { run }) ?? construct(network, run, vnd);
  if (routes) offer((params.construct ? routes : searchBoth(routes, run, vnd)).traffic, run);
  return routes;
}

type StepOptions = { run: Run; freed: number[]; rebuild: Rebuild<Routes>; accept?: Accept<Routes> };

/** One subproblem's routing, if there is one and it is accepted. `move` names the step for a recording. */
function step(move: string, current: Routes, { run, freed, rebuild, accept = isCheaper }: StepOptions): Routes | null {
  const attempt = run.recorder?.attempt(move, current);
  const found = rebuild(current, { run, freed });
  const next = found && accept(found, current, { run }) ? found : null;
  attempt?.end(next);
  if (found) offer(found.traffic, run);
  return next;
}

/** The `count` demands without which the routing would save most. */
function dearest(traffic: Traffic, count: number): number[] {
  const { free, sizes } = traffic.network;
  const saving = new Float64Array(sizes.length);
  for (const demand of free) {
    const path = traffic.route(demand, NO_PATH);
    saving[demand] = traffic.marginalOf(path, sizes[demand], 0);
    traffic.route(demand, path);
  }
  return free.toSorted((a, b) => saving[b] - saving[a]).slice(0, count);
}
