import { LinearModel, requireColumnCount, type Term } from '../../../core/linear-model.js';
import { distance } from '../../../graph/metric.js';
import type { RingStar } from '../instance.js';

/** The single-commodity flow model: the root sends one unit along the ring to each other ring site. */
export function compactModel(instance: RingStar): LinearModel {
  const { root, ring, spoke, required, forbidden, constraints } = instance;
  const sites = [...instance.ids.keys()];
  requireColumnCount(3 * sites.length ** 2);
  const model = new LinearModel();
  const others = (site: number): number[] => sites.filter((other) => other !== site);
  const hangs = sites.map((i) => sites.map((j) => model.addBinary(spoke.price * distance(spoke.metric, i, j))));
  const arcs = sites.map((i) =>
    sites.map((j) => (i === j ? -1 : model.addBinary(ring.price * distance(ring.metric, i, j)))),
  );
  const flows = sites.map((i) => sites.map((j) => (i === j ? -1 : model.addColumn(0))));
  for (const i of sites) {
    const isOnRing = hangs[i][i];
    model.addRow(
      1,
      1,
      hangs[i].map((column) => [column, 1]),
    );
    model.addRow(0, 0, [...others(i).map((j): Term => [arcs[i][j], 1]), [isOnRing, -1]]);
    model.addRow(0, 0, [...others(i).map((j): Term => [arcs[j][i], 1]), [isOnRing, -1]]);
    if (required[i] || forbidden[i]) model.addRow(required[i], required[i], [[isOnRing, 1]]);
    if (i !== root)
      model.addRow(0, 0, [
        ...others(i).flatMap((j): Term[] => [
          [flows[j][i], 1],
          [flows[i][j], -1],
        ]),
        [isOnRing, -1],
      ]);
    for (const j of others(i)) {
      model.addRow(-Infinity, 0, [
        [hangs[i][j], 1],
        [arcs[i][j], 1],
        [arcs[j][i], 1],
        [hangs[j][j], -1],
      ]);
      model.addRow(-Infinity, 0, [
        [flows[i][j], 1],
        [arcs[i][j], 1 - sites.length],
      ]);
    }
  }
  for (const { sites: weights, edges, atLeast, atMost } of constraints) {
    model.addRow(atLeast ?? -Infinity, atMost ?? Infinity, [
      ...weights.map(([site, weight]): Term => [hangs[site][site], weight]),
      ...edges.flatMap(([a, b, weight]): Term[] => [
        [arcs[a][b], weight],
        [arcs[b][a], weight],
      ]),
    ]);
  }
  return model;
}
