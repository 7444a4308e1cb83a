import { capacitatedTree, Random } from 'netdesign';
import { describe, expect, test } from 'vitest';
import { bestSubtree } from '#lib/problems/capacitated-tree/paper/best-subtree.js';
import { arcsOf } from '#lib/problems/capacitated-tree/exact/arcs.js';
import { violatedCuts } from '#lib/problems/capacitated-tree/exact/separation.js';
import { networkOf } from '#lib/problems/capacitated-tree/working/network.js';
import { expectHeuristic, expectProof, seedsUpTo, testCases } from '../../support/problems.js';
import { cheapest, trees } from './enumeration.js';

/** Up to five terminals, with mixed, decimal and zero demands, odd line types, and links that are free or forbidden. */
function tiny(seed) {
  const random = new Random(seed, 'tiny tree');
  const ids = Array.from({ length: 1 + random.integer(6) }, (_, at) => `n${at}`);
  const [step, unit] = [random.pick([1, 1, 0.1, 137]), random.pick([1, 0.37, 1e6, 1e-6])];
  const amount = (units) => Number((units * step).toFixed(1));
  const demandOf = () => (step > 1 ? random.integer(400) : amount(random.pick([0, 1, 1, 1, 2, 3])));
  const nodes = ids.map((id) => ({ id, x: unit * random.integer(9), y: unit * random.integer(9), demand: demandOf() }));
  const lines = Array.from({ length: 1 + random.integer(3) }, (_, at) => ({
    capacity: amount(at === 0 ? 3 + random.integer(5) : 1 + random.integer(4)),
    price: 1 + random.integer(4),
    fixed_cost: unit * random.pick([0, 0, 3]),
  }));
  const pairs = ids.flatMap((from, at) => ids.slice(0, at).map((to) => ({ from, to })));
  const distances =
    ids.length > 1 && random.integer(2)
      ? pairs.map((pair) => ({ ...pair, distance: unit * random.integer(15) }))
      : undefined;
  const links = pairs
    .filter(() => seed % 3 === 0 && random.integer(2))
    .map((pair) => ({ ...pair, cost: random.pick([0, 'forbidden', 'forbidden']) }));
  return capacitatedTree.fromTables(
    { nodes, lines, distances, link_costs: links.length > 0 ? links : undefined },
    { root: random.pick(ids) },
  );
}

describe('known cases', () => testCases(capacitatedTree, new URL('fixtures/', import.meta.url)));

test.each(seedsUpTo(60))('every method agrees with enumeration on tiny instance %i', async (seed) => {
  const instance = tiny(seed);
  const optimum = cheapest(trees(instance));
  expectProof(await capacitatedTree.solve(instance, { debug: true, iterations: 500 }), optimum, 'auto');
  for (const model of ['capacity', 'flow'] as const)
    expectProof(await capacitatedTree.solve(instance, { method: 'exact', params: { model } }), optimum, model);
  const others = [
    { method: 'grasp', params: { restarts: 1, moves: capacitatedTree.moves } },
    { method: 'grasp', params: { restarts: 1, constructions: 1, cuts: false } },
    { method: 'esau-williams' },
    { method: 'exact', params: { model: 'printed' } },
  ];
  for (const options of others) {
    // The star is a tree, and so a first solution, unless one of its links is forbidden.
    const mayMiss = instance.linkCosts.some(
      ({ from, to, cost }) => cost === null && [from, to].includes(instance.root),
    );
    const result = await capacitatedTree.solve(instance, { ...options, debug: true } as never);
    expectHeuristic(result, optimum, { mayMiss, label: options.method });
  }
});

test.each(seedsUpTo(8))('no cut removes a tree of instance %i, with loads or with classes of them', (seed) => {
  const instance = capacitatedTree.generate({ terminals: 5, seed, rootAt: 'edge', largestDemand: 3, lines: '3:2,8:3' });
  const [network, random, all] = [networkOf(instance), new Random(seed), trees(instance)];
  for (const arcs of [arcsOf(network), arcsOf(network, undefined, 3)]) {
    const values = Float64Array.from(arcs.costs, () =>
      random.next() < 10 / arcs.costs.length ? random.next() / 2 : 0,
    );
    const point = { values, support: [...values.keys()].filter((column) => values[column] > 0) };
    const effort = { growths: 5, largestSet: 5, mostCuts: 50 };
    const cuts = violatedCuts(network, arcs.usedLinks(point), random, effort).map((row) => arcs.rowOf(row));
    const held = all.map(({ parents }) => new Set(arcs.columnsOf(parents))).filter(({ size }) => size === 5);
    expect(Math.min(cuts.length, held.length)).toBeGreaterThan(0);
    for (const cut of cuts) {
      const totals = held.map(() => 0);
      cut.terms((column, coefficient) =>
        held.forEach((columns, at) => (totals[at] += columns.has(column) ? coefficient : 0)),
      );
      expect(Math.min(...totals), cut.key).toBeGreaterThanOrEqual(cut.lower - 1e-9);
    }
  }
});

