import { InputError } from '../../../core/errors.js';
import { sum } from '../../../core/instances.js';
import type { NodeId } from '../../../core/problem.js';
import { gridOf } from '../../../formats/grid.js';
import { nodeFinder } from '../../../formats/nodes.js';
import { pairTable, placeColumns } from '../../../formats/sites.js';
import { Table } from '../../../formats/table.js';
import { distance } from '../../../graph/metric.js';
import { costParts } from '../check.js';
import type { Hub, HubSolution } from '../instance.js';
import { hubOfEach } from '../working/solution.js';
import { trunksOf } from './trunks.js';

export type Tables = ReturnType<typeof tables>;

/** The instance as `fromTables` reads it and, with a solution, `solution`, `hubs`, `trunks` and `summary`. */
export function tables(instance: Hub, solution: HubSolution | null) {
  const { ids, metric } = instance;
  const own = {
    nodes: nodeTable(instance),
    // On demand, since a summary should not wait for a million rows.
    get flows() {
      return flowTable(instance);
    },
  };
  const distances = { get: () => pairTable(ids, metric, 'distance', true), enumerable: true };
  if (metric.rule === 'matrix') Object.defineProperty(own, 'distances', distances);
  const all = own as typeof own & { distances?: ReturnType<typeof distances.get> };
  return Object.assign(all, solution && solutionTables(instance, solution));
}

/** Reads the table `solution` back as it stands. A lone column of ids is a list of hubs, for `start` to complete. */
export function fromTable({ ids }: Hub, given: unknown): HubSolution {
  const table = new Table(gridOf(given, 'the solution'));
  const [id, hub] = ['id', 'assigned_to'].map((name) => table.find(name));
  if (id === undefined || (hub === undefined && table.headers.filter(Boolean).length > 1)) {
    throw new InputError('a solution needs a header with the columns id and assigned_to.', table.placeOf(-1));
  }
  const find = nodeFinder(ids);
  const nodeAt = (row: number, column: number): NodeId =>
    ids[find(table.text(row, column)) ?? -1] ?? table.text(row, column);
  const pairs = Array.from({ length: table.size }, (_, row) => {
    const column = hub === undefined || table.cell(row, hub) === null ? id : hub;
    return [nodeAt(row, id), nodeAt(row, column)] as const;
  });
  return { hubs: pairs.filter(([a, b]) => a === b).map(([node]) => node), assigned: pairs.filter(([a, b]) => a !== b) };
}

function nodeTable({ ids, drawing, fixedCosts, required, forbidden }: Hub) {
  return {
    id: [...ids],
    ...placeColumns(drawing),
    ...(fixedCosts && { fixed_cost: [...fixedCosts] }),
    ...(required.includes(1) && { required: Array.from(required, Boolean) }),
    ...(forbidden.includes(1) && { forbidden: Array.from(forbidden, Boolean) }),
  };
}

function flowTable({ ids, flows }: Hub) {
  // One row stays even with no traffic, since a table needs one.
  const pairs = [...flows.keys()].filter((at) => flows[at] > 0);
  if (pairs.length === 0) pairs.push(0);
  return {
    from: pairs.map((at) => ids[Math.floor(at / ids.length)]),
    to: pairs.map((at) => ids[at % ids.length]),
    flow: pairs.map((at) => flows[at]),
  };
}

function solutionTables(instance: Hub, solution: HubSolution) {
  const { ids, flows, metric, scale, collection, transfer, distribution, fixedCosts } = instance;
  const hubOf = hubOfEach(instance, solution);
  if (hubOf.includes(-1)) throw new InputError(`the solution gives node ${ids[hubOf.indexOf(-1)]} no hub.`);
  const parts = costParts(instance, hubOf);
  const length = (from: number, to: number): number => scale * distance(metric, from, to);
  const nodes = [...ids.keys()];
  const hubs = [...new Set(hubOf)].sort((a, b) => a - b);
  const trunks = trunksOf(instance, hubOf);
  const sent = nodes.map((from) => sum(flows.subarray(from * ids.length, (from + 1) * ids.length)));
  const received = new Float64Array(ids.length);
  for (const from of nodes) for (const to of nodes) received[to] += flows[from * ids.length + to];
  const accessCost = (hub: number, node: number): number =>
    collection * sent[node] * length(node, hub) + distribution * received[node] * length(hub, node);
  const byCluster = (value: (node: number) => number): number[] =>
    hubs.map((hub) => sum(nodes.filter((node) => hubOf[node] === hub).map(value)));
  const arriving = hubs.map((hub) => sum(trunks.filter(({ to }) => to === hub).map(({ flow }) => flow)));
  return {
    solution: {
      id: [...ids],
      assigned_to: Array.from(hubOf, (hub) => ids[hub]),
      distance: Array.from(hubOf, (hub, node) => length(node, hub)),
      cost: Array.from(hubOf, accessCost),
    },
    hubs: {
      hub: hubs.map((hub) => ids[hub]),
      nodes: byCluster(() => 1),
      collected: byCluster((node) => sent[node]),
      distributed: byCluster((node) => received[node]),
      throughput: byCluster((node) => sent[node]).map((collected, at) => collected + arriving[at]),
      opening_cost: hubs.map((hub) => fixedCosts?.[hub] ?? 0),
    },
    trunks: {
      from: trunks.map(({ from }) => ids[from]),
      to: trunks.map(({ to }) => ids[to]),
      flow: trunks.map(({ flow }) => flow),
      distance: trunks.map(({ from, to }) => length(from, to)),
      cost: trunks.map(({ from, to, flow }) => transfer * flow * length(from, to)),
    },
    summary: { part: [...Object.keys(parts), 'total'], cost: [...Object.values(parts), sum(Object.values(parts))] },
  };
}
