// Depth-first branch-and-bound for set partitioning, over the columns of `master.ts`.
//
// With the LP's duals y, any partition costs the sum of all y[v], plus the reduced costs of its columns. So one that
// beats the current tree has reduced costs that add up to less than `room`, the tree's cost less the LP's value. A
// branch is pruned by a lower bound on that sum: what its chosen columns have spent, plus, for each uncovered terminal,
// the least share of a remaining column that covers it. A share is a reduced cost divided by the column's terminals.
// The bound is only about these columns, so it is never reported to the run.
import type { Run } from '../../../core/run.js';
import type { Column } from './pool.js';

export class Cover {
  /** In columns looked at. */
  work = 0;
  private best: Column[] | null = null;
  private readonly chosen: Column[] = [];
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
  private workLimit = 0;

  /**
   * `columns` are by rising reduced cost. Only a partition whose reduced costs stay below `room` is wanted, and in which
   * each column `fits` with those chosen before it, if that is given.
   */
  constructor(
    private readonly columns: readonly Column[],
    rowOf: Int32Array,
    size: number,
    private room: number,
    private readonly fits: ((column: Column, chosen: readonly Column[]) => boolean) | null,
  ) {
    this.words = (size + 31) >> 5;
    this.costs = Float64Array.from(columns, ({ reducedCost }) => Math.max(0, reducedCost));
    this.rows = Int32Array.from(
      columns.flatMap(({ nodes }) => nodes),
      (node) => rowOf[node],
    );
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

  /** Iterative deepening on `room`, since cheap partitions are found far sooner than dear ones are ruled out. */
  search(workLimit: number, run: Run): Column[] | null {
    const { room } = this;
    this.workLimit = workLimit;
    for (let share = 0.25; share <= 1 && !this.best && this.work < workLimit && !run.stopped(); share += 0.125) {
      this.room = share * room;
      this.extend(0, this.columns.length, 0);
    }
    return this.best;
  }

  /** Branches on the columns that cover the scarcest row. `count` columns are left at this depth. */
  private extend(depth: number, count: number, spent: number): void {
    const { costs, masks, words, start, rows, isCovered } = this;
    const list = this.lists[depth];
    const row = this.scarcestRow(list, count, spent);
    if (row === -1) [this.best, this.room] = [this.chosen.slice(0, depth), spent * (1 - 1e-9) - 1e-12];
    if (row < 0) return;
    const next = (this.lists[depth + 1] ??= new Int32Array(this.columns.length));
    for (let place = 0; place < count && this.work < this.workLimit; place++) {
      const column = list[place];
      const left = this.room - spent - costs[column];
      if (left < 0) return;
      if ((masks[column * words + (row >> 5)] & (1 << row)) === 0) continue;
      this.work += 20 * depth;
      if (this.fits?.(this.columns[column], this.chosen.slice(0, depth)) === false) continue;
      let kept = 0;
      let at = 0;
      for (; at < count && costs[list[at]] <= left; at++) {
        let clash = 0;
        for (let word = 0; word < words; word++) clash |= masks[column * words + word] & masks[list[at] * words + word];
        if (clash === 0) next[kept++] = list[at];
      }
      this.work += at + 5 * kept + isCovered.length;
      this.chosen[depth] = this.columns[column];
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
