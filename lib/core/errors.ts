import { createRequire } from 'node:module';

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

/** The error for a name that is not among `known`. It suggests the nearest, and lists the others when they are few. */
export function unknownName(kind: string, name: string, known: readonly string[], place?: Place): InputError {
  if (known.length === 0) return new InputError(`unknown ${kind} "${name}". There are none.`, place);
  const { closest } = createRequire(import.meta.url)('fastest-levenshtein') as typeof import('fastest-levenshtein');
  const choices = known.length > 1 && known.length <= 20 ? ` The choices are: ${known.join(', ')}.` : '';
  return new InputError(`unknown ${kind} "${name}". Did you mean "${closest(name, known)}"?${choices}`, place);
}

export function messageOf(thrown: unknown): string {
  // Not `instanceof Error`: a notebook cell's errors come from another realm.
  return String((thrown as { message?: unknown } | null)?.message ?? thrown);
}
