import { checkSettings, type Setting } from '../../core/settings.js';
import { evenPositions } from '../../plots/evenly.js';
import type { Frontend, Scope, Widget } from '../scope.js';

/** One value that a reader can change. Give it to `explore`. */
export interface Control<Value> {
  /** The value that it starts at. */
  readonly value: Value;
  /** @internal Shown in place of the control's name. */
  readonly label: string | undefined;
  /** @internal Throws an `InputError` unless the control can take `value`. */
  check(value: unknown, name: string): void;
  /** @internal A value as a reader sees it. */
  textOf(value: Value): string;
  /** @internal At most `most` values for a precomputed slider, in order, the starting one among them. */
  stops(most: number): Value[];
  /** @internal Opens the control's widgets. */
  mount(frontend: Frontend, label: string, onChange: (value: Value) => void): Mounted<Value>;
}

export interface ControlOptions<Value> {
  /** The value that it starts at. */
  value?: Value;
  /** Default: the control's name in `explore`. */
  label?: string;
}

/** A control as it stands in the front end. */
export interface Mounted<Value> {
  readonly widgets: readonly Widget[];
  /** Moves the control in the front end, without calling `onChange`. */
  set(value: Value): void;
}

export type Named = Record<string, unknown>;
export type Controls = Record<string, Control<unknown>>;
export type Draw = (values: Named, signal: AbortSignal) => unknown;

/** Controls, and a function that is drawn under them. */
export abstract class Panel {
  values: Named;
  /** What the function last returned. */
  result: unknown;

  constructor(
    protected readonly scope: Scope,
    protected readonly controls: Controls,
    protected readonly draw: Draw,
  ) {
    this.values = Object.fromEntries(Object.entries(controls).map(([name, { value }]) => [name, value]));
  }

  /** Each control's value in words, such as `beta = 5`. */
  protected get settings(): string[] {
    return Object.entries(this.controls).map(
      ([name, { label = name, textOf }]) => `${label} = ${textOf(this.values[name])}`,
    );
  }

  /** Draws the panel for the first time. */
  abstract open(precompute: number): Promise<void>;
  /** Changes some values, and resolves to the function's new result. */
  abstract set(changes: Named): Promise<unknown>;
}

/** The `check` of a control whose values a setting describes. */
export function checkBy(setting: Setting): (value: unknown, name: string) => void {
  return (value, name) => void checkSettings({ [name]: setting }, { [name]: value }, 'control');
}

/** At most `most` of the positions below `count`, evenly spread, with `kept` in place of its nearest. */
export function spread(count: number, most: number, kept: number): number[] {
  const positions = evenPositions(count, most);
  const nearest = positions.reduce((best, next) => (Math.abs(next - kept) < Math.abs(best - kept) ? next : best));
  return positions.map((position) => (position === nearest ? kept : position));
}
