// The public modelling layer, `milp`.
import { loadHighs } from './runtime.js';

export type { Index } from '../core/linear-model.js';
export { product, sum, type Constraint, type Expression, type Linear } from './modelling/expression.js';
export type { Separator } from './modelling/lazy.js';
export { Model, type Bounds, type Key } from './modelling/model.js';
export type { Outcome, Point } from './modelling/point.js';
export type { ProblemModel } from './modelling/problem-model.js';
export type { ModelOptions } from './modelling/solve.js';
export type { Variables } from './modelling/variables.js';

/** Loads HiGHS, so that `solve` can be called outside a method. */
export async function load(): Promise<void> {
  await loadHighs();
}
