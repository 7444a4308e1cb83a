// A model is solved in one of three ways: as an LP, by HiGHS's own branch-and-cut, or by ours where cuts are lazy.
import { InputError } from '../../core/errors.js';
import { innerRun } from '../../core/inner-run.js';
import type { LinearModel, Term } from '../../core/linear-model.js';
import { interrupted } from '../../core/observer.js';
import { AT_FAULT, type Run } from '../../core/run.js';
import { BOOLEAN, checkSettings, DATA, INTEGER, NUMBER, type Settings } from '../../core/settings.js';
import { PROOF_TOLERANCE } from '../../core/tolerances.js';
import { runSteps } from '../../search/steps.js';
import { branchAndCut } from '../branch-and-cut.js';
import { MOST_NODES_REPEATED, NO_PRESOLVE } from '../mip-proof.js';
import { solveMip, type MipOptions, type MipOutcome } from '../mip.js';
import { nameOf } from '../model-file.js';
import { IMPRECISE, isOutOfScale, MIP_GAP, scaleFor, STRICT } from '../tolerances.js';
import { listOf, type Constraint, type Expression } from './expression.js';
import { cutModelOf, snapped, violatedRows, type Separator } from './lazy.js';
import type { Model } from './model.js';
import { Outcome, Point, type Sensitivity } from './point.js';
import { brokenRow, rowOf, termsOf, type ListedRow } from './rows.js';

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
/** The most rounds of lazy cuts in that search. */
const START_ROUNDS = 50;
/** A magnitude of at least this share of the largest cost leaves that cost uncapped. */
const LEAST_MAGNITUDE = 1e-5;
/** Without presolve a large model can take far longer, so an optimum is checked only up to this many coefficients. */
const MOST_TERMS_REPEATED = 20_000;
/** HiGHS's tolerance on an integer column. */
const WHOLE = 1e-5;

/** A solve's own run is offered only costs. */
const UNCHECKED = { check: () => ({ cost: null, violations: [] }) };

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
  // A problem's own model may have none, as on a graph without edges.
  if (source.linear.costs.length === 0 && !('formulation' in source))
    throw new InputError('this model has no variables.');
  const outcome = new Solver(source, options).solve();
  for (const warning of outcome.warnings) options.run?.warn(warning);
  return outcome;
}

/**
 * The magnitude for scaling costs. The smallest cost should stay well above HiGHS's tolerances, but its simplex method
 * can fail once the largest is scaled beyond some millions. Only a solution that `pays` far less is worth that risk.
 */
export function magnitudeOf({ costs }: LinearModel, pays: number = Infinity): number {
  const sizes = Float64Array.from(costs, Math.abs)
    .filter((size) => size > 0)
    .sort();
  if (sizes.length === 0) return 1;
  const largest = sizes.at(-1)!;
  return Math.max(4096 * sizes[0], Math.min(largest / 256, pays), LEAST_MAGNITUDE * largest);
}

/** Solves the model with some columns fixed. */
export function completed(model: LinearModel, fixed: readonly Term[], run: Run): MipOutcome {
  const rest = model.copy();
  for (const [column, value] of fixed) rest.addRow(value, value, [[column, 1]]);
  const options = { run, magnitude: magnitudeOf(model), nodes: START_NODES };
  const first = solveMip(rest, options);
  return first.status === 'infeasible' ? solveMip(rest, { ...options, settings: NO_PRESOLVE }) : first;
}

