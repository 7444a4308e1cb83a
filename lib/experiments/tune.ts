// Parameter tuning by F-Race (Birattari, Stützle, Paquete and Varrentrapp, "A racing algorithm for configuring
// metaheuristics", GECCO 2002). All configurations run on the same instances and seeds, a round at a time, and one is
// dropped as soon as rank tests show it to be worse than the best. So most runs go to the promising ones.
import { dirname, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Cell, DataTable } from '../core/dataframe.js';
import { InputError } from '../core/errors.js';
import { sum } from '../core/instances.js';
import { checkSettings, DATA, withDefaults, type Settings } from '../core/settings.js';
import {
  campaignSettings,
  methodSettings,
  type AnyProblem,
  type Campaign,
  type MethodEntry,
  type MethodEntryOf,
} from './campaign/campaign.js';
import { combinations, filledList } from './campaign/entries.js';
import type { CampaignOptions } from './options.js';
import { readCampaign, runCampaign, storedRunsOf } from './run.js';
import { tableFrom } from './statistics/samples.js';
import { summary, withDeviation } from './statistics/summary.js';
import { friedman, wilcoxon } from './statistics/tests.js';
import type { StoredRun } from './store/format.js';
import { tableOf, type Runs } from './table.js';

/** A campaign in which one method's configurations race on `instances`, and the winner is then tried on `test`. */
export interface Race<Problem extends AnyProblem = AnyProblem> extends Omit<Campaign<Problem>, 'methods' | 'seeds'> {
  /** Its `grid` holds the configurations. Its defaults, under its `params`, are the baseline. */
  method: MethodEntryOf<Problem>;
  /** Instances that the race never sees. */
  test: Campaign<Problem>['instances'];
  /** The most rounds. A round runs each survivor on each instance, with one new seed. */
  rounds?: number;
  /** Seeds on each test instance. */
  testSeeds?: number;
  /** The level of the tests that drop a configuration. */
  significance?: number;
}

export interface Tuning {
  /** The winner's parameters. */
  readonly params: Readonly<Record<string, unknown>>;
  /** One row a configuration, best first: its parameters, `runs`, `meanRank` when last compared, and the round it was `droppedIn`. */
  readonly race: DataTable;
  /** The winner and the baseline on the test instances, with the `p` of Wilcoxon's test between them. */
  readonly test: DataTable;
  readonly runs: Runs;
}

const { methods: _methods, seeds: _seeds, ...shared } = campaignSettings;
const raceSettings = {
  ...shared,
  method: DATA,
  test: DATA,
  rounds: { kind: 'integer', min: 1, default: 10, summary: 'the most rounds' },
  testSeeds: { kind: 'integer', min: 1, default: 5, summary: 'seeds on each test instance' },
  significance: { kind: 'number', min: 0, max: 1, default: 0.05, summary: 'the level of the tests' },
} satisfies Settings<Race>;

/** Runs are compared in blocks of one case and one seed. */
const PAIRED = { by: 'variant', per: ['case', 'seed'], value: 'deviation' };
const SHARD_POLL_MS = 1000;

/** One point of the grid, and how it has done. */
interface Configuration {
  readonly point: Record<string, unknown>;
  readonly name: string;
  readonly standing: { runs: number; meanRank: number; droppedIn: number | null };
}

export async function tune(given: Race | string, options: CampaignOptions): Promise<Tuning> {
  const folder = typeof given === 'string' ? dirname(resolve(given)) : process.cwd();
  const race = checkSettings(
    raceSettings,
    typeof given === 'string' ? await readCampaign<Race>(given) : given,
    'field',
  );
  const { method, test, rounds, testSeeds, significance, ...campaign } = withDefaults(raceSettings, race);
  const { grid, params: fixed = {}, ...entry } = checkSettings(methodSettings, method, 'field');
  const configurations = combinations({}, grid).map(configurationAt);
  if (configurations.length < 2) throw new InputError('method needs a grid of at least two configurations.');
  filledList('test', test);
  const contestant = (name: string, point: object): MethodEntry => ({ ...entry, name, params: { ...fixed, ...point } });

  const runs: StoredRun[] = [];
  let alive = configurations;
  for (let round = 1; round <= rounds && alive.length > 1; round++) {
    const methods = alive.map(({ name, point }) => contestant(name, point));
    runs.push(...(await runStage({ ...campaign, methods, seeds: [round] }, options, folder)));
    for (const { standing } of rankAndFindLosers(alive, runs, significance)) standing.droppedIn = round;
    alive = alive.filter(({ standing }) => standing.droppedIn === null);
  }
  const lasted = ({ standing }: Configuration): number => standing.droppedIn ?? rounds + 1;
  configurations.sort((a, b) => lasted(b) - lasted(a) || a.standing.meanRank - b.standing.meanRank);

  const winner = configurations[0].point;
  const methods = [contestant('tuned', winner), contestant('baseline', {})];
  const trial = await runStage({ ...campaign, instances: test, methods, seeds: testSeeds }, options, folder);
  const seen = new Set(runs.map((run) => run.case.hash));
  const reused = trial.find((run) => seen.has(run.case.hash));
  if (reused) console.warn(`${reused.case.name} is both a race and a test instance, which flatters the winner.`);
  return {
    params: { ...fixed, ...winner },
    race: tableFrom(configurations.map(rowOf)),
    test: verdictOn(trial),
    runs: tableOf([...runs, ...trial]),
  };
}

