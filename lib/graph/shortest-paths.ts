import type { EdgeGraph } from './edge-graph.js';
import { NodeHeap } from './node-heap.js';

/** Dijkstra's search from any number of sources, which may be added as it goes. Their regions are a Voronoi diagram. */
export class ShortestPaths {
  readonly distance: Float64Array;
  /** Each node's nearest source, or -1. */
  readonly source: Int32Array;
  /** The arc that leads from each node towards its source, or -1. */
  readonly back: Int32Array;
  private readonly heap: NodeHeap;

  /** `weights` are by arc, and need not be symmetric. */
  constructor(
    private readonly graph: EdgeGraph,
    private readonly weights: Float64Array = graph.length,
  ) {
    this.distance = new Float64Array(graph.size).fill(Infinity);
    this.source = new Int32Array(graph.size).fill(-1);
    this.back = new Int32Array(graph.size).fill(-1);
    this.heap = new NodeHeap(this.distance);
  }

  addSource(node: number): void {
    this.distance[node] = 0;
    this.source[node] = node;
    this.back[node] = -1;
    this.heap.push(node);
  }

  /** Settles the nearest open node and returns it, or -1 if none is within `radius`. */
  settleNext(radius: number = Infinity): number {
    const { distance, source, back, heap, weights } = this;
    if (heap.size === 0 || distance[heap.top] > radius) return -1;
    const { start, head, twin } = this.graph;
    const node = heap.pop();
    for (let arc = start[node], end = start[node + 1]; arc < end; arc++) {
      const next = head[arc];
      const through = distance[node] + weights[arc];
      if (through >= distance[next]) continue;
      distance[next] = through;
      source[next] = source[node];
      back[next] = twin[arc];
      heap.push(next);
    }
    return node;
  }

  /** Searches from `sources`. Distances up to `radius` are then exact, and the others are too long or infinite. */
  growFrom(sources: ArrayLike<number>, radius: number = Infinity): this {
    for (let at = 0; at < sources.length; at++) this.addSource(sources[at]);
    while (this.settleNext(radius) >= 0);
    return this;
  }
}
