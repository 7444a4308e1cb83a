import { resolve } from 'node:path';
import { groupBy } from '../../core/group-by.js';
import { InputError, requireAwaited } from '../../core/errors.js';
import { variantOf, type StoredRun } from './format.js';
import { readStore, type StoreContents } from './read.js';

/** A store's runs by case, contestant and seed. Unless `all` are wanted, a run that was made again hides the older. */
export function loadRuns(folder: string, all: boolean): StoredRun[] {
  requireAwaited(folder);
  const { runs, cases, setups } = openStore(folder);
  if (runs.length === 0) throw new InputError('this folder holds no stored runs.', { file: folder });
  // A contestant has a setup for each version of its code, and for each set of defaults. They share one rank.
  const variants = [...groupBy(setups, variantOf).values()];
  const ranks = new Map<object, number>([
    ...cases.map((line, rank) => [line, rank] as const),
    ...variants.flatMap((group, rank) => group.map((line) => [line, rank] as const)),
  ]);
  const slotOf = ({ line, setup }: StoredRun): string => `${line.case} ${ranks.get(setup)} ${line.seed}`;
  const chosen = all ? runs : [...new Map(runs.map((run) => [slotOf(run), run])).values()];
  const compare = (a: object, b: object): number => ranks.get(a)! - ranks.get(b)!;
  return chosen.sort((a, b) => compare(a.case, b.case) || compare(a.setup, b.setup) || a.line.seed - b.line.seed);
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
