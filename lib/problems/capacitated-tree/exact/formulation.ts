// The load-indexed model of `model.ts`, for users. The solvers leave out links and lines that no cheapest tree needs, but
// under a user's own rows any of them may be needed. So here x[v, u, q, c] is 1 if terminal v sends the load q to its
// parent u, on a line of capacity c, for every link and line. For each terminal v, of demand d[v]:
//
//     sum of x[v, ., ., .] = 1                                         (parent)
//     sum of q x[v, ., q, .] - sum of q x[., v, q, .] = d[v]           (balance)
//
// The balance rules out any cycle that holds a demand. Terminals without one get an order that rises along their links
// (Miller, Tucker and Zemlin, 1960). `rule-rows.ts` adds the limit on feeders and the rule against crossings.
import { positionsOf } from '../../../core/instances.js';
import { LinearModel, MOST_COLUMNS, requireColumnCount, times, type Term } from '../../../core/linear-model.js';
import { segmentsOf, type Formulation } from '../../../milp/modelling/problem-model.js';
import type { CapacitatedTree, CapacitatedTreeSolution } from '../instance.js';
import { lineCost } from '../working/lines.js';
import { networkOf } from '../working/network.js';
import { reachableLoads } from './arcs.js';
import { addRules } from './rule-rows.js';

export function formulation(instance: CapacitatedTree): Formulation<CapacitatedTreeSolution> {
  const { ids } = instance;
  const at = positionsOf(ids) as (id: unknown) => number;
  return {
    model: wholeModel(instance),
    decisions: ['x'],
    onesOf: ({ links }) => links.map(({ node, parent, load, capacity }) => ['x', at(node), at(parent), load, capacity]),
    solutionOf: (chosen) => ({
      links: chosen('x').map(({ index: [v, u, load, capacity] }) => ({ node: ids[v], parent: ids[u], load, capacity })),
    }),
    sketch: (chosen) => ({ segments: segmentsOf(chosen('x'), 'link') }),
  };
}

function wholeModel(instance: CapacitatedTree): LinearModel {
  const { ids, lines, unit } = instance;
  const network = networkOf(instance);
  const { terminals } = network;
  const demand = instance.demands.map((each, node) => (network.isRoot(node) ? 0 : Math.round(each * unit)));
  const capacity = Math.round(lines.at(-1)!.capacity * unit);
  const idle = terminals.filter((node) => demand[node] === 0);
  const reachable = reachableLoads({ terminals, demand, capacity }, MOST_COLUMNS / ids.length ** 2);
  const loads = [...(idle.length > 0 ? [0] : []), ...(reachable ?? [])];
  const capacities = [...new Set(lines.map((line) => line.capacity))];
  const choices = loads.flatMap((load) => capacities.filter((size) => load / unit <= size).map((size) => [load, size]));
  requireColumnCount(reachable ? choices.length * ids.length ** 2 : Infinity);

  const model = new LinearModel();
  // In shares of the largest load, so that all rows are of one scale.
  const largest = loads.at(-1) || 1;
  const balances = ids.map((): Term[] => []);
  const order = new Map(Array.from(idle, (node) => [node, model.addColumn(0, idle.length, false, ['order', node])]));
  const linksOf: number[][][] = [];
  for (const v of terminals) {
    const links = [...ids.keys()].map((u) =>
      choices.flatMap(([load, size]) => {
        const cost = Math.min(
          ...lines.map((line) => (line.capacity === size ? lineCost(instance, v, u, line) : Infinity)),
        );
        if (u === v || cost === Infinity || load < demand[v] || load + demand[u] > capacity) return [];
        const column = model.addBinary(cost, ['x', v, u, load / unit, size]);
        balances[v].push([column, load / largest]);
        balances[u].push([column, -load / largest]);
        return column;
      }),
    );
    linksOf[v] = links;
    model.addRow(1, 1, times(1, links.flat()), ['parent', v]);
    for (const [u, above] of order) {
      if (u === v || !order.has(v)) continue;
      const rise = [...times(1, [order.get(v)!]), ...times(-1, [above]), ...times(-idle.length, links[u])];
      model.addRow(1 - idle.length, Infinity, rise, ['acyclic', v, u]);
    }
  }
  for (const v of terminals) model.addRow(demand[v] / largest, demand[v] / largest, balances[v], ['balance', v]);
  addRules(model, network, (u, v) => linksOf[v][u]);
  return model;
}
