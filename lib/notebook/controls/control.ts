import type { Frontend, Widget } from '../scope.js';

/** One value that a reader can turn. Give it to `explore`. */
export interface Control<Value> {
  /** The value that it starts at. */
  readonly value: Value;
  /** @internal Shown in place of the control's name. */
  readonly label: string | undefined;
  /** @internal Throws an `InputError` unless the control can take `value`. */
  check(value: unknown, name: string): void;
  /** @internal */
  textOf(value: Value): string;
  /** @internal At most `most` values for a precomputed slider, in order, the starting one among them. */
  stops(most: number): Value[];
  /** @internal */
  mount(frontend: Frontend, label: string, onChange: (value: Value) => void): Mounted<Value>;
}

export interface Mounted<Value> {
  readonly widgets: readonly Widget[];
  /** Moves the control in the front end, without calling `onChange`. */
  set(value: Value): void;
}

export type Named = Record<string, unknown>;
export type Controls = Record<string, Control<unknown>>;
export type Redraw = (values: Named, signal: AbortSignal) => unknown;

/** Where a function under controls is drawn. */
export interface Stage {
  readonly values: Named;
  readonly result: unknown;
  open(precompute: number): Promise<void>;
  set(changes: Named): Promise<unknown>;
}

/** At most `most` of the positions below `count`, evenly spread, with `kept` in place of its nearest. */
export function spread(count: number, most: number, kept: number): number[] {
  const length = Math.min(count, most);
  const positions = Array.from({ length }, (_, at) => Math.round((at * (count - 1)) / Math.max(1, length - 1)));
  const nearest = positions.reduce((best, next) => (Math.abs(next - kept) < Math.abs(best - kept) ? next : best));
  return positions.map((position) => (position === nearest ? kept : position));
}
