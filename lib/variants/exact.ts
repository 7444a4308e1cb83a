// The proof for a variant. Its model holds every solution that keeps the side constraint, so the model's bound is the
// variant's. Where the user's rows are missing or too weak, the model's optimum may break the constraint. Then our own
// branch-and-cut goes on, and cuts off each such point by a no-good cut (Balas and Jeroslow, 1972):
//
//     sum of the decisions that are 1 in the point  -  sum of those that are 0  <=  the number that are 1, less one
//
// The second sum is left out where no solution can hold all of another's decisions, which makes the cut stronger.
import { InputError } from '../core/errors.js';
import { times, type LinearModel } from '../core/linear-model.js';
import type { Run } from '../core/run.js';
import { branchAndCut } from '../milp/branch-and-cut.js';
import { proveByMip, type ExactModel } from '../milp/mip-proof.js';
import { cutModelOf, endlessVariable } from '../milp/modelling/lazy.js';
import { Point } from '../milp/modelling/point.js';
import type { ProblemModel } from '../milp/modelling/problem-model.js';
import { VIOLATION, type ListedRow } from '../milp/modelling/rows.js';
import { completed, fixedBy, magnitudeOf } from '../milp/modelling/solve.js';
import { SMALLEST_COEFFICIENT } from '../milp/tolerances.js';
import { runSteps } from '../search/steps.js';

const NO_SOLUTION = 'An exact search found no solution that keeps the side constraint.';

export function prove<S>(model: ProblemModel<S>, run: Run<S>, isFeasible: (solution: S) => boolean): void {
  const { linear, decisions, formulation } = model;
  const solutionAt = (values: Float64Array): S => model.solutionOf(new Point(linear, values));
  let isRejected = false;
  const offer = (values: Float64Array): void => {
    const solution = solutionAt(values.map((value, column) => (linear.isInteger[column] ? Math.round(value) : value)));
    isRejected = !isFeasible(solution);
    if (!isRejected) run.offer(solution);
  };
  const columnsOf = (solution: S): number[] => {
    const { status, values } = completed(linear, fixedBy(model.valuesOf(solution), linear), run);
    if (status === 'infeasible')
      throw new InputError(
        'the rows rule out a solution that check accepts. They may be weaker than check, but no stronger.',
      );
    return [...linear.costs.keys()].filter((column) => values && values[column] > 0.5);
  };
  const exact: ExactModel<S> = {
    model: linear,
    magnitude: magnitudeOf(linear),
    infeasibility: NO_SOLUTION,
    columnsOf,
    offer,
    isRejected: () => isRejected,
  };
  if (isWellScaled(linear)) {
    proveByMip(exact, run, { countsNodes: true });
    if (!isRejected || run.stopped()) return;
  }

  const endless = endlessVariable(linear);
  if (endless) return run.warn(`The proof cannot go on until rows gives ${endless} a finite lower and upper bound.`);
  const noGoodCuts = (values: Float64Array): ListedRow[] => {
    const isWhole = decisions.every((column) => Math.min(values[column], 1 - values[column]) <= VIOLATION);
    if (!isWhole || isFeasible(solutionAt(values))) return [];
    const ones = decisions.filter((column) => values[column] > 0.5);
    const zeros = formulation.isNested ? decisions.filter((column) => values[column] < 0.5) : [];
    return [{ lower: -Infinity, upper: ones.length - 1, terms: [...times(1, ones), ...times(-1, zeros)] }];
  };
  const cutModel = cutModelOf(linear, { separate: noGoodCuts, onSolution: offer });
  const isComplete = runSteps(branchAndCut(cutModel, run, { firstOrder: false }), run);
  if (isComplete && !run.best) run.proveInfeasible(NO_SOLUTION);
}

/** Whether HiGHS's own search can be trusted with these rows. */
function isWellScaled(model: LinearModel): boolean {
  return model.rowLower.every((_, row) => {
    const sizes = model.termsOf(row).map(([, coefficient]) => Math.abs(coefficient));
    const smallest = SMALLEST_COEFFICIENT * sizes.reduce((most, size) => Math.max(most, size), 0);
    return sizes.every((size) => size >= smallest);
  });
}
