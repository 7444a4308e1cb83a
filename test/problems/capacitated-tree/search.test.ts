import { capacitatedTree, Random } from 'netdesign';
import { expect, test } from 'vitest';
import { crossover } from '#lib/problems/capacitated-tree/auto/crossover.js';
import { Obstacles } from '#lib/problems/capacitated-tree/auto/obstacles.js';
import { terminalsAround } from '#lib/problems/capacitated-tree/auto/regions.js';
import { Annealer } from '#lib/problems/capacitated-tree/working/annealer.js';
import { Plane } from '#lib/problems/capacitated-tree/working/crossings.js';
import { parentsInPart, withPart } from '#lib/problems/capacitated-tree/working/forest.js';
import { seedsUpTo } from '../../support/problems.js';

const checked = (instance, parents) =>
  capacitatedTree.check(instance, capacitatedTree.working(instance, [...parents]).toSolution());
const roughTree = async (instance, seed) =>
  capacitatedTree.working(instance, await capacitatedTree.solve(instance, { seed, iterations: 1, threads: 1 }));

test('crossover takes the better half of each tree, although both halves hang off one feeder', () => {
  const along = [0, -3, -6, -9, 3, 6, 9].map((x) => ({ id: `at ${x}`, x, y: 9 }));
  const instance = capacitatedTree.fromTables({ nodes: [{ id: 'root', x: 0, y: 0 }, ...along] }, { capacity: 7 });
  const [one, other] = [
    [-1, 0, 1, 2, 3, 1, 5, 5],
    [-1, 0, 1, 2, 2, 1, 5, 6],
  ].map((parents) => capacitatedTree.working(instance, parents));
  expect([one.cost, other.cost, crossover(one, other).cost]).toEqual([30, 30, 27]);
  expect(one.cost).toBe(30);
});

test.each(seedsUpTo(8))('the child of two trees is sound, and no dearer than either (seed %i)', async (seed) => {
  const lines = '2:1,6:2,30:4.5';
  const instance = capacitatedTree.generate({ terminals: 70, seed, largestDemand: 3, lines });
  const [one, other] = [await roughTree(instance, 1), await roughTree(instance, 2)];
  const child = crossover(one, other);
  expect(checked(instance, child.forest.parent)).toEqual({ cost: expect.closeTo(child.cost), violations: [] });
  expect(child.cost).toBeLessThanOrEqual(Math.min(one.cost, other.cost) + 1e-6);
});

test.each(seedsUpTo(8))('a change within a contracted region costs the whole tree the same (seed %i)', async (seed) => {
  const instance = capacitatedTree.generate({ terminals: 80, seed, largestDemand: 3, lines: '4:1,20:1.6,200:2.8' });
  const { forest, cost } = await roughTree(instance, seed);
  const { network, parent } = forest;
  const { terminals } = terminalsAround(forest, network.terminals[seed], 12);
  const part = network.part(terminals, parent);
  expect(terminals.some((node, at) => part.demand[at + 1] > network.demand[node])).toBe(true);
  const annealer = new Annealer(part, new Random(seed));
  annealer.forest.penalty = 1e9;
  annealer.setTo(parentsInPart(network, parent, terminals));
  const before = annealer.forest.cost;
  annealer.sweep(300, 50);
  expect(annealer.forest.cost).toBeGreaterThan(before);
  expect(checked(instance, withPart(network, parent, terminals, annealer.forest.parent))).toEqual({
    cost: expect.closeTo(cost + annealer.forest.cost - before),
    violations: [],
  });
});

test('a link that cleared the obstacles is tested against those that come later', () => {
  const plane = new Plane({ x: Float64Array.of(0, 2, 1, 1, 3), y: Float64Array.of(0, 0, -1, 1, 3) });
  const obstacles = new Obstacles(plane, [0, 1, 3]);
  obstacles.add({ nodes: [4], parents: [3] });
  expect(obstacles.blockLink(1, 0)).toBe(false);
  obstacles.add({ nodes: [2], parents: [3] });
  expect([obstacles.blockLink(1, 0), obstacles.blockLink(3, 0)]).toEqual([true, false]);
});

test('with no feeder to spare, and terminals without demand, there is still a tree', async () => {
  const random = new Random(1);
  const place = () => 100 * random.integer(4);
  const nodes = seedsUpTo(221).map((id) => ({ id, x: place(), y: place(), demand: Number(id > 0 && id <= 120) }));
  const instance = capacitatedTree.fromTables({ nodes }, { capacity: 5, feeders: 24 });
  const { solution } = await capacitatedTree.solve(instance, { iterations: 5, threads: 1 });
  expect(capacitatedTree.check(instance, solution).violations).toEqual([]);
});
