import { resolve } from 'node:path';
import { InputError } from '../../core/errors.js';
import { groupBy } from '../labels.js';
import { keyOf, variantOf, type StoredRun } from './format.js';
import { readStore, type StoreContents } from './read.js';

/** A store's runs by case, contestant and seed. Unless `all` are wanted, one that was made again gives way. */
export function loadRuns(folder: string, all: boolean): StoredRun[] {
  const { runs, cases, setups } = openStore(folder);
  if (runs.length === 0) throw new InputError('this folder holds no stored runs.', { file: folder });
  const variants = [...groupBy(setups, variantOf).values()];
  const ranks = new Map<object, number>([
    ...cases.map((line, rank) => [line, rank] as const),
    ...variants.flatMap((group, rank) => group.map((line) => [line, rank] as const)),
  ]);
  const slotOf = (run: StoredRun): string => keyOf(run.case.id, String(ranks.get(run.setup)), run.line.seed);
  const chosen = all ? runs : [...new Map(runs.map((run) => [slotOf(run), run])).values()];
  const between = (a: object, b: object): number => ranks.get(a)! - ranks.get(b)!;
  return chosen.sort((a, b) => between(a.case, b.case) || between(a.setup, b.setup) || a.line.seed - b.line.seed);
}

/** Reads a store, with a warning if some of its lines are lost. */
export function openStore(folder: string): StoreContents {
  const contents = readStore(resolve(folder));
  const [first, ...others] = contents.damaged;
  if (first !== undefined) {
    const more = others.length > 0 ? ` and ${others.length} more` : '';
    console.warn(`${folder}: skipped what is damaged (${first}${more}). Running the campaign makes it again.`);
  }
  return contents;
}
