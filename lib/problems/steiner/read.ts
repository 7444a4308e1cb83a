import { InputError } from '../../core/errors.js';
import { openSource } from '../../formats/source.js';
import type { Listing } from './build.js';
import { looksLikeOrLibrary, parseOrLibrary } from './formats/or-library.js';
import { looksLikeSteinLib, parseSteinLib } from './formats/steinlib.js';
import type { SteinerOptions } from './options.js';

export async function readListing(path: string, { format }: SteinerOptions): Promise<Listing> {
  const source = await openSource(path, format);
  if (source.kind === 'text') {
    const { text, name } = source;
    if (format ? format === 'steinlib' : looksLikeSteinLib(text)) return parseSteinLib(text, path, name);
    if (format ? format === 'or-library' : looksLikeOrLibrary(text)) return parseOrLibrary(text, path, name);
  }
  throw new InputError('expected a SteinLib, PACE or OR-Library file.', { file: path });
}
