import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { steiner, terminalConnection } from 'netdesign';
import { expect, test } from 'vitest';

const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
// Each expected cost was found by enumerating every solution.
const [, ...cases] = readFileSync(fixture('cases.csv'), 'utf8').trim().split(/\r?\n/);

test.each(cases.map((line) => line.split(',')))(
  '%s %s with "%s" gives %s',
  async (name, file, given, expected, mentions) => {
    const problem: typeof terminalConnection = name === 'steiner' ? (steiner as never) : terminalConnection;
    const pairs = given
      .split(';')
      .filter(Boolean)
      .map((option) => option.split('='));
    const reading = problem.read(fixture(file), Object.fromEntries(pairs.map(([key, value]) => [key, Number(value)])));
    if (expected === 'error') {
      const error = await reading.catch((thrown) => thrown);
      expect(error.name).toBe('InputError');
      expect(error.message.replace(fixture(file), '')).toMatch(new RegExp(mentions));
      return;
    }
    for (const method of ['auto', 'exact'] as const) {
      const { status, cost } = await problem.solve(await reading, { method });
      expect([status, cost]).toEqual(expected === 'infeasible' ? [expected, null] : ['optimal', Number(expected)]);
    }
  },
);

test.each(['auto', 'exact', 'lns', 'tcprim'] as const)('%s names two terminals that no path joins', async (method) => {
  const result = await terminalConnection.solve(await terminalConnection.read(fixture('two-islands.stp')), { method });
  expect(result).toMatchObject({ status: 'infeasible', reason: 'No path joins the terminals 1 and 4.' });
});

test('a heuristic that finds no tree says unknown, and a proof says infeasible', async () => {
  const star = await terminalConnection.read(fixture('star.stp'), { linkers: 1, routers: 0 });
  expect((await terminalConnection.solve(star, { method: 'lns', params: { y: 2 } })).status).toBe('unknown');
  expect((await terminalConnection.solve(star)).reason).toBe(
    'No tree joins the terminals with at most 1 linker and 0 routers.',
  );
});
