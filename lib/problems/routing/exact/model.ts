// The arc-flow model (Lopes, 2010, model 6.4). Each link is two arcs, and the binary x[k,a] says that demand k takes arc a.
// With x[k,e] for the sum over the two arcs of link e, it is
//
//     minimise    sum_e ( delta congestion[e] + sum_k (perCircuit[e] + perUnit[e] size[k]) x[k,e] )
//     subject to  x[k,.] sends one unit of flow from the source of k to its target
//                 sum_k x[k,e] <= circuits[e]
//                 y[e] = sum_k size[k] x[k,e]
//                 congestion[e] >= slope y[e] - offset bandwidth[e],  for each piece of the cost.
import { sum } from '../../../core/instances.js';
import { LinearModel, requireColumnCount, times, type Term } from '../../../core/linear-model.js';
import { ROUNDING } from '../../../core/tolerances.js';
import { SMALLEST_COEFFICIENT } from '../../../milp/tolerances.js';
import { OFFSETS, SLOPES, type RoutingNetwork, type Path } from '../working/network.js';
import { NO_PATH, Traffic } from '../working/traffic.js';

export function wholeModel(network: RoutingNetwork): ArcModel {
  return new ArcModel(new Traffic(network), network.free);
}

/** The model for the demands `free`. The others keep their paths in `traffic`, and the objective is the whole cost. */
export class ArcModel {
  readonly model = new LinearModel();
  readonly network: RoutingNetwork;
  /** The demands that are not free, on their paths. */
  readonly fixed: Traffic;
  /** For each free demand, each arc's column, or -1. */
  private readonly columns: Int32Array[];
  /** For each free demand, the column that says that it has moved, or -1. */
  private readonly moved: number[];
  /** For each link, the columns that use it, each with its demand. */
  private readonly users: (readonly [column: number, demand: number])[][];
  /** For each link, the column of its congestion. */
  private readonly congestion: number[];
  /** Load and congestion are in this unit, and delay and delta appear only in the costs, so that rows keep one scale. */
  readonly unit: number;

  /** `usefulArcs` may rule out, for a demand, the arcs that no better routing gives it. */
  constructor(
    { network, paths }: Traffic,
    private readonly free: readonly number[],
    usefulArcs?: (demand: number) => readonly boolean[],
  ) {
    this.network = network;
    const { model } = this;
    const { graph, sizes, linkCount } = network;
    requireColumnCount(free.length * graph.head.length);
    const isFree = new Set(free);
    const kept = paths.map((path, demand) => (isFree.has(demand) ? NO_PATH : path));
    this.fixed = new Traffic(network, kept);
    // HiGHS fails on a row whose side is huge, as a fixed load would be in units of a tiny demand.
    const least = SMALLEST_COEFFICIENT * this.fixed.load.reduce((most, load) => Math.max(most, load), 0);
    this.unit = free.reduce((most, demand) => Math.max(most, sizes[demand]), least) || 1;
    this.users = Array.from({ length: linkCount }, () => []);
    this.columns = free.map((demand) => this.addDemand(demand, usefulArcs?.(demand)));
    this.moved = free.map((demand, at) => this.addMove(demand, this.columns[at]));
    this.congestion = this.users.map((_, link) => this.addLink(link));
    // The delay of the fixed demands is a constant, which enters as the cost of a column that must be 1.
    const { perUnit, perCircuit } = network;
    const fixedDelays = this.fixed.load.map(
      (load, link) => perUnit[link] * load + perCircuit[link] * this.fixed.circuits[link],
    );
    model.addRow(1, 1, [[model.addColumn(sum(fixedDelays), Infinity, false, ['one']), 1]], ['constant']);
  }

  /** Adds the cut that a link's `loadCost` is at least `least`, plus `priceOf` each free demand on it. */
  addCostCut(link: number, least: number, priceOf: (demand: number) => number): void {
    const { weight, perUnit, sizes } = this.network;
    const unit = weight[link] * this.unit;
    if (unit === 0) return;
    // The row is on congestion alone. Delay may be far larger, so taking it off leaves room for its rounding.
    const congestion = (cost: number, load: number): number => (cost - perUnit[link] * load * (1 + ROUNDING)) / unit;
    const users = this.users[link];
    const prices = users.map(([column, demand]): Term => [column, congestion(priceOf(demand), sizes[demand])]);
    const smallest = SMALLEST_COEFFICIENT * prices.reduce((most, [, price]) => Math.max(most, Math.abs(price)), 1);
    if (smallest > 1) return;
    // A term too small for HiGHS is left out, and counts at the least that it can be.
    let side = congestion(least, this.fixed.load[link]);
    const terms: Term[] = [[this.congestion[link], 1]];
    for (const [column, price] of prices) {
      if (Math.abs(price) >= smallest) terms.push([column, -price]);
      else side += Math.min(0, price);
    }
    this.model.addRow(side, Infinity, terms);
  }

