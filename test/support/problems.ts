import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import papa from 'papaparse';
import { expect, test } from 'vitest';

export const seedsUpTo = (usual: number) =>
  Array.from({ length: Number(process.env.NETDESIGN_TEST_SEEDS ?? usual) }, (_, seed) => seed);

/** `optimum` is null where there is no solution. */
export function expectProof({ status, cost }, optimum: number | null, label = '') {
  expect(status, label).toBe(optimum === null ? 'infeasible' : 'optimal');
  if (optimum !== null) expect(Math.abs(cost - optimum), label).toBeLessThanOrEqual(2e-7 * optimum);
}

/** A heuristic's result. It must be a solution, unless there is none or it `mayMiss` one under hard limits. */
export function expectHeuristic({ status, cost }, optimum: number | null, { mayMiss, label }) {
  if (optimum === null) return expect(['infeasible', 'unknown'], label).toContain(status);
  if (mayMiss && status === 'unknown') return;
  expect(['feasible', 'optimal'], label).toContain(status);
  expect(cost, label).toBeGreaterThanOrEqual(optimum * (1 - 1e-9));
}

/** Tests `auto` and `exact` on each row of a folder's cases.csv, whose costs were found by enumeration. */
export function testCases(problem, folder: URL) {
  const fixture = (name) => fileURLToPath(new URL(name, folder));
  const { data } = papa.parse(readFileSync(fixture('cases.csv'), 'utf8').trim(), { header: true });
  test.each(data)('$file with "$options" gives $expect', async ({ file, options, expect: expected, mentions }) => {
    const pairs = options
      .split(';')
      .filter(Boolean)
      .map((option) => option.split('='));
    const given = pairs.map(([name, value]) => [
      name.replace('-c', 'C'),
      Number.isNaN(Number(value)) ? value : Number(value),
    ]);
    const reading = problem.read(fixture(file), Object.fromEntries(given));
    if (expected === 'error') {
      const error = await reading.catch((thrown) => thrown);
      expect(error.name).toBe('InputError');
      return expect(error.message.replace(fixture(file), '')).toMatch(new RegExp(mentions, 'i'));
    }
    for (const method of ['auto', 'exact']) {
      expectProof(
        await problem.solve(await reading, { method }),
        expected === 'infeasible' ? null : Number(expected),
        method,
      );
    }
  });
}
