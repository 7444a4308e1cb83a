import { groupBy } from '../../../core/group-by.js';
import { iterate, setStepSizes, sideOf } from '../../../milp/first-order-lp.js';
import type { Bounded, Matrix } from '../../../milp/lp.js';
import type { TreeRow, UsedLink } from '../exact/rows.js';
import { forestOf } from '../working/forest.js';
import type { AccessNetwork } from '../working/network.js';
import { valueAt, type GridLoad, type LoadGrid } from './load-grid.js';
import type { GridRow } from './pricing.js';

/** Smaller values are noise from the iteration, and would only slow separation. */
const SMALLEST_VALUE = 0.003;
/** A cut leaves the LP after so many solves in a row without a multiplier, and a column after so many without a value. */
const CUT_PATIENCE = 2;
const COLUMN_PATIENCE = 3;
/** How large a multiplier may become, as a share of what a short link near its row costs. */
const DUAL_SIZES = { model: 0.3, cut: 0.12 };
/** A cut's multiplier may also move by this share of itself. */
const CUT_DUAL_GROWTH = 0.4;

interface Column extends GridLoad, Bounded {
  readonly tail: number;
  readonly head: number;
  readonly load: number;
  readonly cost: number;
  value: number;
  /** For how many solves in a row it has been of no use. */
  idle: number;
}

interface HeldRow extends GridRow, Bounded {
  /** Null for a row of the model itself, which stays. */
  idle: number | null;
  readonly dualSize: number;
}

/**
 * The load-indexed LP on the few links and cuts that have lately been of use, about ten of each for a terminal. A
 * first-order method solves it roughly. Its objective is no bound: `pricing.ts` makes one of its multipliers.
 */
export class CoreLp {
  rows: HeldRow[] = [];
  /** By head. */
  private columns: Column[][];
  private indices = new Int32Array(1024);
  private values = new Float64Array(1024);

  /** `nearCosts` says what a short link costs at each node. */
  constructor(
    private readonly network: AccessNetwork,
    public grid: LoadGrid,
    private readonly nearCosts: Float64Array,
  ) {
    this.columns = Array.from(network.demand, () => []);
  }

  get objective(): number {
    return this.columns.flat().reduce((total, { cost, value }) => total + cost * value, 0);
  }

  get cuts(): TreeRow[] {
    return this.rows.filter(({ idle }) => idle === 0).map(({ row }) => row);
  }

  /** Moves to another grid, and keeps the values and the multipliers. */
  regrid(grid: LoadGrid): void {
    this.grid = grid;
    for (const held of this.rows) Object.assign(held, this.tabulated(held.row));
    for (const column of this.columns.flat()) Object.assign(column, grid.place(column.load));
  }

  addColumn(tail: number, head: number, load: number, value: number = 0): void {
    const held = this.columns[head].find((other) => other.tail === tail && other.load === load);
    if (held) held.idle = 0;
    const cost = this.network.cost(tail, head, load);
    if (held || cost >= this.network.forbidden) return;
    const { point, share } = this.grid.place(load);
    this.columns[head].push({ tail, head, load, point, share, cost, lower: 0, upper: 1, value, idle: 0 });
  }

  /** The links of a tree keep the LP feasible. */
  addTree(parents: Int32Array, value: number = 0): void {
    const { terminals, capacity } = this.network;
    const { load } = forestOf(this.network, parents);
    for (const head of terminals) this.addColumn(parents[head], head, Math.min(capacity, load[head]), value);
  }

  addModelRow(row: TreeRow, multiplier: number): void {
    this.addRow(row, multiplier, null, DUAL_SIZES.model);
  }

  addCut(cut: TreeRow): void {
    this.addRow(cut, 0, 0, DUAL_SIZES.cut);
  }

  dropIdle(): void {
    this.rows = this.rows.filter(({ idle }) => idle === null || idle < CUT_PATIENCE);
    this.columns = this.columns.map((list) => list.filter(({ idle }) => idle < COLUMN_PATIENCE));
  }

