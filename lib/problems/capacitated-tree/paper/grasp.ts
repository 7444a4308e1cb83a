// The paper's method (Toscano, Cabral, Souza and Ochi, section 5): a GRASP whose construction and local search both
// solve small groups of terminals with the exact model.
import type { Run } from '../../../core/run.js';
import { distance } from '../../../graph/metric.js';
import type { CapacitatedTree, CapacitatedTreeSolution } from '../instance.js';
import { AccessTree, bestParents, offer } from '../working/access-tree.js';
import { starOf } from '../working/forest.js';
import { isPlainlyInfeasible } from '../working/infeasibility.js';
import { networkOf } from '../working/network.js';
import { improve, type SolvedGroup } from './groups.js';
import type { GraspParams } from './params.js';
import { resolveGroup } from './resolve.js';

/** Each restart improves the best of some constructions. A `start` takes the place of the first restart's. */
export function grasp(instance: CapacitatedTree, run: Run<CapacitatedTreeSolution>, params: GraspParams): void {
  if (isPlainlyInfeasible(instance, run)) return;
  const given = run.iterationsDone === 0 ? bestParents(instance, run) : null;
  const solved: SolvedGroup[] = [];
  const constructed = (): AccessTree => params.construct?.(instance, { run }) ?? construct(instance, run, params);
  for (const restart of run.iterations(params.restarts)) {
    const starts =
      restart === 0 && given
        ? [new AccessTree(instance, given)]
        : Array.from({ length: params.constructions }, constructed);
    const best = starts.reduce((least, tree) => (tree.cost < least.cost ? tree : least));
    offer(best, run);
    improve(best, run, params, solved);
  }
}

/** The construction (section 5.1): draws a free terminal, solves the cluster of free ones near it, and repeats. */
export function construct(instance: CapacitatedTree, run: Run, params: GraspParams): AccessTree {
  const network = networkOf(instance);
  const { terminals, demand, capacity } = network;
  const mostOnALine = Math.floor(capacity / terminals.reduce((least, node) => Math.min(least, demand[node]), Infinity));
  const mostNear = Math.min(2 * mostOnALine, params.largestGroup) - 1;
  let tree = new AccessTree(instance, starOf(network));
  for (let free = [...terminals]; free.length > 0 && !run.stopped();) {
    const seed = run.random.pick(free);
    const away = (node: number): number => distance(instance.metric, seed, node);
    const others = free.filter((node) => node !== seed).sort((a, b) => away(a) - away(b));
    const near = others.slice(0, mostNear).filter((node) => away(node) <= (1 + params.nearness) * away(others[0]));
    tree = resolveGroup(tree, [seed, ...near], { run, params, move: 'cluster' }).tree;
    free = others.slice(near.length);
  }
  return tree;
}
