import { inspect, types } from 'node:util';
import { InputError } from '../../core/errors.js';
import type { ErrorOutput } from '../ipynb.js';
import { Interrupted, isInterruption } from '../scope.js';

const ownFiles = new URL('../../', import.meta.url).href;
/** Frames of Node, of tslab and of the kernel, which tell a user nothing. */
const MACHINERY = /\bnode:|[\\/]tslab[\\/]|\/notebook\/(kernel\/|scope\.js)|evalmachine|\(<anonymous>\)/;
const CELL_FRAME = /at (?:async )?(?:(?:\S*\.)?(.*?)(?: \[as .*\])? \()?(netdesign-cell-\d+):(\d+):(\d+)/;
/** Below this depth, only the frames of cells are shown. */
const MOST_CALLS = 10;
const red = (text: string): string => `\u001b[31m${text}\u001b[0m`;

/** For the script of each cell that has run: from a position in it, counted from 0, to the cell's own line in words. */
export const cellPlaces: Map<string, (line: number, column: number) => string> = new Map();

/** Text that quotes a cell's code, without the accessors that kernel/rewrite.ts put there. */
export const asWritten = (text: string): string => text.replace(/__var_([\w$]+\.)?/g, '');

/** What a cell shows for anything thrown. `place` is its statement in hand, for an error whose stack lacks that cell. */
export function errorOutput(thrown: unknown, place?: string): Omit<ErrorOutput, 'output_type'> {
  const error = isInterruption(thrown) ? new Interrupted() : thrown;
  const isError = types.isNativeError(error) || error instanceof Error;
  const [ename, evalue] = isError ? [error.name, asWritten(error.message)] : ['Thrown', inspect(error)];
  const calls = isError ? callsIn(error) : [];
  if (place && !calls.some((call) => call.includes(place.split(',')[0]))) calls.push(`    at ${place}`);
  return { ename, evalue, traceback: [`${red(ename)}: ${evalue}`, ...new Set(calls)] };
}

/** The frames of cells and, unless the cause is bad input or the stop button, those of modules and of the library. */
function callsIn(error: Error): string[] {
  const depth = error instanceof InputError || error instanceof Interrupted ? 0 : MOST_CALLS;
  const calls = (error.stack ?? '').split('\n').filter((line) => /^\s+at /.test(line) && !MACHINERY.test(line));
  return calls.flatMap((call, at) => {
    const [, name, script, line, column] = CELL_FRAME.exec(call) ?? [];
    const place = cellPlaces.get(script)?.(Number(line) - 1, Number(column) - 1);
    if (place) return `    at ${name ? `${name}, ` : ''}${place}`;
    return at < depth ? call.replace(ownFiles, 'netdesign/') : [];
  });
}
