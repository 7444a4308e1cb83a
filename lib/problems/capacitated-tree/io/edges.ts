// Links that follow a table of edges, such as streets or ducts. A link's length is then that of the shortest way.
import { InputError } from '../../../core/errors.js';
import type { NodeId } from '../../../core/problem.js';
import { headerKey } from '../../../formats/headers.js';
import { MOST_MATRIX_NODES } from '../../../formats/limits.js';
import { readIds, spelling } from '../../../formats/nodes.js';
import { pointsOfSites, type DistanceOption } from '../../../formats/sites.js';
import { quoted, type Table } from '../../../formats/table.js';
import { readEnds } from '../../../formats/tables.js';
import { drawingOf } from '../../../graph/drawing.js';
import { edgeGraph, type EdgeGraph } from '../../../graph/edge-graph.js';
import { distance, type Metric } from '../../../graph/metric.js';
import { ShortestPaths } from '../../../graph/shortest-paths.js';
import type { Edges } from '../instance.js';
import type { Terminals } from './build.js';

/** Reads the edges, and the nodes that they join. A name that only `table` has is a junction. */
export function readEdges(
  table: Table,
  nodes: Table | undefined,
  options: DistanceOption,
): Pick<Terminals, 'ids' | 'metric' | 'drawing'> & { edges: Edges; nodes: Table } {
  if (!nodes) throw new InputError('edges need a table of nodes beside them, which names the root and the terminals.');
  const ids = readIds(nodes);
  const points = pointsOfSites(nodes, options);
  const known = new Set(ids.map((id) => spelling(String(id))));
  const ends = [table.require('from'), table.require('to')];
  const junctions = [...Array(table.size).keys()]
    .flatMap((row) => ends.map((column) => table.text(row, column)))
    .filter((name) => !known.has(spelling(name)) && known.add(spelling(name)));
  const { from, to } = readEnds(table, [...ids, ...junctions]);
  const column = table.find('length') ?? table.find('distance');
  if (column === undefined && (!points || junctions.length > 0)) {
    const unplaced = points ? `, since the table of nodes lacks ${someOf(junctions)}` : '';
    throw table.lacks(`a column length${unplaced}`, 'length=HEADER');
  }
  const degrees = new Int32Array(ids.length + junctions.length);
  for (const end of [...from, ...to]) degrees[end]++;
  const deadEnds = junctions.filter((_, at) => degrees[ids.length + at] === 1);
  table.warnings.push(...doubtsAbout(table, column, deadEnds).map((doubt) => `${table.grid.source}: ${doubt}.`));
  const length =
    column === undefined
      ? Float64Array.from(from, (end, edge) => distance(points!, end, to[edge]))
      : table.numbers(column, 0);
  const unknown = new Float64Array(junctions.length).fill(NaN);
  const edges = { junctions, x: unknown, y: unknown, from, to, length };
  return { ids, metric: null, drawing: points && drawingOf(points), edges, nodes };
}

/** What a table of edges may have been meant to say otherwise. `column` is the one that is read as lengths. */
function doubtsAbout(table: Table, column: number | undefined, deadEnds: readonly string[]): string[] {
  const header = column === undefined ? null : table.headers[column];
  const isLength =
    header !== null && (table.find('length') !== undefined || ['distance', 'dist', 'km'].includes(headerKey(header)));
  return [
    header === null && 'there is no length column, so edges are straight',
    header !== null &&
      !isLength &&
      `the column ${quoted(header)} is read as lengths, to which the prices of the lines apply`,
    table.find('capacity') !== undefined && 'its capacities are not read, and an edge holds any number of cables',
    deadEnds.length > 0 && `a name that is in one edge and not among the nodes may be misspelt: ${someOf(deadEnds)}`,
  ].filter((doubt) => doubt !== false);
}

/** The first few names, and how many more there are. */
export function someOf(ids: readonly NodeId[]): string {
  return ids.slice(0, 3).map(quoted).join(', ') + (ids.length > 3 ? ` and ${ids.length - 3} more` : '');
}

/** Sorts the nodes into those that are roots or have a demand, and junctions, and measures the ways between the first. */
export function alongEdges(input: Terminals, roots: readonly NodeId[]): Terminals {
  const { ids, drawing } = input;
  const { junctions, x, y, from, to, length } = input.edges!;
  const names = [...ids, ...junctions];
  const demandOf = (node: number): number => (node < ids.length ? (input.demands?.[node] ?? 1) : 0);
  const isKept = (node: number): boolean => demandOf(node) > 0 || roots.includes(names[node]);
  const kept = [...names.keys()].filter(isKept);
  if (input.metric && kept.length === ids.length && kept.at(-1) === ids.length - 1) return input;
  if (kept.length > MOST_MATRIX_NODES)
    throw new InputError(
      `${kept.length} roots and terminals are more than the limit of ${MOST_MATRIX_NODES} along edges.`,
    );

  const passed = [...names.keys()].filter((node) => !isKept(node));
  const positions = new Int32Array(names.length);
  [...kept, ...passed].forEach((node, at) => (positions[node] = at));
  const placesOf = (nodes: number[]): { x: Float64Array; y: Float64Array } => ({
    x: Float64Array.from(nodes, (node) => (node < ids.length ? (drawing?.x[node] ?? NaN) : x[node - ids.length])),
    y: Float64Array.from(nodes, (node) => (node < ids.length ? (drawing?.y[node] ?? NaN) : y[node - ids.length])),
  });
  const unplaced = drawing ? kept[placesOf(kept).x.findIndex(Number.isNaN)] : undefined;
  if (unplaced !== undefined) throw new InputError(`the root ${names[unplaced]} needs a row in the table of nodes.`);
  const edges = {
    junctions: passed.map((node) => names[node]),
    ...placesOf(passed),
    from: from.map((end) => positions[end]),
    to: to.map((end) => positions[end]),
    length,
  };
  const endOfLink = (node: number): number => {
    if (!isKept(node)) throw new InputError(`link_costs names ${names[node]}, a junction, at which no link ends.`);
    return positions[node];
  };
  return {
    ...input,
    ids: kept.map((node) => names[node]),
    demands: Float64Array.from(kept, demandOf),
    metric: shortestWays(graphOf(edges, kept.length), kept.length),
    drawing: drawing && { space: drawing.space, ...placesOf(kept) },
    linkCosts: input.linkCosts.map((link) => ({ ...link, from: endOfLink(link.from), to: endOfLink(link.to) })),
    edges,
  };
}

/** `count` is the number of nodes that are no junctions. */
export function graphOf({ junctions, from, to, length }: Edges, count: number): EdgeGraph {
  return edgeGraph({ size: count + junctions.length, from, to, cost: length });
}

/** Each pair is measured from one end only, since the two sums may round differently. */
function shortestWays(graph: EdgeGraph, size: number): Metric {
  const values = new Float64Array(size * size);
  for (let node = 1; node < size; node++) {
    const lengths = new ShortestPaths(graph).growFrom([node]).distance;
    for (let other = 0; other < node; other++)
      values[node * size + other] = values[other * size + node] = lengths[other];
  }
  return { rule: 'matrix', size, values };
}
