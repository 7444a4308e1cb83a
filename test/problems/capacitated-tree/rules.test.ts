import { capacitatedTree, milp, Random, scenario, whatIf } from 'netdesign';
import { describe, expect, test } from 'vitest';
import { expectProof, seedsUpTo } from '../../support/problems.js';
import { cheapest, trees } from './enumeration.js';

await milp.load();

const at = (places) => Object.entries(places).map(([id, [x, y]]) => ({ id, x, y }));
const linked = (parents) => Object.entries(parents).map(([node, parent]) => ({ node, parent }));
const SQUARE = at({ S: [0, 0], A: [10, 10], B: [10, 0], C: [0, 10] });
const CROSSED = linked({ A: 'S', B: 'S', C: 'B' });

function tiny(seed) {
  const random = new Random(seed, 'rules');
  const nodes = Array.from({ length: 6 }, (_, node) => ({
    id: `n${node}`,
    x: random.integer(7),
    y: random.integer(7),
    demand: random.pick([0, 1, 1, 2]),
  }));
  const roots = random.shuffle(nodes.map(({ id }) => id)).slice(0, random.pick([1, 1, 2, 3]));
  const lines = random.pick(['2:1', '3:1', '1:1,4:3', '2:1,5:1.2']);
  const rules = { feeders: random.pick([undefined, 1, 2]), uncrossed: random.next() < 0.7 };
  return capacitatedTree.fromTables({ nodes }, { roots, lines, ...rules });
}

test.each(seedsUpTo(40))('every solver and the model agree with enumeration on tiny instance %i', async (seed) => {
  const instance = tiny(seed);
  const all = trees(instance);
  const optimum = cheapest(all);
  expectProof(await capacitatedTree.solve(instance, { debug: true, iterations: 500 }), optimum, 'auto');
  for (const model of ['capacity', 'flow'] as const)
    expectProof(await capacitatedTree.solve(instance, { method: 'exact', params: { model } }), optimum, model);
  const model = capacitatedTree.model(instance);
  const outcome = model.solve();
  expect(outcome.status).toBe(optimum === null ? 'infeasible' : 'optimal');
  if (optimum === null) return;
  expect(capacitatedTree.check(instance, model.solutionOf(outcome))).toEqual({
    cost: expect.closeTo(optimum, 9),
    violations: [],
  });

  // A working tree allows just the changes that lead to another feasible tree.
  const feasible = new Map(all.map(({ parents, cost }) => [parents.join(), cost]));
  const { parents, cost } = new Random(seed).pick(all);
  const tree = capacitatedTree.working(instance, parents);
  for (const node of tree.terminals) {
    for (const parent of instance.ids.keys()) {
      const after = feasible.get(parents.with(node, parent).join()) ?? Infinity;
      expect(tree.price({ links: [[node, parent]] })).toBeCloseTo(after - cost, 9);
    }
  }
});

describe('check', () => {
  const violationsOf = (nodes, options, rows) =>
    capacitatedTree.check(capacitatedTree.fromTables({ nodes }, options), rows).violations;

  test('names a crossing, a feeder too many, and a root with a parent', () => {
    expect(violationsOf(SQUARE, { uncrossed: true, feeders: 1 }, CROSSED)).toEqual([
      'The root S has 2 feeders, above the limit of 1.',
      'The link from A to S crosses the link from C to B.',
    ]);
    expect(violationsOf(SQUARE, { roots: ['S', 'C'] }, CROSSED)).toEqual(['The root C has a parent.']);
  });

  test.each([
    [0, 0],
    [0.0009, 0],
    [0.0011, 1],
  ])('an end %f past another link makes %i crossings', (past, count) => {
    const nodes = at({ S: [0, 0], A: [10, 0], B: [5, 5], C: [5, -past] });
    expect(violationsOf(nodes, { uncrossed: true }, linked({ A: 'S', B: 'S', C: 'B' }))).toHaveLength(count);
  });

  test('links cross over the date line', () => {
    const nodes = SQUARE.map(({ id, x, y }) => ({ id, longitude: x ? -179.99 : 179.99, latitude: 50 + y / 1000 }));
    expect(violationsOf(nodes, { uncrossed: true }, CROSSED)).toHaveLength(1);
    expect(violationsOf(nodes, { uncrossed: true }, linked({ A: 'C', B: 'S', C: 'S' }))).toEqual([]);
  });
});

test('a column marks the roots, and an option takes its place', () => {
  const nodes = SQUARE.map((node, row) => ({ ...node, root: ['no', 'yes', '', 'yes'][row] }));
  const instance = capacitatedTree.fromTables({ nodes });
  expect([instance.root, instance.options.roots]).toEqual([1, ['A', 'C']]);
  expect(capacitatedTree.scene(instance).points.map(({ role }) => role)).toEqual([
    'terminal',
    'root',
    'terminal',
    'root',
  ]);
  expect(capacitatedTree.withOptions(instance, { root: 'B' }).options).toEqual({ lines: '1:1,3:2,10:6', root: 'B' });
  expect(capacitatedTree.fromTables({ nodes }, { root: 'A' }).warnings).toEqual([
    'The option root replaces that column, so C is not root.',
  ]);
});

