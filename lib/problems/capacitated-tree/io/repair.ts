import { distance } from '../../../graph/metric.js';
import { rootsOf, type CapacitatedTree, type CapacitatedTreeSolution } from '../instance.js';
import { forestOf } from '../working/forest.js';
import { keepRules } from '../working/cooling.js';
import { networkOf } from '../working/network.js';
import { loadsOf, parentsOf, solutionOf } from '../working/solution.js';

/**
 * The nearest feasible solution to one that was edited, or made for another version of the instance. Working from the
 * leaves up, a terminal is moved to a root if its link is missing, forbidden or on a cycle, or overloads its parent. A
 * cold annealing then removes crossings, and feeders that are too many.
 */
export function repair(instance: CapacitatedTree, solution: CapacitatedTreeSolution): CapacitatedTreeSolution {
  if (!Array.isArray(solution?.links)) return solution;
  const network = networkOf(instance);
  const { roots, capacity } = network;
  const given = parentsOf(instance, solution);
  const onCycle = loadsOf(instance, given).map((load) => Number(Number.isNaN(load)));
  const parents = given.map((parent, node) => (parent < 0 || onCycle[node] ? network.nearestRoot(node) : parent));
  const loads = network.demand.slice();
  const topDown = forestOf(network, parents).below(...roots);
  for (const node of topDown.slice(roots.length).reverse()) {
    const parent = parents[node];
    const hasRoom = network.isRoot(parent) || loads[parent] + loads[node] <= capacity;
    if (hasRoom && network.cost(node, parent, loads[node]) < network.forbidden) loads[parent] += loads[node];
    else parents[node] = network.nearestRoot(node);
  }
  return solutionOf(instance, network.hasRules ? keepRules(network, parents) : parents);
}

/** The star. It does without the network, which takes time to build. */
export function fallback(instance: CapacitatedTree): CapacitatedTreeSolution {
  const roots = rootsOf(instance);
  const nearestRoot = (node: number): number =>
    roots.reduce((a, b) => (distance(instance.metric, node, b) < distance(instance.metric, node, a) ? b : a));
  return solutionOf(instance, Int32Array.from(instance.ids.keys(), nearestRoot));
}
