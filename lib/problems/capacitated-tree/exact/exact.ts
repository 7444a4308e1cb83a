import type { Run } from '../../../core/run.js';
import { solveMip } from '../../../milp/mip.js';
import { AccessTree, bestParents, isPlainlyInfeasible, offer } from '../access-tree.js';
import { starOf } from '../forest.js';
import type { CapacitatedTree, CapacitatedTreeSolution } from '../instance.js';
import { networkOf } from '../network.js';
import { mergeBySavings } from '../paper/esau-williams.js';
import { capacityModel, flowModel, printedModel } from './compact.js';

export interface ExactParams {
  /** `capacity` is the paper's model, corrected, and `flow` its rival. `printed` is not exact, and proves no bound. */
  model: 'capacity' | 'flow' | 'printed';
  /** Solve only the linear relaxation, whose value becomes the result's bound. */
  relax: boolean;
}

export const NO_TREE = 'No tree keeps within the capacities without a forbidden link.';

/** One of the compact models on HiGHS, from the Esau-Williams tree. */
export function solveExactly(
  instance: CapacitatedTree,
  run: Run<CapacitatedTreeSolution>,
  { model: name, relax }: ExactParams,
): void {
  if (isPlainlyInfeasible(instance, run)) return;
  const network = networkOf(instance);
  const { model, arcs } = { capacity: capacityModel, flow: flowModel, printed: printedModel }[name](network);
  const isExact = name !== 'printed';
  const first = new AccessTree(
    instance,
    bestParents(instance, run) ?? (isExact ? mergeBySavings(network, run) : starOf(network)),
  );
  offer(first, run);
  if (network.size === 1) return run.raiseBound(0);
  const onSolution = (values: Float64Array): void => {
    const parents = starOf(network);
    arcs.head.forEach((head, column) => values[column] > 0.5 && (parents[head] = arcs.tail[column]));
    const tree = new AccessTree(instance, parents);
    if (tree.below(network.root).length === network.size) offer(tree, run);
  };
  const onBound = (bound: number): void => void (isExact && run.raiseBound(Math.min(bound, run.cost)));
  const start = arcs.columnsOf(first.forest.parent, first.forest.load);
  const magnitude = Math.min(first.cost, network.forbidden);
  const { status, values, bound } = solveMip(model, {
    run,
    magnitude,
    start,
    relax,
    countsNodes: true,
    onSolution,
    onBound,
  });
  if (values && !relax) onSolution(values);
  if (status !== 'infeasible') onBound(bound);
  else if (isExact && !run.best) run.proveInfeasible(NO_TREE);
}
