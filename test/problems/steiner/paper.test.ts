import { steiner, terminalConnection, type TreeMove } from 'netdesign';
import { expect, test } from 'vitest';
import { leastCost, smallGraph } from './enumeration.js';

const graph = steiner.generate({ nodes: 80, terminals: 20, layout: 'random', seed: 4 });

test('tcprim at alpha 0 is a minimum spanning tree where every node is a terminal', async () => {
  for (let seed = 1; seed <= 40; seed++) {
    const { tables } = smallGraph(seed);
    const all = { ...tables, terminals: tables.nodes.map(({ id }) => id) };
    const { cost } = await steiner.solve(steiner.fromTables(all), { method: 'tcprim', seed });
    const least = leastCost(all);
    expect(cost === null).toBe(least === null);
    expect(Math.abs(cost - least)).toBeLessThanOrEqual(1e-9 * least);
  }
});

test.each(['printed', 'reversed'] as const)(
  'lns (%s) keeps the limits, and mostly meets the optimum',
  async (slack) => {
    let [solvable, met] = [0, 0];
    for (let seed = 1; seed <= 80; seed++) {
      const { tables, limits } = smallGraph(seed);
      const least = leastCost(tables, limits);
      const options = { method: 'lns', params: { y: 10, alpha: 0.8, slack }, debug: true } as const;
      const { cost } = await terminalConnection.solve(terminalConnection.fromTables(tables, limits), options);
      if (least === null) expect(cost).toBeNull();
      else solvable++;
      if (cost !== null && cost <= least * (1 + 1e-9)) met++;
    }
    expect(met).toBeGreaterThan(0.9 * solvable);
  },
);

test('lns repeats under one seed, and stops by its own rule', async () => {
  const [one, two] = await Promise.all(
    [1, 2].map(() => steiner.solve(graph, { method: 'lns', params: { y: 20 }, seed: 5 })),
  );
  expect(one.solution).toEqual(two.solution);
  expect(one.stoppedBy).toBe('method');
  expect(one.iterations - one.trace.at(-1).iterations).toBe(6 * 20);
});

test('the loop on counts ends, although it can trade cost for counts and back', async () => {
  for (let seed = 1; seed <= 6; seed++) {
    const instance = terminalConnection.generate({
      nodes: 100,
      terminals: 50,
      layout: 'random',
      iterations: 500,
      seed,
    });
    const result = await terminalConnection.solve(instance, { method: 'lns', params: { y: 100 }, iterations: 20_000 });
    expect(result.stoppedBy).toBe('method');
  }
});

test.each([
  ['record', 0],
  ['printed', 4],
] as const)('under reset %s, the loop on counts waits from its step %i', async (reset, lastReset) => {
  // Both trees have one linker too many. The dearer has no router, so the loop accepts each after the other.
  const edges = ['ap1', 'pm1', 'bm1', 'cm1', 'pb2', 'bc2'].map(([from, to, cost]) => ({ from, to, cost }));
  const instance = terminalConnection.fromTables({ edges, terminals: ['a', 'b', 'c'] }, { linkers: 0, routers: 1 });
  const treeOf = (...links: string[]) => steiner.working(instance, { edges: links.map(([from, to]) => [from, to]) });
  const cheap = treeOf('ap', 'pm', 'bm', 'cm');
  const dear = treeOf('ap', 'pb', 'bc');
  const stepsOnCost = 6;
  const proposals = [...Array(stepsOnCost).fill(cheap), dear, cheap, dear, cheap];
  const params = { y: 1, reset, construct: () => cheap, rebuild: () => proposals.shift() ?? dear };
  const { iterations } = await terminalConnection.solve(instance, { method: 'lns', params });
  expect(iterations).toBe(stepsOnCost + lastReset + 21);
});

test('a grown list of edges outlasts the next growth', async () => {
  const run = await steiner.createRun(graph);
  const first = steiner.grow(steiner.construct(graph, { run }), { run });
  const copy = [...first];
  steiner.grow(steiner.construct(graph, { run, alpha: 1 }), { run });
  expect(first).toEqual(copy);
});

test('the parts grow a tree and build another inside what has grown', async () => {
  const run = await steiner.createRun(graph);
  const tree = steiner.construct(graph, { run, alpha: 0.3 });
  const edges = steiner.grow(tree, { run, leastGrowth: 0.5, mostGrowth: 0.5 });
  expect(edges).toEqual(expect.arrayContaining([...tree.edges]));
  expect(edges.length).toBeGreaterThan(tree.edges.length);
  const next = steiner.construct(graph, { run, edges });
  expect(edges).toEqual(expect.arrayContaining([...next.edges]));
  expect(steiner.check(graph, next)).toEqual({ cost: next.cost, violations: [] });
  expect(() => steiner.construct(graph, { run, edges: [0] })).toThrow('leave the terminals apart');
});

test("lns takes a user's move and a user's way to grow", async () => {
  const insert: TreeMove = {
    name: 'insert',
    *propose(tree) {
      for (const node of tree.instance.ids.keys())
        if (tree.degree(node) === 0) yield { add: tree.edgesAt(node).map(({ edge }) => edge) };
    },
  };
  const edges = ['ab5', 'bc5', 'am3', 'bm3', 'cm3'].map(([from, to, cost]) => ({ from, to, cost }));
  const star = steiner.fromTables({ edges, terminals: ['a', 'b', 'c'] });
  const start = {
    edges: [
      ['a', 'b'],
      ['b', 'c'],
    ],
  };
  const solve = (params) => steiner.solve(star, { method: 'lns', params: { y: 5, ...params }, start, record: true });
  expect((await solve({ grow: () => [] })).cost).toBe(10);
  expect((await solve({ grow: () => [2, 3, 4], alpha: 1 })).cost).toBe(9);
  const result = await solve({ grow: () => [], moves: [insert] });
  expect(result.recording.moves.find(({ move }) => move === 'insert')).toMatchObject({ gains: 1, saved: 1 });

  const wrong: TreeMove = { name: 'wrong', propose: () => [{ add: [0], delta: -1e6 }] };
  expect(() => steiner.verifyMove(wrong, steiner.treeOf(star, result))).toThrow('gave a delta of -1000000');
  await expect(steiner.solve(graph, { method: 'lns', params: { grow: () => [-1] } })).rejects.toThrow(
    /"grow" must return .* positions/,
  );
});