/** One solve. It works on a copy of the model, and minimises. */
class Solver {
  private readonly model: LinearModel;
  private readonly run: Run;
  private magnitude: number;
  private values: Float64Array | null = null;
  private sensitivity: Sensitivity | null = null;
  /** The last point that HiGHS took for a solution, but that breaks this row once its integers are rounded. */
  private leak: { values: Float64Array; row: number } | null = null;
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
    const links = { ...UNCHECKED, interrupted: run ? () => run.stopped() : interrupted };
    this.run = innerRun(1, iterations, links, Math.min(time, run?.secondsLeft ?? Infinity));
    for (const row of listOf(rows, 'rows')) this.addRow(rowOf(this.model, row, 'one of rows'));
  }

  solve(): Outcome {
    const { model, run, options } = this;
    const { sign } = this.source;
    const isLp = options.relax || !model.isInteger.includes(true);
    if (!isLp && options.start && !this.complete(fixedBy(options.start, model), run) && !run.stopped())
      run.warn('The start was not used, since no solution was found that has its values.');
    const status = this.atItsScale(() =>
      isLp ? this.solveLp() : options.separate ? this.solveLazily() : this.solveMip(),
    );
    const isCutShort = options.gap || options.iterations || run.stopped();
    if ((status === 'feasible' || status === 'unknown') && !isCutShort) run.warn(IMPRECISE);
    if (this.leak && status !== 'optimal') {
      const name = nameOf(model.rowLabels[this.leak.row]);
      run.warn(`A point broke the row ${name} once its integers were rounded. Make that row's big M smaller.`);
    }
    const known = (value: number): number | null => (Number.isFinite(value) ? sign * value + 0 : null);
    const objective = known(this.costAt(this.values));
    const bound = status === 'optimal' ? objective : known(this.bound);
    const { iterations, cuts } = this;
    const facts = { status, objective, bound, seconds: run.seconds, iterations, cuts, warnings: run.warnings };
    return new Outcome(model, this.values, this.sensitivity, facts);
  }

  /** Where the largest costs are penalties that the solution does not pay, they have hidden the costs that it does. */
  private atItsScale(attempt: () => Outcome['status']): Outcome['status'] {
    const status = attempt();
    const pays = this.values?.reduce((total, value, column) => total + Math.abs(value * this.model.costs[column]), 0);
    const finer = magnitudeOf(this.model, pays);
    if (!isOutOfScale(finer, scaleFor(this.magnitude))) return status;
    this.magnitude = finer;
    this.bound = -Infinity;
    return attempt();
  }

  private costAt(values: Float64Array | null): number {
    const { costs, offset } = this.model;
    return values?.reduce((total, value, column) => total + value * costs[column], offset) ?? Infinity;
  }

  /** The cutting-plane method. Each LP starts from the basis of the one before. */
  private solveLp(): Outcome['status'] {
    const { model, source, run } = this;
    let basis = source.basis;
    const solveOnce = (): MipOutcome =>
      this.callHighs({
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
    for (const _ of run.iterations()) {
      const hadBasis = basis !== null;
      let outcome = solveOnce();
      // From an old basis, HiGHS can fail on an LP that it solves from none.
      if (outcome.status === 'failed' && hadBasis) {
        basis = null;
        outcome = solveOnce();
      }
      const { status, values, bound } = outcome;
      if (status !== 'optimal') {
        this.values = this.sensitivity = null;
        const verdict = this.statusAfter(status);
        if (verdict !== 'unbounded' || !this.options.separate) return verdict;
        throw new InputError('the LP is unbounded before any cut, so separate has no point. Bound its variables.');
      }
      // A basis with this solve's own rows would not fit the model.
      if (model.rowLower.length === source.linear.rowLower.length) source.basis = basis;
      this.values = snapped(model, values!, 0);
      this.bound = bound;
      const cuts = this.separate(this.values);
      if (cuts.length === 0) return 'optimal';
      for (const cut of cuts) this.addRow(cut, 'cut');
    }
    return 'unknown';
  }

  private solveMip(isStrict: boolean = false): Outcome['status'] {
    const { iterations, gap = 0 } = this.options;
    const start = this.values;
    const { status, values, bound, nodes } = this.callHighs({
      nodes: iterations && Math.max(1, iterations - this.iterations),
      settings: { mip_rel_gap: Math.max(gap, MIP_GAP), ...(isStrict && STRICT.settings) },
      before: (solver) => start && solver.setSolution({ colValue: start }),
      onSolution: (found) => this.offer(found),
    });
    if (values) this.offer(values);
    this.mendLeak();
    this.bound = Math.max(this.bound, bound);
    this.iterations += nodes;
    const verdict = this.statusAfter(status);
    return this.leak && status === 'optimal' && verdict !== 'optimal' && !isStrict ? this.solveMip(true) : verdict;
  }

  private solveLazily(): Outcome['status'] {
    const { run } = this;
    const { gap = 0 } = this.options;
    const cutModel = cutModelOf(this.model, {
      separate: (values) => this.separate(values),
      onSolution: (values) => this.offer(values),
    });
    const isCloseEnough = (): boolean => run.cost < Infinity && run.cost - run.lowerBound <= gap * Math.abs(run.cost);
    // Costs of both signs may cancel, so the incumbent's cost alone is no guide to their scale.
    const leastMagnitude = cutModel.costs.reduce((most, cost) => Math.max(most, LEAST_MAGNITUDE * Math.abs(cost)), 0);
    const search = branchAndCut({ ...cutModel, leastMagnitude }, run, { firstOrder: false });
    const isComplete = runSteps(search, run, isCloseEnough);
    this.mendLeak();
    this.bound = run.lowerBound;
    this.iterations = run.iterationsDone;
    if (isComplete && !this.values) return 'infeasible';
    const status = this.statusAfter('stopped');
    // A relative tolerance cannot prove an objective of 0, so the search has warned of what is only rounding.
    const isZero = !this.exceeds(Math.abs(run.cost), 0);
    const isRounding = (text: string): boolean => text === IMPRECISE || (isZero && text.startsWith(AT_FAULT));
    if (status === 'optimal') run.warnings.splice(0, Infinity, ...run.warnings.filter((text) => !isRounding(text)));
    return status;
  }

  private statusAfter(status: MipOutcome['status']): Outcome['status'] {
    const { model, run } = this;
    const hasNoOptimum = status === 'infeasible' || status === 'unbounded';
    // HiGHS may know only that it is one of the two. If the rows alone can be kept, the objective is unbounded.
    const mayBeUnbounded = model.costs.some((each, column) => each !== 0 && !isBounded(model, column));
    if (hasNoOptimum) this.bound = -Infinity;
    if (hasNoOptimum && mayBeUnbounded) {
      this.values = null;
      const rowsAlone = model.copy();
      rowsAlone.costs.fill(0);
      const second = solveMip(rowsAlone, { run, magnitude: 1, relax: this.options.relax });
      return second.values ? 'unbounded' : second.status === 'infeasible' ? 'infeasible' : 'unknown';
    }
    if (status === 'failed') run.warn(IMPRECISE);
    if (!this.values) return hasNoOptimum ? 'infeasible' : 'unknown';
    return this.exceeds(this.costAt(this.values), this.bound) ? 'feasible' : 'optimal';
  }

  /** Offers the best solution that has these values. False if none was found. */
  private complete(fixed: readonly Term[], run: Run): boolean {
    for (let round = 0; round < START_ROUNDS; round++) {
      const { values } = completed(this.model, fixed, run);
      if (!values) break;
      const cuts = this.separate(snapped(this.model, values, WHOLE));
      for (const cut of cuts) this.addRow(cut, 'cut');
      if (cuts.length === 0) return this.offer(values);
    }
    return false;
  }

  /** Finds the continuous values again for the rounded integers. That is only an LP, so it may follow a stop. */
  private mendLeak(): void {
    const { model, run, leak } = this;
    if (leak)
      this.complete(fixedBy(new Point(model, leak.values), model), run.stopped() ? innerRun(1, 1, UNCHECKED, 1) : run);
  }

  /** False if the point is no solution. */
  private offer(found: Float64Array): boolean {
    const values = snapped(this.model, found, WHOLE);
    const row = brokenRow(this.model, values);
    if (row >= 0) this.leak = { values, row };
    else if (this.run.offer({ cost: this.costAt(values), toSolution: () => null })) {
      this.values = values;
      this.options.onSolution?.(new Point(this.model, values));
    }
    return row < 0;
  }

  private separate(values: Float64Array): ListedRow[] {
    const { separate } = this.options;
    const cuts = separate ? violatedRows(this.model, separate, values) : [];
    this.cuts += cuts.length;
    return cuts;
  }

  private addRow({ lower, upper, terms }: ListedRow, name: string = 'row'): void {
    this.model.addRow(lower, upper, terms, [name, this.model.rowLower.length]);
  }

  /** HiGHS's presolve can cut off solutions. So a short search without it looks for one that refutes the verdict. */
  private callHighs(given: Partial<MipOptions>): MipOutcome {
    const { model } = this;
    const options = { run: this.run, magnitude: this.magnitude, ...given };
    const first = solveMip(model, options);
    const isShort = first.nodes <= MOST_NODES_REPEATED && model.values.length <= MOST_TERMS_REPEATED;
    if (first.status !== 'infeasible' && !(first.status === 'optimal' && isShort && !given.relax)) return first;
    const plain = { ...options, settings: { ...given.settings, ...NO_PRESOLVE } };
    const { values } = solveMip(model, { ...plain, nodes: MOST_NODES_REPEATED, onSolution: undefined });
    const isRefuted = values && (!first.values || this.exceeds(first.bound, this.costAt(values)));
    return isRefuted ? solveMip(model, plain) : first;
  }

  /** Whether one cost is above another by more than a proof allows. */
  private exceeds(cost: number, other: number): boolean {
    return cost - other > PROOF_TOLERANCE * Math.abs(cost) + 1e-10 * this.magnitude;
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
