// Users see a solution by the nodes' names. The solvers hold it as `hubOf`: each node's hub, by position.
import { positionsOf } from '../../../core/instances.js';
import type { Hub, HubSolution } from '../instance.js';

/** Each node's hub, by position. -1 for a node that the solution leaves out. */
export function hubOfEach({ ids }: Hub, { hubs, assigned }: HubSolution): Int32Array {
  const positionOf = positionsOf(ids);
  const hubOf = new Int32Array(ids.length).fill(-1);
  for (const [node, hub] of [...assigned, ...hubs.map((id) => [id, id])]) {
    const position = positionOf(node);
    if (position !== undefined) hubOf[position] = positionOf(hub) ?? -1;
  }
  return hubOf;
}

/** The reverse of `hubOfEach`. */
export function solutionOf({ ids }: Hub, hubOf: Int32Array): HubSolution {
  return {
    hubs: ids.filter((_, node) => hubOf[node] === node),
    assigned: ids.flatMap((id, node) =>
      hubOf[node] === node || hubOf[node] < 0 ? [] : [[id, ids[hubOf[node]]] as const],
    ),
  };
}
