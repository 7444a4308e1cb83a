import { positionsOf } from '../../../core/instances.js';
import { LinearModel, requireColumnCount, times, type Label, type Term } from '../../../core/linear-model.js';
import { groupBy } from '../../../core/group-by.js';
import { edgeGraph } from '../../../graph/edge-graph.js';
import { segmentsOf, type Formulation } from '../../../milp/modelling/problem-model.js';
import { terminalMarks, type Limits, type SteinerSolution, type TerminalGraph } from '../instance.js';
import { arcsFrom } from '../working/network.js';

/**
 * Wong's multi-commodity flow model (1984). Binary columns choose arcs, at most one into each node. The first terminal,
 * the root, sends a unit of its own commodity to each other terminal, on chosen arcs only.
 * With `isWhole` every whole point is a solution, and not only the cheapest, since a user's rows may rule those out.
 */
export function compactModel(instance: TerminalGraph & Partial<Limits>, isWhole: boolean = false): LinearModel {
  const { ids, linkers = Infinity, routers = Infinity } = instance;
  const [root, ...sinks] = instance.terminals;
  const graph = edgeGraph({ ...instance, size: ids.length });
  requireColumnCount(graph.length.length * (sinks.length + 1));
  const model = new LinearModel();
  const leaving = ids.map((_, node) => arcsFrom(graph, node));
  const entering = leaving.map((arcs) => arcs.map((arc) => graph.twin[arc]));
  const endsOf = (arc: number): number[] => [graph.head[graph.twin[arc]], graph.head[arc]];
  // The first columns are the arcs.
  graph.length.forEach((cost, arc) => model.addBinary(cost, ['x', ...endsOf(arc)]));
  entering.forEach((arcs, node) => model.addRow(-Infinity, Number(node !== root), times(1, arcs), ['parent', node]));

  /** A commodity from the root. Each other node consumes a constant, less some terms. */
  const addFlow = (sink: number, capacity: number, demandAt: (node: number) => [number, Term[]]): void => {
    const f = Array.from(graph.length, (_, arc) => model.addColumn(0, capacity, false, ['f', sink, ...endsOf(arc)]));
    const netInflow = (arc: number): Term[] => [...times(1, [f[graph.twin[arc]]]), [f[arc], -1]];
    for (const [arc, flow] of f.entries())
      model.addRow(-Infinity, 0, [...times(1, [flow]), [arc, -capacity]], ['carry', sink, ...endsOf(arc)]);
    leaving.forEach((arcs, node) => {
      const [demand, terms] = demandAt(node);
      if (node !== root) model.addRow(demand, demand, [...terms, ...arcs.flatMap(netInflow)], ['balance', sink, node]);
    });
  };
  for (const sink of sinks) addFlow(sink, 1, (node) => [Number(node === sink), []]);
  // Terminal connection bars a leaf that is no terminal, even with no limits.
  const hasRoles = linkers < Infinity || routers < Infinity || (isWhole && 'linkers' in instance);
  // Every node in use must be reached too, or a stray cycle could turn linkers into routers. This flow has the root's index.
  if (hasRoles || isWhole) addFlow(root, ids.length, (node) => [0, times(-1, entering[node])]);
  if (!hasRoles) return model;

  const isTerminal = terminalMarks(instance);
  const isLinker: number[] = [];
  const isRouter: number[] = [];
  for (const node of [...ids.keys()].filter((node) => !isTerminal[node])) {
    const linker = model.addBinary(0, ['linker', node]);
    const router = model.addBinary(0, ['router', node]);
    isLinker.push(linker);
    isRouter.push(router);
    // A node in use is one or the other. A linker has one child, and a router two or more.
    const children = times(1, leaving[node]);
    model.addRow(0, 0, [...times(1, entering[node]), [linker, -1], [router, -1]], ['role', node]);
    model.addRow(0, Infinity, [...children, [linker, -1], [router, -2]], ['fewest', node]);
    model.addRow(-Infinity, 0, [...children, [linker, -1], [router, -children.length]], ['most', node]);
  }
  if (linkers < Infinity) model.addRow(-Infinity, linkers, times(1, isLinker), ['linkers']);
  if (routers < Infinity) model.addRow(-Infinity, routers, times(1, isRouter), ['routers']);
  return model;
}

export function formulation(instance: TerminalGraph): Formulation<SteinerSolution> {
  const { ids, terminals } = instance;
  const at = positionsOf(ids) as (id: unknown) => number;
  /** The arcs of a search from the root. */
  const outwards = (arcs: number[][]): number[][] => {
    const leaving = groupBy(arcs, ([tail]) => tail);
    const arcInto = new Map([[terminals[0], [] as number[]]]);
    for (const node of arcInto.keys())
      for (const arc of leaving.get(node) ?? []) if (!arcInto.has(arc[1])) arcInto.set(arc[1], arc);
    return [...arcInto.values()].slice(1);
  };
  return {
    model: compactModel(instance, true),
    decisions: ['x'],
    isNested: true,
    onesOf: ({ edges }) =>
      outwards(edges.flatMap((ends) => [ends.map(at), ends.map(at).reverse()])).map((arc): Label => ['x', ...arc]),
    solutionOf: (chosen) => ({ edges: chosen('x').map(({ index: [i, j] }) => [ids[i], ids[j]]) }),
    sketch: (chosen) => ({ segments: segmentsOf(chosen('x'), 'tree') }),
  };
}
