import { InputError } from '../../../core/errors.js';
import { innerRun } from '../../../core/inner-run.js';
import { TooManyColumns } from '../../../core/linear-model.js';
import type { Verdict } from '../../../core/problem.js';
import type { Run } from '../../../core/run.js';
import type { Sketch } from '../../../core/scene.js';
import { branchAndCut } from '../../../milp/branch-and-cut.js';
import { solveMip } from '../../../milp/mip.js';
import { runSteps } from '../../../search/steps.js';
import { arcsOf } from '../exact/arcs.js';
import { capacityModel, type Compact } from '../exact/compact.js';
import { treeModel } from '../exact/model.js';
import { AccessTree, offer } from '../working/access-tree.js';
import { forestOf, parentsInPart, withPart } from '../working/forest.js';
import type { AccessNetwork } from '../working/network.js';
import type { GraspParams } from './params.js';

/** `isOptimal` says that the model has proved that no links for the group are cheaper than those of `tree`. */
type Outcome<T> = { tree: T; isOptimal: boolean };

/**
 * Solves `group`, which is whole root subtrees of `tree`, again. It gives the new tree if there is one and it is
 * accepted, and otherwise `tree` itself. `move` names the step.
 */
export function resolveGroup(
  tree: AccessTree,
  group: readonly number[],
  { run, params, move }: { run: Run; params: GraspParams; move: 'cluster' | 'group' },
): Outcome<AccessTree> {
  if (group.length < 2) return { tree, isOptimal: false };
  const attempt = run.recorder?.attempt(move, tree);
  run.recorder?.sketch(`${move}, chosen`, tree.cost, 0, () => sketchOf(tree, group, move));
  const { rebuild } = params;
  const { tree: found, isOptimal } = rebuild
    ? { tree: rebuild(tree, { run, freed: group }), isOptimal: false }
    : solveGroup(tree, group, run, params);
  const accept = move === 'group' ? params.accept : undefined;
  if (found && accept) offer(found, run);
  // The model returns only gains, and knows them better than the whole tree's cost does, which may hold huge penalties.
  const isKept = found && (accept?.(found, tree, { run }) ?? (!rebuild || found.cost < tree.cost - tree.rounding));
  attempt?.end(isKept ? found : null);
  return isKept ? { tree: found, isOptimal } : { tree, isOptimal: isOptimal && !found };
}

/** The group as an instance of its own, by the load-indexed model. The tree is null if that finds nothing cheaper. */
function solveGroup(
  tree: AccessTree,
  group: readonly number[],
  run: Run,
  { cuts, effort }: GraspParams,
): Outcome<AccessTree | null> {
  const { network, parent } = tree.forest;
  const part = network.part(group, parent);
  const check = (parents: Int32Array): Verdict => ({ cost: forestOf(part, parents).cost, violations: [] });
  const inner = innerRun<Int32Array>(0, effort, { check, interrupted: () => run.stopped() }, run.secondsLeft);
  const start = parentsInPart(network, parent, group);
  inner.offer(start);
  const before = inner.cost;
  const isProved = cuts ? solveWithCuts(part, start, inner) : solveWithoutCuts(part, start, inner);

  const { cost, solution } = inner.best!;
  const found = cost < before ? new AccessTree(tree.instance, withPart(network, parent, group, solution)) : null;
  // A group that needs a forbidden link has no solution in the model, though a part of it may well have one.
  return { tree: found, isOptimal: isProved && cost < part.forbidden };
}

/** Offers its trees to `run`. True if the best is proved optimal. */
function solveWithCuts(part: AccessNetwork, start: Int32Array, run: Run<Int32Array>): boolean {
  const model = treeModel(arcsOf(part), start, (parents) => run.offer(parents));
  runSteps(branchAndCut(model, run, { firstOrder: false }), run);
  return run.isProved;
}

/** The same, on HiGHS's own search. */
function solveWithoutCuts(part: AccessNetwork, start: Int32Array, run: Run<Int32Array>): boolean {
  const { model, arcs } = modelAlone(part);
  const magnitude = Math.min(run.cost, part.forbidden);
  const { status, values } = solveMip(model, { run, magnitude, start: arcs.columnsOf(start), countsNodes: true });
  const parents = values && arcs.treeIn(values);
  if (!parents) return false;
  run.offer(parents);
  return status === 'optimal';
}

function modelAlone(part: AccessNetwork): Compact {
  try {
    return capacityModel(part);
  } catch (error) {
    if (!(error instanceof TooManyColumns)) throw error;
    throw new InputError('these demands make too many different loads for the model alone. Use cuts: true.');
  }
}

/** For the step player: the tree, whose links outside the group cannot change. */
function sketchOf(tree: AccessTree, group: readonly number[], role: string): Sketch {
  const roleOf = (node: number): string => (group.includes(node) ? 'link' : 'link held fixed');
  const segments = tree.terminals.map((from) => ({ from, to: tree.parentOf(from), role: roleOf(from) }));
  return { segments, groups: [{ role, points: group }] };
}
