import { graph, InputError, Random } from 'netdesign';
import { expect, test } from 'vitest';

const range = (count) => Array.from({ length: count }, (_, at) => at);
const subsets = (items) => range(1 << items.length).map((set) => items.filter((_, at) => set & (1 << at)));

/** Small multigraphs with loops, ties, zeros and infinite weights, on three scales. Scales of 2^k keep sums exact. */
function cases() {
  const random = new Random(1);
  return range(300).map((trial) => {
    const nodeCount = 2 + random.integer(5);
    const scale = random.pick([1, 2 ** -50, 2 ** 50]);
    const edges = range(random.integer(9)).map(() => ({
      from: random.integer(nodeCount),
      to: random.integer(nodeCount),
      cost: scale * random.pick([0, 0.25, 0.5, 1, 1, 3, 2 ** 35, Infinity]),
    }));
    const among = trial % 3 === 0 ? range(edges.length).filter(() => random.next() < 0.7) : undefined;
    const total = (some) => some.reduce((sum, at) => sum + edges[at].cost, 0);
    return { nodeCount, edges, among, used: among ?? range(edges.length), directed: trial % 2 === 0, total };
  });
}

test('shortest paths agree with Bellman and Ford, and each path is a walk of its distance', () => {
  for (const { nodeCount, edges, among, used, directed, total } of cases()) {
    const sources = edges.length % 2 ? [0] : [0, nodeCount - 1];
    const truth = range(nodeCount).map((node) => (sources.includes(node) ? 0 : Infinity));
    for (const { from, to, cost } of range(nodeCount).flatMap(() => used.map((at) => edges[at]))) {
      truth[to] = Math.min(truth[to], truth[from] + cost);
      if (!directed) truth[from] = Math.min(truth[from], truth[to] + cost);
    }
    const source = sources.length === 1 ? 0 : sources;
    const weight = (_, at) => edges[at].cost;
    const { distances, pathTo } = graph.shortestPaths(edges, { nodeCount, among, directed, source, weight });
    expect(distances).toEqual(truth);
    for (const node of range(nodeCount)) {
      const path = pathTo(node);
      expect(path ? total(path) : Infinity).toBe(truth[node]);
      const back = (at, { from, to }) => (at === to ? from : at === from && !directed ? to : NaN);
      if (path) expect(sources).toContain(path.map((at) => edges[at]).reduceRight(back, node));
    }
  }
});

test('a spanning tree is the lightest of the largest sets of edges without a cycle', () => {
  for (const { nodeCount, edges, among, used, total } of cases()) {
    const isForest = (some) => {
      let piece = range(nodeCount);
      return some.every((at) => {
        const { from, to } = edges[at];
        const isApart = piece[from] !== piece[to];
        piece = piece.map((each) => (each === piece[from] ? piece[to] : each));
        return isApart;
      });
    };
    const forests = subsets(used).filter((some) => total(some) < Infinity && isForest(some));
    const [best] = forests.sort((a, b) => b.length - a.length || total(a) - total(b));
    const tree = graph.spanningTree(edges, { nodeCount, among, weight: 'cost' });
    expect(forests).toContainEqual(tree.edges.toSorted());
    expect([tree.edges.length, tree.weight, total(tree.edges)]).toEqual([best.length, total(best), total(best)]);
  }
});

test('a minimum cut is the lightest of all cuts, and of those the nearest to the source', () => {
  for (const { nodeCount, edges, among, used, directed, total } of cases()) {
    const leaves = (side, one, other) => side.includes(one) && !side.includes(other);
    const crossing = (side) =>
      used.filter(
        (at) => leaves(side, edges[at].from, edges[at].to) || (!directed && leaves(side, edges[at].to, edges[at].from)),
      );
    const sides = subsets(range(nodeCount)).filter((side) => leaves(side, 1, 0));
    const [side] = sides.sort((a, b) => total(crossing(a)) - total(crossing(b)) || a.length - b.length);
    const cut = graph.minimumCut(edges, { nodeCount, among, directed, source: 1, sink: 0, capacity: 'cost' });
    expect(cut).toEqual({ value: total(crossing(side)), side, edges: crossing(side) });
  }
});

test("an LP's value just below 0 is a capacity of 0", () => {
  const cut = graph.minimumCut([{ from: 0, to: 1 }], { nodeCount: 2, source: 0, sink: 1, capacity: () => -1e-12 });
  expect(cut).toEqual({ value: 0, side: [0], edges: [0] });
});

const edges = [{ from: 0, to: 1, cost: 1 }];
const nodeCount = 2;
const GOOD = {
  shortestPaths: { nodeCount, source: 0, weight: 'cost' },
  spanningTree: { nodeCount, weight: 'cost' },
  minimumCut: { nodeCount, source: 0, sink: 1, capacity: 'cost' },
};

test.each([
  [edges, { weight: () => -1 }, /edge 0: its \w+ must be a number of at least 0, not -1/],
  [edges, { weight: () => NaN }, /edge 0: .* not NaN/],
  [edges, { weight: 'length' }, /edge 0: .* not undefined/],
  [edges, { weight: undefined }, /the option (weight|capacity) is missing/],
  [edges, { nodeCount: undefined }, /the option nodeCount is missing/],
  [edges, { nodeCount: 1 }, /no node at 1: nodes are positions from 0 to 0/],
  [edges, { among: [1] }, /no edge at 1: edges are positions from 0 to 0/],
  [edges, { amongst: [0] }, /Did you mean "among"/],
  [edges, { among: Promise.resolve([0]) }, /among is a promise: await it/],
  [Promise.resolve(edges), {}, /this is a promise: await it/],
  [[{ from: '0', to: 1 }], {}, /no node at "0"/],
  [{}, {}, /edges must be a list/],
])('bad input gets a message: %#', (list, changes, message) => {
  for (const [name, algorithm] of Object.entries(graph)) {
    const { weight, ...others } = { weight: 'cost', ...changes };
    const options = { ...GOOD[name], ...others, [name === 'minimumCut' ? 'capacity' : 'weight']: weight };
    expect(() => algorithm(list, options)).toThrow(InputError);
    expect(() => algorithm(list, options)).toThrow(message);
  }
});

test('a source, a sink, a direction and the end of a path are checked', () => {
  const paths = (changes) => graph.shortestPaths(edges, { ...GOOD.shortestPaths, ...changes });
  const cut = (changes) => graph.minimumCut(edges, { ...GOOD.minimumCut, ...changes });
  expect(() => paths({ source: 2 })).toThrow('no node at 2');
  expect(() => paths({ source: undefined })).toThrow('the option source is missing');
  expect(() => paths({ direct: true })).toThrow('Did you mean "directed"');
  expect(() => paths({}).pathTo(2)).toThrow('no node at 2');
  expect(() => cut({ sink: -1 })).toThrow('no node at -1');
  expect(() => cut({ sink: 0 })).toThrow('source and sink must be two nodes');
  expect(() => graph.spanningTree(edges)).toThrow('expected an object of options');
});
