// A model is solved in one of three ways: as an LP, by HiGHS's own branch-and-cut, or by ours where cuts are lazy.
import { InputError } from '../../core/errors.js';
import { innerRun } from '../../core/inner-run.js';
import type { LinearModel, Term } from '../../core/linear-model.js';
import { interrupted } from '../../core/observer.js';
import type { Run } from '../../core/run.js';
import { BOOLEAN, checkSettings, DATA, INTEGER, NUMBER, type Settings } from '../../core/settings.js';
import { PROOF_TOLERANCE } from '../../core/tolerances.js';
import { runSteps } from '../../search/steps.js';
import { branchAndCut } from '../branch-and-cut.js';
import { solveMip, type MipOptions, type MipOutcome } from '../mip.js';
import { IMPRECISE, MIP_GAP } from '../tolerances.js';
import { listOf, type Constraint, type Expression } from './expression.js';
import { cutModelOf, snapped, violatedRows, type Separator } from './lazy.js';
import type { Model } from './model.js';
import { Outcome, Point, type Sensitivity } from './point.js';
import { rowOf, termsOf, type ListedRow } from './rows.js';

export interface ModelOptions {
  /** The solve ends when this run stops. It reports nothing to the run but warnings, since a model may be only a part. */
  run?: Run;
  /** A cap in seconds on this solve. */
  time?: number;
  /** A budget in work, which ends alike on any machine: the nodes of HiGHS's search, or the LPs under `separate`. */
  iterations?: number;
  /** Stop at this relative gap: 0.01 is 1 %. */
  gap?: number;
  /** Solve the linear relaxation. */
  relax?: boolean;
  /** Further rows for this solve alone, such as those that fix variables. */
  rows?: Iterable<Constraint>;
  /** A solution to begin from: an earlier outcome, or variables with their values. HiGHS finds the values left out. */
  start?: Point | Iterable<readonly [variable: Expression, value: number]>;
  /** Lazy cuts: rows that are added only once a point violates them. It is called on whole and on fractional points. */
  separate?: Separator;
  /** Called with each better solution of an integer programme. */
  onSolution?: (solution: Point) => void;
}

const SETTINGS: Settings<ModelOptions> = {
  run: DATA,
  time: { ...NUMBER, min: 0 },
  iterations: { ...INTEGER, min: 1 },
  gap: { ...NUMBER, min: 0, max: 1 },
  relax: BOOLEAN,
  rows: DATA,
  start: DATA,
  separate: DATA,
  onSolution: DATA,
};

/** HiGHS's statuses of the columns and rows. */
export type Basis = { readonly colStatus: Int32Array; readonly rowStatus: Int32Array };
const BASIC = 1;
const NONBASIC = 4;

/** The most nodes that are searched for the values that a start leaves out. */
const START_NODES = 500;
/** HiGHS's tolerance on an integer column. */
const WHOLE = 1e-5;

export function solveModel(source: Model, given: ModelOptions): Outcome {
  const options = checkSettings(
    SETTINGS,
    { ...given, time: given?.time === Infinity ? undefined : given?.time },
    'option',
  );
  if (options.run && typeof options.run.stopped !== 'function')
    throw new InputError('run must be the one that your method was given, or an awaited createRun.');
  for (const name of ['separate', 'onSolution'] as const)
    if (name in options && typeof options[name] !== 'function') throw new InputError(`${name} must be a function.`);
  if (source.linear.costs.length === 0) throw new InputError('this model has no variables.');
  const outcome = new Solver(source, options).solve();
  for (const warning of outcome.warnings) options.run?.warn(warning);
  return outcome;
}

/** About what a solution costs, for scaling: a few hundred typical costs. The largest must stay below the cap on costs. */
export function magnitudeOf({ costs }: LinearModel): number {
  const sizes = Float64Array.from(costs, Math.abs).filter((size) => size > 0);
  return sizes.length === 0 ? 1 : Math.max(256 * sizes.sort()[sizes.length >> 1], 1e-5 * sizes.at(-1)!);
}

/** Solves the model with some columns fixed. */
export function completed(model: LinearModel, fixed: readonly Term[], run: Run): MipOutcome {
  const rest = model.copy();
  for (const [column, value] of fixed) rest.addRow(value, value, [[column, 1]]);
  return solveMip(rest, { run, magnitude: magnitudeOf(model), nodes: START_NODES });
}

