import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../../core/errors.js';
import { loadProblem, problemNames } from '../../problems/registry.js';
import { mapPaths, rebased } from '../campaign/source.js';
import { keyOf, type CaseLine, type SetupLine, type StoredRun } from './format.js';
import { openStore } from './load.js';
import { detailsOf } from './read.js';
import { cannotStore, StoreWriters } from './write.js';

/** Copies into the store `into` each run of `folders` that it lacks, or has only as a failure. Returns how many. */
export async function mergeStores(folders: readonly string[], into: string): Promise<number> {
  if (!Array.isArray(folders) || typeof into !== 'string')
    throw new InputError('merge takes a list of stores, and then the store to add them to.');
  const sources = folders.map((folder) => ({ folder, ...openStore(folder) }));
  const empty = sources.find(({ runs }) => runs.length === 0);
  if (empty) console.warn(`${empty.folder} holds no stored runs.`);
  const store = resolve(into);
  try {
    mkdirSync(store, { recursive: true });
  } catch (error) {
    throw cannotStore(error, store);
  }
  const keyIn = (run: StoredRun): string => keyOf(run.case.id, run.setup.id, run.line.seed);
  const held = new Map(openStore(store).runs.map((run) => [keyIn(run), run.line.status]));
  const writers = new StoreWriters(store, true);
  let copied = 0;
  try {
    for (const { folder, runs, cases, setups } of sources) {
      const moved = (path: string): string => rebased(path, resolve(folder), store);
      const lines = new Map<CaseLine | SetupLine, CaseLine | SetupLine>();
      for (const line of cases) {
        const problem = problemNames().includes(line.problem) ? await loadProblem(line.problem) : { options: {} };
        lines.set(line, { ...line, source: line.source && mapPaths(problem, line.source, moved) });
      }
      for (const line of setups)
        lines.set(line, {
          ...line,
          module: line.module && moved(line.module),
          problemModule: line.problemModule && moved(line.problemModule),
        });
      for (const run of new Map(runs.map((each) => [keyIn(each), each])).values()) {
        const { kind: _kind, id: _id, case: _case, setup: _setup, seed, ...outcome } = run.line;
        if (held.has(keyIn(run)) && (held.get(keyIn(run)) !== 'error' || outcome.status === 'error')) continue;
        const details = outcome.kept && detailsOf(run);
        writers
          .of(run.session)
          .add(lines.get(run.case) as CaseLine, lines.get(run.setup) as SetupLine, seed, { ...outcome, details });
        held.set(keyIn(run), outcome.status);
        copied++;
      }
    }
  } finally {
    writers.close();
  }
  return copied;
}
