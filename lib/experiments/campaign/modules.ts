import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { InputError, messageOf } from '../../core/errors.js';
import { importUrl } from '../../core/import-module.js';
import type { Problem } from '../../core/problem.js';
import { loadProblem } from '../../problems/registry.js';
import { moduleCode } from './code.js';

/** Node keeps a module's imports as it first loaded them, whatever happens to their files. */
const firstLoaded = new Map<string, string>();

export interface UserModule {
  readonly file: string;
  /** A hash of its text and its imports'. */
  readonly code: string;
  /** Whether this thread may hold an older version of something that the module imports. */
  readonly edited: boolean;
}

/** Loads a user's module afresh if its text has changed. */
export async function importModule(file: string): Promise<{ module: UserModule; exports: Record<string, unknown> }> {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new InputError('there is no such module.', { file });
  const code = moduleCode(file).hash;
  if (!firstLoaded.has(file)) firstLoaded.set(file, code);
  const edited = firstLoaded.get(file) !== code;
  try {
    return { module: { file, code, edited }, exports: await importUrl(`${pathToFileURL(file).href}?${code}`) };
  } catch (error) {
    throw new InputError(`the module cannot be loaded. ${messageOf(error)}`, { file });
  }
}

/** A problem by name. `file` defines it, if it is the user's own. */
export async function problemFrom(name: string, file: string | undefined): Promise<Problem> {
  if (file === undefined) return loadProblem(name);
  await importModule(file);
  return { ...(await loadProblem(name)), module: pathToFileURL(file).href };
}
