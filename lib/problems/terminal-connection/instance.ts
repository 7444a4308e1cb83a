import type { Limits, TerminalGraph } from '../steiner/instance.js';
import type { LimitOptions } from '../steiner/io/options.js';

export interface TerminalConnection extends TerminalGraph, Limits {
  readonly problem: 'terminal-connection';
  /** The prices and rules in force. */
  readonly options: Readonly<LimitOptions & Record<string, unknown>>;
}