test.each(seedsUpTo(5))('the subset programme finds the best tree on instance %i', (seed) => {
  const instance = capacitatedTree.generate({ terminals: 5, seed, rootAt: 'edge', lines: '1:1,3:2,10:2.5' });
  expect(bestSubtree(networkOf(instance), [1, 2, 3, 4, 5], 0).cost).toBeCloseTo(cheapest(trees(instance)), 9);
});

test.each([{}, { capacity: 5 }, { capacity: 200, largestDemand: 90 }])(
  'auto proves what the compact model does, with %o',
  { tags: 'slow' },
  async (recipe) => {
    const instance = capacitatedTree.generate({ terminals: 11, rootAt: 'edge', ...recipe });
    const { cost } = await capacitatedTree.solve(instance, {
      method: 'exact',
      params: { model: 'largestDemand' in recipe ? 'flow' : 'capacity' },
    });
    expectProof(await capacitatedTree.solve(instance, { iterations: 2000, debug: true }), cost);
  },
);

test.each([true, false])('one group that holds every terminal is solved exactly, with cuts: %s', async (cuts) => {
  for (const seed of seedsUpTo(4)) {
    const instance = capacitatedTree.generate({ terminals: 5, seed, rootAt: 'edge', lines: '1:1,3:2,4:2.5' });
    const run = await capacitatedTree.createRun(instance);
    const { cost } = capacitatedTree.improve(capacitatedTree.empty(instance), { run, cuts });
    expect(cost).toBeCloseTo(cheapest(trees(instance)), 9);
  }
});

test('the groups that the search skips hold no gain', async () => {
  for (const seed of seedsUpTo(4)) {
    const instance = capacitatedTree.generate({ terminals: 24, seed, lines: '1:1,3:2' });
    const { ids, root, drawing } = instance;
    const run = await capacitatedTree.createRun(instance, { seed });
    const tree = capacitatedTree.improve(capacitatedTree.empty(instance), { run, firstGroup: 6, largestGroup: 9 });
    const offset = (axis, nodes) => nodes.reduce((total, node) => total + axis[node] - axis[root], 0);
    const angle = (nodes) => Math.atan2(offset(drawing.y, nodes), offset(drawing.x, nodes));
    const sorted = tree.subtrees().sort((a, b) => angle(a) - angle(b));
    // Two subtrees of up to three terminals always lie within some group, if they are one or two places apart.
    for (const [at, first] of sorted.entries()) {
      for (const apart of [1, 2]) {
        const pair = [...first, ...sorted[(at + apart) % sorted.length]];
        const nodes = [root, ...pair].map((node) => ({ id: ids[node], x: drawing.x[node], y: drawing.y[node] }));
        const alone = capacitatedTree.fromTables({ nodes }, { lines: '1:1,3:2' });
        const optimum = await capacitatedTree.solve(alone, { method: 'exact' });
        const paid = pair.map((node) => tree.linkCost(node, tree.parentOf(node), tree.loadOn(node)));
        expect(paid.reduce((a, b) => a + b)).toBeCloseTo(optimum.cost, 6);
      }
    }
  }
});

test.each([true, false])('a group that has no tree does not hide its parts, with cuts: %s', async (cuts) => {
  const nodes = { id: ['root', 'A', 'B', 'cut off'], x: [0, 10, 11, 0], y: [0, 0, 0, 10] };
  const link_costs = ['root', 'A', 'B'].map((from) => ({ from, to: 'cut off', cost: 'forbidden' }));
  const instance = capacitatedTree.fromTables({ nodes, link_costs }, { capacity: 3 });
  const run = await capacitatedTree.createRun(instance);
  expect(capacitatedTree.improve(capacitatedTree.empty(instance), { run, cuts }).parentOf(2)).toBe(1);
});

test('the model alone refuses demands that make too many loads, and names the cure', async () => {
  const instance = capacitatedTree.generate({ terminals: 25, largestDemand: 1e6, capacity: 5e6 });
  const run = await capacitatedTree.createRun(instance);
  expect(() => capacitatedTree.improve(capacitatedTree.empty(instance), { run, cuts: false })).toThrow(
    'Use cuts: true',
  );
});

test('the printed model cannot hang a full line below another', async () => {
  const nodes = [0, 10, 11, 12].map((x) => ({ id: `at ${x}`, x, y: 0 }));
  const instance = capacitatedTree.fromTables({ nodes }, { capacity: 3 });
  const solve = (model) => capacitatedTree.solve(instance, { method: 'exact', params: { model } });
  expect(await solve('capacity')).toMatchObject({ cost: 12, status: 'optimal' });
  expect(await solve('printed')).toMatchObject({ cost: 33, status: 'feasible', lowerBound: null });
});
