import type { Verdict } from '../../../core/problem.js';
import type { Defaulted } from '../../../core/settings.js';
import { stepSettings, type Replaceable } from '../../../search/replaceable.js';
import { check } from '../check.js';
import type { CapacitatedTree, CapacitatedTreeSolution } from '../instance.js';
import { AccessTree, type AccessMove } from '../working/access-tree.js';
import { parentsOf } from '../working/solution.js';
import { moves } from './moves.js';

export interface GraspParams extends Replaceable<AccessTree, 'construct' | 'rebuild' | 'accept'> {
  /** GRASP iterations. */
  restarts: number;
  /** Constructions in each, of which the best is kept. */
  constructions: number;
  /** A terminal is near if it is at most this share farther than the nearest free one. */
  nearness: number;
  /** The most terminals in a group, at first. */
  firstGroup: number;
  /** What that limit grows to while nothing improves. */
  largestGroup: number;
  /** The widest angle of a group, in degrees. */
  arc: number;
  /** Whether a group's model gets our cuts. Without them it goes to HiGHS as it is, as the paper gives it to CPLEX. */
  cuts: boolean;
  /** The most LPs for one group, or without `cuts` the most nodes. The paper names no limit. */
  effort: number;
  /** Moves to descend by before each round of groups. The paper's final version has none. */
  moves: readonly (AccessMove | string)[];
}

/** Where the star has forbidden links, the method begins with those, at a penalty. So a step may leave some too. */
function checkStep(instance: CapacitatedTree, solution: CapacitatedTreeSolution): Verdict {
  const star = new AccessTree(instance, new Int32Array(instance.ids.length).fill(instance.root));
  const { cost, forest } = new AccessTree(instance, parentsOf(instance, solution));
  return star.isComplete || forest.overloads > 0 ? check(instance, solution) : { cost, violations: [] };
}

export const graspSettings: Defaulted<GraspParams> = {
  restarts: { kind: 'integer', min: 1, default: 6, summary: 'GRASP iterations' },
  constructions: { kind: 'integer', min: 1, default: 5, summary: 'constructions in each' },
  nearness: { kind: 'number', min: 0, default: 0.2, summary: 'how much farther than the nearest still counts as near' },
  firstGroup: { kind: 'integer', min: 2, max: 200, default: 30, summary: 'the most terminals in a group, at first' },
  largestGroup: { kind: 'integer', min: 2, max: 200, default: 50, summary: 'what that limit grows to' },
  arc: { kind: 'number', min: 0, max: 360, default: 360, summary: "a group's widest angle in degrees" },
  cuts: { kind: 'boolean', default: true, summary: "add cuts to a group's model, which the paper does not" },
  effort: { kind: 'integer', min: 1, default: 100, summary: 'the most LPs for one group, or nodes without cuts' },
  moves: { kind: 'moves', known: moves, default: [], summary: 'moves to descend by before each round of groups' },
  ...stepSettings(checkStep, 'construct', 'rebuild', 'accept'),
};
