import { capacitatedTree, Random, scenario } from 'netdesign';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { expectProof, seedsUpTo } from '../../support/problems.js';
import { scratch } from '../../support/scratch.js';
import { cheapest, trees } from './enumeration.js';

const { write } = scratch();
const edgesOf = (text) =>
  text
    .split(', ')
    .map((edge) => edge.split(' '))
    .map(([from, to, length]) => ({ from, to, length: Number(length) }));
// J is a junction by its demand, and K by being in no row.
const nodes = [
  { id: 'S', x: 0, y: 0, demand: null },
  { id: 'J', x: 10, y: 0, demand: 0 },
  { id: 'A', x: 10, y: 5, demand: 2 },
  { id: 'B', x: 20, y: 0, demand: 1 },
];
const edges = edgesOf('S J 10, J A 5, J K 4, K B 6, S B 50');
const streets = (options = { capacity: 2 }) => capacitatedTree.fromTables({ nodes, edges }, options);

test('links take the shortest way, and the tables show it with the cables of each duct', async () => {
  const result = await capacitatedTree.solve(streets());
  const { solution, ducts } = capacitatedTree.tables(result);
  expect(result).toMatchObject({ cost: 35, status: 'optimal', warnings: [] });
  expect(solution.array('way')).toEqual(['A > J > S', 'B > K > J > S']);
  expect(ducts.objects()).toEqual([
    { from: 'S', to: 'J', length: 10, cables: 2, load: 3, lines: '2; 2', links: 'A; B' },
    { from: 'J', to: 'A', length: 5, cables: 1, load: 2, lines: '2', links: 'A' },
    { from: 'J', to: 'K', length: 4, cables: 1, load: 1, lines: '2', links: 'B' },
    { from: 'K', to: 'B', length: 6, cables: 1, load: 1, lines: '2', links: 'B' },
  ]);
});

test('the scene follows the edges, and puts a junction without coordinates between its neighbours', async () => {
  const instance = streets();
  const { points, segments, scale } = capacitatedTree.scene(instance, await capacitatedTree.solve(instance));
  expect(points.at(-1)).toEqual({ name: 'K', x: expect.closeTo(14), y: 0, role: 'junction', guessed: true });
  expect(points.filter(({ guessed }) => guessed)).toHaveLength(1);
  expect(scale).toEqual({ label: 'cables', min: 0, max: 2, breaks: [1] });
  expect(segments.map(({ from, to, role, value }) => [points[from].name + points[to].name, role, value])).toEqual([
    ['SJ', 'link', 2],
    ['JA', 'link', 1],
    ['JK', 'link', 1],
    ['KB', 'link', 1],
    ['SB', 'edge', undefined],
  ]);
});

test("a folder's edges are read", async () => {
  write('town/edges.csv', 'From,To,Length (m)\nS,K,3\nK,A,4\n');
  const instance = await capacitatedTree.read(dirname(write('town/nodes.csv', 'id\nS\nA\n')));
  expect((await capacitatedTree.solve(instance)).cost).toBe(7);
  expect(capacitatedTree.scene(instance).points.every(({ x, y }) => Number.isFinite(x + y))).toBe(true);
});

test('along edges, a table of demands need not name the junctions', async () => {
  write('village/edges.csv', 'from,to,length\nS,J,3\nJ,A,4\n');
  const folder = dirname(write('village/nodes.csv', 'id\nS\nJ\nA\n'));
  const instance = await capacitatedTree.read(folder, { demands: write('homes.csv', 'id,demand\nA,2\n') });
  expect([instance.ids, [...instance.demands], instance.edges.junctions]).toEqual([['S', 'A'], [0, 2], ['J']]);
  expect(instance.warnings).toEqual([expect.stringMatching(/demands leave out is a junction.*"J"/)]);
});

test('an instance survives its tables, and a scenario can close a street or make a junction a root', async () => {
  const instance = streets();
  const costOf = async (changes) => (await capacitatedTree.solve(scenario(instance, changes))).cost;
  expect(capacitatedTree.fromTables(capacitatedTree.tables(instance), instance.options)).toEqual(instance);
  expect(await costOf({ edit: { edges: ({ to }) => (to === 'K' ? null : {}) } })).toBe(65);
  expect(await costOf({ options: { roots: ['S', 'J'] } })).toBe(15);
  expect(await costOf({ edit: { nodes: ({ id }) => (id === 'J' ? { demand: 1 } : {}) } })).toBe(35);
});

