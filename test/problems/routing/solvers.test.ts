import { Random, routing } from 'netdesign';
import { describe, expect, test } from 'vitest';
import { Knapsack } from '#lib/problems/routing/auto/knapsack.js';
import { networkOf } from '#lib/problems/routing/working/network.js';
import { expectHeuristic, expectProof, seedsUpTo, testCases } from '../../support/problems.js';
import { enumerate, tiny } from './tiny.js';

const HEURISTICS = [
  'grasp',
  'grasp-vnd',
  'grasp-ils',
  'grasp-pr',
  'fix-and-optimise',
  'local-branching',
  'shortest-path',
] as const;

describe('known cases', () => testCases(routing, new URL('fixtures/', import.meta.url)));

test.each(seedsUpTo(90))('every method agrees with enumeration on tiny network %i', async (seed) => {
  const instance = tiny(seed);
  const optimum = enumerate(instance);
  for (const method of ['auto', 'exact'] as const)
    expectProof(await routing.solve(instance, { method, debug: true, iterations: 3000 }), optimum, method);
  const mayMiss = instance.links.circuits.some(Number.isFinite);
  for (const method of HEURISTICS)
    expectHeuristic(await routing.solve(instance, { method, iterations: 2, debug: true }), optimum, {
      mayMiss,
      label: method,
    });
});

test.each(HEURISTICS)(
  '%s finds a routing under nine in ten sets of circuit limits that allow one',
  { tags: 'slow' },
  async (method) => {
    const limited = Array.from({ length: 80 }, (_, at) => tiny(2 * at + 1)).filter((each) => enumerate(each) !== null);
    let found = 0;
    for (const instance of limited) if ((await routing.solve(instance, { method, iterations: 2 })).solution) found++;
    expect(found).toBeGreaterThan(0.9 * limited.length);
  },
);

// Where a few demands overload a link, the early bound lets them split, and is weak.
test.each([
  ['frame', 0.7, 0.98],
  ['waxman', 0.7, 0.94],
  ['frame', 1.1, 0.96],
  ['waxman', 1.1, 0.5],
] as const)(
  'on a %s network at load %d, the early bound of auto is from %d of the optimum up to it',
  async (family, load, share) => {
    const instance = routing.generate({ family, nodes: 7, links: 11, demands: 18, delta: 0.8, load });
    const { cost, status } = await routing.solve(instance, { method: 'exact' });
    const { lowerBound } = await routing.solve(instance, { iterations: 100 });
    expect(status).toBe('optimal');
    expect(lowerBound).toBeLessThanOrEqual(cost * (1 + 1e-9));
    expect(lowerBound).toBeGreaterThan(share * cost);
  },
);

test('auto closes the gap where a load sits on the last break point of the cost', async () => {
  const instance = routing.generate({ nodes: 5, links: 7, demands: 6, seed: 282251 });
  expect(await routing.solve(instance, { iterations: 5000 })).toMatchObject({ status: 'optimal', cost: 106734 });
});

test.each([
  ['temperature', 0, 100],
  ['cycleLength', 0.01, 100],
  ['chainLength', 1, 50],
])("auto's %s takes effect, and works from %d to %d", async (name, least, most) => {
  const instance = routing.generate();
  const traces = new Set();
  for (const value of [least, undefined, most]) {
    const result = await routing.solve(instance, { params: { [name]: value }, iterations: 60, debug: true });
    expect(result).toMatchObject({ status: 'feasible', warnings: [] });
    traces.add(String(result.trace.map(({ cost }) => cost)));
  }
  expect(traces.size).toBe(3);
});

test("auto's warmUp decides when the exact finish begins", async () => {
  const instance = routing.generate({ nodes: 5, links: 7, demands: 6, seed: 282251 });
  const solve = (warmUp) => routing.solve(instance, { params: { warmUp }, iterations: 200 });
  expect(await solve(0)).toMatchObject({ status: 'optimal', cost: 106734, warnings: [] });
  expect(await solve(Number.MAX_SAFE_INTEGER)).toMatchObject({ status: 'feasible', warnings: [] });
});

test.each(seedsUpTo(20))('knapsack %i is bounded truly and closely', (seed) => {
  const [random, sizes, room] = [new Random(seed), [1, 3, 7], 5];
  const network = networkOf(
    routing.fromTables({
      links: [{ from: 'a', to: 'b', bandwidth: 20, circuits: room }],
      demands: Array(9).fill({ from: 'a', to: 'b', size: 1 }),
    }),
  );
  const prices = Float64Array.from(sizes, (size) => size * 30 * random.next() + 10 * random.normal());
  let least = 0;
  for (let code = 0; code < 64; code++) {
    const counts = sizes.map((_, kind) => (code >> (2 * kind)) & 3);
    const total = (values) => counts.reduce((all, count, kind) => all + count * values[kind], 0);
    if (total([1, 1, 1]) <= room) least = Math.min(least, network.loadCost(0, total(sizes)) - total(prices));
  }
  expect(new Knapsack(network, sizes, [3, 3, 3]).solve(0, prices, new Float64Array(3))).toBeCloseTo(least, 9);
});

test.each([
  { alphaRule: 'reactive' },
  { alphaRule: 'random', bias: 'linear' },
  { partial: 3, noise: 0.2 },
  { intensity: 0.5, hashing: true, filter: 1 },
  { improvement: 'best', moves: ['reroute-pair'] },
])('grasp with %o repeats exactly, and beats shortest paths', async (params) => {
  const instance = routing.generate({ nodes: 10, demands: 30 });
  const [first, second] = await Promise.all(
    [0, 1].map(() => routing.solve(instance, { method: 'grasp', params, iterations: 4, debug: true } as never)),
  );
  expect(first.solution).toEqual(second.solution);
  expect(first.cost).toBeLessThan((await routing.solve(instance, { method: 'shortest-path' })).cost);
});

test('a cap on moves holds, and more moves cost less', async () => {
  const instance = routing.generate({ family: 'waxman', nodes: 12, demands: 150 });
  const current = await routing.solve(instance, { method: 'shortest-path' });
  let last = current.cost;
  for (const maxMoved of [2, 10]) {
    const live = routing.withOptions(instance, { current, maxMoved });
    const result = await routing.solve(live, { iterations: 150 });
    expect(routing.tables(live, result).moves.numRows()).toBe(maxMoved);
    expect(result.cost).toBeLessThan(last);
    last = result.cost;
  }
});

test('each failure is rerouted, or its cut is named', async () => {
  const links = ['ab', 'bc', 'ac', 'cd'].map(([from, to]) => ({ from, to, bandwidth: 30 }));
  const instance = routing.fromTables({ links, demands: [{ from: 'a', to: 'd', size: 6 }] });
  const table = await routing.failures(instance, { routes: await routing.solve(instance) });
  expect(table.array('cost')).toEqual([12, 12, 18, null]);
  expect(table.array('peak_utilisation')).toEqual([0.2, 0.2, 0.2, null]);
  expect(table.get('reason', 3)).toBe('Demand 1 (a to d) has no path over links with a free circuit.');
});
