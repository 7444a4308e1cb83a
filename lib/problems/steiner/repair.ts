import { edgesOf, type SteinerSolution, type TerminalGraph } from './instance.js';
import { networkOf } from './network.js';
import { pathTree } from './path-tree.js';
import type { Tree } from './tree.js';
import { unreachedTerminal } from './trivial.js';

export function repair(instance: TerminalGraph, solution: SteinerSolution): SteinerSolution {
  return nearestTree(instance, solution)?.toSolution() ?? solution;
}

export function fallback(instance: TerminalGraph): SteinerSolution | null {
  return nearestTree(instance, { edges: [] })?.toSolution() ?? null;
}

/** A tree that keeps what it can of a solution, and joins the rest by shortest paths. Null if there is none. */
export function nearestTree(instance: TerminalGraph, solution: SteinerSolution): Tree | null {
  const isReadable = Array.isArray(solution?.edges) && solution.edges.every(Array.isArray);
  if (!isReadable || unreachedTerminal(instance) !== undefined) return null;
  const network = networkOf(instance);
  const kept = new Set(edgesOf(instance, solution));
  return pathTree(
    network,
    network.length.map((cost, arc) => (kept.has(network.edge[arc]) ? 0 : cost)),
  );
}
