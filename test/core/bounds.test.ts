import { expect, test } from 'vitest';
import { cutoffBelow, roundedUp } from '#lib/core/tolerances.js';
import { fragile } from './support/fragile.js';

const instance = await fragile.read('any');
const solve = (steps, options = {}) => fragile.solve(instance, { method: 'script', params: { steps }, ...options });
const bound = (value) => ['raiseBound', value];
const offer = (value) => ['offer', value];

test.each([
  ['NaN', [offer(7), bound(3), bound(NaN)], /not a number/],
  ['a bound above the incumbent', [offer(7), bound(3), bound(7.001)], /bound of 7.001 is above/],
  ['an infinite bound', [offer(7), bound(3), bound(Infinity)], /bound of Infinity is above/],
  ['a bound that a later solution refutes', [bound(3), bound(8), offer(9), offer(7)], /bound of 8 is above/],
  ['"infeasible" beside an incumbent', [offer(7), bound(3), ['proveInfeasible', 'No.']], /called infeasible/],
])('%s leaves the solution, the last sound bound and a warning, and no later proof counts', async (_, steps, cause) => {
  const result = await solve([...steps, bound(5), ['proveOptimal']]);
  expect(result).toMatchObject({ status: 'feasible', cost: 7, lowerBound: 3, reason: null, stoppedBy: 'method' });
  expect(result.warnings).toEqual([expect.stringMatching(cause)]);
  expect(Math.max(...result.trace.map(({ lowerBound }) => lowerBound))).toBe(3);
});

test('a solution on one thread refutes the bound of another', async () => {
  const result = await fragile.solve(instance, { method: 'refute', threads: 2 });
  expect(result).toMatchObject({ status: 'feasible', cost: 5, lowerBound: 2 });
  expect(result.warnings).toEqual([expect.stringMatching(/bound of 6 is above its solution's cost of 5/)]);
});

test('a run by hand takes back a proof that a later solution refutes', async () => {
  const run = await fragile.createRun(instance);
  run.raiseBound(3);
  run.proveInfeasible('No.');
  expect(run.stopped()).toBe(true);
  run.offer({ value: 7 });
  expect([run.stopped(), run.lowerBound]).toEqual([false, 3]);
});

test('under debug a refuted bound is an error', async () => {
  await expect(solve([offer(7), bound(8)], { debug: true })).rejects.toThrow(/bound of 8 is above/);
});

test('a working solution that misprices itself loses its proof', async () => {
  const method = (_, run) => {
    run.offer({ instance, cost: 6, toSolution: () => ({ value: 7 }) });
    run.proveOptimal();
  };
  await expect(fragile.solve(instance, { method })).rejects.toThrow(/priced its solution at 6, and check at 7/);
});

test.each([
  [[offer(7), ['proveOptimal']], 'optimal'],
  [[offer(7), bound(7 + 1e-12)], 'optimal'],
  [[offer(7), bound(7 - 1e-6)], 'feasible'],
  [[offer(0), bound(0)], 'optimal'],
  [[offer(0), bound(-5)], 'feasible'],
  [[offer(-4), bound(-4)], 'optimal'],
])('%j is %s', async (steps, status) => {
  expect(await solve(steps)).toMatchObject({ status, warnings: [] });
});

test.each([
  [50, 10, 40],
  [54, 10, 50],
  [3, 10, 0],
  [1e9, 1, 1e9 - 1],
])('under an incumbent of %d and a step of %d, the cutoff spares %d and no more', (cost, step, spared) => {
  const cutoff = cutoffBelow(cost, step);
  expect(cutoff).toBeGreaterThan(spared);
  expect(roundedUp(cutoff, step)).toBe(spared + step);
  expect(roundedUp(spared * (1 + 1e-12), step)).toBeLessThan(cutoff);
});
