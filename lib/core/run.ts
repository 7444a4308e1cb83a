import type { SharedState } from './shared-state.js';
import { InputError, requireAwaited } from './errors.js';
import type { Candidate, Verdict } from './problem.js';
import { Random } from './random.js';
import { Recorder } from './recorder.js';
import { relativeGap, type StopReason } from './result.js';
import { isRefuted, PROOF_TOLERANCE, provesOptimal } from './tolerances.js';
import { Trace } from './trace.js';

/** Which of a solve's threads this is. A method gives them different jobs by `index`. */
export interface Thread {
  readonly index: number;
  readonly count: number;
}

export interface Incumbent<S> {
  readonly cost: number;
  readonly solution: S;
}

/** The terms of a run, as plain data. A limit that is not set is infinite. */
export interface RunTerms {
  /** From `now()`. */
  readonly startedAt: number;
  readonly seed: number;
  readonly time: number;
  readonly iterations: number;
  readonly target: number;
  readonly gap: number;
  /** How many frames to record, or 0. */
  readonly frames: number;
  readonly debug: boolean;
  readonly thread: Thread;
}

/** Why a run stopped believing its prover: a claim that a solution refutes, or a bound that is no number. */
type Refusal = 'contradiction' | 'breakdown';

export type RunEvent<S> = { readonly seconds: number; readonly iterations: number } & (
  | { readonly kind: 'incumbent'; readonly incumbent: Incumbent<S> }
  | { readonly kind: 'bound'; readonly bound: number }
  | { readonly kind: 'infeasible' | 'warning' | Refusal; readonly text: string }
);

/** How a run reaches the world outside its method. */
export interface RunLinks<S> {
  check(solution: S): Verdict;
  readonly shared?: SharedState;
  report?(event: RunEvent<S>): void;
  /** Asked each time the method asks whether to stop. */
  interrupted?(): boolean;
}

/** Seconds on a clock that all threads share. */
export function now(): number {
  return (performance.timeOrigin + performance.now()) / 1000;
}

/** One solve's clock, budget, random stream, incumbent, bound and trace. A method reports to it, and asks it when to stop. */
export class Run<S = unknown> {
  readonly random: Random;
  readonly thread: Thread;
  /** Null unless the caller asked to `record`, so that `run.recorder?.attempt(...)` costs nothing otherwise. */
  readonly recorder: Recorder<S> | null;
  /** Whether methods should `audit` each step. */
  readonly debug: boolean;

  /** @internal */ stoppedBy: StopReason | null = null;
  /** @internal */ infeasibility: string | null = null;
  /** @internal */ secondsToBest: number | null = null;
  /** @internal */ contradiction: string | null = null;
  /** @internal */ readonly trace = new Trace();
  /** @internal */ readonly warnings: string[] = [];

  private incumbent: Incumbent<S> | null = null;
  private bound = -Infinity;
  private hasRefused = false;
  private iterationsHere = 0;

  /** @internal */
  constructor(
    private readonly terms: RunTerms,
    private readonly links: RunLinks<S>,
  ) {
    this.thread = terms.thread;
    this.debug = terms.debug;
    this.random = new Random(terms.seed, `thread ${terms.thread.index}`);
    this.recorder = terms.frames > 0 ? new Recorder(terms.frames, () => this.standing()) : null;
  }

  get seconds(): number {
    return now() - this.terms.startedAt;
  }

  /** Infinite without a time limit. */
  get secondsLeft(): number {
    return this.terms.time - this.seconds;
  }

  get iterationsDone(): number {
    return this.links.shared?.iterations ?? this.iterationsHere;
  }

  /** @internal Whether the budget is in `iterations`, so that no decision may depend on the clock. */
  get countsWork(): boolean {
    return this.terms.iterations < Infinity;
  }

  /** From 0 to 1, for cooling schedules. Under an `iterations` budget it ignores the clock, so that runs repeat. */
  get budgetUsed(): number {
    const { iterations, time } = this.terms;
    return Math.min(1, iterations < Infinity ? this.iterationsDone / iterations : this.seconds / time);
  }

  /** The best solution so far, of any thread. */
  get best(): Incumbent<S> | null {
    const { shared } = this.links;
    if (shared && shared.cost < (this.incumbent?.cost ?? Infinity)) this.incumbent = shared.read<S>() ?? this.incumbent;
    return this.incumbent;
  }

  /** The cost of `best`, or infinity. */
  get cost(): number {
    return Math.min(this.incumbent?.cost ?? Infinity, this.links.shared?.cost ?? Infinity);
  }

