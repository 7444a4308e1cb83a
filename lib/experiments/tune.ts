import { dirname, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ColumnTable } from 'arquero';
import { dataframe } from '../core/dataframe.js';
import { InputError } from '../core/errors.js';
import { checkSettings, type Settings } from '../core/settings.js';
import { campaignSettings, methodSettings, type Campaign, type MethodEntry } from './campaign/campaign.js';
import { combinations, filledList } from './campaign/entries.js';
import type { CampaignOptions } from './options.js';
import { readCampaign, runCampaign, storedRunsOf } from './run.js';
import { summary, withDeviation } from './statistics/summary.js';
import { friedman, wilcoxon } from './statistics/tests.js';
import type { StoredRun } from './store/format.js';
import { tableOf } from './table.js';

/** A campaign in which one method's configurations race on `instances`, and the winner is then tried on `test`. */
export interface Race extends Omit<Campaign, 'methods' | 'seeds'> {
  /** Its `grid` holds the configurations. Its defaults, under its `params`, are the baseline. */
  method: MethodEntry;
  /** Instances that the race never sees. */
  test: Campaign['instances'];
  /** The most rounds. A round runs each survivor on each instance, with one new seed. Default 10. */
  rounds?: number;
  /** Seeds on each test instance. Default 5. */
  testSeeds?: number;
  /** The level of the tests that drop a configuration. Default 0.05. */
  significance?: number;
}

export interface Tuning {
  /** The winner's parameters. */
  readonly params: Readonly<Record<string, unknown>>;
  /** One row a configuration, best first: its parameters, `runs`, `meanRank` when last compared, and the round it was `droppedIn`. */
  readonly race: ColumnTable;
  /** The winner and the baseline on the test instances, with the `p` of Wilcoxon's test between them. */
  readonly test: ColumnTable;
  readonly runs: ColumnTable;
}

const { methods: _methods, seeds: _seeds, ...shared } = campaignSettings;
const raceSettings: Settings<Race> = {
  ...shared,
  method: { kind: 'data', summary: '' },
  test: { kind: 'data', summary: '' },
  rounds: { kind: 'integer', min: 1, summary: '' },
  testSeeds: { kind: 'integer', min: 1, summary: '' },
  significance: { kind: 'number', min: 0, max: 1, summary: '' },
};

const PAIRED = { by: 'variant', per: ['case', 'seed'], value: 'deviation' };
const SHARD_POLL_MS = 1000;