test.each(['auto', 'exact', 'grasp', 'esau-williams'])('%s names a terminal with no way to a root', async (method) => {
  const instance = capacitatedTree.fromTables({ nodes, edges: edgesOf('S J 10, J A 5, K B 6') });
  expect(await capacitatedTree.solve(instance, { method })).toMatchObject({
    status: 'infeasible',
    reason: 'No way along the edges joins terminal B to the root.',
  });
});

test('what cannot go with edges is refused, or named', () => {
  expect(() => streets({ uncrossed: true } as never)).toThrow('uncrossed is for straight links');
  expect(() => capacitatedTree.fromTables({ edges })).toThrow('edges need a table of nodes');
  expect(() => capacitatedTree.fromTables({ nodes, edges: edgesOf('S A -1') })).toThrow(/row 1.*length/);
  const link_costs = [{ from: 'J', to: 'A', cost: 0 }];
  expect(() => capacitatedTree.fromTables({ nodes, edges, link_costs })).toThrow('link_costs names J, a junction');
  const unmeasured = capacitatedTree.fromTables({ nodes, edges: { from: ['S', 'A'], to: ['A', 'B'] } });
  expect(unmeasured.warnings).toEqual([expect.stringContaining('no length column')]);
});

test.each(seedsUpTo(30))('auto and exact agree with enumeration on the streets of instance %i', async (seed) => {
  const random = new Random(seed, 'streets');
  const names = Array.from({ length: 8 }, (_, node) => `n${node}`);
  const ends = Array.from({ length: 7 + random.integer(8) }, () => [
    random.integer(8),
    random.integer(8),
    random.integer(9),
  ]);
  // Floyd and Warshall's algorithm.
  const ways = names.map((_, a) => names.map((__, b) => (a === b ? 0 : Infinity)));
  for (const [a, b, length] of ends) ways[a][b] = ways[b][a] = Math.min(ways[a][b], length);
  for (const via of names.keys())
    for (const row of ways) row.forEach((length, to) => (row[to] = Math.min(length, row[via] + ways[via][to])));
  const instance = capacitatedTree.fromTables(
    {
      nodes: names.slice(0, 6).map((id) => ({ id, demand: 1 + random.integer(2) })),
      edges: ends.map(([a, b, length]) => ({ from: names[a], to: names[b], length })),
    },
    { roots: ['n0', 'n1'], lines: random.pick(['2:1,5:2', '3:0:1']), feeders: random.pick([undefined, 2]) },
  );
  expect([...instance.metric.values]).toEqual(ways.slice(0, 6).flatMap((row) => row.slice(0, 6)));
  const optimum = cheapest(trees(instance));
  expectProof(await capacitatedTree.solve(instance, { debug: true, iterations: 500 }), optimum, 'auto');
  expectProof(await capacitatedTree.solve(instance, { method: 'exact' }), optimum, 'exact');
});

test('a removed terminal leaves its streets, and a removed junction does not', async () => {
  const served = scenario(streets(), {
    edit: { nodes: ({ id }) => (id === 'J' ? { demand: 1 } : {}) },
    add: { link_costs: [{ from: 'J', to: 'S', cost: 1 }] },
  });
  expect((await capacitatedTree.solve(scenario(served, { remove: ['J'] }))).cost).toBe(35);
  expect((await capacitatedTree.solve(scenario(streets(), { remove: ['K'] }))).cost).toBe(65);
});

test.each([
  [{ edges: [...edges, { from: 'j', to: 'B', length: 1 }] }, 'may be misspelt: "j"'],
  [{ edges: edges.map(({ from, to, length }) => ({ from, to, cost: length })) }, '"cost" is read as lengths'],
  [{ edges: edges.map((edge) => ({ ...edge, capacity: 1 })) }, 'capacities are not read'],
  [{ nodes: nodes.map((node) => (node.id === 'B' ? { ...node, demand: null } : node)) }, 'gets no link: "B"'],
])('doubtful input %# gets a warning', (changed, warning) => {
  const { warnings } = capacitatedTree.fromTables({ nodes, edges, ...changed });
  expect(warnings).toEqual([expect.stringContaining(warning)]);
});