function configurationAt(point: Record<string, unknown>): Configuration {
  const words = Object.entries(point).map(([name, value]) => `${name} ${JSON.stringify(value)}`);
  return { point, name: words.join(', '), standing: { runs: 0, meanRank: 0, droppedIn: null } };
}

/** Updates the standings. If Friedman's test finds a difference, gives those that lose to the leader by Wilcoxon's. */
function rankAndFindLosers(alive: Configuration[], runs: StoredRun[], significance: number): Configuration[] {
  const table = withDeviation(tableOf(runs.filter(({ setup }) => alive.some(({ name }) => name === setup.name))));
  const ranks = friedman(table, PAIRED).objects() as { variant: string; cases: number; meanRank: number; p: number }[];
  ranks.forEach(({ cases, meanRank }, at) => Object.assign(alive[at].standing, { runs: cases, meanRank }));
  const leader = ranks.reduce((best, rank) => (rank.meanRank < best.meanRank ? rank : best));
  if (leader.p >= significance) return [];
  const against = leader.variant;
  const pairs = wilcoxon(table, { ...PAIRED, against }).objects() as { variant: string; p: number; effect: number }[];
  const losers = pairs.filter(({ p, effect }) => p < significance && effect < 0).map(({ variant }) => variant);
  return alive.filter(({ name }) => losers.includes(name));
}

/** Makes one round, or the trial. A shard makes its own share, and waits for the others' to reach the store. */
async function runStage(campaign: Campaign, options: CampaignOptions, folder: string): Promise<StoredRun[]> {
  if (options.shard !== undefined && options.store === undefined)
    throw new InputError('a race in shards needs one store that all of them can reach.');
  let isWhole = false;
  const onProgress: CampaignOptions['onProgress'] = (progress) => {
    isWhole = progress.done === progress.total;
    options.onProgress?.(progress);
  };
  const runs = await runCampaign(campaign, { ...options, onProgress }, folder);
  if (isWhole && options.shard === undefined) return runs;
  for (let waits = 0; isWhole && !options.signal?.aborted; waits++) {
    const stored = await storedRunsOf(campaign, options.store!, folder);
    if (stored) return stored;
    if (waits === 10) console.warn('Waiting for the other shards to finish this round.');
    await sleep(SHARD_POLL_MS);
  }
  throw new InputError('the race was stopped. With a store, the same call resumes it.');
}

function rowOf({ point, standing }: Configuration): Record<string, Cell> {
  const cellOf = (value: unknown): unknown => (typeof value === 'object' ? JSON.stringify(value) : value);
  return { ...Object.fromEntries(Object.entries(point).map(([name, value]) => [name, cellOf(value)])), ...standing };
}

/** The winner beside the baseline. A mean deviation is unknown if some test instance has none. */
function verdictOn(trial: readonly StoredRun[]): DataTable {
  const table = withDeviation(tableOf(trial));
  const summaries = summary(table).objects() as { variant: string; meanDeviation: number | null }[];
  const p = wilcoxon(table, PAIRED).get('p', 0) as number;
  const rows = ['tuned', 'baseline'].map((configuration) => {
    const deviations = summaries.filter(({ variant }) => variant === configuration).map((row) => row.meanDeviation);
    const meanDeviation = deviations.every((one) => one !== null) ? sum(deviations) / deviations.length : null;
    return { configuration, runs: trial.length / 2, meanDeviation, p };
  });
  return tableFrom(rows);
}
