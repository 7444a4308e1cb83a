import { basename, dirname, join } from 'node:path';
import { dataFile, experiments } from 'netdesign';

/** @typedef {Omit<import('netdesign').experiments.Campaign, 'problem'>} Campaign */

/**
 * Runs what the store `data/results/<problem>/<name>` lacks of a campaign, and returns the campaign's rows.
 * @type {(problem: string, name: string, campaign: Campaign) => Promise<Record<string, number>[]>}
 */
export const store = async (problem, name, campaign) => {
  const runs = await experiments.run(
    { problem, keep: [], ...campaign },
    { store: join(dataFile('results'), problem, name) },
  );
  console.log(`${name}: ${runs.numRows()} runs`);
  return /** @type {Record<string, number>[]} */ (runs.objects());
};

/**
 * Makes the stores that the command line names, or else all of them. A store is named `<problem>/<name>`, or by its name alone
 * if `problem` is given.
 * @type {(campaigns: Record<string, () => Campaign | Promise<Campaign>>, problem?: string) => Promise<void>}
 */
export const storeNamed = async (campaigns, problem) => {
  const known = Object.keys(campaigns);
  const names = process.argv.length > 2 ? process.argv.slice(2) : known;
  if (!names.every((name) => known.includes(name))) throw new Error(`Name any of ${known.join(', ')}.`);
  for (const name of names) await store(problem ?? dirname(name), basename(name), await campaigns[name]());
};
