import { positionsOf, sum } from '../../../core/instances.js';
import type { NodeId, ScenarioStart } from '../../../core/problem.js';
import { nodeNamer, pairTable, placeColumns } from '../../../formats/sites.js';
import { distance } from '../../../graph/metric.js';
import { rootsOf, type CapacitatedTree, type CapacitatedTreeSolution } from '../instance.js';
import { lineCost } from '../working/lines.js';
import { ductsOf, waysOf, type Way } from './ways.js';

export type Tables = ReturnType<typeof tables>;

/**
 * The instance as `fromTables` reads it and, with a solution, `solution`, `summary` and, where links follow edges,
 * `ducts`. Line types and rules are in its options.
 */
export function tables(instance: CapacitatedTree, solution: CapacitatedTreeSolution | null) {
  const { ids, metric, linkCosts, edges } = instance;
  return {
    nodes: nodeTable(instance),
    ...(edges && { edges: edgeColumns(instance, [...edges.from.keys()]) }),
    ...(!edges && metric.rule === 'matrix' && { distances: pairTable(ids, metric, 'distance', false) }),
    ...(linkCosts.length > 0 && {
      link_costs: {
        from: linkCosts.map(({ from }) => ids[from]),
        to: linkCosts.map(({ to }) => ids[to]),
        capacity: linkCosts.map(({ capacity }) => capacity),
        cost: linkCosts.map(({ cost }) => cost ?? 'forbidden'),
      },
    }),
    ...(solution && solutionTables(instance, solution)),
  };
}

/** A scenario's table of nodes marks the roots. Where links follow edges, a node that it removes stays, as a junction. */
export function scenarioStart(instance: CapacitatedTree, removed: readonly NodeId[]): ScenarioStart {
  const { ids, edges } = instance;
  const names = [...ids, ...(edges?.junctions ?? [])];
  const positionOf = nodeNamer(names);
  const positions = new Set(removed.map((id) => positionOf(id, 'node')));
  const isLeaving = (row: number): boolean => row < ids.length && positions.has(row);
  const roots = rootsOf(instance);
  const own = tables(instance, null);
  const nodes = {
    ...own.nodes,
    demand: own.nodes.demand.map((demand, row) => (isLeaving(row) ? 0 : demand)),
    root: own.nodes.id.map((_, row) => roots.includes(row) && !isLeaving(row)),
  };
  const { root: _root, roots: _roots, ...options } = instance.options;
  const gone = [...positions].filter((node) => !edges || node >= ids.length).map((node) => names[node]);
  const { link_costs: links, ...others } = own;
  const stays = (_: unknown, row: number): boolean =>
    ![links!.from[row], links!.to[row]].some((id) => positions.has(positionOf(id, 'node')));
  const link_costs =
    links?.from.some(stays) &&
    Object.fromEntries(Object.entries(links).map(([name, cells]) => [name, cells.filter(stays)]));
  return { tables: { ...others, nodes, ...(link_costs && { link_costs }) }, gone, options };
}

/** Junctions are listed with no demand, but for those that lack the coordinates which other nodes have. */
function nodeTable(instance: CapacitatedTree) {
  const { ids, demands, drawing, edges } = instance;
  const listed = [...(edges?.x.keys() ?? [])].filter((at) => !drawing || !Number.isNaN(edges!.x[at]));
  const along = (axis: 'x' | 'y'): Float64Array =>
    Float64Array.from([...drawing![axis], ...listed.map((at) => edges![axis][at])]);
  const id = [...ids, ...listed.map((at) => edges!.junctions[at])];
  const roots = rootsOf(instance);
  return {
    id,
    ...placeColumns(drawing && { ...drawing, x: along('x'), y: along('y') }),
    demand: [...demands, ...listed.map(() => 0)],
    ...(roots.length > 1 && { root: id.map((_, row) => roots.includes(row)) }),
  };
}

function edgeColumns({ ids, edges }: CapacitatedTree, chosen: readonly number[]) {
  const { junctions, from, to, length } = edges!;
  const names = [...ids, ...junctions];
  return {
    from: chosen.map((edge) => names[from[edge]]),
    to: chosen.map((edge) => names[to[edge]]),
    length: chosen.map((edge) => length[edge]),
  };
}

/** A row for each edge that holds a cable. `links` names each cable by the terminal that it serves. */
function ductTable(instance: CapacitatedTree, ways: readonly Way[]) {
  const ducts = ductsOf(ways);
  const cables = [...ducts.values()];
  return {
    ...edgeColumns(instance, [...ducts.keys()]),
    cables: cables.map(({ length }) => length),
    load: cables.map((links) => Number(sum(links.map(({ load }) => load)).toPrecision(12))),
    lines: cables.map((links) => links.map(({ capacity }) => capacity).join('; ')),
    links: cables.map((links) => links.map(({ node }) => node).join('; ')),
  };
}

function solutionTables(instance: CapacitatedTree, { links }: CapacitatedTreeSolution) {
  const ways = instance.edges && waysOf(instance, links);
  const names = [...instance.ids, ...(instance.edges?.junctions ?? [])];
  const positionOf = positionsOf(instance.ids);
  const lengths = links.map(({ node, parent }) => distance(instance.metric, positionOf(node)!, positionOf(parent)!));
  const costs = links.map(({ node, parent, capacity }) => {
    const lines = instance.lines.filter((line) => line.capacity === capacity);
    return Math.min(...lines.map((line) => lineCost(instance, positionOf(node)!, positionOf(parent)!, line)));
  });
  const capacities = [...new Set(instance.lines.map(({ capacity }) => capacity))];
  const totals = (values: number[]): number[] => [
    ...capacities.map((capacity) => sum(values.filter((_, at) => links[at].capacity === capacity))),
    sum(values),
  ];
  return {
    solution: {
      node: links.map(({ node }) => node),
      parent: links.map(({ parent }) => parent),
      capacity: links.map(({ capacity }) => capacity),
      load: links.map(({ load }) => load),
      spare: links.map(({ capacity, load }) => Number((capacity - load).toPrecision(12))),
      distance: lengths,
      cost: costs,
      ...(ways && { way: ways.map(({ nodes }) => nodes.map((node) => names[node]).join(' > ')) }),
    },
    ...(ways && { ducts: ductTable(instance, ways) }),
    summary: {
      line: [...capacities.map(String), 'total'],
      links: totals(links.map(() => 1)),
      distance: totals(lengths),
      cost: totals(costs),
    },
  };
}