  /** The best proven bound so far, or minus infinity. */
  get lowerBound(): number {
    const { shared } = this.links;
    return shared?.hasRefused ? -Infinity : Math.max(this.bound, shared?.lowerBound ?? -Infinity);
  }

  /** @internal Whether the incumbent is proved optimal. */
  get isProved(): boolean {
    return provesOptimal(this.lowerBound, this.cost);
  }

  /** `(cost - lowerBound) / cost`, or infinity while either is unknown. */
  get gap(): number {
    return relativeGap(this.cost, this.lowerBound) ?? Infinity;
  }

  /** Whether to stop now. It reads the clock: in a tight loop, ask once in some thousands of operations. */
  stopped(): boolean {
    this.stoppedBy ??= this.reasonToStop();
    return this.stoppedBy !== null;
  }

  /** Counts up to `limit` iterations against the budget, and ends early when the run stops. */
  *iterations(limit: number = Infinity): Generator<number, void, undefined> {
    for (let iteration = 0; iteration < limit; iteration++) {
      // With no solution yet, even a late run gets its first iteration, in which to make one.
      if (this.stopped() && (this.iterationsHere > 0 || this.cost < Infinity)) return;
      if (this.iterationsDone >= this.terms.iterations) {
        this.stoppedBy ??= 'iterations';
        return;
      }
      this.iterationsHere++;
      this.links.shared?.countIteration();
      yield iteration;
    }
  }

  /** Reports a working solution, or a plain one, which is checked first. True if it is the new best. */
  offer(found: Candidate<S> | S): boolean {
    const working = isCandidate<S>(found) ? found : null;
    if (working?.isComplete === false) {
      const [lack = ''] = this.links.check(working.toSolution()).violations;
      throw new InputError(`the method offered an incomplete solution. Offer it once its isComplete is true. ${lack}`);
    }
    const cost = working ? working.cost : this.priceOf(found as S);
    // The margin keeps rounding noise in a running total from passing as progress.
    if (!(cost + 1e-12 * Math.abs(cost) < this.cost)) return false;
    const incumbent = { cost, solution: working ? working.toSolution() : structuredClone(found as S) };
    this.links.shared?.publish(cost, incumbent.solution);
    this.emit({ ...this.stamp(), kind: 'incumbent', incumbent });
    return true;
  }

  /**
   * Reports a proof that no solution costs less than `bound`. `NaN`, or a bound above the incumbent, shows a fault in
   * the prover: the run warns, keeps its last sound bound, and accepts no more bounds or proofs.
   */
  raiseBound(bound: number): void {
    if (this.anyThreadHasRefused) return;
    if (Number.isNaN(bound)) return this.refuse('breakdown', 'its bound is not a number.');
    if (isRefuted(bound, this.cost)) return this.refuse('contradiction', boundAboveCost(bound, this.cost));
    if (!(bound > this.lowerBound)) return;
    this.links.shared?.raiseBound(bound);
    this.emit({ ...this.stamp(), kind: 'bound', bound });
  }

  /**
   * Reports a proof that nothing cheaper than the incumbent remains. It is for a search that has set solutions aside
   * because they could not beat the incumbent, and so has no bound on them all.
   */
  proveOptimal(): void {
    if (this.cost === Infinity) throw new Error('proveOptimal needs an incumbent. Offer it first.');
    this.raiseBound(this.cost);
  }

  /** Reports a proof that there is no solution. `reason` uses the user's node names. */
  proveInfeasible(reason: string): void {
    if (this.cost < Infinity) this.refuse('contradiction', SOLVED_YET_INFEASIBLE);
    else if (!this.anyThreadHasRefused) this.emit({ ...this.stamp(), kind: 'infeasible', text: reason });
  }

  warn(text: string): void {
    this.emit({ ...this.stamp(), kind: 'warning', text });
  }

  /** Throws unless `check` agrees with a working solution's own cost. `step` names what made it. */
  audit(candidate: Candidate<S>, step: string): void {
    const { cost, violations } = this.links.check(candidate.toSolution());
    if (cost === null || !agree(cost, candidate.cost, candidate.rounding)) {
      throw new Error(
        `After "${step}" the cost is kept as ${candidate.cost}, but check gives ${cost}. ${violations.join(' ')}`,
      );
    }
  }

  /** @internal Whether `check` finds no fault in a working solution. */
  isFeasible(candidate: Candidate<S>): boolean {
    return this.links.check(candidate.toSolution()).violations.length === 0;
  }