test.each([
  [{ root: 'S', roots: ['A'] }, 'either root or roots'],
  [{ roots: [] }, 'there is no root'],
  [{ roots: ['S', 'Z'] }, 'root "Z"'],
  [{ feeders: 1.5 }, 'feeders must be a whole number'],
])('%o is refused', (options, message) => {
  expect(() => capacitatedTree.fromTables({ nodes: SQUARE }, options)).toThrow(message);
});

test('uncrossed needs coordinates', () => {
  const distances = [{ from: 'S', to: 'A', distance: 1 }];
  expect(() => capacitatedTree.fromTables({ distances }, { uncrossed: true })).toThrow('uncrossed needs coordinates');
});

test.each(['auto', 'exact'])('%s says why the feeders are too few', async (method) => {
  const reasonOf = async (nodes, options) =>
    (await capacitatedTree.solve(capacitatedTree.fromTables({ nodes }, options), { method })).reason;
  expect(await reasonOf(SQUARE, { capacity: 2, feeders: 1 })).toBe(
    'A demand of 3 needs at least 2 feeders of capacity 2, but the root may have only 1.',
  );
  const heavy = SQUARE.map((node, row) => ({ ...node, demand: [0, 3, 3, 4][row] }));
  expect(await reasonOf(heavy, { capacity: 5, feeders: 2 })).toBe(
    'No tree keeps within the capacities and the limit of 2 feeders.',
  );
});

test.each([
  ['grasp', { roots: ['S', 'A'] }, 'roots'],
  ['grasp', { uncrossed: true }, 'uncrossed'],
  ['grasp', { feeders: 2 }, 'feeders'],
  ['esau-williams', { feeders: 2 }, 'feeders'],
])('%s refuses %o by name', async (method, options, rule) => {
  const instance = capacitatedTree.fromTables({ nodes: SQUARE }, options);
  await expect(capacitatedTree.solve(instance, { method })).rejects.toThrow(`${method} cannot keep the rule ${rule}`);
});

test.each(seedsUpTo(3))('Esau-Williams keeps several roots and uncrossed links on instance %i', async (seed) => {
  const free = capacitatedTree.generate({ terminals: 80, seed, capacity: 4, rootAt: 'edge' });
  const instance = capacitatedTree.withOptions(free, { roots: ['root', '1'], uncrossed: true });
  const { cost } = await capacitatedTree.solve(instance, { method: 'esau-williams' });
  expect(cost).toBeLessThan(capacitatedTree.empty(instance).cost / 2);
});

test('a start is repaired to keep new rules, and scenarios keep them', async () => {
  const instance = capacitatedTree.generate({ terminals: 40, capacity: 8 });
  const base = await capacitatedTree.solve(instance, { method: 'esau-williams' });
  const options = { feeders: 3, uncrossed: true, roots: ['root', '7'] };
  const ruled = await whatIf(base, { options }, { iterations: 5 });
  expect(ruled.warnings).toEqual([expect.stringMatching(/^The start was repaired/)]);
  expect(scenario(capacitatedTree.withOptions(instance, options), { remove: ['3'] }).options).toMatchObject(options);
});

test('a region of a large tree keeps the rules of the whole', { tags: 'slow' }, async () => {
  const instance = capacitatedTree.generate({ terminals: 400, capacity: 10, feeders: 42, uncrossed: true });
  const { status, gap } = await capacitatedTree.solve(instance, { iterations: 60, debug: true });
  expect(status).toBe('feasible');
  expect(gap).toBeLessThan(0.1);
});

test('a scenario opens and closes roots, and lifts rules', () => {
  const one = capacitatedTree.fromTables({ nodes: SQUARE }, { feeders: 1, uncrossed: true });
  const two = scenario(one, { add: { nodes: [{ id: 'T', x: 20, y: 0, root: 'yes' }] } });
  expect([two.options.roots, two.warnings]).toEqual([['S', 'T'], []]);
  expect(capacitatedTree.fromTables(capacitatedTree.tables(two)).options.roots).toEqual(['S', 'T']);
  const other = scenario(two, { remove: ['S'], options: { feeders: Infinity, uncrossed: false } });
  expect(other.options).toEqual({ lines: '1:1,3:2,10:6', root: 'T' });
  expect(scenario(one, { remove: ['S'] }).warnings).toEqual([expect.stringContaining('the first node is the root')]);
});

test('a column root that holds names is passed over', () => {
  const nodes = SQUARE.map((node) => ({ ...node, root: 'S' }));
  expect(capacitatedTree.fromTables({ nodes }, { root: 'A' })).toMatchObject({ root: 1, warnings: [] });
  expect(capacitatedTree.fromTables({ nodes })).toMatchObject({ root: 0, warnings: [expect.any(String)] });
});
