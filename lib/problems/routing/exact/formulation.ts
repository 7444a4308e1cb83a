import { sum } from '../../../core/instances.js';
import type { Label } from '../../../core/linear-model.js';
import { groupBy } from '../../../core/group-by.js';
import type { Formulation } from '../../../milp/modelling/problem-model.js';
import type { Routing, RoutingSolution } from '../instance.js';
import { networkOf, SLOPES } from '../working/network.js';
import { Routes } from '../working/routes.js';
import { nodesAlong, routesOf } from '../working/solution.js';
import { wholeModel } from './model.js';

export function formulation(instance: Routing): Formulation<RoutingSolution> {
  const { links, demands } = instance;
  const arcs = wholeModel(networkOf(instance));
  const { model, unit } = arcs;
  // No load is above all the demands together, and no congestion above that load at the steepest slope.
  const most = Math.max(1, (SLOPES.at(-1)! * sum(demands.size)) / unit);
  model.upper.forEach((upper, column) => (model.upper[column] = Math.min(upper, most)));
  return {
    model,
    decisions: ['x'],
    onesOf: (solution) =>
      routesOf(instance, solution).flatMap((route, demand) => {
        const nodes = nodesAlong(instance, demand, route!)!;
        return route!.map((link, step): Label => ['x', demand, link, nodes[step + 1]]);
      }),
    solutionOf: (_, values) => new Routes(arcs.trafficOf(values)).toSolution(),
    // A link is fractional if any demand sends only a part of itself there. It shows the least such part.
    sketch: (chosen) => ({
      segments: Array.from(
        groupBy(chosen('x'), ({ index: [, link] }) => link),
        ([link, shares]) => ({
          from: links.from[link],
          to: links.to[link],
          role: 'link',
          weight: Math.min(...shares.map(({ value }) => value)),
        }),
      ),
    }),
  };
}