/** One solve. It works on a copy of the model, and minimises. */
class Solver {
  private readonly model: LinearModel;
  private readonly run: Run;
  private readonly magnitude: number;
  private values: Float64Array | null = null;
  private sensitivity: Sensitivity | null = null;
  private bound = -Infinity;
  private iterations = 0;
  private cuts = 0;

  constructor(
    private readonly source: Model,
    private readonly options: ModelOptions,
  ) {
    const { run, time = Infinity, iterations = Infinity, rows = [] } = options;
    this.model = source.linear.copy();
    this.magnitude = magnitudeOf(this.model);
    const links = {
      check: () => ({ cost: null, violations: [] }),
      interrupted: run ? () => run.stopped() : interrupted,
    };
    this.run = innerRun(1, iterations, links, Math.min(time, run?.secondsLeft ?? Infinity));
    for (const row of listOf(rows, 'rows')) this.addRow(rowOf(this.model, row, 'one of rows'));
  }

  solve(): Outcome {
    const { model, run, options } = this;
    const { sign } = this.source;
    const isLp = options.relax || !model.isInteger.includes(true);
    if (!isLp && options.start) this.begin(options.start);
    const status = isLp ? this.solveLp() : options.separate ? this.solveLazily() : this.solveMip();
    const known = (value: number): number | null => (Number.isFinite(value) ? sign * value + 0 : null);
    const objective = known(this.cost);
    const bound = status === 'optimal' ? objective : known(this.bound);
    const { iterations, cuts } = this;
    const facts = { status, objective, bound, seconds: run.seconds, iterations, cuts, warnings: run.warnings };
    return new Outcome(model, this.values, this.sensitivity, facts);
  }

  private get cost(): number {
    const { costs, offset } = this.model;
    return this.values?.reduce((total, value, column) => total + value * costs[column], offset) ?? Infinity;
  }

  /** The cutting-plane method. Each LP starts from the basis of the one before. */
  private solveLp(): Outcome['status'] {
    const { model, source, run } = this;
    let basis = source.basis;
    for (const _ of run.iterations()) {
      const { status, values, bound } = this.callHighs({
        relax: true,
        before: (solver) => basis && solver.setBasis(extended(basis, model)),
        after: (solver, scale) => {
          basis = solver.getBasis();
          this.iterations += this.options.separate ? 1 : Number(solver.info.get('simplex_iteration_count'));
          const { rowDual, colDual } = solver.getSolution();
          const unscaled = (value: number): number => (source.sign * value) / scale + 0;
          this.sensitivity = { duals: rowDual.map(unscaled), reducedCosts: colDual.map(unscaled) };
        },
      });
      if (status !== 'optimal') {
        this.values = this.sensitivity = null;
        return this.statusAfter(status);
      }
      // A basis with this solve's own rows would not fit the model.
      if (model.rowLower.length === source.linear.rowLower.length) source.basis = basis;
      this.values = snapped(model, values!, 0);
      this.bound = bound;
      const cuts = this.options.separate ? this.separate(this.values) : [];
      if (cuts.length === 0) return 'optimal';
      for (const cut of cuts) this.addRow(cut, 'cut');
    }
    return 'unknown';
  }

  private solveMip(): Outcome['status'] {
    const { iterations, gap = 0 } = this.options;
    const start = this.values;
    const { status, values, bound, nodes } = this.callHighs({
      nodes: iterations,
      settings: { mip_rel_gap: Math.max(gap, MIP_GAP) },
      before: (solver) => start && solver.setSolution({ colValue: start }),
      onSolution: (found) => this.offer(found),
    });
    if (values) this.offer(values);
    this.bound = bound;
    this.iterations = nodes;
    return this.statusAfter(status);
  }

  private solveLazily(): Outcome['status'] {
    const { run } = this;
    const { gap = 0 } = this.options;
    const cutModel = cutModelOf(this.model, {
      separate: (values) => this.separate(values),
      onSolution: (values) => this.offer(values),
    });
    const isCloseEnough = (): boolean => run.cost < Infinity && run.cost - run.lowerBound <= gap * Math.abs(run.cost);
    const isComplete = runSteps(branchAndCut(cutModel, run, { firstOrder: false }), run, isCloseEnough);
    this.bound = run.lowerBound;
    this.iterations = run.iterationsDone;
    if (isComplete && !this.values) return 'infeasible';
    const status = this.statusAfter('stopped');
    // A relative tolerance cannot prove an objective of 0, so the search has warned of what is only rounding.
    if (status === 'optimal') run.warnings.splice(0, Infinity, ...run.warnings.filter((text) => text !== IMPRECISE));
    return status;
  }

