// The public `graph` namespace: this folder's algorithms, on edges as a cell holds them.
import { InputError } from '../core/errors.js';
import { requirePosition, sum } from '../core/instances.js';
import { BOOLEAN, DATA } from '../core/settings.js';
import { edgeGraph } from './edge-graph.js';
import { FlowNetwork } from './min-cut.js';
import { edgeListOf, type Edge, type GraphOptions, type Weight } from './plain-edges.js';
import { ShortestPaths } from './shortest-paths.js';
import { spanningForest } from './spanning-forest.js';

export type { Edge, GraphOptions, Weight };

/** The options of `shortestPaths`. */
export interface PathOptions<E> extends GraphOptions {
  /** Where the paths begin. With a list, each path begins at the nearest of them. */
  readonly source: number | readonly number[];
  /** Each edge's length. `Infinity` bars it. */
  readonly weight: Weight<E>;
  /** Whether an edge leads only from `from` to `to`. Default false. */
  readonly directed?: boolean;
}

/** What `shortestPaths` finds. */
export interface Paths {
  /** Each node's distance, or `Infinity` if no path reaches it. */
  readonly distances: number[];
  /** The positions of the edges on the way to `node`, in order from the source. Null if no path reaches it. */
  pathTo(node: number): number[] | null;
}

/** Dijkstra's algorithm: the shortest paths from `source` to every node. */
export function shortestPaths<E extends Edge>(edges: readonly E[], options: PathOptions<E>): Paths {
  const graph = edgeGraph(edgeListOf(edges, options, 'weight', { source: DATA, directed: BOOLEAN }));
  const { size, head, edge, to, length } = graph;
  const sources = [options.source].flat().map((node) => requirePosition(node, size, 'node'));
  if (options.directed) for (const [arc, node] of head.entries()) if (node !== to[edge[arc]]) length[arc] = Infinity;
  const { distance, back } = new ShortestPaths(graph).growFrom(sources);
  const pathTo = (node: number): number[] | null => {
    if (distance[requirePosition(node, size, 'node')] === Infinity) return null;
    const path: number[] = [];
    for (let arc = back[node]; arc >= 0; arc = back[head[arc]]) path.push(edge[arc]);
    return path.reverse();
  };
  return { distances: Array.from(distance), pathTo };
}

/** The options of `spanningTree`. */
export interface TreeOptions<E> extends GraphOptions {
  /** Each edge's cost. `Infinity` bars it. */
  readonly weight: Weight<E>;
}

/** What `spanningTree` finds. */
export interface SpanningTree {
  /** The positions of its edges, the lightest first. */
  readonly edges: number[];
  /** Their total weight. */
  readonly weight: number;
}

/** Kruskal's algorithm: a minimum spanning tree or, if the edges leave some nodes apart, one for each piece. */
export function spanningTree<E extends Edge>(edges: readonly E[], options: TreeOptions<E>): SpanningTree {
  const list = edgeListOf(edges, options, 'weight');
  const usable = [...(options.among ?? edges.keys())].filter((edge) => list.cost[edge] < Infinity);
  const tree = spanningForest(list, usable);
  return { edges: tree, weight: sum(tree.map((edge) => list.cost[edge])) };
}

/** The options of `minimumCut`. */
export interface CutOptions<E> extends GraphOptions {
  /** The node that is on the cut's `side`. */
  readonly source: number;
  /** The node that is not. */
  readonly sink: number;
  /** What it costs to cut each edge, such as its value in an LP. */
  readonly capacity: Weight<E>;
  /** Whether only the edges that leave the source's side count. Default false. */
  readonly directed?: boolean;
}

/** What `minimumCut` finds. */
export interface Cut {
  /** The capacity of its edges, which is also the greatest flow from the source to the sink. */
  readonly value: number;
  /** The nodes on the source's side, in rising order. Of several minimum cuts, this is the one nearest the source. */
  readonly side: number[];
  /** The positions of the edges that cross it, even those of no capacity. */
  readonly edges: number[];
}

/** Dinic's algorithm: the lightest cut that parts `source` from `sink`. */
export function minimumCut<E extends Edge>(edges: readonly E[], options: CutOptions<E>): Cut {
  const settings = { source: DATA, sink: DATA, directed: BOOLEAN };
  const { size, from, to, cost } = edgeListOf(edges, options, 'capacity', settings);
  const { directed, among = [...edges.keys()] } = options;
  const source = requirePosition(options.source, size, 'node');
  const sink = requirePosition(options.sink, size, 'node');
  if (source === sink) throw new InputError(`source and sink must be two nodes, and both are ${source}.`);
  // A user's capacities may be on any scale, so none is negligible.
  const network = new FlowNetwork(size, 0);
  const used = [...new Set(among)];
  for (const edge of used) network.addEdge(from[edge], to[edge], cost[edge], directed ? 0 : cost[edge]);
  // If every cut is infinite, any will do.
  const side = new Set(network.minimumCut(source, sink, Infinity) ?? [source]);
  const cut = used.filter((edge) => side.has(from[edge]) !== side.has(to[edge]) && (!directed || side.has(from[edge])));
  return { value: sum(cut.map((edge) => cost[edge])), side: [...side].sort((a, b) => a - b), edges: cut };
}
