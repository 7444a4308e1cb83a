import type { Run } from '../../../core/run.js';
import { branchAndCut } from '../../../milp/branch-and-cut.js';
import { boundByLp, proveByMip, type ExactModel } from '../../../milp/mip-proof.js';
import { solveMip } from '../../../milp/mip.js';
import { SMALLEST_COEFFICIENT } from '../../../milp/tolerances.js';
import { runSteps } from '../../../search/steps.js';
import type { CapacitatedTree, CapacitatedTreeSolution } from '../instance.js';
import { AccessTree, bestParents, offer } from '../working/access-tree.js';
import { starOf } from '../working/forest.js';
import { isPlainlyInfeasible, noTree } from '../working/infeasibility.js';
import { keepRules } from '../working/cooling.js';
import { networkOf } from '../working/network.js';
import { mergeBySavings } from '../working/savings.js';
import { parentsOf } from '../working/solution.js';
import { arcsOf } from './arcs.js';
import { capacityModel, flowModel, printedModel, type Compact } from './compact.js';
import { treeModel } from './model.js';

export interface ExactParams {
  /** `capacity` is the paper's model, corrected, and `flow` its rival. `printed` is not exact, and proves no bound. */
  model: 'capacity' | 'flow' | 'printed';
  /** Solve only the linear relaxation, whose value becomes the result's bound. */
  relax: boolean;
}

const MODELS = { capacity: capacityModel, flow: flowModel, printed: printedModel };
/** The most nodes at which uncrossed links go to HiGHS as rows, and at which our branch-and-cut takes its place. */
const MOST_UNCROSSED_FOR_HIGHS = 35;
const MOST_UNCROSSED_FOR_CUTS = 500;

/** Solves one of the compact models on HiGHS, from the Esau-Williams tree. */
export function solveExactly(instance: CapacitatedTree, run: Run<CapacitatedTreeSolution>, params: ExactParams): void {
  if (isPlainlyInfeasible(instance, run)) return;
  const network = networkOf(instance);
  const isPrinted = params.model === 'printed';
  const isProof = !isPrinted && !params.relax;
  const isTangled = isProof && network.plane !== null && network.size > MOST_UNCROSSED_FOR_HIGHS;
  const compact = isTangled && network.size <= MOST_UNCROSSED_FOR_CUTS ? null : MODELS[params.model](network);
  // The printed model may leave out the Esau-Williams tree, so it starts from the star.
  const parents = bestParents(instance, run) ?? (isPrinted ? starOf(network) : mergeBySavings(network, run));
  const start = new AccessTree(instance, network.hasRules && !isPrinted ? keepRules(network, parents) : parents);
  offer(start, run);
  if (network.terminals.length === 0) return run.raiseBound(0);

  if (!compact) return proveByCuts(start, run, 'The rows against crossings are too many');
  const exact = exactModel(compact, start, run);
  const isTiny = (node: number): boolean => network.demand[node] < SMALLEST_COEFFICIENT * network.capacity;
  if (isPrinted) {
    if (!params.relax) searchWithoutProof(exact, compact.arcs.columnsOf(parents), run);
  } else if (params.relax) boundByLp(exact, run);
  else if (network.terminals.some(isTiny)) proveByCuts(start, run, 'A demand is too small beside the capacity');
  else proveByMip(exact, run, { countsNodes: true });
}

/** A compact model, with the way between its columns and trees. */
function exactModel({ model, arcs }: Compact, start: AccessTree, run: Run): ExactModel<CapacitatedTreeSolution> {
  return {
    model,
    magnitude: Math.min(start.cost, arcs.network.forbidden),
    infeasibility: noTree(start.instance),
    columnsOf: (solution) => arcs.columnsOf(parentsOf(start.instance, solution)),
    offer: (values) => {
      const parents = arcs.treeIn(values);
      if (parents) offer(new AccessTree(start.instance, parents), run);
    },
  };
}

/** For a model that leaves trees out: its solutions are trees, but its bounds say nothing about the instance. */
function searchWithoutProof({ model, magnitude, offer }: ExactModel<unknown>, start: number[], run: Run): void {
  const { values } = solveMip(model, { run, magnitude, start, countsNodes: true, onSolution: offer });
  if (values) offer(values);
}

/** Our own branch-and-cut, whose bounds rest on no tolerance. */
function proveByCuts({ instance, forest }: AccessTree, run: Run<CapacitatedTreeSolution>, cause: string): void {
  run.warn(`${cause} for HiGHS's search, so the model with cuts was solved instead.`);
  const model = treeModel(arcsOf(forest.network), forest.parent, (parents) =>
    offer(new AccessTree(instance, parents), run),
  );
  const isComplete = runSteps(branchAndCut(model, run, { firstOrder: false }), run);
  if (isComplete && !run.best) run.proveInfeasible(noTree(instance));
}
