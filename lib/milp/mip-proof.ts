import type { LinearModel } from '../core/linear-model.js';
import type { Run } from '../core/run.js';
import { solveMip, type MipOptions } from './mip.js';
import { IMPRECISE, isOutOfScale, scaleFor } from './tolerances.js';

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
export function proveByMip<S>(
  exact: ExactModel<S>,
  run: Run<S>,
  options: Pick<MipOptions, 'countsNodes' | 'isProof'>,
): void {
  run.raiseBound(0);
  for (let isStrict = false; !run.stopped();) {
    const magnitude = run.best?.cost ?? exact.magnitude;
    const scale = scaleFor(magnitude);
    const needsRescaling = (): boolean => run.cost < Infinity && isOutOfScale(run.cost, scale);
    const onBound = (bound: number): void => {
      if (bound > 0 && !isOutOfScale(bound, scale)) run.raiseBound(bound);
    };
    const { status, values, bound } = solveMip(exact.model, {
      ...options,
      run,
      magnitude,
      ceiling: run.cost,
      start: run.best ? exact.columnsOf(run.best.solution) : undefined,
      isStrict,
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
    if (isStrict) return run.warn(IMPRECISE);
    isStrict = true;
  }
}

/** Reports the value of the model's linear relaxation as the bound. */
export function boundByLp<S>(exact: ExactModel<S>, run: Run<S>): void {
  for (let magnitude = run.best?.cost ?? exact.magnitude; ;) {
    const { status, bound } = solveMip(exact.model, { run, magnitude, relax: true });
    if (status === 'stopped') return;
    if (status === 'infeasible' && !run.best) return run.proveInfeasible(exact.infeasibility);
    if (status !== 'optimal') return run.warn(IMPRECISE);
    if (bound <= 0 || bound > magnitude || !isOutOfScale(bound, scaleFor(magnitude)))
      return run.raiseBound(Math.max(0, bound));
    magnitude = bound;
  }
}