/** F-Race (Birattari et al., 2002). Where Friedman's test finds a difference, whatever loses to the leader by Wilcoxon's is dropped. */
export async function tune(given: Race | string, options: CampaignOptions): Promise<Tuning> {
  const folder = typeof given === 'string' ? dirname(resolve(given)) : process.cwd();
  const race = checkSettings(
    raceSettings,
    typeof given === 'string' ? ((await readCampaign(given)) as Race) : given,
    'field',
  );
  const { method, test, rounds = 10, testSeeds = 5, significance = 0.05, ...campaign } = race;
  const { grid, params: fixed = {}, ...entry } = checkSettings(methodSettings, method, 'field');
  const points = combinations({}, grid);
  if (points.length < 2) throw new InputError('method needs a grid of at least two configurations.');
  filledList('test', test);
  const nameOf = (point: object): string =>
    Object.entries(point)
      .map(([name, value]) => `${name} ${JSON.stringify(value)}`)
      .join(', ');
  const contestant = (point: object, name: string = nameOf(point)): MethodEntry => ({
    ...entry,
    name,
    params: { ...fixed, ...point },
  });

  const standings = points.map((point) => ({
    point,
    name: nameOf(point),
    runs: 0,
    meanRank: 0,
    droppedIn: null as number | null,
  }));
  const runs: StoredRun[] = [];
  let alive = standings;
  for (let round = 1; round <= rounds && alive.length > 1; round++) {
    runs.push(
      ...(await runStage(
        { ...campaign, methods: alive.map(({ point }) => contestant(point)), seeds: [round] },
        options,
        folder,
      )),
    );
    const table = withDeviation(tableOf(runs.filter(({ setup }) => alive.some(({ name }) => name === setup.name))));
    const ranks = friedman(table, PAIRED).objects() as {
      variant: string;
      cases: number;
      meanRank: number;
      p: number;
    }[];
    ranks.forEach(({ cases, meanRank }, at) => Object.assign(alive[at], { runs: cases, meanRank }));
    const leader = ranks.reduce((best, rank) => (rank.meanRank < best.meanRank ? rank : best));
    if (leader.p >= significance) continue;
    const duels = wilcoxon(table, { ...PAIRED, against: leader.variant }).objects() as {
      variant: string;
      p: number;
      effect: number;
    }[];
    for (const { variant, p, effect } of duels)
      if (p < significance && effect < 0) alive[ranks.findIndex((rank) => rank.variant === variant)].droppedIn = round;
    alive = alive.filter(({ droppedIn }) => droppedIn === null);
  }
  standings.sort((a, b) => (b.droppedIn ?? rounds + 1) - (a.droppedIn ?? rounds + 1) || a.meanRank - b.meanRank);

  const [{ point: winner }] = standings;
  const trial = await runStage(
    {
      ...campaign,
      instances: test,
      methods: [contestant(winner, 'tuned'), contestant({}, 'baseline')],
      seeds: testSeeds,
    },
    options,
    folder,
  );
  const seen = new Set(runs.map((run) => run.case.hash));
  const reused = trial.find((run) => seen.has(run.case.hash));
  if (reused) console.warn(`${reused.case.name} is both a race and a test instance, which flatters the winner.`);
  const columns = {
    ...Object.fromEntries(
      Object.keys(winner).map((name) => [
        name,
        standings.map(({ point }) =>
          typeof point[name] === 'object' ? JSON.stringify(point[name]) : (point[name] as number),
        ),
      ]),
    ),
    ...Object.fromEntries(
      (['runs', 'meanRank', 'droppedIn'] as const).map((name) => [name, standings.map((standing) => standing[name])]),
    ),
  };
  return {
    params: { ...fixed, ...winner },
    race: dataframe(columns),
    test: verdictOn(trial),
    runs: tableOf([...runs, ...trial]),
  };
}

/** A shard makes its own share of a stage, and waits for the others' to reach the store. */
async function runStage(campaign: Campaign, options: CampaignOptions, folder: string): Promise<StoredRun[]> {
  if (options.shard !== undefined && options.store === undefined)
    throw new InputError('a race in shards needs one store that all of them can reach.');
  let isWhole = false;
  const onProgress: CampaignOptions['onProgress'] = (progress) => {
    isWhole = progress.done === progress.total;
    options.onProgress?.(progress);
  };
  const runs = await runCampaign(campaign, { ...options, onProgress }, folder);
  for (let waits = 0; isWhole && options.shard !== undefined && !options.signal?.aborted; waits++) {
    const stored = await storedRunsOf(campaign, options.store!, folder);
    if (stored) return stored;
    if (waits === 10) console.warn('Waiting for the other shards to finish this round.');
    await sleep(SHARD_POLL_MS);
  }
  if (isWhole && options.shard === undefined) return runs;
  throw new InputError('the race was stopped. With a store, the same call resumes it.');
}

function verdictOn(trial: readonly StoredRun[]): ColumnTable {
  const table = withDeviation(tableOf(trial));
  const rows = summary(table).objects() as { variant: string; meanDeviation: number | null }[];
  const variants = [...new Set(rows.map(({ variant }) => variant))];
  const means = variants
    .map((name) => rows.filter(({ variant }) => variant === name))
    .map((own) =>
      own.some(({ meanDeviation }) => meanDeviation === null)
        ? null
        : own.reduce((total, row) => total + row.meanDeviation!, 0) / own.length,
    );
  const p = wilcoxon(table, PAIRED).get('p', 0) as number;
  return dataframe({
    configuration: ['tuned', 'baseline'],
    runs: variants.map(() => trial.length / 2),
    meanDeviation: means,
    p: [p, p],
  });
}
