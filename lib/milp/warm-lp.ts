import type { Basis, Model, SparseMatrix } from 'highs';
import { highs } from './runtime.js';

/** A row's or a column's nonzero entries. */
export interface Sparse {
  readonly indices: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

export interface Bounded {
  readonly lower: number;
  readonly upper: number;
}

export interface LpSolution {
  readonly values: Float64Array;
  readonly activities: Float64Array;
  readonly duals: Float64Array;
  readonly basis: Basis;
}

export function isBasic({ basis }: LpSolution, column: number): boolean {
  return basis.colStatus[column] === highs().constants.basisStatus.basic;
}

/** `unfinished` is the pivot limit, `stopped` the clock, and `failed` a numerical breakdown. */
export type LpStatus = 'optimal' | 'infeasible' | 'unfinished' | 'stopped' | 'failed';

const STATUSES: Readonly<Record<number, LpStatus>> = {
  7: 'optimal',
  8: 'infeasible',
  9: 'infeasible',
  13: 'stopped',
  14: 'unfinished',
};
const NO_PIVOT_LIMIT = 2 ** 31 - 1;
const DEVEX = 1;

/** One HiGHS linear programme that is changed and solved again from its last basis. It minimises. */
export class WarmLp {
  private readonly model: Model = highs().createModel();

  constructor() {
    this.model.options.set({
      output_flag: false,
      presolve: 'off',
      // Steepest-edge weights would be computed afresh after every change, which costs more than a short re-solve.
      simplex_dual_edge_weight_strategy: Number(process.env.EW ?? DEVEX),
      simplex_scale_strategy: 0,
    });
  }

  addColumns(columns: readonly (Sparse & Bounded & { readonly cost: number })[]): void {
    const matrix = compressed(columns, 'csc', this.model.getDimensions().numRows);
    this.model.addCols({ cost: Float64Array.from(columns, ({ cost }) => cost), ...boundsOf(columns), matrix });
  }

  addRows(rows: readonly (Sparse & Bounded)[]): void {
    this.model.addRows({ ...boundsOf(rows), matrix: compressed(rows, 'csr', this.model.getDimensions().numCols) });
  }

  /** `indices` ascend, here and below. Those that stay close up, in order. */
  deleteColumns(indices: number[]): void {
    if (indices.length > 0) this.model.deleteCols({ kind: 'set', indices });
  }

  deleteRows(indices: number[]): void {
    if (indices.length > 0) this.model.deleteRows({ kind: 'set', indices });
  }

  setBounds(column: number, lower: number, upper: number): void {
    this.model.changeColBounds(column, lower, upper);
  }

  setCosts(costs: number[]): void {
    this.model.changeColsCost({ kind: 'range', from: 0, to: costs.length - 1 }, costs);
  }

  solve(seconds: number, pivots: number = NO_PIVOT_LIMIT): LpStatus {
    if (seconds <= 0) return 'stopped';
    // An LP's time limit counts from the model's creation unless its clocks are reset.
    this.model.zeroAllClocks();
    this.model.options.set({ time_limit: Math.min(seconds, 1e9), simplex_iteration_limit: pivots });
    const attempt = (): LpStatus => {
      this.model.raw.run();
      return STATUSES[this.model.getModelStatus()] ?? 'failed';
    };
    const status = attempt();
    if (status !== 'failed') return status;
    this.model.clearSolver();
    return attempt();
  }

  /** Read this and `solution` before any change, which resets them. */
  get objective(): number {
    return this.model.getObjectiveValue();
  }

  get pivots(): number {
    return Number(this.model.info.get('simplex_iteration_count'));
  }

  solution(): LpSolution {
    const { colValue, rowValue, rowDual } = this.model.getSolution();
    return { values: colValue, activities: rowValue, duals: rowDual, basis: this.model.getBasis() };
  }

  /** Starts the next solve from an earlier basis of the same rows and columns. */
  restore(basis: Basis): void {
    this.model.setBasis(basis);
  }

  /** After an infeasible solve: row multipliers that prove it, if HiGHS has them. */
  farkasRay(): Float64Array | null {
    return this.model.getDualRay()?.values ?? null;
  }

  dispose(): void {
    this.model.dispose();
  }
}

function boundsOf(items: readonly Bounded[]): { lower: Float64Array; upper: Float64Array } {
  return {
    lower: Float64Array.from(items, ({ lower }) => lower),
    upper: Float64Array.from(items, ({ upper }) => upper),
  };
}

function compressed(vectors: readonly Sparse[], format: 'csr' | 'csc', across: number): SparseMatrix {
  const starts = new Int32Array(vectors.length + 1);
  vectors.forEach(({ indices }, at) => (starts[at + 1] = starts[at] + indices.length));
  const [indices, values] = [new Int32Array(starts[vectors.length]), new Float64Array(starts[vectors.length])];
  vectors.forEach((vector, at) => {
    indices.set(vector.indices, starts[at]);
    values.set(vector.values, starts[at]);
  });
  const [numRows, numCols] = format === 'csr' ? [vectors.length, across] : [across, vectors.length];
  return { format, numRows, numCols, starts, indices, values };
}
