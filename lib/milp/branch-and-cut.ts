import FlatQueue from 'flatqueue';
import { PROOF_TOLERANCE } from '../core/result.js';
import type { Run } from '../core/run.js';
import { Brancher, fractionalColumns } from './branching.js';
import type { CutModel } from './model.js';
import { Relaxation } from './relaxation.js';
import { discardHighs } from './runtime.js';

/** While pricing is dear, it waits this many rounds of cuts. */
const PRICING_INTERVAL = 4;
/** Cutting gives way to branching when this many rounds close less than `LEAST_PROGRESS` of a node's gap. */
const TAIL_AT_ROOT = Number(process.env.TR ?? 8);
const WARM_UP_TAIL = Number(process.env.WT ?? 6);
const TAIL_IN_TREE = Number(process.env.TT ?? 3);
const LEAST_PROGRESS = Number(process.env.LP ?? 0.03);

/** A subproblem: its parent's, with tighter bounds on one column. */
interface Node {
  readonly parent: Node | null;
  readonly column: number;
  readonly lower: number;
  readonly upper: number;
  /** No solution within it costs less. */
  bound: number;
}

type Outcome = 'closed' | 'infeasible' | 'fractional' | 'stopped';
type Steps<End> = Generator<void, End, undefined>;

/**
 * Branch-and-cut with pricing, on one warm LP. It reports its bounds to `run`, and prunes by the run's incumbent,
 * whoever found that. It yields after each LP, so that the caller counts work, decides when to stop, and may do other
 * things in between. It returns true once the whole tree is searched. If there is no incumbent then, there is no solution.
 */
export function* branchAndCut(model: CutModel, run: Run, { warmUp }: { warmUp: boolean }): Steps<boolean> {
  const magnitude =
    run.cost < Infinity ? run.cost : model.costs.reduce((most, cost) => Math.max(most, Math.abs(cost)), 0);
  const relaxation = new Relaxation(model, magnitude);
  try {
    return yield* new Tree(model, relaxation, run).search(warmUp);
  } catch (error) {
    if ((error as Error).name === 'RuntimeError') discardHighs();
    throw error;
  } finally {
    relaxation.dispose();
  }
}

class Tree {
  private readonly open = new FlatQueue<Node>();
  private readonly brancher: Brancher;
  /** The least bound of any node that was closed by its bound. */
  private closedBound = Infinity;
  /** The columns that the current node restricts. */
  private restricted: number[] = [];
  /** The root's strongest pricing. Each better incumbent lets it eliminate more columns. */
  private rootPricing: { bound: number; reducedCosts: Float64Array } | null = null;
  private eliminatedAt = { cost: Infinity, bound: -Infinity };

  constructor(
    private readonly model: CutModel,
    private readonly relaxation: Relaxation,
    private readonly run: Run,
  ) {
    this.brancher = new Brancher(model, relaxation, run);
  }

  *search(warmUp: boolean): Steps<boolean> {
    let node: Node | undefined = { parent: null, column: -1, lower: 0, upper: 0, bound: -Infinity };
    if (warmUp) yield* this.approach(node);
    this.relaxation.switchToSimplex();
    while (node) {
      const outcome: Outcome = this.isHopeless(node.bound)
        ? 'closed'
        : this.enter(node)
          ? yield* this.tighten(node)
          : 'infeasible';
      if (outcome === 'stopped') return false;
      if (outcome === 'closed') this.closedBound = Math.min(this.closedBound, node.bound);
      // Going straight on to a child keeps the basis and the cuts useful. Otherwise the weakest bound comes first.
      node = outcome === 'fractional' ? this.branch(node) : this.open.pop();
      this.report(node?.bound ?? Infinity);
    }
    return true;
  }

  private *approach(root: Node): Steps<void> {
    const { model, relaxation, run } = this;
    const bounds: number[] = [];
    while (relaxation.solve(() => run.secondsLeft) === 'solved') {
      const t0 = performance.now();
      const cuts = relaxation.newAmong(model.separate(relaxation.point));
      const t1 = performance.now();
      const pb = this.price(root);
      if (process.env.LOG && bounds.length % Number(process.env.LOG) === 0)
        console.error(
          run.seconds.toFixed(2),
          'fo',
          bounds.length,
          relaxation.value.toFixed(0),
          'b',
          pb.toFixed(0),
          'ub',
          run.cost,
          'cuts',
          cuts.length,
          relaxation.size,
          'sep',
          (t1 - t0).toFixed(0),
          'supp',
          relaxation.point.support.length,
        );
      bounds.push(root.bound);
      if (bounds.length % 4 === 0) model.round(relaxation.point, false);
      const gained = root.bound - (bounds.at(-1 - WARM_UP_TAIL) ?? -Infinity);
      if (
        this.isHopeless(root.bound) ||
        gained < Number(process.env.WP ?? 0.05) * Math.min(run.cost - root.bound, 0.02 * run.cost)
      )
        return;
      relaxation.addAttractiveColumns();
      relaxation.dropIdleCuts();
      this.eliminate();
      relaxation.addCuts(cuts);
      yield;
    }
  }

