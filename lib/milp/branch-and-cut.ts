// Branch-and-cut (Padberg and Rinaldi, 1991) with pricing, on one LP that every node solves again from its last basis.
// `cutting.ts` raises a node's bound, `branching.ts` picks the column to branch on, and `relaxation.ts` holds the LP.
//
// Every solution lies in the node in hand, in an open node or in a closed one, or else uses an eliminated column. So
//
//     bound = min(the node in hand, the open nodes, the closed nodes, the eliminated columns)
//
// over their own bounds is valid. Where all costs are multiples of one step, it is rounded up to the next. The incumbent
// lies in one of those parts too, so a wrong bound tends to show as one above its cost, which `Run` refuses.
import FlatQueue from 'flatqueue';
import type { Run } from '../core/run.js';
import { roundedUp } from '../core/tolerances.js';
import type { Steps } from '../search/steps.js';
import { Brancher } from './branching.js';
import { Cutter, type Outcome, type Subproblem } from './cutting.js';
import type { CutModel } from './model.js';
import { Relaxation } from './relaxation.js';
import { reportBreakdown } from './runtime.js';
import { IMPRECISE } from './tolerances.js';

/** Its parent's subproblem, with tighter bounds on one column. */
interface Node extends Subproblem {
  readonly parent: Node | null;
  readonly column: number;
  readonly lower: number;
  readonly upper: number;
}

/**
 * Reports its bounds to `run`, and prunes by the run's incumbent, whoever found that. It yields after each LP, so that
 * the caller counts work, decides when to stop, and may do other things in between. It returns true once it has proved
 * the incumbent optimal or, without one, that there is no solution.
 *
 * With `firstOrder`, the first rounds run on a first-order LP. That is far quicker on a large model, but shows no
 * vertices.
 */
export function* branchAndCut(model: CutModel, run: Run, { firstOrder }: { firstOrder: boolean }): Steps<boolean> {
  const largestCost = (): number => model.costs.reduce((most, cost) => Math.max(most, Math.abs(cost)), 0);
  const magnitude = (run.cost < Infinity && Math.abs(run.cost)) || largestCost();
  const relaxation = new Relaxation(model, magnitude);
  try {
    return yield* new SearchTree(model, relaxation, run).search(firstOrder);
  } catch (error) {
    reportBreakdown(error, run);
    return false;
  } finally {
    relaxation.dispose();
  }
}

class SearchTree {
  private readonly open = new FlatQueue<Node>();
  private readonly cutter: Cutter;
  private readonly brancher: Brancher;
  /** The least bound of any node that was closed by its bound, or given up. */
  private closedBound = Infinity;
  /** The columns that the current node restricts. */
  private restricted: number[] = [];

  constructor(
    private readonly model: CutModel,
    private readonly relaxation: Relaxation,
    private readonly run: Run,
  ) {
    this.cutter = new Cutter(model, relaxation, run, (bound) => this.report(bound));
    this.brancher = new Brancher(model, relaxation, run);
  }

  *search(firstOrder: boolean): Steps<boolean> {
    const { cutter } = this;
    let node: Node | undefined = { parent: null, column: -1, lower: 0, upper: 0, bound: this.relaxation.leastCost };
    this.report(node.bound);
    if (firstOrder) yield* cutter.firstOrderRounds(node);
    if (node.bound < cutter.cutoff) this.relaxation.switchToSimplex();
    while (node) {
      let outcome: Outcome = 'closed';
      if (node.bound < cutter.cutoff) outcome = this.enter(node) ? yield* cutter.tighten(node) : 'infeasible';
      if (outcome === 'stopped') return false;
      if (outcome === 'closed' || outcome === 'failed') this.closedBound = Math.min(this.closedBound, node.bound);
      // Going straight on to a child keeps the basis and the cuts useful. Otherwise the weakest bound comes first.
      node = outcome === 'fractional' ? this.branch(node) : this.open.pop();
      this.report(node?.bound ?? Infinity);
    }
    // A failed LP leaves its node's bound short, as does a point that passed for a solution within the LP's tolerances.
    const isComplete = this.run.cost < Infinity ? this.run.isProved : this.closedBound === Infinity;
    if (!isComplete) this.run.warn(IMPRECISE);
    return isComplete;
  }

  /** Makes the node's two children. It returns the one that looks the cheaper, and leaves the other open. */
  private branch(node: Node): Node {
    const { relaxation } = this;
    const { column, upFirst } = this.brancher.choose(this.cutter.cutoff - relaxation.value);
    const value = relaxation.point.values[column];
    const down = { parent: node, column, lower: relaxation.lower[column], upper: Math.floor(value), bound: node.bound };
    const up = { parent: node, column, lower: Math.ceil(value), upper: relaxation.upper[column], bound: node.bound };
    this.open.push(upFirst ? down : up, node.bound);
    return upFirst ? up : down;
  }

  /** Sets the LP's bounds to the node's. False if it needs a column that has been eliminated since it was made. */
  private enter(node: Node): boolean {
    const { relaxation } = this;
    // Of several restrictions on one column, the one nearest to the node is the tightest.
    const wanted = new Map<number, Node>();
    for (let step = node; step.parent; step = step.parent) if (!wanted.has(step.column)) wanted.set(step.column, step);
    if ([...wanted.values()].some(({ column, lower }) => lower > relaxation.ceilingOf(column))) return false;
    for (const column of this.restricted) {
      if (!wanted.has(column)) relaxation.setBounds(column, 0, relaxation.ceilingOf(column));
    }
    for (const { column, lower, upper } of wanted.values()) {
      relaxation.setBounds(column, lower, Math.min(upper, relaxation.ceilingOf(column)));
    }
    this.restricted = [...wanted.keys()];
    return true;
  }

  /** Raises the run's bound to the least over all nodes, given that of the node in hand. */
  private report(current: number): void {
    const least = Math.min(current, this.closedBound, this.cutter.eliminatedBound, this.open.peekValue() ?? Infinity);
    // That there is no solution at all is for the caller to report, with its reason.
    if (least !== Infinity || this.run.cost < Infinity) this.run.raiseBound(roundedUp(least, this.model.costStep));
  }
}
