import { derived } from '../../../core/instances.js';
import { NodeHeap } from '../../../graph/node-heap.js';
import type { RoutingNetwork, Path } from './network.js';
import { NO_PATH, type Traffic } from './traffic.js';

/** Dijkstra's algorithm. Its buffers are reused, so each search overwrites the distances and the tree of the last. */
export class Router {
  readonly distance: Float64Array;
  /** The link by which each node was reached. */
  private readonly via: Int32Array;
  private readonly heap: NodeHeap;

  constructor(private readonly network: RoutingNetwork) {
    this.distance = new Float64Array(network.graph.size);
    this.via = new Int32Array(network.graph.size);
    this.heap = new NodeHeap(this.distance);
  }

  /** Distances from `source` to every node, under a weight for each link. */
  tree(source: number, weights: Float64Array): Float64Array {
    const { distance, via, heap } = this;
    const { start, head, edge } = this.network.graph;
    this.begin(source, Infinity);
    while (heap.size > 0) {
      const node = heap.pop();
      for (let arc = start[node], end = start[node + 1]; arc < end; arc++) {
        const through = distance[node] + weights[edge[arc]];
        if (through >= distance[head[arc]]) continue;
        distance[head[arc]] = through;
        via[head[arc]] = edge[arc];
        heap.push(head[arc]);
      }
    }
    return distance;
  }

  /**
   * The demand's lightest path, if one weighs less than `limit`. Only the links that it reaches are weighed. No link at the
   * target may weigh less than `lastStep`, which lets the search end sooner.
   */
  search(
    demand: number,
    weightOf: (link: number) => number,
    limit: number = Infinity,
    lastStep: number = 0,
  ): Path | null {
    const { distance, via, heap } = this;
    const { graph, instance } = this.network;
    const { start, head, edge } = graph;
    const target = instance.demands.to[demand];
    this.begin(instance.demands.from[demand], limit);
    while (heap.size > 0 && distance[heap.top] + lastStep < distance[target]) {
      const node = heap.pop();
      for (let arc = start[node], end = start[node + 1]; arc < end; arc++) {
        const next = head[arc];
        if (distance[next] <= distance[node]) continue;
        const through = distance[node] + weightOf(edge[arc]);
        if (through >= distance[next] || (next !== target && through + lastStep >= distance[target])) continue;
        distance[next] = through;
        via[next] = edge[arc];
        heap.push(next);
      }
    }
    return distance[target] < limit ? this.pathFor(demand) : null;
  }

  /** The cheapest path for a demand that `traffic` does not hold, over links with a free circuit. */
  cheapest(traffic: Traffic, demand: number, limit: number = Infinity): Path | null {
    const { sizes, graph, instance } = this.network;
    const size = sizes[demand];
    const forced = traffic.forcedRoute(demand);
    if (forced) return traffic.marginalOf(forced, size, Infinity) < limit ? forced : null;
    const weightOf = (link: number): number => (traffic.isFull(link) ? Infinity : traffic.marginal(link, size));
    const target = instance.demands.to[demand];
    if (target === instance.demands.from[demand]) return this.search(demand, weightOf, limit);
    let lastStep = Infinity;
    for (let arc = graph.start[target]; arc < graph.start[target + 1]; arc++)
      lastStep = Math.min(lastStep, weightOf(graph.edge[arc]));
    return this.search(demand, weightOf, limit, lastStep);
  }

  /** For each arc, whether the demand has a way through it that weighs at most `detour` more than its lightest path. */
  arcsWithin(demand: number, weights: Float64Array, detour: number): boolean[] {
    const { head, twin, edge } = this.network.graph;
    const { from, to } = this.network.instance.demands;
    const fromSource = this.tree(from[demand], weights).slice();
    const toTarget = this.tree(to[demand], weights);
    const longest = fromSource[to[demand]] + detour;
    return Array.from(head, (end, arc) => fromSource[head[twin[arc]]] + weights[edge[arc]] + toTarget[end] <= longest);
  }

  /** Moves a demand to its cheapest path. True if that saves something. */
  improve(traffic: Traffic, demand: number): boolean {
    const old = traffic.route(demand, NO_PATH);
    // A gain must be more than rounding.
    const limit = traffic.marginalOf(old, this.network.sizes[demand], Infinity) * (1 - 1e-9) - 1e-14 * traffic.cost;
    const path = limit > 0 ? this.cheapest(traffic, demand, limit) : null;
    traffic.route(demand, path ?? old);
    return path !== null;
  }

  /** The demand's path in the last search, which must have begun at its source and reached its target. */
  pathFor(demand: number): Path {
    const { graph, instance } = this.network;
    const links: number[] = [];
    for (let node = instance.demands.to[demand]; node !== instance.demands.from[demand];) {
      links.push(this.via[node]);
      node = graph.from[this.via[node]] + graph.to[this.via[node]] - node;
    }
    return this.network.pathOf(demand, links.reverse());
  }

  private begin(source: number, limit: number): void {
    this.heap.clear();
    this.distance.fill(limit);
    this.distance[source] = 0;
    this.heap.push(source);
  }
}

export const routerOf = derived((network: RoutingNetwork) => new Router(network));

/** Demands by their source, so that one tree serves them all. */
export function bySource({ instance }: RoutingNetwork, demands: Iterable<number>): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (const demand of demands) {
    const source = instance.demands.from[demand];
    if (!groups.get(source)?.push(demand)) groups.set(source, [demand]);
  }
  return groups;
}
