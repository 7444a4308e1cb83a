import { InputError, unknownName } from '../core/errors.js';
import type { NodeId } from '../core/problem.js';
import type { Settings } from '../core/settings.js';
import { drawingOf, type Drawing } from '../graph/drawing.js';
import { distance, type Metric } from '../graph/metric.js';
import { readMatrix } from './matrix.js';
import { markedIds, nodeFinder, readIds, readPoints } from './nodes.js';
import { holdsPairs, idsInPairs } from './pairs.js';
import type { Table } from './table.js';

/** Named places and the distances between them. */
export interface Sites {
  readonly ids: readonly NodeId[];
  readonly metric: Metric;
  readonly drawing: Drawing | null;
}

export interface DistanceOption {
  /** Which coordinates to measure by, in a table that has both `x, y` and `latitude, longitude`. */
  distance?: 'euclidean' | 'great-circle';
}

export const distanceSettings: Settings<DistanceOption> = {
  distance: {
    kind: 'choice',
    choices: ['euclidean', 'great-circle'],
    summary: 'which coordinates to measure by, where a table has both kinds',
  },
};

/** Where a table has both kinds of coordinates, `distance` chooses. */
export function pointsOfSites(nodes: Table, { distance }: DistanceOption): ReturnType<typeof readPoints> {
  return readPoints(nodes, distance ? (distance === 'euclidean' ? 'plane' : 'globe') : null);
}

/** Reads sites from a table of nodes, one of distances, or both. `nodes` comes back unless it held the distances. */
export function readSites(
  given: { nodes?: Table; distances?: Table },
  { distance, directed }: DistanceOption & { directed: boolean },
): Sites & { nodes?: Table } {
  const points = given.nodes ? pointsOfSites(given.nodes, { distance }) : null;
  const isDistances = given.nodes && !points && !given.distances && holdsPairs(given.nodes);
  const { nodes, distances } = isDistances ? { nodes: undefined, distances: given.nodes } : given;
  if (!nodes && !distances) throw new InputError('expected a table of nodes, or of distances.');
  const ids = nodes ? readIds(nodes) : idsInPairs(distances!);
  const metric = distances ? readMatrix(distances, ids, 'distance', directed) : points;
  if (!metric) throw nodes!.lacks('columns x and y, or latitude and longitude', 'x=HEADER,y=HEADER');
  return { ids, metric, drawing: points && drawingOf(points), nodes };
}

/** The nodes that an option lists or, without it, that the column of its name marks. */
export function listedOrMarked(
  rule: string,
  listed: readonly NodeId[] | undefined,
  nodes: Table | undefined,
  ids: readonly NodeId[],
): readonly NodeId[] | undefined {
  const marked = nodes && markedIds(nodes, rule, ids);
  const named = new Set((listed ?? marked)?.map(String));
  const dropped = marked?.find((id) => !named.has(String(id)));
  if (dropped !== undefined)
    nodes!.warnings.push(`The option ${rule} replaces that column, so ${dropped} is not ${rule}.`);
  return listed ?? marked;
}

/** Finds the node that an option names, or throws. `kind` says what it was to be. */
export function nodeNamer(ids: readonly NodeId[]): (id: NodeId, kind: string) => number {
  let find: ReturnType<typeof nodeFinder> | undefined;
  return (id, kind) => {
    const position = (find ??= nodeFinder(ids))(id);
    if (position === undefined) throw unknownName(kind, String(id), ids.map(String));
    return position;
  };
}

/** The coordinates of a drawing, as columns of a table of nodes. */
export function placeColumns(drawing: Drawing | null): { [Name in 'x' | 'y' | 'latitude' | 'longitude']?: number[] } {
  if (!drawing) return {};
  const x = [...drawing.x];
  const y = [...drawing.y];
  return drawing.space === 'geographic' ? { latitude: y, longitude: x } : { x, y };
}

export type PairTable<Name extends string> = Record<'from' | 'to', NodeId[]> & Record<Name, number[]>;

/** A metric as a long table, whose values are in the column `name`. */
export function pairTable<Name extends string>(
  ids: readonly NodeId[],
  metric: Metric,
  name: Name,
  directed: boolean,
): PairTable<Name> {
  const from: NodeId[] = [];
  const to: NodeId[] = [];
  const values: number[] = [];
  for (let a = 0; a < ids.length; a++) {
    for (let b = directed ? 0 : a + 1; b < ids.length; b++) {
      if (a === b) continue;
      from.push(ids[a]);
      to.push(ids[b]);
      values.push(distance(metric, a, b));
    }
  }
  return { from, to, [name]: values } as PairTable<Name>;
}
