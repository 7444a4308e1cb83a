import type { HighsCallbackMap, Model, ModelData } from 'highs';
import { InputError } from '../core/errors.js';
import type { LinearModel } from '../core/linear-model.js';
import type { Run } from '../core/run.js';
import { isRefuted } from '../core/tolerances.js';
import { highs, reportBreakdown } from './runtime.js';
import { MIP_GAP, scaledCost, scaleFor } from './tolerances.js';

/**
 * By HiGHS's number for a model's status. Any other is a failure. "Infeasible or unbounded", 9, means infeasible
 * where no cost is negative.
 */
const STATUSES: Readonly<Record<number, MipOutcome['status']>> = {
  7: 'optimal',
  8: 'infeasible',
  9: 'infeasible',
  10: 'unbounded',
  13: 'stopped',
  16: 'unfinished',
  17: 'stopped',
};
const HAS_SOLUTION = 2;

export interface MipOptions {
  readonly run: Run;
  /** About what a solution costs. */
  readonly magnitude: number;
  /** The cost of a known solution. An integer column that costs more is held at 0, since it would only spoil the scale. */
  readonly ceiling?: number;
  /** The integer columns that are 1 in a solution to begin from. HiGHS finds the continuous ones. */
  readonly start?: Iterable<number>;
  /** The most nodes to search. Unlike a time limit, it gives the same outcome on any machine. */
  readonly nodes?: number;
  /** Solve only the linear relaxation. */
  readonly relax?: boolean;
  /** Count each node against the run's `iterations`. */
  readonly countsNodes?: boolean;
  /** HiGHS's own options. */
  readonly settings?: Readonly<Record<string, boolean | number | string>>;
  onSolution?(values: Float64Array): void;
  onBound?(bound: number): void;
  /** A further reason to stop, beside the run's own. */
  isEnough?(): boolean;
  /** For what the other options do not reach, such as a basis and duals. `scale` is the factor on the costs. */
  before?(solver: Model): void;
  after?(solver: Model, scale: number): void;
}

export interface MipOutcome {
  /** `unfinished` is the limit on nodes. */
  readonly status: 'optimal' | 'infeasible' | 'unbounded' | 'unfinished' | 'stopped' | 'failed';
  /** The best solution, if there is one. */
  readonly values: Float64Array | null;
  readonly bound: number;
  readonly nodes: number;
}

const NOTHING = { values: null, bound: -Infinity, nodes: 0 };

/** HiGHS crashes if one model is disposed of inside another's callback. */
let isInCallback = false;

/**
 * Solves a compact model with HiGHS's own branch-and-cut, within the run's time. The outcome is HiGHS's word, which
 * serves a heuristic. Bounds and proofs go through `proveByMip`.
 */
export function solveMip(model: LinearModel, options: MipOptions): MipOutcome {
  const { run, magnitude, ceiling = Infinity, relax = false } = options;
  if (isInCallback) throw new InputError('HiGHS is busy with another model, so onSolution cannot solve one.');
  if (run.stopped()) return { ...NOTHING, status: 'stopped' };
  // HiGHS gives no verdict on a model without columns, such as that of a graph without edges.
  if (model.costs.length === 0) {
    const isKept = model.rowLower.every((lower, row) => lower <= 0 && model.rowUpper[row] >= 0);
    if (!isKept) return { ...NOTHING, status: 'infeasible' };
    return { status: 'optimal', values: new Float64Array(0), bound: model.offset, nodes: 0 };
  }
  const scale = scaleFor(magnitude);
  const isUseless = (column: number): boolean => model.isInteger[column] && isRefuted(model.costs[column], ceiling);
  const costs = model.costs.map((cost, column) => (isUseless(column) ? 0 : scaledCost(cost, scale)));
  const upper = model.upper.map((most, column) => (isUseless(column) ? 0 : most));
  let solver: Model | undefined;
  try {
    solver = load(model, { colCost: costs, colUpper: upper, offset: model.offset * scale }, relax);
    solver.options.set({
      output_flag: false,
      mip_rel_gap: MIP_GAP,
      mip_heuristic_run_feasibility_jump: false,
      time_limit: Math.max(1e-3, Math.min(run.secondsLeft, 1e9)),
      ...(options.nodes !== undefined && { mip_max_nodes: options.nodes }),
      ...options.settings,
    });
    if (options.start && !relax) startFrom(solver, model, new Set(options.start));
    options.before?.(solver);
    const status = STATUSES[solver.run(relax ? lpCallbacks(run) : callbacks(options, scale)).modelStatus] ?? 'failed';
    if (status === 'infeasible' || status === 'unbounded' || status === 'failed') return { ...NOTHING, status };
    options.after?.(solver, scale);
    const values = solver.info.get('primal_solution_status') === HAS_SOLUTION ? solver.getSolution().colValue : null;
    const isLp = relax || !model.isInteger.includes(true);
    if (isLp)
      return { ...NOTHING, status, values, ...(status === 'optimal' && { bound: solver.getObjectiveValue() / scale }) };
    const bound = Number(solver.info.get('mip_dual_bound')) / scale;
    return { status, values, bound, nodes: Number(solver.info.get('mip_node_count')) };
  } catch (error) {
    reportBreakdown(error, run);
    return { ...NOTHING, status: 'stopped' };
  } finally {
    solver?.dispose();
  }
}

/** Gives the model to HiGHS. `changes` take the place of its own data. */
export function load(model: LinearModel, changes: Partial<ModelData>, relax: boolean): Model {
  const numCols = model.costs.length;
  const numRows = model.rowLower.length;
  const { starts, indices, values, rowLower, rowUpper } = model;
  return highs().createModel({
    numCols,
    numRows,
    colCost: model.costs,
    colLower: new Float64Array(numCols).map((_, column) => model.lower[column] ?? 0),
    colUpper: model.upper,
    rowLower,
    rowUpper,
    matrix: { format: 'csr', numRows, numCols, starts, indices, values },
    ...(!relax && { integrality: Int32Array.from(model.isInteger, Number) }),
    ...changes,
  });
}

function startFrom(solver: Model, { isInteger }: LinearModel, ones: Set<number>): void {
  const indices = [...isInteger.keys()].filter((column) => isInteger[column]);
  solver.setSolution({ indices, values: indices.map((column) => Number(ones.has(column))) });
}

function lpCallbacks(run: Run): HighsCallbackMap {
  return { [highs().constants.callbackType.simplexInterrupt]: (event) => void (run.stopped() && event.interrupt()) };
}

function callbacks({ run, countsNodes, onSolution, onBound, isEnough }: MipOptions, scale: number): HighsCallbackMap {
  const { mipInterrupt, mipImprovingSolution } = highs().constants.callbackType;
  const budget = run.iterations();
  let counted = 0;
  let hasThrown = false;
  return {
    [mipImprovingSolution]: ({ data }) => {
      isInCallback = true;
      try {
        onSolution?.(data.mip_solution!);
      } catch (error) {
        // HiGHS throws it again, but only once its search has ended.
        hasThrown = true;
        throw error;
      } finally {
        isInCallback = false;
      }
    },
    [mipInterrupt]: (event) => {
      const { mip_node_count: nodes = 0n, mip_dual_bound: bound = -Infinity } = event.data;
      // Before its first node HiGHS completes the start, with its integer columns fixed. Those bounds are not the model's.
      if (nodes > 0n && Number.isFinite(bound)) onBound?.(bound / scale);
      for (; countsNodes && counted <= nodes; counted++) budget.next();
      if (hasThrown || run.stopped() || isEnough?.()) event.interrupt();
    },
  };
}
