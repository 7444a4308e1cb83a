import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import * as netdesign from 'netdesign';
import type { Instance, ProblemApi } from 'netdesign';

export type AnyProblem = ProblemApi<Instance, unknown, object, object, Record<string, object>>;

const { ringStar, steiner, terminalConnection, capacitatedTree, hub, routing, experiments } = netdesign;
export const problems = Object.fromEntries(
  [ringStar, steiner, terminalConnection, capacitatedTree, hub, routing].map((problem) => [
    problem.name,
    problem as unknown as AnyProblem,
  ]),
);

export const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** What a program prints. Exit status 3, which is a solve without a solution, is no failure. */
export async function outputOf(program: string, words: readonly string[]): Promise<string> {
  return (
    await promisify(execFile)(program, words, { maxBuffer: 2 ** 28 }).catch((error) =>
      error.code === 3 ? error : Promise.reject(error),
    )
  ).stdout;
}

const folders: string[] = [];
process.on('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** Writes an instance as a folder of CSV files, which is removed when this process ends. */
export async function folderOf(instance: Instance): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), 'netdesign-bench-'));
  folders.push(folder);
  for (const [name, table] of Object.entries(problems[instance.problem].tables(instance)))
    await experiments.write(table, join(folder, `${name}.csv`));
  return folder;
}
