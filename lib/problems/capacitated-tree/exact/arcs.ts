import { forestOf, starOf } from '../working/forest.js';
import type { AccessNetwork } from '../working/network.js';

/**
 * The columns of a load-indexed model. Each is a link from a parent, its tail, down to a child, its head, for one class
 * of loads. No class spans two levels, so all its loads cost the same.
 *
 * A link is left out if it is no cheaper than the link from the root to the same head. A subtree that moves to the root
 * only takes load off other links, so some optimal tree uses no such link.
 */
export class Arcs {
  readonly tail: Int32Array;
  readonly head: Int32Array;
  /** The least and the most that each column carries, as places in `loads`. */
  readonly least: Int32Array;
  readonly most: Int32Array;
  readonly costs: Float64Array;
  /** The columns into `node` are those from `into[node]` up to `into[node + 1]`, by tail and then by class. */
  readonly into: Int32Array;
  /** The columns that leave each node. */
  readonly outOf: Int32Array[];
  /** Every load that some column names. */
  readonly loads: Float64Array;

  /** `limits` are the classes' largest loads, rising. With `isExact`, each class is that one load. */
  constructor(
    readonly network: AccessNetwork,
    limits: readonly number[],
    readonly isExact: boolean,
  ) {
    const { size, root, demand, capacity, forbidden } = network;
    const places = new Map<number, number>();
    const placeOf = (load: number): number => places.get(load) ?? places.set(load, places.size).size - 1;
    const tails: number[] = [];
    const heads: number[] = [];
    const least: number[] = [];
    const most: number[] = [];
    const costs: number[] = [];
    const leaving = Array.from({ length: size }, (): number[] => []);
    this.into = new Int32Array(size + 1);
    for (let head = 0; head < size; head++) {
      for (let tail = 0; tail < size && head !== root; tail++) {
        for (let at = 0; at < limits.length && tail !== head; at++) {
          const low = Math.max(demand[head], isExact ? limits[at] : (limits[at - 1] ?? 0) + 1);
          const high = Math.min(limits[at], capacity - demand[tail]);
          if (low > high) continue;
          const cost = network.cost(tail, head, high);
          if (cost >= forbidden || (tail !== root && cost >= network.cost(root, head, high))) continue;
          leaving[tail].push(costs.length);
          tails.push(tail);
          heads.push(head);
          least.push(placeOf(low));
          most.push(placeOf(high));
          costs.push(cost);
        }
      }
      this.into[head + 1] = costs.length;
    }
    this.tail = new Int32Array(tails);
    this.head = new Int32Array(heads);
    this.least = new Int32Array(least);
    this.most = new Int32Array(most);
    this.costs = new Float64Array(costs);
    this.outOf = leaving.map((list) => new Int32Array(list));
    this.loads = Float64Array.from(places.keys());
  }

  columnsInto(node: number): number[] {
    return Array.from({ length: this.into[node + 1] - this.into[node] }, (_, at) => this.into[node] + at);
  }

  /** The columns of a tree. One whose link is left out of the model is missing. */
  columnsOf(parents: Int32Array): number[] {
    const { tail, least, most, loads, network } = this;
    const { load } = forestOf(network, parents);
    return [...network.terminals].flatMap((node) =>
      this.columnsInto(node).filter(
        (at) => tail[at] === parents[node] && loads[least[at]] <= load[node] && load[node] <= loads[most[at]],
      ),
    );
  }

  /** Each node's parent, by the columns that an integer point has chosen. They may form cycles. */
  parentsOf(columns: readonly number[]): Int32Array {
    const parents = starOf(this.network);
    for (const column of columns) parents[this.head[column]] = this.tail[column];
    return parents;
  }
}

/** Every load that a set of the demands makes within the largest capacity, rising. Null if there are more than `most`. */
export function reachableLoads(
  { terminals, demand, capacity }: Pick<AccessNetwork, 'terminals' | 'demand' | 'capacity'>,
  most: number,
): number[] | null {
  const loads = new Set([0]);
  for (const node of terminals) {
    for (const load of [...loads]) if (load + demand[node] <= capacity) loads.add(load + demand[node]);
    if (loads.size > most + 1) return null;
  }
  return [...loads].sort((a, b) => a - b).slice(1);
}

/** A class for each load, if there are at most `most` loads. Otherwise about `most` classes of equal width. */
export function arcsOf(network: AccessNetwork, most: number): Arcs {
  const exact = reachableLoads(network, most);
  if (exact) return new Arcs(network, exact, true);
  const count = Math.max(1, most - network.levels + 1);
  const even = Array.from({ length: count }, (_, at) => Math.ceil(((at + 1) * network.capacity) / count));
  const limits = [...new Set([...even, ...network.capacities])].sort((a, b) => a - b);
  return new Arcs(network, limits, false);
}
