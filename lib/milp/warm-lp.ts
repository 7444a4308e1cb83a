import type { Basis, Model } from 'highs';
import { boundsOf, compress, type Lp, type LpColumn, type LpRow, type LpSolution, type LpStatus } from './lp.js';
import { highs } from './runtime.js';

/** By HiGHS's number for a model's status. Any other is a failure. */
const STATUSES: Readonly<Record<number, LpStatus>> = {
  7: 'solved',
  8: 'infeasible',
  9: 'infeasible',
  13: 'stopped',
  14: 'stopped',
};
const NO_PIVOT_LIMIT = 2 ** 31 - 1;
const DEVEX = 1;

/** An LP in HiGHS, which the dual simplex method solves again from its last basis. */
export class WarmLp implements Lp {
  private readonly model: Model = highs().createModel();
  /** HiGHS gives its basis only straight after a solve. */
  private basis: Basis | null = null;

  constructor() {
    this.model.options.set({
      output_flag: false,
      presolve: 'off',
      // Steepest-edge weights would be computed afresh after every change, which costs more than a short re-solve.
      simplex_dual_edge_weight_strategy: DEVEX,
      simplex_scale_strategy: 0,
    });
  }

  addColumns(columns: readonly LpColumn[]): void {
    const { numRows } = this.model.getDimensions();
    const matrix = { format: 'csc', numRows, numCols: columns.length, ...compress(columns) } as const;
    this.model.addCols({ cost: Float64Array.from(columns, ({ cost }) => cost), ...boundsOf(columns), matrix });
  }

  addRows(rows: readonly LpRow[]): void {
    const { numCols } = this.model.getDimensions();
    const matrix = { format: 'csr', numRows: rows.length, numCols, ...compress(rows) } as const;
    this.model.addRows({ ...boundsOf(rows), matrix });
  }

  deleteColumns(places: number[]): void {
    if (places.length > 0) this.model.deleteCols({ kind: 'set', indices: places });
  }

  deleteRows(places: number[]): void {
    if (places.length > 0) this.model.deleteRows({ kind: 'set', indices: places });
  }

  setBounds(column: number, lower: number, upper: number): void {
    this.model.changeColBounds(column, lower, upper);
  }

  setCosts(costs: number[]): void {
    this.model.changeColsCost({ kind: 'range', from: 0, to: costs.length - 1 }, costs);
  }

  solve(seconds: number): LpStatus {
    let status = this.run(seconds, NO_PIVOT_LIMIT);
    if (status === 'failed') {
      // A second try, from no basis.
      const secondsLeft = seconds - this.model.getRunTime();
      this.model.clearSolver();
      status = this.run(secondsLeft, NO_PIVOT_LIMIT);
    }
    if (status === 'solved') this.basis = this.model.getBasis();
    return status;
  }

  /** Where a few pivots from the last solution take the objective, under the bounds as they now are. Only an estimate. */
  probe(seconds: number, pivots: number): number {
    const objective = this.run(seconds, pivots) === 'infeasible' ? Infinity : this.model.getObjectiveValue();
    this.model.setBasis(this.basis!);
    return objective;
  }

  solution(): LpSolution {
    const { colValue, rowDual } = this.model.getSolution();
    return { objective: this.model.getObjectiveValue(), values: colValue, duals: rowDual };
  }

  isBasic(column: number): boolean {
    return this.basis?.colStatus[column] === highs().constants.basisStatus.basic;
  }

  farkasRay(): Float64Array | null {
    return this.model.getDualRay()?.values ?? null;
  }

  dispose(): void {
    this.model.dispose();
  }

  private run(seconds: number, pivots: number): LpStatus {
    if (seconds <= 0) return 'stopped';
    // An LP's time limit counts from the model's creation unless its clocks are reset.
    this.model.zeroAllClocks();
    this.model.options.set({ time_limit: Math.min(seconds, 1e9), simplex_iteration_limit: pivots });
    this.model.raw.run();
    return STATUSES[this.model.getModelStatus()] ?? 'failed';
  }
}