  /** Solves a node's LP, adding cuts and columns while they pay. */
  private *tighten(node: Node): Steps<Outcome> {
    const { model, relaxation, run } = this;
    const values: number[] = [];
    for (let round = 0; ; round++) {
      const began = run.seconds;
      const status = relaxation.solve(() => run.secondsLeft);
      if (status === 'failed') run.warn('The LP solver broke down numerically, so the bound stops where it was.');
      if (status !== 'solved') return status === 'infeasible' ? status : 'stopped';
      const { point, value } = relaxation;
      values.push(value);

      const isInteger = fractionalColumns(model, point).length === 0;
      const isWorthCutting = !this.isHopeless(value) && (isInteger || !this.isTailingOff(values, node));
      const cuts = isWorthCutting ? relaxation.newAmong(model.separate(point)) : [];
      if (model.sketch) {
        run.recorder?.sketch(node.parent ? 'LP at a branch' : 'LP at the root', value, run.seconds - began, () =>
          model.sketch!(point, cuts),
        );
      }
      if (isWorthCutting && (!node.parent || cuts.length === 0)) model.round(point, isInteger && cuts.length === 0);

      if (process.env.LOG && (!node.parent || round === 0))
        console.error(
          run.seconds.toFixed(2),
          node.parent ? 'node' : 'root',
          round,
          value.toFixed(1),
          'lb',
          run.lowerBound.toFixed(1),
          'ub',
          run.cost,
          'cuts',
          cuts.length,
          relaxation.size,
          'open',
          this.open.length,
        );
      const isPriced = cuts.length === 0 || relaxation.isPricingCheap || round % PRICING_INTERVAL === 0;
      if (isPriced) this.price(node);
      if (this.isHopeless(node.bound)) {
        yield;
        return 'closed';
      }
      const hasGrown = isPriced && relaxation.addAttractiveColumns();
      if (hasGrown && !isWorthCutting) values.length = 0;
      if (cuts.length === 0 && !hasGrown) {
        yield;
        return isInteger || this.isHopeless(node.bound) ? 'closed' : 'fractional';
      }
      relaxation.dropIdleCuts();
      this.eliminate();
      relaxation.addCuts(cuts);
      relaxation.rescale(run.cost);
      yield;
    }
  }

  private price(node: Node): number {
    const { bound, reducedCosts } = this.relaxation.price();
    if (bound <= node.bound) return bound;
    node.bound = bound;
    if (!node.parent) this.rootPricing = { bound, reducedCosts: reducedCosts.slice() };
    this.report(bound);
    return bound;
  }

  /** Reduced-cost fixing: drops the integer columns that would lift the root's bound past the incumbent. */
  private eliminate(): void {
    const { rootPricing, relaxation, model, run, eliminatedAt } = this;
    if (!rootPricing || run.cost - rootPricing.bound >= 0.9 * (eliminatedAt.cost - eliminatedAt.bound)) return;
    const { bound, reducedCosts } = rootPricing;
    const cutoff = this.cutoff();
    this.eliminatedAt = { cost: run.cost, bound };
    relaxation.eliminate((column) => model.priority[column] > 0 && bound + reducedCosts[column] >= cutoff);
  }

  private branch(node: Node): Node {
    const { relaxation } = this;
    const fractional = fractionalColumns(this.model, relaxation.point);
    const { column, value, upFirst } = this.brancher.choose(fractional, this.cutoff() - relaxation.value);
    const down = { parent: node, column, lower: relaxation.lower[column], upper: Math.floor(value), bound: node.bound };
    const up = { parent: node, column, lower: Math.ceil(value), upper: relaxation.upper[column], bound: node.bound };
    this.open.push(upFirst ? down : up, node.bound);
    return upFirst ? up : down;
  }

  /** Sets the LP's bounds to the node's. False if it needs a column that has been eliminated since it was made. */
  private enter(node: Node): boolean {
    const { relaxation } = this;
    const wanted = new Map<number, Node>();
    for (let step = node; step.parent; step = step.parent) if (!wanted.has(step.column)) wanted.set(step.column, step);
    if ([...wanted.values()].some(({ column, lower }) => lower > relaxation.ceilingOf(column))) return false;
    for (const column of this.restricted)
      if (!wanted.has(column)) relaxation.setBounds(column, 0, relaxation.ceilingOf(column));
    for (const { column, lower, upper } of wanted.values())
      relaxation.setBounds(column, lower, Math.min(upper, relaxation.ceilingOf(column)));
    this.restricted = [...wanted.keys()];
    return true;
  }

  private isTailingOff(values: number[], node: Node): boolean {
    const rounds = node.parent ? TAIL_IN_TREE : TAIL_AT_ROOT;
    if (values.length <= rounds) return false;
    const [earlier, latest] = [values.at(-1 - rounds)!, values.at(-1)!];
    // A poor incumbent must not make good progress look small.
    const gap = Math.min(this.run.cost - earlier, 0.02 * Math.abs(earlier));
    return Math.abs(latest - earlier) <= LEAST_PROGRESS * gap;
  }

  /** A bound at or above this leaves no room for a solution better than the incumbent. */
  private cutoff(): number {
    const { cost } = this.run;
    if (cost === Infinity) return Infinity;
    const margin = 0.5 * PROOF_TOLERANCE * Math.abs(cost);
    return cost - Math.max(margin, this.model.costStep - margin);
  }

  private isHopeless(bound: number): boolean {
    return bound >= this.cutoff();
  }

  /** Raises the run's bound to the least over all nodes, given that of the node in hand. */
  private report(current: number): void {
    const { costStep } = this.model;
    const least = Math.min(current, this.closedBound, this.open.peekValue() ?? Infinity);
    const rounded =
      costStep > 0 ? Math.max(least, costStep * Math.ceil((least - 1e-9 * Math.abs(least)) / costStep)) : least;
    // Eliminated columns are left out of every later bound, which so holds only below the incumbent.
    const bound = this.isHopeless(least) ? this.run.cost : Math.min(rounded, this.run.cost);
    if (Number.isFinite(bound)) this.run.raiseBound(bound);
  }
}
