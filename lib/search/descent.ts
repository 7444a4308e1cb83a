import type { Run } from '../core/run.js';
import { descend as descendBy, type Move, type Working } from './moves.js';
import { completed } from './parts.js';
import { checkSettings, DATA } from '../core/settings.js';

const settings = { run: DATA, moves: { kind: 'moves', known: [], summary: '' } } as const;

/**
 * Variable neighbourhood descent, on a copy of `start`: each move in order takes its best steps, and any gain sends the
 * search back to the first.
 */
export function descend<W extends Working<Change>, Change>(
  start: W,
  options: { run: Run; moves: readonly Move<W, Change>[] },
): W {
  checkSettings(settings, options, 'option', ['run', 'moves']);
  return descendBy(completed(start), { ...options, tries: Infinity });
}
