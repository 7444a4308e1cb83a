import type { AnySolution } from '../../core/define.js';
import { InputError } from '../../core/errors.js';
import type { Index, Label, LinearModel } from '../../core/linear-model.js';
import { requireInstance, solutionIn } from '../../core/plan.js';
import type { Instance } from '../../core/problem.js';
import { problemNamed } from '../../core/registry.js';
import type { Segment, Sketch } from '../../core/scene.js';
import { groupBy } from '../../core/group-by.js';
import { nameOf } from '../model-file.js';
import type { Expression } from './expression.js';
import { Model } from './model.js';
import { Point } from './point.js';
import { VIOLATION } from './rows.js';
import { keyOf, variablesOf, type Variables } from './variables.js';

/**
 * A problem's compact model with the way between its points and solutions. Every solution is a point at its own cost,
 * even one that could never be the best, since a user's rows may rule out all that are better. Every bound is finite.
 */
export interface Formulation<S> {
  readonly model: LinearModel;
  /** The names of the binary variables that make a solution. The others follow from these. */
  readonly decisions: readonly string[];
  /** Whether one solution's decisions can include all of another's, as a tree with a further leaf does. */
  readonly isNested?: boolean;
  /** The decisions that are 1 in a solution. */
  onesOf(solution: S): Label[];
  /** Both take the decisions that are not 0, by name. */
  solutionOf(chosen: (name: string) => Nonzero[], values: Float64Array): S;
  sketch(chosen: (name: string) => Nonzero[]): Sketch;
}

export type Nonzero = { readonly index: number[]; readonly value: number };

/** A problem's own compact model. It can be extended and solved as any other, and its points are solutions. */
export class ProblemModel<S> extends Model {
  /** @internal The columns of the decisions. */
  readonly decisions: number[];

  /** @internal */
  constructor(
    private readonly instance: Instance,
    /** @internal */ readonly formulation: Formulation<S>,
  ) {
    super();
    this.linear = formulation.model;
    const labels = this.linear.columnLabels;
    this.decisions = [...labels.keys()].filter((column) => formulation.decisions.includes(labels[column][0]));
  }

  /** The variables of one name. An instance may leave none of a decision, as where every demand is pinned. */
  override variables<T extends Index = number>(name: string): Variables<T> {
    const isEmpty =
      this.formulation.decisions.includes(name) && !this.linear.columnLabels.some(([one]) => one === name);
    return isEmpty ? (variablesOf(name, [], []) as unknown as Variables<T>) : super.variables(name);
  }

  /** The solution that a whole point stands for, to check, offer, tabulate or plot. */
  solutionOf(point: Point): S {
    const chosen = this.chosenAt(point);
    const split = this.decisions.find((at) => Math.min(point.values[at], 1 - point.values[at]) > VIOLATION);
    if (split === undefined) {
      const ones = (name: string): Nonzero[] => chosen(name).filter(({ value }) => value > 0.5);
      return this.formulation.solutionOf(ones, point.values);
    }
    const name = nameOf(this.linear.columnLabels[split]);
    throw new InputError(`this point is no solution: ${name} is ${point.values[split]}. To draw it, use sketch.`);
  }

  /** A result or a solution as variables with their values: a `start`, or a solution to fix in part. */
  valuesOf(solution: AnySolution<S>): [variable: Expression, value: number][] {
    const problem = problemNamed(this.instance.problem);
    const plain = solutionIn(problem, this.instance, solution) as S;
    const { cost, violations } = problem.check(this.instance, plain);
    if (cost === null) throw new InputError(`this is no solution of ${this.instance.name}. ${violations[0]}`);
    const ones = new Set(this.formulation.onesOf(plain).map(keyOf));
    return this.decisions.map((column) => [
      this.variableAt(column),
      Number(ones.has(keyOf(this.linear.columnLabels[column]))),
    ]);
  }

  /** A point, fractional or whole, for `plot(instance, { sketch })`. The values of one link's variables are added up. */
  sketch(point: Point): Sketch {
    const sketch = this.formulation.sketch(this.chosenAt(point));
    const links = groupBy(sketch.segments, ({ from, to, role }) =>
      keyOf([Math.min(from, to), Math.max(from, to), role]),
    );
    const merged = (same: Segment[]): Segment => {
      const total = same.reduce((weights, { weight = 1 }) => weights + weight, 0);
      return { ...same[0], weight: Math.min(1, total) };
    };
    return { ...sketch, segments: Array.from(links.values(), merged) };
  }

  private chosenAt(point: Point): (name: string) => Nonzero[] {
    if (!(point instanceof Point) || point.model.columnLabels[0] !== this.linear.columnLabels[0])
      throw new InputError('expected a point of this model, such as what its solve returned.');
    return (name) => point.nonzeros(this.variables(name));
  }
}

/** Makes a problem's `model`. */
export function modelMaker<I extends Instance, S>(
  problem: { readonly name: string },
  formulate: (instance: I) => Formulation<S>,
): (instance: I) => ProblemModel<S> {
  return (instance) => {
    requireInstance(problemNamed(problem.name), instance);
    return new ProblemModel(instance, formulate(instance));
  };
}

/** For a sketch: a segment for each variable whose first two indices are two nodes. */
export function segmentsOf(variables: readonly Nonzero[], role: string): Segment[] {
  return variables.flatMap(({ index: [from, to], value }) => (from === to ? [] : { from, to, role, weight: value }));
}

/** For a sketch: each node's value, among variables that assign a node to itself. */
export function diagonalOf(variables: readonly Nonzero[], size: number): number[] {
  const weights = new Array<number>(size).fill(0);
  for (const { index, value } of variables) if (index[0] === index[1]) weights[index[0]] = value;
  return weights;
}
