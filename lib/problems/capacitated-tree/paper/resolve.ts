import { innerRun } from '../../../core/inner-run.js';
import type { Verdict } from '../../../core/problem.js';
import type { Run } from '../../../core/run.js';
import type { Sketch } from '../../../core/scene.js';
import { branchAndCut } from '../../../milp/branch-and-cut.js';
import { solveMip } from '../../../milp/mip.js';
import { runSteps } from '../../../search/steps.js';
import { capacityModel } from '../exact/compact.js';
import { treeModel } from '../exact/model.js';
import { AccessTree, offer } from '../working/access-tree.js';
import { forestOf, parentsInPart, withPart } from '../working/forest.js';
import type { AccessNetwork } from '../working/network.js';
import type { GraspParams } from './params.js';

/**
 * Solves `group`, which is whole root subtrees of `tree`, again. It returns the new tree if there is one and it is
 * accepted, and otherwise `tree` itself. `move` names the step.
 */
export function resolveGroup(
  tree: AccessTree,
  group: readonly number[],
  { run, params, move }: { run: Run; params: GraspParams; move: 'cluster' | 'group' },
): AccessTree {
  if (group.length < 2) return tree;
  const attempt = run.recorder?.attempt(move, tree);
  run.recorder?.sketch(`${move}, chosen`, tree.cost, 0, () => sketchOf(tree, group, move));
  const { rebuild } = params;
  const found = rebuild ? rebuild(tree, { run, freed: group }) : solveGroup(tree, group, run, params);
  const accept = move === 'group' ? params.accept : undefined;
  if (found && accept) offer(found, run);
  // The model returns only gains, and knows them better than the whole tree's cost does, which may hold huge penalties.
  const isKept = found && (accept?.(found, tree, { run }) ?? (!rebuild || found.cost < tree.cost - tree.rounding));
  attempt?.end(isKept ? found : null);
  return isKept ? found : tree;
}

/** The group as an instance of its own, by the load-indexed model. Null if that finds nothing cheaper. */
function solveGroup(
  tree: AccessTree,
  group: readonly number[],
  run: Run,
  { cuts, effort }: GraspParams,
): AccessTree | null {
  const part = tree.forest.network.part(group);
  const check = (parents: Int32Array): Verdict => ({ cost: forestOf(part, parents).cost, violations: [] });
  const inner = innerRun<Int32Array>(0, effort, { check, interrupted: () => run.stopped() }, run.secondsLeft);
  const start = parentsInPart(tree.forest.parent, group);
  inner.offer(start);
  const before = inner.cost;
  if (cuts) solveWithCuts(part, start, inner);
  else solveWithoutCuts(part, start, inner);

  const { cost, solution } = inner.best!;
  return cost < before ? new AccessTree(tree.instance, withPart(tree.forest, group, solution)) : null;
}

function solveWithCuts(part: AccessNetwork, start: Int32Array, run: Run<Int32Array>): void {
  const model = treeModel(part, start, (parents) => run.offer(parents));
  runSteps(branchAndCut(model, run, { firstOrder: false }), run);
}

function solveWithoutCuts(part: AccessNetwork, start: Int32Array, run: Run<Int32Array>): void {
  const { model, arcs } = capacityModel(part);
  const magnitude = Math.min(run.cost, part.forbidden);
  const { values } = solveMip(model, { run, magnitude, start: arcs.columnsOf(start), countsNodes: true });
  if (!values) return;
  const forest = forestOf(part, arcs.parentsOf([...arcs.costs.keys()].filter((column) => values[column] > 0.5)));
  // HiGHS's tolerances can let a very small demand through, in a cycle or on a full line.
  if (forest.isFeasible && forest.below(part.root).length === part.size) run.offer(forest.parent);
}

/** For the step player: the tree, whose links outside the group cannot change. */
function sketchOf(tree: AccessTree, group: readonly number[], role: string): Sketch {
  const roleOf = (node: number): string => (group.includes(node) ? 'link' : 'link held fixed');
  const segments = tree.terminals.map((from) => ({ from, to: tree.parentOf(from), role: roleOf(from) }));
  return { segments, groups: [{ role, points: group }] };
}
