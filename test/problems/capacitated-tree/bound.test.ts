import { capacitatedTree, Random } from 'netdesign';
import { expect, test } from 'vitest';
import { Bounding } from '#lib/problems/capacitated-tree/auto/bounding.js';
import { LoadGrid, valueAt } from '#lib/problems/capacitated-tree/auto/load-grid.js';
import { Pricing } from '#lib/problems/capacitated-tree/auto/pricing.js';
import { quickBounds } from '#lib/problems/capacitated-tree/auto/quick-bound.js';
import { capacityCut } from '#lib/problems/capacitated-tree/exact/capacity-cuts.js';
import { starOf } from '#lib/problems/capacitated-tree/working/forest.js';
import { networkOf } from '#lib/problems/capacitated-tree/working/network.js';
import { seedsUpTo } from '../../support/problems.js';
import { cheapest, trees } from './enumeration.js';

const LARGE_LOADS = { largestDemand: 90, lines: '60:1,150:1.6:3,400:2.8' };

async function bounded(instance, rounds) {
  const network = networkOf(instance);
  const bounding = new Bounding(network, starOf(network), await capacitatedTree.createRun(instance));
  while (bounding.rounds < rounds) Array.from(bounding.advance(starOf(network)));
  return bounding;
}

test.each(seedsUpTo(5))('on a coarse grid, cut %i has at least its true coefficient at every load', (seed) => {
  const network = networkOf(capacitatedTree.generate({ terminals: 20, seed, ...LARGE_LOADS }));
  const random = new Random(seed);
  const grid = new LoadGrid(network, 16);
  expect(grid.isExact).toBe(false);
  const nodes = random.shuffle([...network.terminals]).slice(0, 1 + random.integer(5));
  const cut = capacityCut(network, nodes, [1 + random.integer(4), random.pick(network.capacities)]);
  for (const coefficient of [cut.sets[0].entering, cut.sets[0].leaving]) {
    const values = grid.tabulate(coefficient, cut);
    for (let load = grid.loads[0]; load <= network.capacity; load++)
      expect(valueAt(values, grid.place(load)), `load ${load}`).toBeGreaterThanOrEqual(coefficient(load) - 1e-12);
  }
});

test.each([LARGE_LOADS, { capacity: 4, uncrossed: true, feeders: 6 }])(
  'pricing by sums at the nodes finds what pricing every link by every row does, with %o',
  async (recipe) => {
    const instance = capacitatedTree.generate({ terminals: 20, rootAt: 'edge', ...recipe });
    const network = networkOf(instance);
    const { rows, grid } = (await bounded(instance, 10)).lp;
    const termOf = ({ sets, links }, tail, head, place) =>
      [
        ...sets.filter(({ nodes }) => nodes.includes(head) && !nodes.includes(tail)).map(({ entering }) => entering),
        ...sets.filter(({ nodes }) => nodes.includes(tail) && !nodes.includes(head)).map(({ leaving }) => leaving),
        ...links.filter((link) => link.tail === tail && link.head === head).map(({ values }) => values),
      ].reduce((total, values) => total + valueAt(values, place), 0);
    const pricing = new Pricing(network, grid, rows);
    const all = [...instance.ids.keys()];
    for (const head of network.terminals.slice(0, 6)) {
      let least = Infinity;
      for (const tail of all.filter((node) => node !== head)) {
        for (let load = network.demand[head]; load <= network.capacity - network.demand[tail]; load++) {
          const cost = network.cost(tail, head, load);
          if (tail > 0 && cost >= network.dearestNeeded(head, network.levelOf(load))) continue;
          const place = grid.place(load);
          const rebate = rows.reduce(
            (total, row) => total + (row.value && row.value * termOf(row, tail, head, place)),
            0,
          );
          least = Math.min(least, cost - rebate);
        }
      }
      expect(pricing.cheapestInto(head, all, 3, 0)[0].reducedCost).toBeCloseTo(least, 8);
    }
  },
);

test.each(seedsUpTo(6))(
  'on instance %i, both bounds hold, and fixing keeps every tree within its cost',
  async (seed) => {
    const instance = capacitatedTree.generate({ terminals: 5, seed, rootAt: 'edge', ...LARGE_LOADS, feeders: 3 });
    const all = trees(instance);
    const optimum = cheapest(all);
    const bounding = await bounded(instance, 12);
    expect(Math.max(...quickBounds(instance))).toBeLessThanOrEqual(optimum);
    expect(bounding.bound).toBeLessThanOrEqual(optimum * (1 + 1e-12));
    expect(bounding.bound).toBeGreaterThan(0.9 * optimum);
    const isNeeded = bounding.linksWithin(1.1 * optimum);
    const { demand, terminals } = networkOf(instance);
    const passes = ({ parents }) => {
      const tree = capacitatedTree.working(instance, parents);
      const loadOn = (node) => tree.below(node).reduce((total, below) => total + demand[below], 0);
      return terminals.every((node) => isNeeded(parents[node], node, loadOn(node), loadOn(node)));
    };
    expect(all.filter(({ cost }) => cost <= 1.1 * optimum).every(passes)).toBe(true);
    expect(all.every(passes)).toBe(false);
  },
);

test('a large capacity leaves a small gap', async () => {
  const instance = capacitatedTree.generate({ terminals: 60, largestDemand: 3, lines: '12:1,48:1.6,144:2.8' });
  expect((await capacitatedTree.solve(instance, { iterations: 100 })).gap).toBeLessThan(0.08);
});
