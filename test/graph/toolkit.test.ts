import { Random } from 'netdesign';
import { expect, test } from 'vitest';
import { Costs } from '#lib/graph/costs.js';
import { distance } from '#lib/graph/metric.js';
import { FlowNetwork } from '#lib/graph/min-cut.js';
import { nearestNeighbours } from '#lib/graph/neighbours.js';

const range = (count) => Array.from({ length: count }, (_, at) => at);

test('a minimum cut is the lightest of all cuts', () => {
  const random = new Random(1);
  for (let trial = 0; trial < 300; trial++) {
    const size = 2 + random.integer(7);
    const edges = range(2 * size).map(() => [
      random.integer(size),
      random.integer(size),
      random.integer(5) / 4,
      random.next(),
    ]);
    const network = new FlowNetwork(size);
    for (const edge of edges) network.addEdge(...edge);
    const weigh = (has) =>
      edges.reduce((sum, [a, b, out, back]) => sum + (has(a) === has(b) ? 0 : has(a) ? out : back), 0);
    for (let sink = 1; sink < size; sink++) {
      const sides = range(1 << size).filter((set) => set & 1 && !(set & (1 << sink)));
      const lightest = Math.min(...sides.map((set) => weigh((node) => Boolean(set & (1 << node)))));
      const side = network.minimumCut(0, sink, lightest + 0.01);
      expect([side.includes(0), side.includes(sink)]).toEqual([true, false]);
      expect(weigh((node) => side.includes(node))).toBeCloseTo(lightest, 9);
      expect(network.minimumCut(0, sink, lightest - 0.01)).toBeNull();
    }
  }
});

test.each(['euclidean', 'rounded', 'ceiling', 'att', 'manhattan', 'maximum', 'geo', 'great-circle'])(
  'neighbours and costs follow the %s rule',
  (rule) => {
    const random = new Random(2);
    const size = 1100;
    // Whole degrees give many ties and coincident points, on both sides of the date line.
    const metric = {
      rule,
      x: new Float64Array(size).map(() => random.integer(360) - 180),
      y: new Float64Array(size).map(() => random.integer(9) * 20 - 80),
    };
    const candidates = range(size).filter((node) => node % 3 > 0);
    const lists = nearestNeighbours(metric, Int32Array.from(candidates), 7);
    const costs = new Costs(metric, 2.5);
    for (let node = 0; node < size; node += 11) {
      const all = candidates.filter((other) => other !== node).map((other) => distance(metric, node, other));
      all
        .sort((a, b) => a - b)
        .slice(0, 7)
        .forEach((length, rank) => expect(costs.between(node, lists[7 * node + rank])).toBeCloseTo(2.5 * length, 6));
    }
  },
);
