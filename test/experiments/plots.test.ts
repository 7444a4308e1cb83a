import { from } from 'arquero';
import { experiments } from 'netdesign';
import { expect, test } from 'vitest';
import { toy } from './support/toy.js';
import { workspace } from './support/workspace.js';

const { plot } = experiments;
const points = ({ x, y }) => x.map((value, at) => [value, y[at]]);

test('a performance profile counts a failure against its contestant', () => {
  const costs = { a: [10, 20, 30, 40], b: [20, 20, 15, null] };
  const runs = from(
    Object.entries(costs).flatMap(([method, list]) => list.map((cost, instance) => ({ method, instance, cost }))),
  );
  const [a, b] = plot.profile(runs).data;
  expect(points(a).slice(0, 2)).toEqual([
    [1, 0.75],
    [2, 1],
  ]);
  expect(points(b)).toEqual([
    [1, 0.5],
    [2, 0.75],
    [expect.any(Number), 0.75],
  ]);
});

test('convergence is the median run, in a band', async () => {
  const instance = await toy.read(workspace().write('steps.json', [90, 80, 70, 60, 50, 40, 30, 20, 10]));
  let stride = 0;
  const walk = (_, run) => {
    stride++;
    for (const step of run.iterations(3)) run.offer({ item: step * stride });
  };
  const runs = await experiments.run({ problem: toy, instances: [instance], methods: [walk], seeds: 3 });
  const [low, high, median] = plot.convergence(runs, { clock: 'iterations', band: 1 }).data;
  expect([median.x, low.y, median.y, high.y]).toEqual([
    [1, 2, 3],
    [90, 60, 30],
    [90, 70, 50],
    [90, 80, 70],
  ]);
});

test('time to target marks censored runs, and draws the fit', () => {
  const runs = from(
    [
      [1, 5],
      [3, 5],
      [4, 6],
    ].map(([seconds, cost]) => ({ instance: 'i', method: '<b>', seconds, cost })),
  );
  const [fit, marks] = plot.timeToTarget(runs, { target: 5 }).data;
  expect(marks).toMatchObject({
    name: '&lt;b&gt;',
    x: [1, 3, 4],
    marker: { symbol: ['circle', 'circle', 'circle-open'] },
  });
  expect(points(fit).at(-1)).toEqual([4, expect.closeTo(1 - Math.exp(-3 / 2.5), 9)]);
});

test('a heat map and boxes show deviations from the best', () => {
  const rows = [
    [1, 1, 100],
    [1, 1, 110],
    [2, 1, 120],
    [1, 2, 130],
    [null, null, 150],
  ];
  const runs = from(rows.map(([p, q, cost]) => ({ instance: 'i', method: p ? 'm' : 'other', p, q, cost })));
  expect(plot.heatmap(runs, { x: 'p', y: 'q' }).data[0].z).toEqual([
    [5, 20],
    [30, null],
  ]);
  expect(plot.box(runs).data.map(({ y }) => y)).toEqual([[0, 10, 20, 30], [50]]);
  expect(() => plot.box(runs, { tilte: '' })).toThrow(/Did you mean "title"/);
});
