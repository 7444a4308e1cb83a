import { fileURLToPath } from 'node:url';
import { experiments, hub, writeTables } from 'netdesign';
import { expect, test } from 'vitest';
import { scratch } from '../support/scratch.js';

const { path } = scratch();
const rowsOf = (runs) => runs.select('case', 'variant', 'seed', 'cost').orderby('case', 'variant', 'seed').objects();

test('shards share the runs out, and merge into the store of one machine', async () => {
  await writeTables(hub.generate({ nodes: 10 }), path('towns.xlsx'));
  const campaign = {
    problem: 'hub',
    instances: [path('towns.xlsx'), { generate: { nodes: 9 } }],
    methods: ['grc', 'ga'],
    seeds: 3,
    iterations: 2,
  };
  const stores = [1, 2, 3].map((index) => path(`shards/deep/${index}`));
  for (const [at, store] of stores.entries())
    expect((await experiments.run(campaign, { store, shard: `${at + 1}/3`, workers: 1 })).numRows()).toBe(4);
  expect([await experiments.merge(stores, path('merged')), await experiments.merge(stores, path('merged'))]).toEqual([
    12, 0,
  ]);
  const merged = await experiments.load(path('merged'));
  expect(rowsOf(merged)).toEqual(rowsOf(await experiments.run(campaign)));
  expect(new Set((await experiments.replay(merged)).array('verdict'))).toEqual(new Set(['agrees']));
  await expect(experiments.run(campaign, { shard: '0/3' })).rejects.toThrow('from 1 to n');
});

const race = {
  problem: 'ring-star',
  instances: [{ generate: { sites: 60, beta: 3 }, grid: { seed: [1, 2, 3, 4] } }],
  test: [{ generate: { sites: 60, beta: 3 }, grid: { seed: [5, 6] } }],
  method: { method: 'grasp-ils', params: { rounds: 0 }, grid: { rounds: [0, 25, 1] } },
  iterations: 1,
  rounds: 6,
};

test('a race drops the shortest searches early, and reports on other instances', async () => {
  const { params, race: standings, test: verdict } = await experiments.tune(race, { workers: 1 });
  expect(params).toEqual({ rounds: 25 });
  expect(standings.array('droppedIn').map((round) => round && round <= 4)).toEqual([null, true, true]);
  expect(verdict.get('meanDeviation', 0)).toBeLessThan(verdict.get('meanDeviation', 1));
  expect(verdict.get('p', 0)).toBeLessThan(0.05);
});

test('shards on one store run the same race', async () => {
  const both = await Promise.all(
    [1, 2].map((index) => experiments.tune(race, { store: path('race'), shard: `${index}/2`, workers: 1 })),
  );
  const alone = await experiments.tune(race, { workers: 1 });
  for (const { race: standings } of both) expect(standings.objects()).toEqual(alone.race.objects());
  expect((await experiments.load(path('race'), { all: true })).numRows()).toBe(both[0].runs.numRows());
});

test('a stored campaign of format 1 still opens, whole', async () => {
  const runs = await experiments.load(fileURLToPath(new URL('../fixtures/format-1/store', import.meta.url)));
  expect(runs.array('variant')).toEqual(['auto', 'auto', 'gvnd', 'gvnd']);
  for (const { solution, cost, trace } of experiments.results(runs)) {
    expect(hub.check(hub.generate({ nodes: 6 }), solution).cost).toBeCloseTo(cost, 6);
    expect(trace.length).toBeGreaterThan(0);
  }
});
