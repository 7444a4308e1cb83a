// HiGHS is made to go wrong here. Each failure must leave the best solution, a sound bound and a warning.
import { capacitatedTree, hub, ringStar, routing } from 'netdesign';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { problemNamed } from '#lib/core/registry.js';
import { solve } from '#lib/core/solve.js';
import { highs, loadHighs } from '#lib/milp/runtime.js';
import { WarmLp } from '#lib/milp/warm-lp.js';

beforeAll(loadHighs);
afterEach(() => vi.restoreAllMocks());

const inline = (instance, params) =>
  solve(problemNamed(instance.problem), instance, { method: 'exact', params }, { inline: true });

async function expectNoProof(instance, params, sabotage) {
  const { cost: optimum, status } = await inline(instance, params);
  expect(status).toBe('optimal');
  sabotage();
  const result = await inline(instance, params);
  expect(result).toMatchObject({ status: 'feasible', warnings: [expect.stringMatching(/too coarse|broke down/)] });
  expect(result.lowerBound).toBeLessThan(optimum);
}

const failing = (name) => () => {
  throw Object.assign(new Error('it failed'), { name });
};

describe.each([
  ['hub', hub.generate({ nodes: 6 }), { model: 'flow' }],
  ['routing', routing.generate({ nodes: 5, links: 7, demands: 6 }), {}],
  ['capacitated-tree', capacitatedTree.generate({ terminals: 6 }), {}],
])("HiGHS's MIP for %s", (_, instance, params) => {
  test.each([
    ['says "infeasible" beside an incumbent', () => ({ modelStatus: 8 })],
    ['ends in a solve error', () => ({ modelStatus: 4 })],
    ['throws', failing('HighsError')],
  ])('%s', (_, run) =>
    expectNoProof(instance, params, () => {
      const model = highs().createModel();
      vi.spyOn(Object.getPrototypeOf(model), 'run').mockImplementation(run);
      model.dispose();
    }),
  );
});

test('a short proof that is stopped before it has been repeated does not count', async () => {
  const stopper = new AbortController();
  const model = highs().createModel();
  const { run } = Object.getPrototypeOf(model);
  vi.spyOn(Object.getPrototypeOf(model), 'run').mockImplementation(function (callbacks) {
    const outcome = run.call(this, callbacks);
    stopper.abort();
    return outcome;
  });
  model.dispose();
  const instance = capacitatedTree.generate({ terminals: 6, rootAt: 'edge' });
  const options = { method: 'exact', params: { model: 'flow' }, signal: stopper.signal };
  const result = await solve(problemNamed(instance.problem), instance, options, { inline: true });
  expect(result).toMatchObject({ status: 'feasible', stoppedBy: 'signal' });
});

describe('the LP of a branch-and-cut', () => {
  const instance = ringStar.generate({ sites: 12, beta: 7 });

  test.each([
    ['no ray', () => null],
    ['a ray that proves nothing', () => new Float64Array(1000).fill(1e-3)],
  ])('says "infeasible" with %s', (_, ray) =>
    expectNoProof(instance, {}, () => {
      vi.spyOn(WarmLp.prototype, 'solve').mockReturnValue('infeasible');
      vi.spyOn(WarmLp.prototype, 'farkasRay').mockImplementation(ray);
    }),
  );

  test.each([
    ['fails', () => 'failed'],
    ['runs out of memory', failing('RuntimeError')],
  ])('%s', (_, outcome) =>
    expectNoProof(instance, {}, () => vi.spyOn(WarmLp.prototype, 'solve').mockImplementation(outcome)),
  );
});
