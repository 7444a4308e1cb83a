import type { Run, Thread } from '../core/run.js';

/** Work that pauses after each short piece, such as one LP, so that its caller can count it, stop, or do other work. */
export type Steps<End = void> = Generator<void, End, undefined>;

/** Takes one step in each of the run's iterations. It returns their outcome, or undefined if they were cut short. */
export function runSteps<End>(steps: Steps<End>, run: Run, isEnough: () => boolean = () => false): End | undefined {
  try {
    for (const _ of run.iterations()) {
      const step = steps.next();
      if (step.done) return step.value;
      if (isEnough()) break;
    }
    return undefined;
  } finally {
    // This runs the generator's own `finally`, which frees its LP.
    steps.return(undefined as End);
  }
}

/** The rounds of a search. With a `count` it is an inner loop, and without one it counts the run's own iterations. */
export function* roundsOf(run: Run, count?: number): Generator<number, void, undefined> {
  if (count === undefined) yield* run.iterations();
  else for (let round = 0; round < count && !run.stopped(); round++) yield round;
}

/**
 * Whether this is the last thread, which works on the proof while the others search. Steiner's `auto` uses the first.
 */
export function isProver({ index, count }: Thread): boolean {
  return index === count - 1;
}

export interface SearchAndProof {
  /** One batch of the heuristic search. */
  search(): void;
  /** Null on a thread that only searches. */
  readonly proof: Steps | null;
  /** Whether the proof takes a step. Until then the prover searches, since a good incumbent shortens the proof. */
  isProofDue(iteration: number): boolean;
  /** Whether the prover searches as well, although other threads do. */
  isSearchDue?(iteration: number): boolean;
}

/**
 * The main loop of most problems' `auto`. A lone thread alternates between search and proof. A thread whose proof has
 * ended goes on searching.
 */
export function searchBesideProof(run: Run, { search, proof, isProofDue, isSearchDue }: SearchAndProof): void {
  let isProving = proof !== null;
  try {
    for (const iteration of run.iterations()) {
      if (!isProving || run.thread.count === 1 || !isProofDue(iteration) || isSearchDue?.(iteration)) search();
      if (isProving && isProofDue(iteration) && !run.stopped()) isProving = !proof!.next().done;
    }
  } finally {
    proof?.return();
  }
}
