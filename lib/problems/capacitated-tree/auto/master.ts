// The set-partitioning LP over a pool of subtrees, solved by column generation:
//
//     minimise    sum over subtrees s of cost[s] x[s]
//     subject to  sum of x[s] over the subtrees that hold v   =  1,          for each open terminal v   (dual y[v])
//                 sum of x[s] over the subtrees at the root r <= its limit,  where feeders are limited  (dual y[r])
//
// Each terminal may also be covered too little or too much, at prices that keep its dual within a box around a centre (du
// Merle, Villeneuve, Desrosiers and Hansen, "Stabilized column generation", 1999). A first-order method solves it roughly.
// That is quicker than the simplex method on so degenerate an LP, and its duals swing less, so they price better. The pool
// holds only some of all subtrees, so the LP's value is no bound on the instance. It only guides the search for a cheaper
// partition.
import type { Run } from '../../../core/run.js';
import { iterate, setStepSizes, sideOf } from '../../../milp/first-order-lp.js';
import type { Matrix } from '../../../milp/lp.js';
import { temperatureAt } from '../../../search/annealing.js';
import type { ColumnSearch } from './column-search.js';
import { Cover } from './cover.js';
import type { Obstacles } from './obstacles.js';
import { price, type Column, type Pool } from './pool.js';

/** The LP holds this many columns for each row, by least reduced cost. */
const CORE = 6;
const STEPS = 40;
/** As shares of what a short link costs: a dual's usual move, and how far it may go from its centre. */
const DUAL_SIZE = 0.3;
const BOX = 1;
/** In the same unit: the range of the pricing's temperatures, and the largest reduced cost of a new column. */
const TEMPERATURES = [0.6, 0.15] as const;
const PROMISING = 0.5;
/** The trials of the pricing: in one round for each open terminal, and from one column for each of its terminals. */
const TRIALS = 150;
const TRIALS_PER_MEMBER = 40;
const MOST_CANDIDATES = 3000;
/** What an operation costs, in trials of the annealing. */
const WORK = { pricingTrial: 1.5, matrixTerm: 1 / 30, columnPriced: 0.5, columnCovered: 0.1, candidate: 3 };

/** What the LPs of one dive share. */
export interface Shared {
  readonly pool: Pool;
  readonly pricer: ColumnSearch;
  /** What a short link costs. */
  readonly unit: number;
  /** Null where links may cross. */
  readonly obstacles: Obstacles | null;
  readonly run: Run;
  /** The work so far, in trials of the annealing. */
  work: number;
}

/** What is left to partition. */
export interface Remainder {
  readonly open: readonly number[];
  /** The columns that are already chosen. */
  readonly fixed: readonly Column[];
  /** Any that do not fit are passed over. */
  readonly columns: Iterable<Column>;
  /** How many more feeders each root may have, where they are limited. */
  readonly feeders: ReadonlyMap<number, number>;
  readonly duals: Float64Array;
  /** The duals stay near these. */
  readonly centre: Float64Array;
}

export class Master implements Remainder {
  readonly open: readonly number[];
  readonly fixed: readonly Column[];
  readonly feeders: ReadonlyMap<number, number>;
  readonly duals: Float64Array;
  centre: Float64Array;
  columns: Column[] = [];
  private core: Column[] = [];
  private readonly isOpen: Uint8Array;
  private readonly rowOf: Int32Array;

  constructor(
    private readonly shared: Shared,
    remainder: Remainder,
  ) {
    this.open = remainder.open;
    this.fixed = remainder.fixed;
    this.feeders = remainder.feeders;
    this.duals = remainder.duals.slice();
    this.centre = remainder.centre;
    this.isOpen = new Uint8Array(this.duals.length);
    this.rowOf = new Int32Array(this.duals.length);
    for (const node of this.open) this.isOpen[node] = 1;
    for (const column of remainder.columns) if (this.admits(column)) this.columns.push(column);
  }

  /** About what the cheapest partition costs, with the fixed columns. */
  private get estimate(): number {
    const { duals } = this;
    let total = this.fixed.reduce((cost, column) => cost + column.cost, 0);
    for (const node of this.open) total += duals[node];
    for (const [root, limit] of this.feeders) total += limit * duals[root];
    return total;
  }

  /** The columns with a value in the LP. */
  get used(): Column[] {
    return this.core.filter(({ value }) => value > 0.01);
  }

  /** Looks for new columns near the LP's own, and solves it again. */
  improve(rounds: number): void {
    const { pricer, obstacles, unit, run } = this.shared;
    const { duals } = this;
    const prices = { duals, isOpen: this.isOpen, obstacles, temperature: 0, limit: PROMISING * unit };
    this.solve();
    for (let round = 0; round < rounds && !run.stopped(); round++) {
      const found: Column[] = [];
      const starts = run.random.shuffle(this.used);
      for (let at = 0, left = TRIALS * this.open.length; left > 0 && starts.length > 0; at++) {
        const start = starts[at % starts.length];
        prices.temperature = temperatureAt(run.random.next(), ...TEMPERATURES) * unit;
        pricer.explore(start, TRIALS_PER_MEMBER * start.nodes.length, prices, found);
        left -= TRIALS_PER_MEMBER * start.nodes.length;
      }
      this.shared.work += WORK.pricingTrial * TRIALS * this.open.length;
      for (const column of found) if (this.admits(column)) this.columns.push(column);
      this.solve();
    }
  }

