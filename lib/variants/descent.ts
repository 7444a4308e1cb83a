// A base problem's local search under a side constraint. The constraint is known only by its `check`, so each change
// that would be taken is first made on a copy, and checked.
import { InputError } from '../core/errors.js';
import type { Instance, Problem } from '../core/problem.js';
import { recordingChanges } from '../core/recorder.js';
import type { Run } from '../core/run.js';
import type { ProblemModel } from '../milp/modelling/problem-model.js';
import { detached, type Move, type Working } from '../search/moves.js';
import { completed, type Parts } from '../search/parts.js';

export type AnyWorking = Working<unknown>;
export type AnyMove = Move<AnyWorking, unknown>;
type AnyParts = Parts<Instance, unknown, AnyWorking, unknown>;

/** What a variant takes from its base, beside the `Problem`. */
export type Base = AnyParts & { readonly name: string; model(instance: Instance): ProblemModel<unknown> };

export class ConstrainedSearch {
  /** The base's moves, less their changes that break the constraint. */
  readonly moves: readonly AnyMove[];

  constructor(
    readonly base: Base,
    private readonly name: string,
    readonly check: Problem['check'],
  ) {
    this.moves = base.moves.map((move) => this.constrained(move));
  }

  /** How many rules a working solution breaks. */
  faultsOf(working: AnyWorking): number {
    if (working.instance.problem === this.base.name)
      throw new InputError(`this is an instance of ${this.base.name}. Make one of ${this.name} with its withOptions.`);
    return this.check(working.instance, working.toSolution()).violations.length;
  }

  allows(working: AnyWorking, change: unknown): boolean {
    return completed(working).allows(change) && this.faultsOf(changed(working, change)) === 0;
  }

  /** Mends a solution, and if that succeeds takes improving steps by `moves`, a user's own among them. */
  improve(start: AnyWorking, run: Run, moves: readonly (AnyMove | string)[] = this.moves): AnyWorking {
    const working = this.mend(completed(start), run);
    if (this.faultsOf(working) > 0) return working;
    const named = moves.map((move) => this.moves.find(({ name }) => name === move) ?? move);
    const kept = named.map((move) =>
      typeof move === 'string' || this.moves.includes(move) ? move : this.constrained(move),
    );
    return this.base.descend(working, { run, moves: kept });
  }

  /** The public parts. They return only solutions that keep the constraint. */
  parts(): Pick<AnyParts, 'moves' | 'construct' | 'descend' | 'perturb'> {
    const { base } = this;
    const feasible = (working: AnyWorking): AnyWorking => {
      const [fault] = this.check(working.instance, working.toSolution()).violations;
      if (fault === undefined) return working;
      throw new InputError(`no move mends this solution. ${fault} exact can tell whether ${this.name} has any.`);
    };
    return {
      moves: this.moves,
      construct: (instance, options) => feasible(this.mend(base.construct(instance, options), options.run)),
      descend: (working, options) => feasible(this.improve(working, options?.run, options?.moves)),
      perturb: (working, options) => {
        const perturbed = this.mend(base.perturb(working, options), options.run);
        return this.faultsOf(perturbed) > 0 ? working.copy() : perturbed;
      },
    };
  }

  /** While there are faults, takes a cheap change that leaves fewer, from the first move that has one. */
  private mend(start: AnyWorking, run: Run): AnyWorking {
    const { moves } = this.base;
    let working = start;
    let lastRise = -Infinity;
    for (let current = 0; current < moves.length && this.faultsOf(working) > 0 && !run.stopped();) {
      const attempt = run.recorder?.attempt('mend', working);
      const better = this.withFewerFaults(working, moves[current], lastRise, run);
      attempt?.end(better);
      if (better) lastRise = better.cost - working.cost;
      working = better ?? working;
      current = better ? 0 : current + 1;
    }
    return working;
  }

  /** Tries changes by rising cost. Most of those below `lastRise` have just failed, so they come last. */
  private withFewerFaults(working: AnyWorking, move: AnyMove, lastRise: number, run: Run): AnyWorking | null {
    const faults = this.faultsOf(working);
    const proposed = move.propose(working, { below: Infinity, stopped: () => run.stopped() });
    const priced = Array.from(proposed, (change) => ({ change: detached(change), delta: working.price(change) }));
    priced.sort((a, b) => Number(a.delta < lastRise) - Number(b.delta < lastRise) || a.delta - b.delta);
    for (const { change } of priced.filter(({ delta }) => delta < Infinity)) {
      const trial = changed(working, change);
      if (this.faultsOf(trial) < faults) return trial;
      if (run.stopped()) break;
    }
    return null;
  }

  private constrained(move: AnyMove): AnyMove {
    const allows = this.allows.bind(this);
    return {
      name: move.name,
      *propose(working, scan) {
        for (const change of move.propose(working, scan)) {
          const delta = change?.delta ?? working.price(change);
          if (delta < scan.below && allows(working, change)) yield { ...change, delta };
          if (scan.stopped()) return;
        }
      },
    };
  }
}

/** A trial, which is no step of a recording. */
function changed(working: AnyWorking, change: unknown): AnyWorking {
  const copy = working.copy();
  recordingChanges(null, working.instance, () => copy.apply(change));
  return copy;
}
