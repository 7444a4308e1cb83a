import { stat } from 'node:fs/promises';
import { extname } from 'node:path';
import { InputError } from '../core/errors.js';
import { withFilesRead } from '../formats/files.js';
import { requireWritable } from '../formats/write.js';

export function extensionOf(file: string): string {
  return extname(file).toLowerCase();
}

/** Refuses, before any work is done, a file that is of the wrong kind or cannot be written. */
export async function checkDestination(
  flag: string,
  file: string | undefined,
  extensions: readonly string[],
): Promise<void> {
  if (file === undefined) return;
  if (!extensions.includes(extensionOf(file))) {
    throw new InputError(`${flag} writes ${extensions.join(' or ')} files.`, { file });
  }
  await requireWritable(file);
}

/** Calls `read`, and refuses a destination that is one of the files that it read. `destinations` are by their flags. */
export async function readSparing<T>(
  destinations: Readonly<Record<string, string | undefined>>,
  read: () => Promise<T>,
): Promise<T> {
  const { value, files } = await withFilesRead(read);
  const inputs = await Promise.all(files.map(identityOf));
  for (const [flag, file] of Object.entries(destinations)) {
    const identity = file && (await identityOf(file));
    if (identity && inputs.includes(identity))
      throw new InputError(`${flag} would overwrite the instance, which is read from this file.`, { file });
  }
  return value;
}

/** The same for every name of one file: through a link, or in other capitals where the disk ignores them. */
async function identityOf(file: string): Promise<string | null> {
  const facts = await stat(file, { bigint: true }).catch(() => null);
  return facts && `${facts.dev} ${facts.ino}`;
}
