import type { Board } from './board.js';
import { InputError } from './errors.js';
import type { Candidate, Verdict } from './problem.js';
import { Random } from './random.js';
import { Recorder } from './recorder.js';
import { PROOF_TOLERANCE, relativeGap, type StopReason, type TracePoint } from './result.js';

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

export type RunEvent<S> = { readonly seconds: number; readonly iterations: number } & (
  | { readonly kind: 'incumbent'; readonly incumbent: Incumbent<S> }
  | { readonly kind: 'bound'; readonly bound: number }
  | { readonly kind: 'infeasible' | 'warning'; readonly text: string }
);

/** How a run reaches the world outside its method. */
export interface RunLinks<S> {
  check(solution: S): Verdict;
  readonly board?: Board;
  report?(event: RunEvent<S>): void;
  /** Asked each time the method asks whether to stop. */
  interrupted?(): boolean;
}

const LONGEST_TRACE = 4000;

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
  /** @internal */ trace: TracePoint[] = [];
  /** @internal */ readonly warnings: string[] = [];

  private incumbent: Incumbent<S> | null = null;
  private bound = -Infinity;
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
    return this.links.board?.iterations ?? this.iterationsHere;
  }

  /** From 0 to 1, for cooling schedules. Under an `iterations` budget it ignores the clock, so that runs repeat. */
  get budgetUsed(): number {
    const { iterations, time } = this.terms;
    return Math.min(1, iterations < Infinity ? this.iterationsDone / iterations : this.seconds / time);
  }

  /** The best solution so far, of any thread. */
  get best(): Incumbent<S> | null {
    const { board } = this.links;
    if (board && board.cost < (this.incumbent?.cost ?? Infinity)) this.incumbent = board.read<S>() ?? this.incumbent;
    return this.incumbent;
  }

  /** The cost of `best`, or infinity. */
  get cost(): number {
    return Math.min(this.incumbent?.cost ?? Infinity, this.links.board?.cost ?? Infinity);
  }

  /** The best proven bound so far, or minus infinity. */
  get lowerBound(): number {
    return Math.max(this.bound, this.links.board?.lowerBound ?? -Infinity);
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
      this.links.board?.countIteration();
      yield iteration;
    }
  }

  /** Reports a working solution, or a plain one, which is checked first. True if it is the new best. */
  offer(found: Candidate<S> | S): boolean {
    const working = isCandidate<S>(found) ? found : null;
    const cost = working ? working.cost : this.priceOf(found as S);
    // The margin keeps rounding noise in a running total from passing as progress.
    if (!(cost + 1e-12 * Math.abs(cost) < this.cost)) return false;
    const incumbent = { cost, solution: working ? working.toSolution() : structuredClone(found as S) };
    this.links.board?.publish(cost, incumbent.solution);
    this.emit({ ...this.stamp(), kind: 'incumbent', incumbent });
    return true;
  }

  /** Reports a proof that no solution costs less than `bound`. */
  raiseBound(bound: number): void {
    if (!(bound > this.lowerBound)) return;
    this.links.board?.raiseBound(bound);
    this.emit({ ...this.stamp(), kind: 'bound', bound });
  }

  /** Reports a proof that there is no solution. `reason` uses the user's node names. */
  proveInfeasible(reason: string): void {
    this.emit({ ...this.stamp(), kind: 'infeasible', text: reason });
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

  /** @internal Takes in an event of this run or, in the parent, of a worker's. */
  absorb(event: RunEvent<S>): void {
    switch (event.kind) {
      case 'incumbent':
        if (event.incumbent.cost >= (this.incumbent?.cost ?? Infinity)) return;
        this.incumbent = event.incumbent;
        this.secondsToBest = this.extendTrace(event);
        return;
      case 'bound':
        if (event.bound <= this.bound) return;
        this.bound = event.bound;
        this.extendTrace(event);
        return;
      case 'infeasible':
        this.infeasibility ??= event.text;
        return;
      case 'warning':
        if (!this.warnings.includes(event.text)) this.warnings.push(event.text);
    }
  }

  /** @internal */
  standing(): { seconds: number; best: number | null; lowerBound: number | null } {
    const known = (value: number): number | null => (Number.isFinite(value) ? value : null);
    return { seconds: this.seconds, best: known(this.cost), lowerBound: known(Math.min(this.lowerBound, this.cost)) };
  }

  private reasonToStop(): StopReason | null {
    const { gap } = this;
    if (this.infeasibility !== null || gap <= PROOF_TOLERANCE) return 'proof';
    if (this.cost <= this.terms.target) return 'target';
    if (gap <= this.terms.gap) return 'gap';
    if (this.secondsLeft <= 0) return 'time';
    return this.links.board?.stopRequested || this.links.interrupted?.() ? 'signal' : null;
  }

  private priceOf(solution: S): number {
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

  /** Returns the time entered, which never runs backwards although threads report out of order. */
  private extendTrace(event: RunEvent<S>): number {
    const last = this.trace.at(-1);
    const seconds = Math.max(event.seconds, last?.seconds ?? 0);
    const iterations = Math.max(event.iterations, last?.iterations ?? 0);
    const { best, lowerBound } = this.standing();
    if (this.trace.length === LONGEST_TRACE) this.trace = thinned(this.trace);
    this.trace.push({ seconds, iterations, cost: best, lowerBound });
    return seconds;
  }
}

/** Whether two ways of adding up one cost differ by no more than rounding. */
export function agree(a: number, b: number, rounding: number = 0): boolean {
  return Math.abs(a - b) <= rounding + 1e-9 * Math.max(Math.abs(a), Math.abs(b));
}

export function isCandidate<S>(value: unknown): value is Candidate<S> {
  return typeof (value as Partial<Candidate> | null)?.toSolution === 'function';
}

/** Drops every other point, sparing new costs while they are few: time-to-target studies read those. */
function thinned(trace: TracePoint[]): TracePoint[] {
  const spared = trace.filter((point, at) => at % 2 === 0 || point.cost !== trace[at - 1].cost);
  return spared.length < 0.75 * trace.length ? spared : trace.filter((_, at) => at % 2 === 0);
}
