import { steiner, terminalConnection } from 'netdesign';
import { describe, expect, test } from 'vitest';
import { leastCost, smallGraph } from './enumeration.js';

describe.each(['directed-cut', 'spanning-tree'] as const)('the %s model', (model) => {
  test.each([steiner, terminalConnection] as (typeof terminalConnection)[])(
    'agrees with enumeration for $name',
    async (problem) => {
      const isLimited = problem === terminalConnection;
      let bitten = 0;
      for (let seed = 1; seed <= (isLimited ? 400 : 150); seed++) {
        const { tables, limits } = smallGraph(seed);
        const terms = isLimited ? limits : {};
        const least = leastCost(tables, terms);
        const result = await problem.solve(problem.fromTables(tables, terms), { method: 'exact', params: { model } });
        expect(result.status, `seed ${seed}`).toBe(least === null ? 'infeasible' : 'optimal');
        expect(Math.abs(result.cost - least), `seed ${seed}`).toBeLessThanOrEqual(1e-7 * least);
        if (least !== leastCost(tables)) bitten++;
      }
      expect(bitten > 40).toBe(isLimited);
    },
  );

  test('does not let spare routers pay for linkers', async () => {
    const chain = ['ab', 'bc', 'cd'].map(([from, to]) => ({ from, to, cost: 1 }));
    const tables = { edges: [...chain, { from: 'a', to: 'd', cost: 20 }], terminals: ['a', 'd'] };
    const instance = terminalConnection.fromTables(tables, { linkers: 1, routers: 5 });
    expect((await terminalConnection.solve(instance, { method: 'exact', params: { model } })).cost).toBe(20);
  });

  test('records its LPs, and its bound holds when it is cut short', async () => {
    const instance = steiner.generate({ nodes: 60, terminals: 15 });
    const result = await steiner.solve(instance, { method: 'exact', params: { model }, iterations: 2, record: true });
    expect(result.recording.frames.some(({ sketch }) => sketch)).toBe(true);
    expect(result.lowerBound).toBeLessThanOrEqual((await steiner.solve(instance)).cost);
  });
});
