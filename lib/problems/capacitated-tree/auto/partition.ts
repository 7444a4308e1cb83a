import { sum } from '../../../core/instances.js';
import type { Run } from '../../../core/run.js';
import { LinearModel, type Term } from '../../../core/linear-model.js';
import { solveMip } from '../../../milp/mip.js';
import { WarmLp } from '../../../milp/warm-lp.js';
import type { Column, Pool } from './pool.js';

const BATCH = 300;
const MOST_CANDIDATES = +(process.env.MC ?? 4000);
const MOST_POLISHED = +(process.env.MP ?? 300);
const SCALED_MAGNITUDE = 2 ** 16;

/** The cheapest partition of some subtrees' terminals into the pool's columns, if it finds one that beats them. */
export function repartition(pool: Pool, subtrees: readonly Column[], effort: number, run: Run): Column[] | null {
  const rows = new Map(subtrees.flatMap(({ nodes }) => nodes).map((node, row) => [node, row]));
  const rowOf = new Int32Array(Math.max(...rows.keys()) + 1).fill(-1);
  for (const [node, row] of rows) rowOf[node] = row;
  const columns = [...pool.columns].filter(({ nodes }) => nodes.every((node) => rowOf[node] >= 0));
  const ceiling = sum(subtrees.map(({ cost }) => cost));
  if (ceiling === 0 || price(columns, subtrees, rowOf, run) === null) return null;
  columns.sort((a, b) => a.reducedCost - b.reducedCost);
  for (const column of columns.filter(({ isPolished }) => !isPolished).slice(0, MOST_POLISHED)) pool.polish(column);
  const bound = price(columns, [...new Set([...subtrees, ...columns.slice(0, BATCH)])], rowOf, run);
  if (bound === null) return null;
  const room = ceiling * (1 - 1e-9) - bound;
  const candidates = columns.filter(({ reducedCost }) => reducedCost < room).sort((a, b) => a.reducedCost - b.reducedCost);
  if (process.env.MIP) {
    const kept = [...new Set([...subtrees, ...candidates.slice(0, +process.env.MIP)])];
    const model = new LinearModel();
    const terms = Array.from(rows, (): Term[] => []);
    kept.forEach(({ nodes, cost }) => { const c = model.addBinary(cost); for (const node of nodes) terms[rowOf[node]].push([c, 1]); });
    for (const row of terms) model.addRow(1, 1, row);
    const t0 = run.seconds;
    const { values } = solveMip(model, { run, magnitude: ceiling, start: subtrees.keys(), nodes: +(process.env.ND ?? 50) });
    const f = values && kept.filter((_, at) => values[at] > 0.5);
    if (process.env.V) console.log(t0.toFixed(2), run.seconds.toFixed(2), 'MIP', columns.length, candidates.length, 'lp', bound.toFixed(2), 'ub', ceiling.toFixed(2), 'new', f && sum(f.map(({ cost }) => cost)).toFixed(2));
    return f;
  }
  const cover = new Cover(candidates.slice(0, MOST_CANDIDATES), rowOf, rows.size, room);
  const found = cover.search(effort, run);
  if (process.env.V) console.log(run.seconds.toFixed(2), 'SP', columns.length, candidates.length, 'lp', bound.toFixed(2), 'ub', ceiling.toFixed(2), 'new', found && sum(found.map(({ cost }) => cost)).toFixed(2), cover.work);
  return found;
}

/** Solves the partition's LP from the columns `first`, sets each column's reduced cost, and returns the LP's value. */
function price(columns: readonly Column[], first: readonly Column[], rowOf: Int32Array, run: Run): number | null {
  const count = rowOf.reduce((most, row) => Math.max(most, row + 1), 0);
  const scale = SCALED_MAGNITUDE / sum(first.slice(0, count).map(({ cost }) => cost));
  const lp = new WarmLp();
  try {
    lp.addRows(Array.from({ length: count }, () => ({ lower: 1, upper: 1, indices: [], values: [] })));
    const recent = columns.filter(({ reducedCost }) => reducedCost !== 0).sort((a, b) => a.reducedCost - b.reducedCost);
    const held = new Set<Column>();
    for (let entering = [...new Set([...first, ...recent.slice(0, 2 * BATCH)])]; ;) {
      entering.forEach((column) => held.add(column));
      lp.addColumns(entering.map(({ nodes, cost }) => ({ cost: cost * scale, lower: 0, upper: Infinity, indices: nodes.map((node) => rowOf[node]), values: nodes.map(() => 1) })));
      if (lp.solve(run.secondsLeft) !== 'solved') return null;
      const { objective, duals } = lp.solution();
      for (const column of columns) {
        let paid = 0;
        for (const node of column.nodes) paid += duals[rowOf[node]];
        column.reducedCost = column.cost - paid / scale;
      }
      entering = columns.filter((column) => column.reducedCost * scale < -1e-5 && !held.has(column));
      if (entering.length === 0) return objective / scale;
      entering = entering.sort((a, b) => a.reducedCost - b.reducedCost).slice(0, BATCH);
    }
  } finally {
    lp.dispose();
  }
}