  private statusAfter(status: MipOutcome['status']): Outcome['status'] {
    const { model, run, cost } = this;
    if (status === 'failed') run.warn(IMPRECISE);
    const tolerance = PROOF_TOLERANCE * Math.abs(cost) + 1e-10 * this.magnitude;
    if (this.values) return cost - this.bound <= tolerance ? 'optimal' : 'feasible';
    if (status !== 'infeasible' && status !== 'unbounded') return 'unknown';
    this.bound = -Infinity;
    // HiGHS may know only that it is one of the two. If the rows alone can be kept, the objective is unbounded.
    if (model.costs.every((each, column) => each === 0 || isBounded(model, column))) return 'infeasible';
    const rowsAlone = model.copy();
    rowsAlone.costs.fill(0);
    const second = solveMip(rowsAlone, { run, magnitude: 1, relax: this.options.relax });
    return second.values ? 'unbounded' : second.status === 'infeasible' ? 'infeasible' : 'unknown';
  }

  private begin(start: NonNullable<ModelOptions['start']>): void {
    const { model, run } = this;
    const { values } = completed(model, fixedBy(start, model), run);
    const isKept = values && !(this.options.separate && this.separate(snapped(model, values, WHOLE)).length > 0);
    if (isKept) this.offer(values);
    else if (!run.stopped()) run.warn('The start was not used, since no solution was found that has its values.');
  }

  private offer(found: Float64Array): void {
    const earlier = this.values;
    const values = (this.values = snapped(this.model, found, WHOLE));
    const isBest = this.run.offer({ cost: this.cost, toSolution: () => null });
    if (isBest) this.options.onSolution?.(new Point(this.model, values));
    else this.values = earlier;
  }

  private separate(values: Float64Array): ListedRow[] {
    const cuts = violatedRows(this.model, this.options.separate!, values);
    this.cuts += cuts.length;
    return cuts;
  }

  private addRow({ lower, upper, terms }: ListedRow, name: string = 'row'): void {
    this.model.addRow(lower, upper, terms, [name, this.model.rowLower.length]);
  }

  private callHighs(options: Partial<MipOptions>): MipOutcome {
    return solveMip(this.model, { run: this.run, magnitude: this.magnitude, ...options });
  }
}

/** Whether the column cannot lower the objective without end. */
function isBounded({ costs, lower, upper }: LinearModel, column: number): boolean {
  return Number.isFinite(costs[column] > 0 ? (lower[column] ?? 0) : upper[column]);
}

/** The basis for a model that has grown since: new rows are slack, and new columns are at a bound. */
function extended({ colStatus, rowStatus }: Basis, { costs, rowLower }: LinearModel): Basis {
  return {
    colStatus: Int32Array.from(costs, (_, column) => colStatus[column] ?? NONBASIC),
    rowStatus: Int32Array.from(rowLower, (_, row) => rowStatus[row] ?? BASIC),
  };
}

/** The columns that a start fixes, with their values. Of a point, those are the integer ones. */
export function fixedBy(start: NonNullable<ModelOptions['start']>, model: LinearModel): Term[] {
  if (start instanceof Point) {
    const labels = start.model.columnLabels;
    if (labels[0] !== model.columnLabels[0]) throw new InputError('start is a point of another model.');
    return Array.from(start.values, (value, column): Term => [column, value]).filter(([at]) => model.isInteger[at]);
  }
  return listOf(start, 'start').map((pair) => {
    const [variable, value] = Array.isArray(pair) ? pair : [0, NaN];
    const { terms, constant } = termsOf(model, variable, 'start');
    if (terms.length === 1 && terms[0][1] === 1 && constant === 0 && Number.isFinite(value))
      return [terms[0][0], value];
    throw new InputError(`start lists single variables with their values, as in [[x(0, 1), 1]], and not ${pair}.`);
  });
}
