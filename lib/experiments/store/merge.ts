import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError, requireAwaited } from '../../core/errors.js';
import { derived } from '../../core/instances.js';
import { loadProblem, problemNames } from '../../problems/registry.js';
import { mapPaths, rebased } from '../campaign/source.js';
import { keyOf, type CaseLine, type SetupLine } from './format.js';
import { openStore } from './load.js';
import { detailsOf } from './read.js';
import { cannotStore, StoreWriters } from './write.js';

/** Copies into the store `into` each run of `folders` that it lacks, or has only as a failure. Returns how many. */
export async function mergeStores(folders: readonly string[], into: string): Promise<number> {
  requireAwaited(...[folders, into].flat());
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
  const held = new Map(openStore(store).runs.map(({ line }) => [keyOf(line), line.status]));
  const writers = new StoreWriters(store, true);
  let copied = 0;
  try {
    for (const { folder, runs } of sources) {
      // Paths are relative to their store. Many runs share a case or a setup, so each is moved once.
      const moved = (path: string): string => rebased(path, resolve(folder), store);
      const caseFor = derived((line: CaseLine) => movedCase(line, moved));
      const setupFor = derived((line: SetupLine) => movedSetup(line, moved));
      const newest = new Map(runs.map((run) => [keyOf(run.line), run]));
      for (const [key, run] of newest) {
        const { kind: _kind, id: _id, case: _case, setup: _setup, seed, ...outcome } = run.line;
        if (held.has(key) && (held.get(key) !== 'error' || outcome.status === 'error')) continue;
        const details = outcome.kept && detailsOf(run);
        writers.of(run.session).add(await caseFor(run.case), setupFor(run.setup), seed, { ...outcome, details });
        held.set(key, outcome.status);
        copied++;
      }
    }
  } finally {
    writers.close();
  }
  return copied;
}

async function movedCase(line: CaseLine, moved: (path: string) => string): Promise<CaseLine> {
  const problem = problemNames().includes(line.problem) ? await loadProblem(line.problem) : { options: {} };
  return { ...line, source: line.source && mapPaths(problem, line.source, moved) };
}

function movedSetup(line: SetupLine, moved: (path: string) => string): SetupLine {
  const { module, problemModule } = line;
  return { ...line, module: module && moved(module), problemModule: problemModule && moved(problemModule) };
}
