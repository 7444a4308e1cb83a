// The models that HiGHS solves whole, with no cuts of ours. `model.ts` states the rows of the first two.
import { LinearModel, MOST_COLUMNS, requireColumnCount, times, type Term } from '../../../core/linear-model.js';
import type { CapacitatedTree } from '../instance.js';
import { networkOf, type AccessNetwork } from '../working/network.js';
import { Arcs, reachableLoads } from './arcs.js';
import { balanceRow, oneParentRow } from './rows.js';
import { addRules } from './rule-rows.js';

/** A compact model. Its first columns are those of `arcs`. */
export interface Compact {
  readonly model: LinearModel;
  readonly arcs: Arcs;
}

/** The model that `netdesign` exports for other solvers. */
export function compactModel(instance: CapacitatedTree): LinearModel {
  return capacityModel(networkOf(instance)).model;
}

/** The capacity-based model (4.1 to 4.4), corrected: a link is indexed by its load, not by its line. */
export function capacityModel(network: AccessNetwork): Compact {
  const loads = reachableLoads(network, MOST_COLUMNS / network.size ** 2);
  if (!loads) requireColumnCount(Infinity);
  return withTreeRows(new Arcs(network, loads!, true), true);
}

/** As printed: a link is indexed by its line, and a parent carries its children's whole lines. That leaves trees out. */
export function printedModel(network: AccessNetwork): Compact {
  requireColumnCount(network.levels * network.size ** 2);
  return withTreeRows(new Arcs(network, [...network.capacities], true), false);
}

/**
 * The single-commodity flow model (Gavish, 1982), with a choice of line. A binary x[a] lays one line on one link, and a
 * continuous f[u, v] is the load from a parent u to its child v. For each terminal v, and each u:
 *
 *     sum over the columns into v of x[a] = 1
 *     d[v] * sum of x[a]  <=  f[u, v]  <=  sum of most[a] x[a],   both over the columns from u to v
 *     sum over u of f[u, v] - sum over w of f[v, w] = d[v]
 */
export function flowModel(network: AccessNetwork): Compact {
  const { size, terminals, demand, capacity } = network;
  requireColumnCount((network.levels + 1) * size ** 2);
  const arcs = new Arcs(network, [...network.capacities], false);
  const model = new LinearModel();
  for (const cost of arcs.costs) model.addBinary(cost);
  const balances = Array.from(demand, (): Term[] => []);
  for (const node of terminals) {
    const columns = arcs.columnsInto(node);
    const oneParent = times(1, columns);
    model.addRow(1, 1, oneParent);
    for (const tail of new Set(columns.map((column) => arcs.tail[column]))) {
      const lines = columns.filter((column) => arcs.tail[column] === tail);
      // In shares of the largest capacity, so that every row is of the same scale.
      const flow = model.addColumn(0);
      model.addRow(-Infinity, 0, [[flow, 1], ...lines.map((at): Term => [at, -arcs.loads[arcs.most[at]] / capacity])]);
      model.addRow(0, Infinity, [[flow, 1], ...lines.map((at): Term => [at, -demand[node] / capacity])]);
      balances[node].push([flow, 1]);
      balances[tail].push([flow, -1]);
    }
  }
  for (const node of terminals) model.addRow(demand[node] / capacity, demand[node] / capacity, balances[node]);
  return withRules(model, arcs);
}

function withTreeRows(arcs: Arcs, isEquation: boolean): Compact {
  const model = new LinearModel();
  for (const cost of arcs.costs) model.addBinary(cost);
  for (const node of arcs.network.terminals) {
    for (const row of [oneParentRow(node), balanceRow(arcs.network, node)]) {
      const terms: Term[] = [];
      arcs.rowOf(row).terms((column, coefficient) => terms.push([column, coefficient]));
      model.addRow(row.lower, isEquation || row.slope === 0 ? row.upper : Infinity, terms);
    }
  }
  return withRules(model, arcs);
}

function withRules(model: LinearModel, arcs: Arcs): Compact {
  addRules(model, arcs.network, (tail, head) => arcs.columnsInto(head).filter((column) => arcs.tail[column] === tail));
  return { model, arcs };
}