  /** Adds the cuts that demands add at least as much to a link's cost together as each alone, which holds by convexity. */
  addSingleDemandCuts(): void {
    const { network, fixed } = this;
    for (const link of network.graph.from.keys()) {
      const addedBy = (demand: number): number =>
        network.loadCost(link, fixed.load[link] + network.sizes[demand]) - fixed.paid[link];
      this.addCostCut(link, fixed.paid[link], addedBy);
    }
  }

  /** The integer columns that are 1 for these paths. */
  columnsOf(paths: readonly Path[]): number[] {
    const { free, columns, network } = this;
    const ofArcs = free.flatMap((demand, at) => this.arcsAlong(demand, paths[demand]).map((arc) => columns[at][arc]));
    const ofMoves = this.moved.filter((_, at) => paths[free[at]].includes(network.moveLink));
    return [...ofArcs.filter((column) => column >= 0), ...ofMoves];
  }

  /** The routing in a solution. A breadth-first search over each demand's arcs leaves out any cycles beside its path. */
  trafficOf(values: Float64Array): Traffic {
    const { network, free, columns } = this;
    const { start, head, edge } = network.graph;
    const paths = this.fixed.paths.slice();
    free.forEach((demand, at) => {
      const reached = new Map<number, number[]>([[network.instance.demands.from[demand], []]]);
      for (const [node, links] of reached) {
        for (let arc = start[node]; arc < start[node + 1]; arc++) {
          if (values[columns[at][arc]] > 0.5 && !reached.has(head[arc])) reached.set(head[arc], [...links, edge[arc]]);
        }
      }
      const stays = values[this.moved[at]] < 0.5;
      paths[demand] = stays
        ? network.current(demand)!
        : network.pathOf(demand, reached.get(network.instance.demands.to[demand])!);
    });
    return new Traffic(network, paths);
  }

  /** A demand's columns x, and its rows of flow conservation. */
  private addDemand(demand: number, isUseful?: readonly boolean[]): Int32Array {
    const { model, network, fixed } = this;
    const { size, start, head, edge, twin } = network.graph;
    const source = network.instance.demands.from[demand];
    const target = network.instance.demands.to[demand];
    const columns = head.map((to, arc) => {
      const from = head[twin[arc]];
      if (to === from || to === source || from === target || fixed.isFull(edge[arc]) || isUseful?.[arc] === false)
        return -1;
      const link = edge[arc];
      const delay = network.perCircuit[link] + network.perUnit[link] * network.sizes[demand];
      const column = model.addBinary(delay, ['x', demand, link, to]);
      this.users[link].push([column, demand]);
      return column;
    });
    for (let node = 0; node < size; node++) {
      const terms: Term[] = [];
      for (let arc = start[node]; arc < start[node + 1]; arc++) terms.push([columns[arc], 1], [columns[twin[arc]], -1]);
      const supply = Number(node === source) - Number(node === target);
      const present = terms.filter(([column]) => column >= 0);
      model.addRow(supply, supply, present, ['balance', demand, node]);
    }
    return columns;
  }

  /** Under a cap on moves: a column on the move link, which must be 1 unless the demand keeps each arc of its route. */
  private addMove(demand: number, columns: Int32Array): number {
    const { model, network } = this;
    const current = network.cappedRoute(demand);
    if (!current) return -1;
    const moved = model.addBinary(0, ['moved', demand]);
    this.users[network.moveLink].push([moved, demand]);
    for (const [step, arc] of this.arcsAlong(demand, current).entries())
      model.addRow(1, Infinity, times(1, columns[arc] < 0 ? [moved] : [moved, columns[arc]]), ['keep', demand, step]);
    return moved;
  }

  /** A link's circuit limit, its load y, and its congestion, whose column it returns. */
  private addLink(link: number): number {
    const { model, network, fixed, unit } = this;
    const users = this.users[link];
    const room = network.circuits[link] - fixed.circuits[link];
    const circuits = users.map(([column]): Term => [column, 1]);
    if (room < users.length) model.addRow(-Infinity, room, circuits, ['circuits', link]);
    const load = model.addColumn(0, Infinity, false, ['y', link]);
    const congestion = model.addColumn(network.weight[link] * unit, Infinity, false, ['congestion', link]);
    const base = fixed.load[link] / unit;
    const shares = users.map(([column, demand]): Term => [column, -network.sizes[demand] / unit]);
    model.addRow(base, base, [[load, 1], ...shares], ['load', link]);
    SLOPES.forEach((slope, piece) => {
      const offset = (OFFSETS[piece] * network.bandwidth[link]) / unit;
      model.addRow(-offset, Infinity, [...times(1, [congestion]), [load, -slope]], ['piece', link, piece]);
    });
    return congestion;
  }

  private arcsAlong(demand: number, path: Path): number[] {
    const { start, head, edge } = this.network.graph;
    let node = this.network.instance.demands.from[demand];
    return this.network.linksOf(path).map((link) => {
      const arc = edge.indexOf(link, start[node]);
      node = head[arc];
      return arc;
    });
  }
}
