import type { Cut, Point } from '../../../milp/model.js';
import { forestOf, starOf } from '../working/forest.js';
import type { AccessNetwork } from '../working/network.js';
import { Violations } from '../working/violations.js';
import type { Coefficient, TreeRow, UsedLink } from './rows.js';

const MOST_CLASSES = 30;
const MOST_COLUMNS = 1_200_000;

/** Whether a model needs the link from `tail` to `head`, with some load from `least` to `most`. */
export type ArcFilter = (tail: number, head: number, least: number, most: number) => boolean;

/**
 * The columns of a load-indexed model. Each is a link from a parent, its tail, down to a child, its head, for one class
 * of loads. No class spans two levels, so all its loads cost the same. Links that no optimal tree needs are left out.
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
  /** All zero between calls. */
  private readonly sums: Float64Array;

  /** `limits` are the classes' largest loads, rising. With `isExact`, each class is that one load. */
  constructor(
    readonly network: AccessNetwork,
    limits: readonly number[],
    readonly isExact: boolean,
    isNeeded?: ArcFilter,
  ) {
    const { size, demand, capacity, forbidden } = network;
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
      const dearest = limits.map((limit) => network.dearestNeeded(head, network.levelOf(limit)));
      for (let tail = 0; tail < size && !network.isRoot(head); tail++) {
        for (let at = 0; at < limits.length && tail !== head; at++) {
          const low = Math.max(demand[head], isExact ? limits[at] : (limits[at - 1] ?? 0) + 1);
          const high = Math.min(limits[at], capacity - demand[tail]);
          if (low > high || isNeeded?.(tail, head, low, high) === false) continue;
          const cost = network.cost(tail, head, high);
          if (cost >= (network.isRoot(tail) ? forbidden : dearest[at])) continue;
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
    this.sums = new Float64Array(costs.length);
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

  /** The tree that HiGHS has chosen. Null if its tolerances have let a very small demand into a cycle or onto a full line. */
  treeIn(values: Float64Array): Int32Array | null {
    const chosen = [...this.costs.keys()].filter((column) => values[column] > 0.5);
    return this.feasible(this.parentsOf(chosen));
  }

  /** `parents`, if they make a tree that keeps every rule. */
  feasible(parents: Int32Array): Int32Array | null {
    const { network } = this;
    const forest = forestOf(network, parents);
    if (!forest.isFeasible || forest.unreached().length > 0) return null;
    return network.hasRules && new Violations(network).setTo(parents).count > 0 ? null : forest.parent;
  }

  usedLinks({ values, support }: Point): UsedLink[] {
    const { tail, head, least, most, loads } = this;
    return support.map((at) => ({
      tail: tail[at],
      head: head[at],
      least: loads[least[at]],
      most: loads[most[at]],
      value: values[at],
    }));
  }

  /** A row on these columns. Each gets the largest coefficient of its class, so an equation may become an inequality. */
  rowOf(row: TreeRow): Cut {
    const { key, lower, upper, slope } = row;
    return {
      key,
      lower,
      upper: this.isExact || slope === 0 ? upper : Infinity,
      terms: (add) => this.listTerms(row, add),
    };
  }

  private listTerms({ sets, links }: TreeRow, add: (column: number, coefficient: number) => void): void {
    const { tail, head, least, most, loads, into, outOf, sums } = this;
    const touched: number[] = [];
    const take = (at: number, values: Float64Array): void => {
      const value = Math.max(values[least[at]], values[most[at]]);
      if (value === 0) return;
      touched.push(at);
      sums[at] += value;
    };
    const byLoad = (coefficient: Coefficient): Float64Array => loads.map(coefficient);
    for (const set of sets) {
      const entering = byLoad(set.entering);
      const leaving = byLoad(set.leaving);
      const inside = new Uint8Array(outOf.length);
      for (const node of set.nodes) inside[node] = 1;
      for (const node of set.nodes) {
        for (let at = into[node]; at < into[node + 1]; at++) if (!inside[tail[at]]) take(at, entering);
        const columns = outOf[node];
        for (let place = 0; place < columns.length; place++)
          if (!inside[head[columns[place]]]) take(columns[place], leaving);
      }
    }
    for (const link of links) {
      const values = byLoad(link.coefficient);
      for (let at = into[link.head]; at < into[link.head + 1]; at++) if (tail[at] === link.tail) take(at, values);
    }
    for (const at of touched) {
      if (sums[at] !== 0) add(at, sums[at]);
      sums[at] = 0;
    }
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
export function arcsOf(
  network: AccessNetwork,
  isNeeded?: ArcFilter,
  most: number = isNeeded ? MOST_CLASSES : Math.min(MOST_CLASSES, Math.floor((2 * MOST_COLUMNS) / network.size ** 2)),
): Arcs {
  const exact = reachableLoads(network, most);
  if (exact) return new Arcs(network, exact, true, isNeeded);
  const count = Math.max(1, most - network.levels + 1);
  const even = Array.from({ length: count }, (_, at) => Math.ceil(((at + 1) * network.capacity) / count));
  const limits = [...new Set([...even, ...network.capacities])].sort((a, b) => a - b);
  return new Arcs(network, limits, false, isNeeded);
}
