import { capacitatedTree, hub, ringStar, routing, steiner, terminalConnection } from 'netdesign';
import { describe, expect, test, vi } from 'vitest';
import { problemNamed } from '#lib/core/registry.js';
import { IMPRECISE } from '#lib/milp/tolerances.js';
import { seedsUpTo } from '../support/problems.js';
import { expectSound, tinyCase } from './support.js';
import { WIDE_KINDS } from './tiny/numbers.js';

/** A budget that is enough for any proof at this size. `auto` spends all of it if it gives up its proof. */
function ampleFor(problem, { method, threads }) {
  // Threads share their iterations, so the search could use up any fair number while the prover is still loading.
  if (threads > 1) return { iterations: 1e9, time: 20 };
  return { iterations: problem === capacitatedTree && method === 'auto' ? 400 : 20_000 };
}

const exact = (...models) => models.map((model) => ({ method: 'exact', params: { model } }));

/** A proof may be given up only where HiGHS meets numbers that span six digits or more, in its rows or its own search. */
function mayWithhold({ params }, { problem, demands }, kind) {
  if (problem === 'capacitated-tree') return Math.max(...demands) >= 1e6;
  return (problem === 'routing' || params?.model === 'flow') && WIDE_KINDS.includes(kind);
}

describe.each(
  [
    [ringStar, [{ method: 'exact' }], [{ method: 'hybrid', params: { restarts: 1, rounds: 1 } }]],
    [steiner, exact('directed-cut', 'spanning-tree'), []],
    [terminalConnection, exact('directed-cut', 'spanning-tree'), []],
    [
      capacitatedTree,
      exact('capacity', 'flow'),
      ['capacity', 'flow'].map((model) => ({ method: 'exact', params: { model, relax: true } })),
    ],
    [hub, exact('decomposition', 'flow'), []],
    [routing, [{ method: 'exact' }], []],
  ].map(([problem, models, bounders]) => ({ name: problem.name, problem, models, bounders })),
)('$name', ({ name, problem, models, bounders }) => {
  // Left to itself, `auto` would not start a second thread for so small an instance.
  vi.spyOn(problemNamed(name).methods.auto, 'threads').mockReturnValue(2);
  const provers = [{ method: 'auto', threads: 1 }, { method: 'auto', threads: 2 }, ...models];

  test.each(seedsUpTo(30))('every claim on instance %i agrees with enumeration', async (seed) => {
    const { instance, kind, optimum, runnerUp, worst } = tinyCase(problem, seed);
    for (const known of [runnerUp, worst].filter(Boolean)) {
      const { cost, violations } = problem.check(instance, known.solution);
      expect(violations).toEqual([]);
      expect(Math.abs(cost - known.cost)).toBeLessThanOrEqual(1e-9 * known.cost);
    }
    for (const [from, start] of Object.entries({ nothing: undefined, runnerUp, worst })) {
      if (from !== 'nothing' && !start) continue;
      const solve = async (options) => {
        const result = await problem.solve(instance, { ...options, seed, start: start?.solution });
        const label = `${JSON.stringify(options)} from ${from}, on ${kind} numbers`;
        expectSound(result, optimum, label);
        return { ...result, label };
      };
      for (const options of provers) {
        await solve({ ...options, iterations: 1 + (seed % 7) });
        const { status, warnings, label } = await solve({ ...options, ...ampleFor(problem, options) });
        if (warnings.includes(IMPRECISE) && mayWithhold(options, instance, kind)) continue;
        expect(status, label).toBe(optimum === Infinity ? 'infeasible' : 'optimal');
      }
      if (!instance.constraints?.length)
        for (const options of bounders) await solve({ ...options, ...ampleFor(problem, options) });
    }
  });
});
