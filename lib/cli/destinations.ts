import { realpath } from 'node:fs/promises';
import { extname, resolve } from 'node:path';
import { InputError } from '../core/errors.js';
import { requireWritable } from '../formats/write.js';

export function extensionOf(file: string): string {
  return extname(file).toLowerCase();
}

/** Refuses, before any work is done, a file that is of the wrong kind, cannot be written, or is the input itself. */
export async function checkDestination(
  flag: string,
  file: string | undefined,
  extensions: readonly string[],
  input?: string,
): Promise<void> {
  if (file === undefined) return;
  if (!extensions.includes(extensionOf(file))) {
    throw new InputError(`${flag} writes ${extensions.join(' or ')} files.`, { file });
  }
  const real = (path: string): Promise<string> => realpath(path).catch(() => resolve(path));
  if (input !== undefined && (await real(file)) === (await real(input))) {
    throw new InputError(`${flag} would overwrite the instance.`, { file });
  }
  await requireWritable(file);
}
