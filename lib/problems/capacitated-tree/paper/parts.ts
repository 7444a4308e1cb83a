import type { MoveReport } from '../../../search/moves.js';
import { completed, descentBy, nodeForEach, partParams, perturbationBy, workingParts } from '../../../search/parts.js';
import type { PartOptions, Parts, PerturbOptions } from '../../../search/parts.js';
import { check } from '../check.js';
import { rootsOf, type CapacitatedTree, type CapacitatedTreeSolution } from '../instance.js';
import { fromTable } from '../io/solution-table.js';
import { AccessTree, type AccessChange, type AccessMove } from '../working/access-tree.js';
import { starOf } from '../working/forest.js';
import { networkOf } from '../working/network.js';
import { parentsOf, solutionOf } from '../working/solution.js';
import { construct } from './grasp.js';
import { improve } from './groups.js';
import { moves, randomPaste } from './moves.js';
import { refuseRules } from './rules.js';
import { graspSettings, type GraspParams } from './params.js';

type CommonParts = Parts<CapacitatedTree, CapacitatedTreeSolution, AccessTree, AccessChange>;

/** The parts of the paper's method, to call by hand. Each returns a new tree, and leaves the one it was given as it was. */
export interface CapacitatedTreeParts extends CommonParts {
  /** The neighbourhoods of section 4.1: cut-and-paste, node shift and node exchange. */
  readonly moves: readonly AccessMove[];
  /** Solves random clusters of terminals with the model. */
  construct(instance: CapacitatedTree, options: PartOptions<GraspParams, 'nearness' | 'cuts' | 'effort'>): AccessTree;
  /** The paper's local search: solves groups of neighbouring subtrees again, until none improves. */
  improve(
    tree: AccessTree,
    options: PartOptions<GraspParams, 'firstGroup' | 'largestGroup' | 'arc' | 'cuts' | 'effort' | 'moves'>,
  ): AccessTree;
  /** Takes improving steps by `moves`, by default all three, until none is left. */
  descend(tree: AccessTree, options: PartOptions<GraspParams, 'moves'>): AccessTree;
  /** Hangs `strength` random terminals, by default 3, off the root or off near terminals. */
  perturb(tree: AccessTree, options: PerturbOptions): AccessTree;
  /** Another name for `working`. */
  treeOf: CapacitatedTreeParts['working'];
  /** Makes every change that `move` proposes for `tree`, and throws if a `delta` differs from what `check` finds. */
  verifyMove(move: AccessMove, tree: AccessTree): MoveReport;
}

const shared = workingParts<CapacitatedTree, CapacitatedTreeSolution, AccessTree, AccessChange>({
  check,
  fromTable,
  empty: (instance) => new AccessTree(instance, starOf(networkOf(instance))),
  ofSolution: (instance, solution) => new AccessTree(instance, parentsOf(instance, solution)),
  ofArray: (instance, parents) => ({
    solution: solutionOf(instance, nodeForEach(instance, parents, ...rootsOf(instance))),
  }),
});

export const parts: CapacitatedTreeParts = {
  ...shared,
  moves,
  construct: (instance, options) => {
    const params = partParams(graspSettings, options, instance);
    refuseRules('construct', instance);
    return construct(instance, options.run, params);
  },
  // Leaving a forbidden link is a gain, so these two can complete the star.
  improve: (tree, options) => {
    refuseRules('improve', completed(tree, true).instance);
    return improve(tree, options?.run, partParams(graspSettings, options));
  },
  descend: descentBy(moves, graspSettings, { mayBeIncomplete: true }),
  perturb: perturbationBy(randomPaste),
  treeOf: shared.working,
};
