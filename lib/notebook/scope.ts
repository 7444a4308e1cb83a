// What the code in a cell knows of the kernel. `show`, controls and progress reports find the running cell in `scopes`.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { MimeBundle } from './ipynb.js';

/** An output that can be replaced. */
export interface Slot {
  update(data: MimeBundle): void;
}

/** The kernel's end of one ipywidgets model. */
export interface Widget {
  readonly id: string;
  set(state: Record<string, unknown>): void;
}

export interface WidgetListener {
  changed?(state: Record<string, unknown>): void;
  clicked?(): void;
  /** A page that was opened or reloaded later is about to be sent the widget. */
  restored?(): void;
}

/** What the kernel offers to the code in cells. */
export interface Frontend {
  /** False when nobody watches, as when a notebook is executed for export. */
  readonly isLive: boolean;
  openWidget(state: Record<string, unknown>, listener?: WidgetListener): Widget;
  /** Runs work that a control started: the kernel shows as busy, and the stop button aborts `job`. */
  runStoppable<T>(job: AbortController, work: () => Promise<T>): Promise<T>;
}

export const QUIET_SECONDS = 0.6;

/** One run of a cell, or of a function under controls: where its output goes, and what cancels it. */
export abstract class Scope {
  readonly job: AbortController = new AbortController();
  readonly signal: AbortSignal = this.job.signal;
  /** Promises that must settle before the run counts as done. */
  readonly pending: Promise<unknown>[] = [];
  /** False where figures are redrawn too often to make a picture of each. */
  wantsPictures = true;
  /** Work that ends sooner than this shows no progress at all. */
  quietSeconds: number = QUIET_SECONDS;

  constructor(readonly frontend: Frontend) {}

  abstract display(data: MimeBundle): Slot;
  abstract write(stream: 'stdout' | 'stderr', text: string): void;
  /** Replaces the progress report of the work in hand. An empty list removes it. */
  abstract showProgress(outputs: readonly MimeBundle[]): void;

  /** Runs `work` in this scope, and waits for all that it left pending. */
  evaluate(work: () => unknown): Promise<unknown> {
    return scopes.run(this, async () => {
      const value = await work();
      await Promise.all(this.pending);
      return value;
    });
  }
}

/** Follows code through every `await`. It is empty outside the kernel. */
export const scopes: AsyncLocalStorage<Scope> = new AsyncLocalStorage();

export class Interrupted extends Error {
  override readonly name: string = 'Interrupted';

  constructor() {
    super('stopped by the stop button.');
  }
}

/** Whether the stop button threw this, through a loop of a cell or through SIGINT. */
export function isInterruption(thrown: unknown): boolean {
  return thrown instanceof Interrupted || (thrown as { code?: unknown })?.code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED';
}
