import { dataframe, type Cell, type DataTable } from '../../core/dataframe.js';
import { InputError, requireAwaited } from '../../core/errors.js';
import type { Recording } from '../../core/recorder.js';
import { isResult, type Result } from '../../core/result.js';

export function recordingOf(result: Result): Recording {
  requireAwaited(result);
  if (isResult(result) && result.recording) return result.recording;
  throw new InputError('this needs the result of a solve with the option { record: true }.');
}

/**
 * A recorded run as tables. `frames` has a row for each step that was kept. `moves` counts the whole run: each move's
 * tries, the gains among them, the cost that those saved, and its time.
 */
export function stepTables(result: Result): { frames: DataTable; moves: DataTable } {
  const { frames, moves } = recordingOf(result);
  return {
    frames: tabulate(frames, ['step', 'seconds', 'move', 'cost', 'delta', 'best', 'lowerBound']),
    moves: tabulate(moves, ['move', 'tries', 'gains', 'saved', 'seconds']),
  };
}

function tabulate<Name extends string>(rows: readonly Record<Name, Cell>[], names: Name[]): DataTable {
  return dataframe(Object.fromEntries(names.map((name) => [name, rows.map((row) => row[name])])));
}
