import type { NodeId } from '../../../core/problem.js';
import { pairTable, placeColumns } from '../../../formats/sites.js';
import { distance } from '../../../graph/metric.js';
import type { RingStar, RingStarSolution } from '../instance.js';
import { linksOf, type Link } from './links.js';

type PricedLink = Link & { readonly distance: number; readonly cost: number };

export type Tables = ReturnType<typeof tables>;

/** The instance as `fromTables` reads it and, with a solution, `solution`, `links` and `summary`. */
export function tables(instance: RingStar, solution: RingStarSolution | null) {
  return { nodes: nodeTable(instance), ...matrixTables(instance), ...(solution && solutionTables(instance, solution)) };
}

function solutionTables(instance: RingStar, solution: RingStarSolution) {
  const links = linksOf(instance, solution).map((link) => {
    const { price, metric } = instance[link.role];
    const length = distance(metric, link.from, link.to);
    return { ...link, distance: length, cost: price * length };
  });
  return {
    solution: solutionTable(instance.ids, links),
    links: linkTable(instance.ids, links),
    summary: summaryTable(links),
  };
}

function nodeTable({ ids, options, ring, spoke, drawing, forbidden }: RingStar) {
  const points = [ring.metric, spoke.metric].find((metric) => metric.rule !== 'matrix');
  // The coordinates that give the distances, as they were read. Without those, the ones that were given for drawing.
  const space = points?.rule === 'great-circle' ? 'geographic' : 'plane';
  // Not `instance.required`, which marks the root as well.
  const required = new Set(options.required);
  return {
    id: [...ids],
    ...placeColumns(points ? { ...points, space } : drawing),
    ...(points?.z && { z: [...points.z] }),
    ...(required.size > 0 && { required: ids.map((id) => required.has(id)) }),
    ...(forbidden.includes(1) && { forbidden: Array.from(forbidden, Boolean) }),
  };
}

function matrixTables({ ids, ring, spoke }: RingStar) {
  const isShared = ring.metric === spoke.metric;
  return {
    ...(isShared && ring.metric.rule === 'matrix' && { distances: pairTable(ids, ring.metric, 'distance', false) }),
    ...(!isShared && ring.metric.rule === 'matrix' && { ring_costs: pairTable(ids, ring.metric, 'cost', false) }),
    ...(!isShared && spoke.metric.rule === 'matrix' && { spoke_costs: pairTable(ids, spoke.metric, 'cost', true) }),
  };
}

/** One row a site. A ring site has its `ring_order`, and any other the ring site that it is `assigned_to`. */
function solutionTable(ids: readonly NodeId[], links: readonly Link[]) {
  return {
    id: links.map(({ from }) => ids[from]),
    ring_order: links.map(({ role }, at) => (role === 'ring' ? at + 1 : null)),
    assigned_to: links.map(({ role, to }) => (role === 'spoke' ? ids[to] : null)),
  };
}

function linkTable(ids: readonly NodeId[], links: readonly PricedLink[]) {
  return {
    kind: links.map(({ role }) => role),
    from: links.map(({ from }) => ids[from]),
    to: links.map(({ to }) => ids[to]),
    distance: links.map((link) => link.distance),
    cost: links.map(({ cost }) => cost),
  };
}

function summaryTable(links: readonly PricedLink[]) {
  const parts = [links.filter(({ role }) => role === 'ring'), links.filter(({ role }) => role === 'spoke'), links];
  const totals = (field: 'distance' | 'cost'): number[] =>
    parts.map((part) => part.reduce((total, link) => total + link[field], 0));
  return {
    part: ['ring', 'spokes', 'total'],
    links: parts.map((part) => part.length),
    distance: totals('distance'),
    cost: totals('cost'),
  };
}
