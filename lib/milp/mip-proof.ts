// Bounds and proofs from HiGHS's own solvers, for compact models. No other code takes a bound from them.
//
// The bound is HiGHS's: the least LP value over the open nodes of its branch-and-cut, or the value of the LP relaxation
// alone. It holds for the instance because the model's optimum is at most the instance's. We cannot check it, as we do
// our own, so it counts only while the costs are well scaled, and a short proof is repeated under other settings.
import type { LinearModel } from '../core/linear-model.js';
import type { Run } from '../core/run.js';
import { cutoffBelow, provesOptimal } from '../core/tolerances.js';
import { solveMip, type MipOptions, type MipOutcome } from './mip.js';
import { IMPRECISE, isOutOfScale, scaleFor, STRICT } from './tolerances.js';

/** HiGHS's presolve can cut off the optimum of a small, well-scaled model. */
export const NO_PRESOLVE = { presolve: 'off' };

/** The bit of `presolve_rule_off` that switches off probing. */
const PROBING = 1 << 15;

/**
 * Time goes to the tree, and not to heuristics, restarts and strong branching. Without any presolve such a proof takes
 * several times as long, so it has one pass, without the probing and restarts that were seen to go wrong.
 */
const LIGHT_PRESOLVE = {
  presolve_rule_off: PROBING,
  mip_root_presolve_only: true,
  mip_allow_restart: false,
  mip_heuristic_effort: 0,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_allow_cut_separation_at_nodes: false,
  mip_pscost_minreliable: 2,
};

/** Now and then HiGHS is wrong under either setting. So a proof of at most this many nodes is repeated under the other. */
export const MOST_NODES_REPEATED = 100;

export interface ProofOptions {
  /** Count each node against the run's `iterations`. */
  readonly countsNodes: boolean;
  /** Whether the incumbent is likely the best. */
  readonly hasGoodStart?: boolean;
}

/**
 * A compact model whose optimum is at most the instance's, and the way between its columns and solutions. No cost is
 * negative. `proveByMip` also needs that no term below `SMALLEST_COEFFICIENT` decides whether a point is feasible.
 * `boundByLp` does not ask that: the capacitated tree's `relax` passes it such terms, and reports what HiGHS finds.
 */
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
  /** Whether the last point offered broke a rule that the model lacks. If that was its optimum, only the bound stands. */
  isRejected?(): boolean;
}

/**
 * Solves a compact model on HiGHS, and reports to `run` what that proves.
 * HiGHS cannot tell costs apart that are tiny beside its scale, so it starts again when the incumbent falls far.
 */
export function proveByMip<S>(exact: ExactModel<S>, run: Run<S>, { countsNodes, hasGoodStart }: ProofOptions): void {
  run.raiseBound(0);
  const [settings, otherSettings] = hasGoodStart ? [LIGHT_PRESOLVE, NO_PRESOLVE] : [NO_PRESOLVE, LIGHT_PRESOLVE];
  for (let isStrict = false; !run.stopped();) {
    const scale = scaleFor(run.best?.cost ?? exact.magnitude);
    const needsRescaling = (): boolean => run.cost < Infinity && isOutOfScale(run.cost, scale);
    // A bound that would end the proof is held back, until the proof has been repeated.
    const onBound = (bound: number): void => {
      if (bound > 0 && !isOutOfScale(bound, scale) && !provesOptimal(bound, run.cost)) run.raiseBound(bound);
    };
    const { status, bound, nodes } = solveFromIncumbent(exact, run, {
      countsNodes,
      settings: { ...settings, ...(isStrict && STRICT.settings) },
      onBound,
      isEnough: needsRescaling,
    });
    onBound(bound);
    if (needsRescaling()) continue;
    if (status === 'stopped' || run.isProved || exact.isRejected?.()) return;
    const { cost } = run;
    if (cost === Infinity ? status === 'infeasible' : provesOptimal(bound, cost)) {
      const again = { settings: otherSettings, nodes: MOST_NODES_REPEATED };
      const second = nodes > MOST_NODES_REPEATED ? status : solveFromIncumbent(exact, run, again).status;
      if (run.cost < cutoffBelow(cost)) continue;
      if (second === 'stopped') return;
      if (second !== status && second !== 'unfinished') return run.warn(IMPRECISE);
      return cost === Infinity ? run.proveInfeasible(exact.infeasibility) : run.raiseBound(bound);
    }
    // HiGHS has failed, or has denied the incumbent, or has ended on a point that only its tolerances make so cheap.
    if (isStrict || run.gap > STRICT.widestGap) return run.warn(IMPRECISE);
    isStrict = true;
  }
}

function solveFromIncumbent<S>(exact: ExactModel<S>, run: Run<S>, options: Partial<MipOptions>): MipOutcome {
  const start = run.best ? exact.columnsOf(run.best.solution) : undefined;
  const magnitude = run.best?.cost ?? exact.magnitude;
  const { model, offer } = exact;
  const outcome = solveMip(model, { ...options, run, magnitude, ceiling: run.cost, start, onSolution: offer });
  if (outcome.values) offer(outcome.values);
  return outcome;
}

/**
 * Reports the value of the model's linear relaxation as the bound. One far below the scale is computed again, at its
 * own.
 */
export function boundByLp<S>(exact: ExactModel<S>, run: Run<S>): void {
  for (let magnitude = run.best?.cost ?? exact.magnitude; ;) {
    const { status, bound } = solveMip(exact.model, { run, magnitude, relax: true, settings: NO_PRESOLVE });
    if (status === 'stopped') return;
    if (status === 'infeasible' && !run.best) return run.proveInfeasible(exact.infeasibility);
    if (status !== 'optimal') return run.warn(IMPRECISE);
    if (bound <= 0 || bound > magnitude || !isOutOfScale(bound, scaleFor(magnitude)))
      return run.raiseBound(Math.max(0, bound));
    magnitude = bound;
  }
}
