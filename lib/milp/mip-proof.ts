import { LinearModel, type Term } from '../core/linear-model.js';
import type { Run } from '../core/run.js';
import { solveMip } from './mip.js';
import {
  IMPRECISE,
  isOutOfScale,
  scaleFor,
  SMALLEST_COEFFICIENT,
  STRICT_FEASIBILITY,
  WIDEST_STRICT_GAP,
} from './tolerances.js';

/** HiGHS's presolve can cut off the optimum of a small, well-scaled model, which nothing here would notice. */
const CAUTIOUS = { presolve: 'off' };

const [AGGREGATOR, PROBING] = [1 << 12, 1 << 15];

/**
 * Time goes to the tree, and not to heuristics, restarts and strong branching. Without any presolve such a proof takes
 * several times as long, so it has one pass, without the two rules that were seen to go wrong.
 */
const FROM_A_GOOD_START = {
  presolve_rule_off: AGGREGATOR | PROBING,
  mip_root_presolve_only: true,
  mip_allow_restart: false,
  mip_heuristic_effort: 0,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_allow_cut_separation_at_nodes: false,
  mip_pscost_minreliable: 2,
};

export interface ProofOptions {
  /** Count each node against the run's `iterations`. */
  readonly countsNodes: boolean;
  /** Whether the incumbent is likely the best. */
  readonly hasGoodStart?: boolean;
}

/** A compact model whose optimum is the instance's, and the way between its columns and solutions. No cost is negative. */
export interface ExactModel<S> {
  readonly model: LinearModel;
  /** About what a solution costs, for as long as none is known. */
  readonly magnitude: number;
  /** Why there is no solution, should the model have none. */
  readonly infeasibility: string;
  /** The integer columns that are 1 in a solution. */
  columnsOf(solution: S): Iterable<number>;
  /** Offers the run the solution in these columns, at its true cost, unless it breaks a rule. */
  offer(values: Float64Array): void;
}

/**
 * Solves a compact model on HiGHS, and reports to `run` what that proves. No other code takes a bound from HiGHS's MIP.
 * HiGHS cannot tell costs apart that are tiny beside its scale, so it starts again when the incumbent falls far.
 */
export function proveByMip<S>(exact: ExactModel<S>, run: Run<S>, { countsNodes, hasGoodStart }: ProofOptions): void {
  run.raiseBound(0);
  const model = withoutTinyTerms(exact.model);
  const settings = hasGoodStart ? FROM_A_GOOD_START : CAUTIOUS;
  for (let isStrict = false; !run.stopped();) {
    const magnitude = run.best?.cost ?? exact.magnitude;
    const scale = scaleFor(magnitude);
    const needsRescaling = (): boolean => run.cost < Infinity && isOutOfScale(run.cost, scale);
    const onBound = (bound: number): void => {
      if (bound > 0 && !isOutOfScale(bound, scale)) run.raiseBound(bound);
    };
    const { status, values, bound } = solveMip(model, {
      run,
      countsNodes,
      magnitude,
      ceiling: run.cost,
      start: run.best ? exact.columnsOf(run.best.solution) : undefined,
      settings: isStrict ? { ...settings, mip_feasibility_tolerance: STRICT_FEASIBILITY } : settings,
      onSolution: exact.offer,
      onBound,
      isEnough: needsRescaling,
    });
    if (values) exact.offer(values);
    onBound(bound);
    if (needsRescaling()) continue;
    if (status === 'stopped' || run.isProved) return;
    if (status === 'infeasible' && !run.best) return run.proveInfeasible(exact.infeasibility);
    // HiGHS has failed, or has denied the incumbent, or has ended on a point that only its tolerances make so cheap.
    if (isStrict || run.gap > WIDEST_STRICT_GAP) return run.warn(IMPRECISE);
    isStrict = true;
  }
}

/** Reports the value of the model's linear relaxation as the bound. */
export function boundByLp<S>(exact: ExactModel<S>, run: Run<S>): void {
  const model = withoutTinyTerms(exact.model);
  for (let magnitude = run.best?.cost ?? exact.magnitude; ;) {
    const { status, bound } = solveMip(model, { run, magnitude, relax: true, settings: CAUTIOUS });
    if (status === 'stopped') return;
    if (status === 'infeasible' && !run.best) return run.proveInfeasible(exact.infeasibility);
    if (status !== 'optimal') return run.warn(IMPRECISE);
    if (bound <= 0 || bound > magnitude || !isOutOfScale(bound, scaleFor(magnitude)))
      return run.raiseBound(Math.max(0, bound));
    magnitude = bound;
  }
}

/**
 * A relaxation with no term that is tiny beside the largest of its row, since HiGHS then cuts off true solutions. The
 * row's sides make room for whatever the term could have added.
 */
function withoutTinyTerms(model: LinearModel): LinearModel {
  const relaxed = new LinearModel();
  model.costs.forEach((cost, column) => relaxed.addColumn(cost, model.upper[column], model.isInteger[column]));
  for (let row = 0; row < model.rowLower.length; row++) {
    const values = model.values.slice(model.starts[row], model.starts[row + 1]);
    const smallest = SMALLEST_COEFFICIENT * values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const terms: Term[] = [];
    let lower = model.rowLower[row];
    let upper = model.rowUpper[row];
    values.forEach((value, at) => {
      const column = model.indices[model.starts[row] + at];
      if (Math.abs(value) >= smallest) terms.push([column, value]);
      else if (value > 0) lower -= value * model.upper[column];
      else upper -= value * model.upper[column];
    });
    // A range that is narrower than HiGHS's tolerance misleads it just as much.
    const padding = lower < upper && upper - lower < 10 * smallest ? 5 * smallest : 0;
    relaxed.addRow(lower - padding, upper + padding, terms);
  }
  return relaxed;
}
