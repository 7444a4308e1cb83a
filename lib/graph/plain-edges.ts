import { InputError, requireAwaited } from '../core/errors.js';
import { requirePosition } from '../core/instances.js';
import { checkSettings, DATA, INTEGER, show, type Settings } from '../core/settings.js';
import type { EdgeList } from './edge-graph.js';

/** An edge between two nodes, which are positions from 0. It may have other fields. */
export interface Edge {
  /** One end, or the tail of a directed edge. */
  readonly from: number;
  /** The other end. */
  readonly to: number;
}

/** A number of at least 0 for each edge: the name of its field, or a function of the edge and its position. */
export type Weight<E> = (keyof E & string) | ((edge: E, position: number) => number);

/** The options that every graph algorithm takes. */
export interface GraphOptions {
  /** How many nodes there are. */
  readonly nodeCount: number;
  /** The positions of the edges to use. Default: all. */
  readonly among?: readonly number[];
}

/** An LP's values can be this far below 0. */
const LP_NOISE = 1e-6;

/**
 * Checks a user's edges and options, and copies the edges to flat arrays. One that is not `among` those to use becomes a
 * loop. `own` are the algorithm's further options.
 */
export function edgeListOf<E extends Edge, Name extends 'weight' | 'capacity'>(
  edges: readonly E[],
  options: GraphOptions & Record<Name, Weight<E>>,
  name: Name,
  own: Settings = {},
): EdgeList {
  requireAwaited(edges);
  if (!Array.isArray(edges)) throw new InputError('edges must be a list of { from, to }. For a table, use .objects().');
  const settings: Settings = { nodeCount: { ...INTEGER, min: 0 }, [name]: DATA, ...own };
  const required = Object.keys(settings).filter((option) => option !== 'directed') as Name[];
  checkSettings({ ...settings, among: DATA }, options, 'option', required);
  const { nodeCount: size, among, [name]: weight } = options;
  const from = new Int32Array(edges.length);
  const to = new Int32Array(edges.length);
  const cost = new Float64Array(edges.length);
  for (const at of among ?? edges.keys()) {
    const edge: E = edges[requirePosition(at, edges.length, 'edge')];
    from[at] = requirePosition(edge?.from, size, 'node');
    to[at] = requirePosition(edge.to, size, 'node');
    const value: unknown = typeof weight === 'function' ? weight(edge, at) : edge[weight as keyof E];
    if (typeof value !== 'number' || !(value >= (name === 'capacity' ? -LP_NOISE : 0)))
      throw new InputError(`edge ${at}: its ${name} must be a number of at least 0, not ${show(value)}.`);
    cost[at] = Math.max(0, value);
  }
  return { size, from, to, cost };
}
