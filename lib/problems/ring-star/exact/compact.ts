// The compact model, for users and for export. It replaces the exponentially many connectivity rows of model.ts by a
// single-commodity flow (Gavish and Graves, 1978): the root sends one unit along the ring to each other ring site.
//
// y_ij is as in model.ts, x_ij is 1 if the ring goes from i straight to j, and f_ij is the flow on that arc. For n
// sites:
//
//   sum over j of y_ij = 1                          each site hangs off one site, perhaps itself
//   sum over j of x_ij = sum over j of x_ji = y_ii  a ring site has one arc out and one in
//   sum over j of (f_ji - f_ij) = y_ii              and, unless it is the root, keeps one unit
//   y_ij + x_ij + x_ji <= y_jj                      a hub is on the ring, and the ring has at least three sites
//   f_ij <= (n - 1) x_ij                            flow follows the ring

import { positionsOf } from '../../../core/instances.js';
import { LinearModel, requireColumnCount, times, type Label, type Term } from '../../../core/linear-model.js';
import { distance } from '../../../graph/metric.js';
import { diagonalOf, segmentsOf, type Formulation } from '../../../milp/modelling/problem-model.js';
import type { RingStar, RingStarSolution, Tariff } from '../instance.js';

export function compactModel(instance: RingStar): LinearModel {
  const { root, ring, spoke, required, forbidden, constraints } = instance;
  const sites = [...instance.ids.keys()];
  requireColumnCount(3 * sites.length ** 2);
  const model = new LinearModel();
  const most = sites.length - 1;
  const cost = ({ price, metric }: Tariff, i: number, j: number): number => price * distance(metric, i, j);
  const y = sites.map((i) => sites.map((j) => model.addBinary(cost(spoke, i, j), ['y', i, j])));
  const x = sites.map((i) => sites.map((j) => (i === j ? -1 : model.addBinary(cost(ring, i, j), ['x', i, j]))));
  const f = sites.map((i) => sites.map((j) => (i === j ? -1 : model.addColumn(0, most, false, ['f', i, j]))));
  for (const i of sites) {
    const others = sites.filter((j) => j !== i);
    const isOnRing = y[i][i];
    model.addRow(1, 1, times(1, y[i]), ['assign', i]);
    model.addRow(0, 0, [...others.map((j): Term => [x[i][j], 1]), [isOnRing, -1]], ['leave', i]);
    model.addRow(0, 0, [...others.map((j): Term => [x[j][i], 1]), [isOnRing, -1]], ['enter', i]);
    if (required[i] || forbidden[i]) model.addRow(required[i], required[i], [[isOnRing, 1]], ['rule', i]);
    const netInflow = others.flatMap((j) => [...times(1, [f[j][i]]), ...times(-1, [f[i][j]])]);
    if (i !== root) model.addRow(0, 0, [...netInflow, [isOnRing, -1]], ['balance', i]);
    for (const j of others) {
      model.addRow(-Infinity, 0, [...times(1, [y[i][j], x[i][j], x[j][i]]), [y[j][j], -1]], ['open', i, j]);
      model.addRow(-Infinity, 0, [...times(1, [f[i][j]]), [x[i][j], -most]], ['carry', i, j]);
    }
  }
  constraints.forEach(({ sites: weights, edges, atLeast, atMost }, at) => {
    const onSites = weights.map(([site, weight]): Term => [y[site][site], weight]);
    const onEdges = edges.flatMap(([a, b, weight]) => times(weight, [x[a][b], x[b][a]]));
    model.addRow(atLeast ?? -Infinity, atMost ?? Infinity, [...onSites, ...onEdges], ['constraint', at]);
  });
  return model;
}

export function formulation(instance: RingStar): Formulation<RingStarSolution> {
  const { ids, root } = instance;
  const at = positionsOf(ids) as (id: unknown) => number;
  return {
    model: compactModel(instance),
    decisions: ['x', 'y'],
    onesOf: ({ ring, assigned }) => [
      ...ring.map((site, place): Label => ['x', at(site), at(ring[(place + 1) % ring.length])]),
      ...[...assigned, ...ring.map((site) => [site, site])].map(([i, j]): Label => ['y', at(i), at(j)]),
    ],
    solutionOf: (chosen) => {
      const next = new Map(chosen('x').map(({ index: [i, j] }) => [i, j]));
      const ring = new Set([root]);
      for (const site of ring) ring.add(next.get(site)!);
      const spokes = chosen('y').filter(({ index: [i, j] }) => i !== j);
      return { ring: [...ring].map((i) => ids[i]), assigned: spokes.map(({ index: [i, j] }) => [ids[i], ids[j]]) };
    },
    sketch: (chosen) => ({
      segments: [...segmentsOf(chosen('x'), 'ring'), ...segmentsOf(chosen('y'), 'spoke')],
      weights: diagonalOf(chosen('y'), ids.length),
    }),
  };
}
