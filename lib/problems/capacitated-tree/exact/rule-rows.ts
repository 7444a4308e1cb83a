// The rules on feeders and crossings, as rows of a compact model. A continuous link[v, u] adds up the columns in which u
// is the parent of v. For each root r, each pair of nodes u and v, and each other terminal w:
//
//     sum over v of link[v, r]  <=  the limit                                                       (feeders)
//     link[v, u] + link[u, v] + sum of link[w, t] over the links that cross that one  <=  1         (uncrossed)
//
// The second is the cut of `crossing-cuts.ts`.
import { times, TooManyColumns, type LinearModel } from '../../../core/linear-model.js';
import type { AccessNetwork } from '../working/network.js';

/** The rows against crossings have about n^4 / 8 terms. */
const MOST_UNCROSSED_NODES = 85;

export function addRules(
  model: LinearModel,
  { size, roots, terminals, feeders, plane }: AccessNetwork,
  columnsOf: (tail: number, head: number) => number[],
): void {
  for (const root of feeders ? roots : []) {
    const columns = [...terminals].flatMap((node) => columnsOf(root, node));
    model.addRow(-Infinity, feeders![root], times(1, columns), ['feeders', root]);
  }
  if (!plane) return;
  if (size > MOST_UNCROSSED_NODES)
    throw new TooManyColumns(
      `the compact model keeps links uncrossed for up to ${MOST_UNCROSSED_NODES} nodes. Use auto.`,
    );
  const nodes = [...Array(size).keys()];
  // By head and then by tail, with no column where the model has no such link.
  const links = nodes.map(() => nodes.map((): number[] => []));
  for (const v of terminals) {
    for (const u of nodes) {
      const columns = columnsOf(u, v);
      if (columns.length === 0) continue;
      links[v][u] = [model.addColumn(0, 1, false, ['link', v, u])];
      model.addRow(0, 0, [...times(-1, links[v][u]), ...times(1, columns)], ['link total', v, u]);
    }
  }
  for (const v of nodes) {
    for (const u of nodes.slice(0, v)) {
      const own = [...links[v][u], ...links[u][v]];
      for (const w of own.length > 0 ? terminals : []) {
        const crossing = nodes.flatMap((tail) => (plane.cross(u, v, tail, w) ? links[w][tail] : []));
        if (crossing.length > 0) model.addRow(-Infinity, 1, times(1, [...own, ...crossing]), ['uncrossed', v, u, w]);
      }
    }
  }
}