/** Depth-first exact cover. A partition costs the LP's value plus its columns' reduced costs, which prunes hard. */
class Cover {
  work = 0;
  private best: number[] | null = null;
  private readonly chosen: number[] = [];
  private readonly start: Int32Array;
  private readonly rows: Int32Array;
  private readonly costs: Float64Array;
  /** Each column's rows, as bits. */
  private readonly masks: Int32Array;
  private readonly words: number;
  private readonly isCovered: Uint8Array;
  private readonly counts: Int32Array;
  private readonly shares: Float64Array;
  /** The columns that are still possible, at each depth. */
  private readonly lists: Int32Array[];
  private effort = 0;

  /** `columns` are by rising reduced cost. Only a partition whose reduced costs stay below `room` is wanted. */
  constructor(
    private readonly columns: readonly Column[],
    rowOf: Int32Array,
    size: number,
    private room: number,
  ) {
    this.words = (size + 31) >> 5;
    this.costs = Float64Array.from(columns, ({ reducedCost }) => Math.max(0, reducedCost));
    this.rows = Int32Array.from(columns.flatMap(({ nodes }) => nodes), (node) => rowOf[node]);
    this.start = new Int32Array(columns.length + 1);
    this.masks = new Int32Array(columns.length * this.words);
    columns.forEach(({ nodes }, at) => {
      this.start[at + 1] = this.start[at] + nodes.length;
      for (const node of nodes) this.masks[at * this.words + (rowOf[node] >> 5)] |= 1 << rowOf[node];
    });
    this.isCovered = new Uint8Array(size);
    this.counts = new Int32Array(size);
    this.shares = new Float64Array(size);
    this.lists = [Int32Array.from(columns.keys())];
  }

  /** Widens the search step by step, since cheap partitions are found far sooner than dear ones are ruled out. */
  search(effort: number, run: Run): Column[] | null {
    const { room } = this;
    this.effort = effort;
    for (let share = 0.25; share <= 1 && !this.best && this.work < effort && !run.stopped(); share += 0.125) {
      this.room = share * room;
      this.extend(0, this.columns.length, 0);
    }
    return this.best && this.best.map((at) => this.columns[at]);
  }

  private extend(depth: number, count: number, spent: number): void {
    const { costs, masks, words, start, rows, isCovered } = this;
    const list = this.lists[depth];
    const row = this.scarcestRow(list, count, spent);
    if (row === -1) [this.best, this.room] = [this.chosen.slice(0, depth), spent * (1 - 1e-9) - 1e-12];
    if (row < 0) return;
    const next = (this.lists[depth + 1] ??= new Int32Array(this.columns.length));
    for (let place = 0; place < count && this.work < this.effort; place++) {
      const column = list[place];
      const left = this.room - spent - costs[column];
      if (left < 0) return;
      if ((masks[column * words + (row >> 5)] & (1 << row)) === 0) continue;
      let kept = 0;
      let at = 0;
      for (; at < count && costs[list[at]] <= left; at++) {
        let clash = 0;
        for (let word = 0; word < words; word++) clash |= masks[column * words + word] & masks[list[at] * words + word];
        if (clash === 0) next[kept++] = list[at];
      }
      this.work += at + 5 * kept + isCovered.length;
      this.chosen[depth] = column;
      for (let entry = start[column]; entry < start[column + 1]; entry++) isCovered[rows[entry]] = 1;
      this.extend(depth + 1, kept, spent + costs[column]);
      for (let entry = start[column]; entry < start[column + 1]; entry++) isCovered[rows[entry]] = 0;
    }
  }

  /** The open row with the fewest columns. -1 if none is open, and -2 if they cannot all be covered within the room. */
  private scarcestRow(list: Int32Array, count: number, spent: number): number {
    const { costs, start, rows, isCovered, counts, shares } = this;
    counts.fill(0);
    shares.fill(Infinity);
    for (let place = 0; place < count; place++) {
      const column = list[place];
      const share = costs[column] / (start[column + 1] - start[column]);
      for (let entry = start[column]; entry < start[column + 1]; entry++) {
        counts[rows[entry]]++;
        if (share < shares[rows[entry]]) shares[rows[entry]] = share;
      }
    }
    let scarcest = -1;
    for (let row = 0; row < counts.length; row++) {
      if (isCovered[row]) continue;
      spent += shares[row];
      if (scarcest < 0 || counts[row] < counts[scarcest]) scarcest = row;
    }
    return spent > this.room ? -2 : scarcest;
  }
}
