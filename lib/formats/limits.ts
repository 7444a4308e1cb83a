import { InputError, type Place } from '../core/errors.js';

/** For a file, and again for what it holds once decompressed. */
export const LARGEST_FILE_BYTES = 256 * 2 ** 20;
export const MOST_LINES = 5_000_000;
/** In one table. The largest matrix fits, with its names. */
export const MOST_CELLS = 26_000_000;
export const MOST_NODES = 1_000_000;
/** A matrix of this side takes 200 MB. */
export const MOST_MATRIX_NODES = 5000;
/** Squares and sums of such numbers are still finite. */
export const LARGEST_NUMBER = 1e100;

export function tooLarge(file: string): InputError {
  return new InputError(`it holds more than the limit of ${LARGEST_FILE_BYTES / 2 ** 20} MiB.`, { file });
}

export function requireNodeCount(count: number, limit: number, place: Place): void {
  const scope = limit === MOST_MATRIX_NODES ? ' for a matrix. Coordinates allow more' : '';
  if (count > limit) throw new InputError(`${count} nodes are more than the limit of ${limit}${scope}.`, place);
}

/** Refuses text in which `separator` parts more than `limit` pieces, before any piece is made. */
export function requireFewPieces(text: string, separator: string, limit: number, pieces: string, file: string): void {
  if (text.length <= limit) return;
  let count = 0;
  for (let at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, at + 1)) {
    if (++count > limit) throw new InputError(`it has more than the limit of ${limit} ${pieces}.`, { file });
  }
}
