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

/** One run of a cell, or of a function under controls: where its output goes, and what cancels it. */
export interface Scope {
  readonly frontend: Frontend;
  readonly signal: AbortSignal;
  /** False where figures are redrawn too often to make a picture of each. */
  readonly wantsPictures: boolean;
  /** Work that ends sooner than this shows no progress at all. */
  readonly quietSeconds: number;
  display(data: MimeBundle): Slot;
  write(stream: 'stdout' | 'stderr', text: string): void;
  /** Replaces the passing report on work in hand. An empty list removes it. */
  showProgress(outputs: readonly MimeBundle[]): void;
  /** Promises that must settle before the run counts as done. */
  readonly pending: Promise<unknown>[];
}

/** Follows code through every `await`. It is empty outside the kernel. */
export const scopes: AsyncLocalStorage<Scope> = new AsyncLocalStorage();

export const QUIET_SECONDS = 0.6;

export class Interrupted extends Error {
  override readonly name: string = 'Interrupted';

  constructor() {
    super('stopped by the stop button. Variables are kept.');
  }
}

/** Whether the stop button threw this, through a loop of a cell or through SIGINT. */
export function isInterruption(thrown: unknown): boolean {
  return thrown instanceof Interrupted || (thrown as { code?: unknown })?.code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED';
}
