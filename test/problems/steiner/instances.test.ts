import { plot, steiner, terminalConnection } from 'netdesign';
import { expect, test } from 'vitest';

const pairs = (text) => text.split(' ').map((pair) => [...pair]);
const tables = {
  edges: pairs('ar br cl lr ab rx xy').map(([from, to]) => ({ from, to, cost: 2 })),
  terminals: [...'abc'],
};
const limited = terminalConnection.fromTables(tables, { linkers: 1, routers: 1 });

test.each([
  ['ar br cl lr', 8, []],
  ['ar br', 4, ['Terminal c is not connected to terminal a.']],
  ['ar br cl lr ab', 10, ['The edge between a and b closes a cycle.']],
  ['ar br cl lr ra', 10, ['The edge between a and r is listed twice.']],
  ['ar br cl lr rx', 10, ['Node x is a leaf, but no terminal.']],
  ['ab ar cl lr', 8, ['The number of linkers is 2, above the limit of 1.']],
  ['ac', null, ['There is no edge between a and c.']],
])('check prices %s and names what it breaks', (edges, cost, violations) => {
  expect(terminalConnection.check(limited, { edges: pairs(edges) })).toEqual({ cost, violations });
});

test('a Steiner tree may have other leaves, but no second piece', () => {
  const check = (edges) => steiner.check(steiner.fromTables(tables), { edges: pairs(edges) }).violations;
  expect(check('ar br cl lr rx')).toEqual([]);
  expect(check('ar br cl lr xy')).toEqual(['Node x is not connected to terminal a.']);
});

test('tables and scenes tell terminals, linkers and routers apart', () => {
  const solution = { edges: pairs('ar br cl lr') };
  const { summary } = terminalConnection.tables(limited, solution);
  expect(summary.objects()).toEqual([{ terminals: 3, linkers: 1, routers: 1, edges: 4, cost: 8 }]);
  const { points, space } = terminalConnection.scene(limited, solution);
  const roles = Object.fromEntries(points.map(({ name, role }) => [name, role]));
  expect(roles).toMatchObject({ a: 'terminal', r: 'router', l: 'linker', x: 'node' });
  expect([space, new Set(points.map(({ x, y }) => `${x} ${y}`)).size]).toEqual(['layout', 7]);
});

test('the figure of a large graph stays light', () => {
  expect(JSON.stringify(plot(steiner.generate({ nodes: 50_000, terminals: 100 }))).length).toBeLessThan(400_000);
});

test.each(['ab ar cl lr', 'ar zz', 'ar br cl lr ab rx'])('the start %s is repaired', async (edges) => {
  const result = await terminalConnection.solve(limited, {
    method: 'lns',
    iterations: 1,
    start: { edges: pairs(edges) },
  });
  expect([result.cost, result.warnings[0]]).toEqual([8, expect.stringContaining('The start was repaired.')]);
});

test.each(['plane', 'random'] as const)(
  '%s graphs have the asked size, and generated limits can be met',
  async (layout) => {
    const recipe = { nodes: 40, edges: 70, terminals: 9, layout };
    const instance = terminalConnection.generate(recipe);
    expect([instance.ids.length, instance.from.length, instance.terminals.length]).toEqual([40, 70, 9]);
    expect(terminalConnection.generate(recipe)).toEqual(instance);
    expect((await terminalConnection.solve(instance)).status).toBe('optimal');
    const large = steiner.generate({ nodes: 200, layout });
    const [loose, tight] = [0, 100].map((iterations) => terminalConnection.generateLimits(large, { iterations }));
    expect(tight.linkers + tight.routers).toBeLessThan(loose.linkers + loose.routers);
    expect(steiner.generate({ nodes: 2, layout }).from).toHaveLength(1);
    expect(() => steiner.generate({ nodes: 10, edges: 50, layout })).toThrow('edges must be from 9 to');
  },
);
