import FlatQueue from 'flatqueue';
import type { Run } from '../../../core/run.js';
import { forestOf, starOf } from './forest.js';
import type { AccessNetwork } from './network.js';
import { Violations } from './violations.js';

/**
 * The savings heuristic (Esau and Williams, "On teleprocessing system design, part II", 1966). It starts from the star,
 * and merges two of the root's subtrees at a time: one gives up its link to the root for a link to a near terminal of
 * the other. The trade-off of a merge is the new link's cost less the old one's, and the lowest that fits comes first.
 *
 * With several line types a merge may cost more until the larger line is full, so links are weighed at the largest
 * line's price. It returns each node's parent. It makes no merge that crosses a link, and knows no limit on feeders.
 */
export function mergeBySavings(network: AccessNetwork, run: Run, onMerge?: (parents: Int32Array) => void): Int32Array {
  const { terminals, neighbours, reach, capacity, levels } = network;
  const forest = forestOf(network, starOf(network));
  const { parent, load } = forest;
  const violations = network.plane && new Violations(network).setTo(parent);
  const rootOf = parent.slice();
  // A subtree's top is the terminal that has its link to the root. An arc is a place in `neighbours`.
  const topOf = Int32Array.from(parent.keys());
  const tradeOff = (arc: number): number => {
    const node = Math.floor(arc / reach);
    const top = topOf[node];
    return network.costAt(node, neighbours[arc], levels - 1) - network.costAt(top, rootOf[top], levels - 1);
  };
  const queue = new FlatQueue<number>();
  const queued = new Float64Array(neighbours.length);
  const enqueue = (node: number): void => {
    for (let arc = node * reach; arc < (node + 1) * reach; arc++) {
      const value = tradeOff(arc);
      if (value >= 0 || value === queued[arc] || topOf[neighbours[arc]] === topOf[node]) continue;
      queued[arc] = value;
      queue.push(arc, value);
    }
  };
  terminals.forEach(enqueue);
  for (let step = 1; queue.length > 0 && (step % 1024 > 0 || !run.stopped()); step++) {
    const value = queue.peekValue()!;
    const arc = queue.pop()!;
    const node = Math.floor(arc / reach);
    const host = neighbours[arc];
    const top = topOf[node];
    const hostTop = topOf[host];
    // An entry whose trade-off has changed since is stale.
    if (top === hostTop || load[top] + load[hostTop] > capacity || value !== tradeOff(arc)) continue;
    // `node` becomes the top of its subtree, so the links on its way up to the old top are reversed.
    const path = [node];
    while (path.at(-1) !== top) path.push(parent[path.at(-1)!]);
    const parents = [host, ...path.slice(0, -1)];
    if (violations?.crosses(node, host, top)) continue;
    const moved = forest.below(top);
    forest.reparent(path, parents);
    violations?.follow(Int32Array.from(path), path.length, parent, Infinity);
    for (const member of moved) topOf[member] = hostTop;
    moved.forEach(enqueue);
    onMerge?.(parent);
  }
  return parent;
}
