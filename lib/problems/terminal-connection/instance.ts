import type { TerminalGraph } from '../steiner/instance.js';

export interface TerminalConnection extends TerminalGraph {
  readonly problem: 'terminal-connection';
  /** The most non-terminals of degree 2. Infinite where there is no limit. */
  readonly linkers: number;
  /** The most non-terminals of degree 3 or more. Infinite where there is no limit. */
  readonly routers: number;
}
