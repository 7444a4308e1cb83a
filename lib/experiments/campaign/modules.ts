import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { InputError, messageOf, unknownName } from '../../core/errors.js';
import type { Problem } from '../../core/problem.js';
import { loadProblem } from '../../problems/registry.js';
import type { AnyMethod } from './campaign.js';
import { moduleCode } from './code.js';

/** Node keeps a module's imports as it first loaded them, whatever happens to their files. */
const firstLoaded = new Map<string, string>();

export interface UserModule {
  readonly exports: Readonly<Record<string, unknown>>;
  readonly code: string;
  /** Whether this thread may hold an older version of something that the module imports. */
  readonly edited: boolean;
}

export async function importModule(file: string): Promise<UserModule> {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new InputError('there is no such module.', { file });
  const code = moduleCode(file).hash;
  if (!firstLoaded.has(file)) firstLoaded.set(file, code);
  const edited = firstLoaded.get(file) !== code;
  try {
    const exports = (await import(`${pathToFileURL(file).href}?${code}`)) as UserModule['exports'];
    return { exports, code, edited };
  } catch (error) {
    throw new InputError(`the module cannot be loaded. ${messageOf(error)}`, { file });
  }
}

export function exportedMethod({ exports }: UserModule, name: string, file: string): AnyMethod {
  const functions = Object.keys(exports).filter((key) => typeof exports[key] === 'function');
  if (!functions.includes(name)) throw unknownName('exported function', name, functions, { file });
  return exports[name] as AnyMethod;
}

/** A problem by name. `file` defines it, if it is the user's own. */
export async function problemFrom(name: string, file: string | undefined): Promise<Problem> {
  if (file === undefined) return loadProblem(name);
  await importModule(file);
  return { ...(await loadProblem(name)), module: pathToFileURL(file).href };
}