  /** The LP that is left once `column` is fixed. This one is of no more use, since they share the obstacles. */
  with(column: Column): Master {
    this.shared.obstacles?.add(column);
    const feeders = new Map(this.feeders);
    if (feeders.has(column.root)) feeders.set(column.root, feeders.get(column.root)! - 1);
    const open = this.open.filter((node) => !column.nodes.includes(node));
    const { columns, duals, centre } = this;
    return new Master(this.shared, { open, fixed: [...this.fixed, column], columns, feeders, duals, centre });
  }

  private admits(column: Column): boolean {
    const { nodes, root } = column;
    for (let at = 0; at < nodes.length; at++) if (this.isOpen[nodes[at]] === 0) return false;
    return this.feeders.get(root) !== 0 && !this.shared.obstacles?.block(column);
  }

  /** A depth-first search for columns that complete the fixed ones, at a total below `ceiling`. */
  cover(ceiling: number, work: number): Column[] | null {
    const { duals } = this;
    // The search needs duals under which no reduced cost is negative.
    const excess = new Float64Array(duals.length);
    for (const { nodes, reducedCost } of this.core)
      if (reducedCost < 0) for (const node of nodes) excess[node] = Math.max(excess[node], -reducedCost / nodes.length);
    const lowered = duals.map((dual, node) => dual - excess[node]);
    const room = ceiling * (1 - 1e-9) - this.estimate + this.open.reduce((total, node) => total + excess[node], 0);
    if (room <= 0) return null;
    for (const column of this.columns) price(column, lowered);
    const candidates = cheapest(this.columns, MOST_CANDIDATES, room).sort((a, b) => a.reducedCost - b.reducedCost);
    const { hasRules } = this.shared.pool.network;
    const cover = new Cover(candidates, this.rowOf, this.open.length, room, hasRules ? this.fits.bind(this) : null);
    const found = cover.search(work, this.shared.run);
    this.shared.work += WORK.columnCovered * cover.work + WORK.candidate * candidates.length;
    return found && [...this.fixed, ...found];
  }

  /** Whether a column can join those that are chosen, without a feeder too many or a crossing. */
  private fits(column: Column, chosen: readonly Column[]): boolean {
    const limit = this.feeders.get(column.root);
    const isFull = limit !== undefined && chosen.filter(({ root }) => root === column.root).length >= limit;
    const { pool, obstacles } = this.shared;
    return !isFull && !(obstacles && chosen.some((other) => pool.cross(column, other)));
  }

  private solve(): void {
    const { open, rowOf, feeders } = this;
    const { duals } = this;
    for (const column of this.columns) {
      price(column, duals);
      // A column in use stays in the LP.
      if (column.value > 0) column.reducedCost = -Infinity;
    }
    const core = (this.core = cheapest(this.columns, CORE * open.length, Infinity));
    const rows = [...open, ...feeders.keys()];
    rows.forEach((node, row) => (rowOf[node] = row));
    const matrix = this.matrix(rows.length);
    const values = [...core.map(({ value }) => value), ...open.flatMap(() => [0, 0])];
    const primal = sideOf(values.map((value) => ({ lower: 0, upper: Infinity, value })));
    const reach = BOX * this.shared.unit;
    const costs = [
      ...core.map(({ cost }) => cost),
      ...open.flatMap((node) => [this.centre[node] + reach, reach - this.centre[node]]),
    ];
    const dual = sideOf(
      rows.map((node) => ({
        lower: feeders.has(node) ? -Infinity : 1,
        upper: feeders.get(node) ?? 1,
        value: duals[node],
      })),
    );
    setStepSizes(matrix, primal, dual, new Float64Array(rows.length).fill(DUAL_SIZE * this.shared.unit));
    iterate(matrix, new Float64Array(costs), primal, dual, STEPS);
    this.shared.work += WORK.matrixTerm * STEPS * matrix.indices.length + WORK.columnPriced * this.columns.length;
    rows.forEach((node, row) => (duals[node] = dual.point[row]));
    core.forEach((column, at) => {
      column.value = primal.point[at];
      price(column, duals);
    });
  }

  /** After the core's columns come two for each open terminal, which make up for too little and too much. */
  private matrix(rowCount: number): Matrix {
    const { core, rowOf, feeders } = this;
    const starts = new Int32Array(rowCount + 1).fill(2, 1, this.open.length + 1);
    for (const { nodes, root } of core) {
      for (const node of nodes) starts[rowOf[node] + 1]++;
      if (feeders.has(root)) starts[rowOf[root] + 1]++;
    }
    for (let row = 0; row < rowCount; row++) starts[row + 1] += starts[row];
    const next = starts.slice();
    const indices = new Int32Array(starts[rowCount]);
    core.forEach(({ nodes, root }, column) => {
      for (const node of nodes) indices[next[rowOf[node]]++] = column;
      if (feeders.has(root)) indices[next[rowOf[root]]++] = column;
    });
    const values = new Float64Array(indices.length).fill(1);
    for (let row = 0; row < this.open.length; row++) {
      indices[next[row]] = core.length + 2 * row;
      indices[next[row] + 1] = core.length + 2 * row + 1;
      values[next[row] + 1] = -1;
    }
    return { starts, indices, values };
  }
}

/** About `count` columns of least reduced cost, of those below `limit`. */
function cheapest(columns: readonly Column[], count: number, limit: number): Column[] {
  const stride = Math.ceil(columns.length / 1000);
  const sample = new Float64Array(Math.floor(columns.length / stride) || 0)
    .map((_, at) => columns[at * stride].reducedCost)
    .sort();
  const last = sample[Math.floor(count / stride)] ?? Infinity;
  return columns.filter(({ reducedCost }) => reducedCost <= last && reducedCost < limit);
}
