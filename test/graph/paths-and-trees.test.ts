import { expect, test } from 'vitest';
import { Random } from '#lib/core/random.js';
import { Bottlenecks } from '#lib/graph/bottlenecks.js';
import { edgeGraph } from '#lib/graph/edge-graph.js';
import { nearestSources } from '#lib/graph/nearest-sources.js';
import { sortedOrder } from '#lib/graph/sorted-order.js';
import { pruneLeaves, spanningForest } from '#lib/graph/spanning-forest.js';
import { allDistances, expectSame, randomInstance, seeds, spanningCost } from '../problems/steiner/auto/support.js';

const graphs = seeds(200).map((seed) => {
  const instance = randomInstance(seed, { mostNodes: 40 });
  return { seed, sources: instance.terminals, graph: edgeGraph({ ...instance, size: instance.ids.length }) };
});

test('sortedOrder is a stable sort', () => {
  const random = new Random(1);
  for (const count of [0, 1, 48, 49, 1000]) {
    const keys = Float64Array.from({ length: count }, () => random.pick([0, -0, 3, 1e10, Infinity, random.next()]));
    expect([...sortedOrder(keys)]).toEqual([...keys.keys()].sort((a, b) => keys[a] - keys[b] || 0));
  }
});

test('nearestSources ranks the sources by paths that pass no other', () => {
  for (const { seed, graph, sources } of graphs.filter(({ graph }) => !graph.cost.includes(0))) {
    const ranks = nearestSources(graph, sources, 3);
    const fromEach = [...sources].map((source) => {
      const isOther = (node) => node !== source && sources.includes(node);
      const cost = graph.cost.map((each, edge) =>
        isOther(graph.from[edge]) || isOther(graph.to[edge]) ? Infinity : each,
      );
      return allDistances(graph.size, { ...graph, cost })[source];
    });
    for (let node = 0; node < graph.size; node++) {
      const truth = fromEach.map((row) => row[node]).sort((a, b) => a - b || 0);
      ranks.forEach(({ distance }, rank) => {
        if (truth[rank] < Infinity) expectSame(distance[node], truth[rank], seed);
        else expect(distance[node]).toBe(Infinity);
      });
    }
  }
});

test('a spanning forest is minimal, and its bottlenecks are the dearest edges of its paths', () => {
  for (const { seed, graph } of graphs) {
    const tree = spanningForest(graph, [...graph.cost.keys()]);
    const costsOf = (edges) => edges.map((edge) => graph.cost[edge]);
    expectSame(
      costsOf(tree).reduce((a, b) => a + b),
      spanningCost(graph, new Set(seeds(graph.size))),
      seed,
    );
    const bottlenecks = new Bottlenecks(graph, tree);
    for (let node = 1; node < graph.size; node++) {
      const path = pruneLeaves(graph, tree, new Uint8Array(graph.size).fill(1, 0, 1).fill(1, node, node + 1));
      expect(path).toContain(bottlenecks.dearestBetween(0, node));
      expect(graph.cost[bottlenecks.dearestBetween(node, 0)]).toBe(Math.max(...costsOf(path)));
    }
  }
});
