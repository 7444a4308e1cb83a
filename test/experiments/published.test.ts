import { from } from 'arquero';
import { experiments, ringStar } from 'netdesign';
import { expect, test } from 'vitest';
import { warnings } from './support/workspace.js';

test('shipped values are joined by name and options, and a cost below an optimum is an error', async () => {
  const warned = warnings();
  const nodes = [0, 1, 2, 3].map((id) => ({ id, x: id % 2, y: id >> 1 }));
  const named = (options) => ({
    instance: ringStar.fromTables({ nodes }, { distance: 'rounded', ...options }),
    name: 'eil51',
  });
  const instances = [
    named({ beta: 5 }),
    named({ beta: 4 }),
    named({ beta: 5, root: '2' }),
    named({ beta: 5, distance: 'ceiling' }),
  ];
  const runs = await experiments.run({ problem: ringStar, instances, methods: ['grasp-ils'], iterations: 1 });
  expect(runs.array('reference')).toEqual([1995, null, null, null]);
  expect(runs.array('status')).toEqual(['error', 'feasible', 'feasible', 'feasible']);
  expect(runs.get('error', 0)).toBe('The cost of 20 is below the proven optimum of 1995.');
  expect(warned).toHaveLength(1);
});

test('an unproved value may be beaten, a rounded one met, and no bound may pass either', () => {
  warnings();
  const values = from([
    { instance: 'open', best: 100, proved: false },
    { instance: 'closed', best: 10.13, proved: true },
  ]);
  const rows = [
    ['open', 90, 80],
    ['open', 120, 101],
    ['closed', 10.126, 10.126],
    ['closed', 10.12, null],
    ['other', 1, 1],
  ];
  const runs = from(
    rows.map(([instance, cost, lowerBound]) => ({ instance, method: 'm', cost, lowerBound, status: 'feasible' })),
  );
  const joined = experiments.withPublished(runs, values);
  expect(joined.array('status')).toEqual(['feasible', 'error', 'feasible', 'error', 'feasible']);
  expect(experiments.summary(joined).object(0).bestDeviation).toBe(-10);
});
