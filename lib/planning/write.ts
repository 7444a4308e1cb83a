import { extname } from 'node:path';
import { InputError, requireAwaited } from '../core/errors.js';
import type { Instance, Problem } from '../core/problem.js';
import { problemNamed } from '../core/registry.js';
import { instanceFor, isResult, type Result } from '../core/result.js';
import { toCsv } from '../formats/csv.js';
import { toGeoJson } from '../formats/geojson.js';
import { toWorkbook } from '../formats/write-workbook.js';
import { writeAtomically } from '../formats/write.js';

export function resultExtensions({ tables, scene, textFormats }: Problem): string[] {
  const own = Object.keys(textFormats?.solutions ?? {});
  return ['.json', ...(tables ? ['.csv', '.xlsx'] : []), ...(scene ? ['.geojson'] : []), ...own];
}

/**
 * Writes a result whole as `.json`, its solution's table as `.csv`, all the solution's tables as `.xlsx`, or its map as
 * `.geojson`. A result that was read from a file needs its `instance`.
 */
export async function writeResult(result: Result, file: string, options: { instance?: Instance } = {}): Promise<void> {
  requireAwaited(result, options.instance);
  if (!isResult(result)) throw new InputError('expected a result, and then the name of a file.');
  const problem = problemNamed(result.problem);
  const extension = extname(String(file)).toLowerCase();
  if (!resultExtensions(problem).includes(extension))
    throw new InputError(`a result is written as ${resultExtensions(problem).join(' or ')}.`, { file });
  if (extension === '.json') return writeAtomically(file, `${JSON.stringify(result)}\n`);
  const instance = instanceFor(result, options.instance);
  const { solution } = result;
  if (solution === null) throw new InputError(`this result has no solution: its status is ${result.status}.`, { file });
  const own = problem.textFormats?.solutions[extension];
  if (own) return writeAtomically(file, own(instance, solution));
  if (extension === '.geojson') return writeAtomically(file, toGeoJson(problem.scene!(instance, solution)));
  const tables = problem.tables!(instance, solution);
  if (extension === '.csv') return writeAtomically(file, toCsv(tables.solution));
  // The workbook has the solution's tables, and not the instance's own.
  const given = Object.keys(problem.tables!(instance, null));
  const sheets = Object.fromEntries(Object.entries(tables).filter(([name]) => !given.includes(name)));
  const { status, cost, lowerBound, gap, method, seed, version } = result;
  const subject = { problem: problem.name, instance: instance.name, options: JSON.stringify(instance.options) };
  const facts = { ...subject, status, cost, lowerBound, gap, method, seed, version };
  const about = { fact: Object.keys(facts), value: Object.values(facts) };
  await writeAtomically(file, await toWorkbook({ ...sheets, about }));
}

/** Writes an instance's tables as the sheets of an `.xlsx` workbook, which `read` takes back. Its options are not in it. */
export async function writeTables(instance: Instance, file: string): Promise<void> {
  requireAwaited(instance);
  const { tables, name } = problemNamed(instance?.problem);
  if (!tables) throw new InputError(`the problem ${name} does not define tables.`);
  if (extname(String(file)).toLowerCase() !== '.xlsx')
    throw new InputError("an instance's tables are written as .xlsx.", { file });
  await writeAtomically(file, await toWorkbook(tables(instance, null)));
}
