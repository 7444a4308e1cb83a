// The compact flow model of Ernst and Krishnamoorthy (Location Science 4, 1996). z[i][k] is 1 if node i is allocated to
// hub k. y[i][k][l] is the share of what i sends that goes from hub k to hub l.
//
//   minimise    sum opening[k] z[k][k] + sum access[i][k] z[i][k] + transfer * sum sent[i] d[k][l] y[i][k][l]
//   subject to  sum_k z[i][k] = 1                                  each node has one hub
//               z[i][k] <= z[k][k]                                 which is open
//               sum_k z[k][k] = p                                  if the number of hubs is fixed
//               sum_l y[i][k][l] = z[i][k]                         i's flow leaves only its own hub
//               sum_k y[i][k][l] = sum_j w[i][j] z[j][l] / sent[i]   and reaches each hub for that hub's nodes
//
// The published model has one flow balance in place of the last two rows. That lets flow pass through a third hub,
// which is right only under the triangle inequality.
import { InputError } from '../../../core/errors.js';
import { sum } from '../../../core/instances.js';
import { LinearModel, type Term } from '../../../core/linear-model.js';
import type { Run } from '../../../core/run.js';
import { proveByMip, type ExactModel } from '../../../milp/mip-proof.js';
import { diagonalOf, segmentsOf, type Formulation } from '../../../milp/modelling/problem-model.js';
import { SMALLEST_COEFFICIENT } from '../../../milp/tolerances.js';
import type { Hub, HubSolution } from '../instance.js';
import { offer } from '../working/allocation.js';
import { Clusters } from '../working/clusters.js';
import { networkOf, type HubNetwork } from '../working/network.js';
import { hubOfEach, solutionOf } from '../working/solution.js';

/** The model has n cubed columns: a million at this size. */
const MOST_FLOW_NODES = 100;

/**
 * The model, with z[i][k] in column `i * n + k`. A flow below `smallestShare` of its origin's total pays for no
 * transfer. That only lowers costs, so the model's bound stays valid.
 */
export function flowModel(instance: Hub, smallestShare: number = 0): LinearModel {
  const { flows, transfer, required, forbidden, hubs } = instance;
  const nodes = [...instance.ids.keys()];
  if (nodes.length > MOST_FLOW_NODES) {
    throw new InputError(`the flow model takes up to ${MOST_FLOW_NODES} nodes, and this instance has ${nodes.length}.`);
  }
  const { size, access, opening, distance } = networkOf(instance);
  const model = new LinearModel();
  const plus = (column: number): Term => [column, 1];
  const minus = (column: number): Term => [column, -1];

  const costOf = (i: number, k: number): number => access[k * size + i] + (i === k ? opening[k] : 0);
  const z = nodes.map((i) => nodes.map((k) => model.addBinary(costOf(i, k), ['z', i, k])));
  const isHub = nodes.map((k) => z[k][k]);
  for (const i of nodes) {
    model.addRow(1, 1, z[i].map(plus), ['assign', i]);
    for (const k of nodes) if (k !== i) model.addRow(-Infinity, 0, [plus(z[i][k]), minus(isHub[k])], ['open', i, k]);
    if (required[i] || forbidden[i]) model.addRow(required[i], required[i], [plus(isHub[i])], ['rule', i]);
  }
  if (hubs !== null) model.addRow(hubs, hubs, isHub.map(plus), ['hubs']);

  for (const i of nodes) {
    const all = flows.subarray(i * size, (i + 1) * size);
    const smallest = smallestShare * sum(all);
    const counted = all.map((flow) => (flow < smallest ? 0 : flow));
    const sent = sum(counted);
    if (sent === 0) continue;
    // As shares of what `i` sends, so that every row is of the same scale.
    const y = nodes.map((k) =>
      nodes.map((l) => model.addColumn(transfer * sent * distance[k * size + l], Infinity, false, ['y', i, k, l])),
    );
    for (const k of nodes) {
      const delivered = nodes.map((j): Term => [z[j][k], -counted[j] / sent]);
      model.addRow(0, 0, [...y[k].map(plus), minus(z[i][k])], ['send', i, k]);
      model.addRow(0, 0, [...nodes.map((l) => plus(y[l][k])), ...delivered], ['deliver', i, k]);
    }
  }
  return model;
}

export function formulation(instance: Hub): Formulation<HubSolution> {
  const model = flowModel(instance);
  model.upper.fill(1);
  return {
    model,
    decisions: ['z'],
    onesOf: (solution) => Array.from(hubOfEach(instance, solution), (hub, node) => ['z', node, hub]),
    solutionOf: (chosen) =>
      solutionOf(
        instance,
        Int32Array.from(chosen('z'), ({ index: [, hub] }) => hub),
      ),
    sketch: (chosen) => ({
      segments: segmentsOf(chosen('z'), 'spoke'),
      weights: diagonalOf(chosen('z'), instance.ids.length),
    }),
  };
}

/** Solves the model by HiGHS's branch-and-cut. */
export function solveFlowModel(network: HubNetwork, run: Run<HubSolution>): void {
  const { instance, size } = network;
  const exact: ExactModel<HubSolution> = {
    model: flowModel(instance, SMALLEST_COEFFICIENT),
    magnitude: run.cost,
    infeasibility: 'No set of hubs keeps the rules.',
    columnsOf: (solution) => Array.from(hubOfEach(instance, solution), (hub, node) => node * size + hub),
    offer: (values) => {
      const hubOf = instance.ids.map((_, node) => values.subarray(node * size).findIndex((value) => value > 0.5));
      offer(new Clusters(network).allocate(hubOf), run);
    },
  };
  proveByMip(exact, run, { countsNodes: true });
}
