import { listedRow, type Cut as AnyCut, type Row } from '../../../milp/model.js';
import type { Columns } from './columns.js';

export interface Cut extends AnyCut {
  readonly kind: 'pair' | 'connectivity' | 'blossom' | 'no-good';
  /** The set S, or the handle. */
  readonly sites: readonly number[];
  readonly violation: number;
}

/** A cut that is violated by less is not worth a row. */
export const LEAST_VIOLATION = 1e-3;

/** Past this many sites, a set has fewer short edges across its border than inside it. */
const LARGEST_SMALL_SET = 12;

/** Constraint (4): the ring crosses the border of a set without the root twice, if `client` is served from inside it. */
export function connectivityCut(columns: Columns, sites: readonly number[], client: number, violation: number): Cut {
  const terms: Row['terms'] = (add) => {
    halfBorder(columns, sites, add, (site) => (site === client ? -1 : 0));
    for (const hub of sites) if (hub !== client && columns.arc(client, hub) >= 0) add(columns.arc(client, hub), -1);
  };
  return {
    kind: sites.length > 2 ? 'connectivity' : 'pair',
    key: `${client} in ${sites}`,
    sites,
    violation,
    lower: 0,
    upper: Infinity,
    terms,
  };
}

/** A ring crosses any border an even number of times, so it cannot use an odd set of `teeth` and no other border edge. */
export function blossomCut(
  columns: Columns,
  handle: readonly number[],
  teeth: readonly number[],
  violation: number,
): Cut {
  const terms: Row['terms'] = (add) => {
    const isListed = handle.length > LARGEST_SMALL_SET;
    const isTooth = new Set(teeth);
    halfBorder(
      columns,
      handle,
      (column, coefficient) => add(column, isTooth.has(column) ? coefficient - 1 : coefficient),
      () => 0,
    );
    if (!isListed) for (const tooth of teeth) add(tooth, -1);
  };
  return {
    kind: 'blossom',
    key: `${teeth} on ${handle.toSorted()}`,
    sites: handle,
    violation,
    lower: (1 - teeth.length) / 2,
    upper: Infinity,
    terms,
  };
}

/** Rules out one ring. */
export function noGoodCut(edges: readonly number[], sites: readonly number[]): Cut {
  const terms = edges.map((edge) => [edge, 1] as const);
  return {
    ...listedRow(-Infinity, edges.length - 1, terms),
    kind: 'no-good',
    key: `not ${edges}`,
    sites,
    violation: 1,
  };
}

/**
 * Lists half of the edges across the border of `sites`, plus `extra` times each of their y_ii. For a small set it uses
 * the degree equations to write that half as y(sites) - x(edges inside), which is sparser.
 */
function halfBorder(
  columns: Columns,
  sites: readonly number[],
  add: Parameters<Row['terms']>[0],
  extra: (site: number) => number,
): void {
  const { edges, sites: size } = columns;
  const isSmall = sites.length <= LARGEST_SMALL_SET;
  for (const site of sites) {
    const coefficient = extra(site) + (isSmall ? 1 : 0);
    if (coefficient !== 0) add(site, coefficient);
  }
  if (isSmall) {
    for (const i of sites) for (const j of sites) if (j < i && edges[i * size + j] >= 0) add(edges[i * size + j], -1);
    return;
  }
  const isInside = new Uint8Array(size);
  for (const site of sites) isInside[site] = 1;
  for (const i of sites) {
    for (let j = 0; j < size; j++) if (!isInside[j] && edges[i * size + j] >= 0) add(edges[i * size + j], 0.5);
  }
}
