import { createRequire } from 'node:module';
import { types } from 'node:util';

/** Where in the user's input a fault lies. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
}

/** A fault in what the user gave us. Its message is complete: the command line prints it with no stack trace. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
  readonly file: string | undefined;
  readonly line: number | undefined;

  constructor(cause: string, { file, line }: Place = {}) {
    const place = [file, line === undefined ? undefined : `line ${line}`].filter(Boolean).join(', ');
    super(place ? `${place}: ${cause}` : cause);
    this.file = file;
    this.line = line;
  }
}

/** The error for a name that is not among `known`. It suggests one that is near, and lists them all when they are few. */
export function unknownName(kind: string, name: string, known: readonly string[], place?: Place): InputError {
  if (known.length === 0) return new InputError(`unknown ${kind} "${name}". There are none.`, place);
  const near = nearName(String(name), known);
  const suggestion = near === undefined ? '' : ` Did you mean "${near}"?`;
  const choices =
    known.length > (suggestion ? 1 : 0) && known.length <= 20 ? ` The choices are: ${known.join(', ')}.` : '';
  return new InputError(`unknown ${kind} "${name}".${suggestion}${choices}`, place);
}

/** The known name that `given` is a slip for, whatever its case, or else one that begins it or that it begins. */
function nearName(given: string, known: readonly string[]): string | undefined {
  const { closest, distance } = createRequire(import.meta.url)(
    'fastest-levenshtein',
  ) as typeof import('fastest-levenshtein');
  const name = given.toLowerCase();
  const names = known.map((other) => other.toLowerCase());
  const nearest = closest(name, names);
  const length = Math.max(name.length, nearest.length);
  // Two letters that have changed places are two edits, which even a short word must be allowed.
  if (distance(name, nearest) <= Math.max(length / 3, Math.min(2, length / 2))) return known[names.indexOf(nearest)];
  const begins = (short: string, long: string): boolean => short.length >= 3 && long.startsWith(short);
  return known[names.findIndex((other) => begins(name, other) || begins(other, name))];
}

/** Throws if one of `values` is a promise, which means that an `await` is missing. */
export function requireAwaited(...values: unknown[]): void {
  if (values.some(types.isPromise)) throw new InputError('this is a promise: await it.');
}

export function messageOf(thrown: unknown): string {
  // Not `instanceof Error`: a notebook cell's errors come from another realm.
  return String((thrown as { message?: unknown } | null)?.message ?? thrown);
}
