import { realpath } from 'node:fs/promises';
import { extname, resolve } from 'node:path';
import { InputError } from '../core/errors.js';
import type { Instance, Problem } from '../core/problem.js';
import type { Result } from '../core/result.js';
import { requireWritable, writeAtomically } from '../formats/write.js';
import { warn } from './output.js';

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

/** Writes the result as .json, its solution's table as .csv, or its solution in a format of the problem's own. */
export async function saveResult(problem: Problem, instance: Instance, result: Result, file: string): Promise<void> {
  if (extensionOf(file) === '.json') return writeAtomically(file, `${JSON.stringify(result)}\n`);
  if (result.solution === null) return warn(`There is no solution, so ${file} was not written.`);
  const writer = problem.textFormats?.solutions[extensionOf(file)];
  if (writer) return writeAtomically(file, writer(instance, result.solution));
  const { toCsv } = await import('../formats/csv.js');
  await writeAtomically(file, toCsv(problem.tables!(instance, result.solution).solution));
}