  /** @internal Takes in an event of this run or, in the parent, of a worker's. Claims may cross, so each is checked again. */
  absorb(event: RunEvent<S>): void {
    switch (event.kind) {
      case 'incumbent':
        if (event.incumbent.cost >= (this.incumbent?.cost ?? Infinity)) return;
        this.incumbent = event.incumbent;
        this.reviewClaims();
        this.secondsToBest = this.extendTrace(event);
        return;
      case 'bound':
        if (this.hasRefused || event.bound <= this.bound) return;
        this.bound = event.bound;
        this.reviewClaims();
        this.extendTrace(event);
        return;
      case 'infeasible':
        if (!this.hasRefused) this.infeasibility ??= event.text;
        return this.reviewClaims();
      case 'warning':
        if (!this.warnings.includes(event.text)) this.warnings.push(event.text);
        return;
      case 'contradiction':
      case 'breakdown':
        if (event.kind === 'contradiction') this.contradiction ??= event.text;
        if (!this.hasRefused) this.warnings.push(`${AT_FAULT}: ${event.text}`);
        this.hasRefused = true;
        this.infeasibility = null;
        this.withdrawProof();
    }
  }

  /** @internal Stops believing the prover, on every thread. */
  refuse(kind: Refusal, text: string): void {
    this.links.shared?.markRefusal();
    this.emit({ ...this.stamp(), kind, text });
  }

  /** @internal Gives the incumbent its cost by `check`. Whatever was pruned by a wrong cost is no longer proved. */
  reprice(cost: number): void {
    const claimed = this.cost;
    this.incumbent = { cost, solution: this.best!.solution };
    if (provesOptimal(claimed, cost)) this.reviewClaims();
    else this.refuse('contradiction', `it priced its solution at ${claimed}, and check at ${cost}.`);
  }

  /** @internal The time, the cost and the bound, with null for what is not known. */
  standing(): { seconds: number; best: number | null; lowerBound: number | null } {
    const known = (value: number): number | null => (Number.isFinite(value) ? value : null);
    const lowerBound = known(this.isProved ? this.cost : this.lowerBound);
    return { seconds: this.seconds, best: known(this.cost), lowerBound };
  }

  private get anyThreadHasRefused(): boolean {
    return this.hasRefused || Boolean(this.links.shared?.hasRefused);
  }

  /** A new incumbent can refute what was claimed before it was known. */
  private reviewClaims(): void {
    const { lowerBound, cost } = this;
    if (this.hasRefused) this.withdrawProof();
    else if (isRefuted(lowerBound, cost)) this.refuse('contradiction', boundAboveCost(lowerBound, cost));
    else if (this.infeasibility !== null && cost < Infinity) this.refuse('contradiction', SOLVED_YET_INFEASIBLE);
  }

  private withdrawProof(): void {
    const limit = this.cost === Infinity ? Infinity : this.cost - 2 * PROOF_TOLERANCE * Math.abs(this.cost);
    if (this.bound >= limit) this.bound = this.trace.withdrawBounds(limit);
    if (this.stoppedBy === 'proof') this.stoppedBy = null;
  }

  private reasonToStop(): StopReason | null {
    if (this.infeasibility !== null || this.isProved) return 'proof';
    if (this.cost <= this.terms.target) return 'target';
    if (this.terms.gap > 0 && this.gap <= this.terms.gap) return 'gap';
    if (this.secondsLeft <= 0) return 'time';
    return this.links.shared?.stopRequested || this.links.interrupted?.() ? 'signal' : null;
  }

  private priceOf(solution: S): number {
    requireAwaited(solution);
    const { cost, violations } = this.links.check(solution);
    if (cost === null || violations.length > 0) {
      throw new InputError(`the method offered an infeasible solution. ${violations.join(' ')}`);
    }
    return cost;
  }

  private stamp(): { seconds: number; iterations: number } {
    return { seconds: this.seconds, iterations: this.iterationsDone };
  }

  private emit(event: RunEvent<S>): void {
    this.absorb(event);
    this.links.report?.(event);
  }

  private extendTrace({ seconds, iterations }: RunEvent<S>): number {
    const { best: cost, lowerBound } = this.standing();
    return this.trace.add({ seconds, iterations, cost, lowerBound });
  }
}

export const AT_FAULT = 'The method is at fault, so it proves nothing more';
const SOLVED_YET_INFEASIBLE = 'it found a solution to an instance that it called infeasible.';

function boundAboveCost(bound: number, cost: number): string {
  return `its bound of ${bound} is above its solution's cost of ${cost}.`;
}

/** Whether two ways of adding up one cost differ by no more than rounding. */
export function agree(a: number, b: number, rounding: number = 0): boolean {
  return Math.abs(a - b) <= rounding + 1e-9 * Math.max(Math.abs(a), Math.abs(b));
}

export function isCandidate<S>(value: unknown): value is Candidate<S> {
  return typeof (value as Partial<Candidate> | null)?.toSolution === 'function';
}