  usedLinks(): UsedLink[] {
    const used = this.columns.flat().filter(({ value }) => value >= SMALLEST_VALUE);
    return used.map(({ tail, head, load, value }) => ({ tail, head, least: load, most: load, value }));
  }

  solve(steps: number): void {
    const { rows } = this;
    const columns = this.columns.flat();
    const matrix = this.matrix(columns);
    const primal = sideOf(columns);
    const dual = sideOf(rows);
    // The model's own multipliers grow with the distance from the root, which says nothing about how far they will move.
    const sizes = rows.map(({ dualSize, idle, value }) => dualSize + (idle === null ? 0 : CUT_DUAL_GROWTH * value));
    setStepSizes(matrix, primal, dual, new Float64Array(sizes));
    iterate(matrix, new Float64Array(columns.map(({ cost }) => cost)), primal, dual, steps);
    columns.forEach((column, at) => {
      column.value = primal.point[at];
      column.idle = column.value > 0 ? 0 : column.idle + 1;
    });
    rows.forEach((held, at) => {
      held.value = dual.point[at];
      if (held.idle !== null) held.idle = held.value === 0 ? held.idle + 1 : 0;
    });
  }

  private addRow(row: TreeRow, value: number, idle: number | null, share: number): void {
    const nodes = row.sets[0]?.nodes ?? row.links.map(({ head }) => head);
    const dualSize = (share * nodes.reduce((total, node) => total + this.nearCosts[node], 0)) / nodes.length;
    const { sets, links } = this.tabulated(row);
    this.rows.push({ row, sets, links, lower: row.lower, upper: row.upper, value, idle, dualSize });
  }

  private tabulated(row: TreeRow): Pick<GridRow, 'sets' | 'links'> {
    const { grid } = this;
    const { sets, links } = row;
    return {
      sets: sets.map(({ nodes, entering, leaving }) => ({
        nodes,
        entering: grid.tabulate(entering, row),
        leaving: grid.tabulate(leaving, row),
      })),
      links: links.map(({ tail, head, coefficient }) => ({ tail, head, values: grid.tabulate(coefficient, row) })),
    };
  }

  /** It is built afresh for each solve, which costs as much as a few steps. */
  private matrix(columns: readonly Column[]): Matrix {
    const { rows } = this;
    const into = new Int32Array(this.network.size + 1);
    this.columns.forEach((list, head) => (into[head + 1] = into[head] + list.length));
    const byTail = groupBy(columns.keys(), (at) => columns[at].tail);
    const outOf = this.columns.map((_, tail) => byTail.get(tail) ?? []);
    const tails = new Int32Array(columns.map(({ tail }) => tail));
    const heads = new Int32Array(columns.map(({ head }) => head));
    // The last set that held each node.
    const inside = new Int32Array(this.network.size);
    const starts = new Int32Array(rows.length + 1);
    let count = 0;
    let set = 0;
    const take = (at: number, values: Float64Array): void => {
      const value = valueAt(values, columns[at]);
      if (value === 0) return;
      if (count === this.indices.length) this.grow();
      this.indices[count] = at;
      this.values[count++] = value;
    };
    rows.forEach(({ sets, links }, row) => {
      for (const { nodes, entering, leaving } of sets) {
        set++;
        for (const node of nodes) inside[node] = set;
        for (const node of nodes) {
          for (let at = into[node]; at < into[node + 1]; at++) if (inside[tails[at]] !== set) take(at, entering);
          for (const at of outOf[node]) if (inside[heads[at]] !== set) take(at, leaving);
        }
      }
      for (const { tail, head, values } of links)
        for (let at = into[head]; at < into[head + 1]; at++) if (tails[at] === tail) take(at, values);
      starts[row + 1] = count;
    });
    return { starts, indices: this.indices, values: this.values };
  }

  private grow(): void {
    const { indices, values } = this;
    (this.indices = new Int32Array(2 * indices.length)).set(indices);
    (this.values = new Float64Array(2 * values.length)).set(values);
  }
}
