import { AsyncLocalStorage } from 'node:async_hooks';
import type { Candidate, Instance } from './problem.js';
import type { Sketch } from './scene.js';

/** One step of a method: a change to a working solution, or a sketch of a state that is no solution. */
export interface Frame<S = unknown> {
  /** Its position among all the run's steps, from 1. A thinned recording skips some. */
  readonly step: number;
  readonly seconds: number;
  readonly move: string;
  /** Of the solution after the step. For a sketch of an LP, its value. */
  readonly cost: number;
  /** The step's change in cost. */
  readonly delta: number | null;
  readonly best: number | null;
  readonly lowerBound: number | null;
  readonly before: S | null;
  readonly after: S | null;
  readonly sketch: Sketch | null;
}

/** Totals over the whole run, whether or not its frames were kept. */
export interface MoveTally {
  readonly move: string;
  tries: number;
  /** Tries that lowered the cost. */
  gains: number;
  /** What those gains add up to. */
  saved: number;
  seconds: number;
}

export interface Recording<S = unknown> {
  /** How many steps the run took. */
  readonly steps: number;
  /** One step in `stride` was kept. */
  readonly stride: number;
  readonly frames: readonly Frame<S>[];
  readonly moves: readonly MoveTally[];
}

/** An attempt in progress. */
export interface Attempt<S> {
  /** Give the changed solution, or null if the attempt changed nothing. */
  end(after: Candidate<S> | null): void;
}

type Standing = () => Pick<Frame, 'seconds' | 'best' | 'lowerBound'>;

/** The recorded method that is running. Solves may overlap on one thread, so a plain variable would mix their steps. */
const running = new AsyncLocalStorage<{ recorder: Recorder<unknown> | null; instance: Instance } | undefined>();

/** Calls a method, so that what it applies to working solutions of `instance` goes to `recorder`, or with null nowhere. */
export function recordingChanges<T>(recorder: Recorder<unknown> | null, instance: Instance, call: () => T): T {
  return recorder || running.getStore() ? running.run({ recorder, instance }, call) : call();
}

/**
 * A working solution calls this before it changes. A change within an attempt is part of that step, or a trial, and a
 * change to a solution on other nodes could not be drawn. So neither is a step.
 */
export function changing(working: Candidate, name: string = 'change'): Attempt<unknown> | undefined {
  const method = running.getStore();
  if (method?.instance.ids !== working.instance.ids || method.recorder?.isAttempting) return undefined;
  return method.recorder?.attempt(name, working);
}

/** Keeps a run's steps for the player: at most `limit` frames, evenly spaced, so that long runs stay small. */
export class Recorder<S> {
  /** @internal */ isAttempting = false;
  private frames: Frame<S>[] = [];
  private readonly tallies = new Map<string, MoveTally>();
  /** @internal */ steps = 0;
  private stride = 1;

  constructor(
    private readonly limit: number,
    private readonly standing: Standing,
  ) {}

  /** Call before a move is tried on `before`, which it may change in place. */
  attempt(move: string, before: Candidate<S> | null): Attempt<S> {
    const costBefore = before?.cost;
    const solutionBefore = this.keeps(this.steps + 1) ? (before?.toSolution() ?? null) : null;
    const began = performance.now();
    const wasAttempting = this.isAttempting;
    this.isAttempting = true;
    return {
      end: (after) => {
        this.isAttempting = wasAttempting;
        const delta = after && costBefore !== undefined ? after.cost - costBefore : null;
        this.tally(move, delta ?? 0, (performance.now() - began) / 1000);
        if (!after) return;
        this.add(move, () => ({
          cost: after.cost,
          delta,
          before: solutionBefore,
          after: after.toSolution(),
          sketch: null,
        }));
      },
    };
  }

  /** Records a state that is no solution, and took `seconds` to reach. `draw` is called only if the frame is kept. */
  sketch(move: string, cost: number, seconds: number, draw: () => Sketch): void {
    this.tally(move, 0, seconds);
    this.add(move, () => ({ cost, delta: null, before: null, after: null, sketch: draw() }));
  }

  /** The recording so far, closed by a frame of the run's best solution. */
  finish(best: { cost: number; solution: S } | null): Recording<S> {
    const frames = [...this.frames];
    if (best) {
      const picture = { cost: best.cost, delta: null, before: null, after: best.solution, sketch: null };
      frames.push({ step: this.steps + 1, move: 'best found', ...this.standing(), ...picture });
    }
    return { steps: this.steps, stride: this.stride, frames, moves: [...this.tallies.values()] };
  }

  private keeps(step: number): boolean {
    return (step - 1) % this.stride === 0;
  }

  private add(move: string, picture: () => Pick<Frame<S>, 'cost' | 'delta' | 'before' | 'after' | 'sketch'>): void {
    if (!this.keeps(++this.steps)) return;
    this.frames.push({ step: this.steps, move, ...this.standing(), ...picture() });
    if (this.frames.length < this.limit) return;
    this.stride *= 2;
    this.frames = this.frames.filter(({ step }) => this.keeps(step));
  }

  private tally(move: string, delta: number, seconds: number): void {
    const tally = this.tallies.get(move) ?? { move, tries: 0, gains: 0, saved: 0, seconds: 0 };
    this.tallies.set(move, tally);
    tally.tries++;
    tally.seconds += seconds;
    if (delta < 0) {
      tally.gains++;
      tally.saved -= delta;
    }
  }
}
