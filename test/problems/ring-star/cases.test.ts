import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { ringStar } from 'netdesign';
import { expect, test } from 'vitest';

const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
// Each expected cost was found by enumerating every solution.
const [, ...cases] = readFileSync(fixture('cases.csv'), 'utf8').trim().split(/\r?\n/);

test.each(cases.map((line) => line.split(',')))('%s with %s gives %s', async (file, given, expected, mentions) => {
  const { beta, root } = Object.fromEntries(given.split(';').map((option) => option.split('=')));
  const reading = ringStar.read(fixture(file), { beta: Number(beta), root });
  if (expected === 'error') {
    const error = await reading.catch((thrown) => thrown);
    expect(error.name).toBe('InputError');
    expect(error.message.replace(fixture(file), '')).toMatch(new RegExp(mentions));
    return;
  }
  for (const method of ['auto', 'exact']) {
    const { status, cost } = await ringStar.solve(await reading, { method });
    expect(status).toBe('optimal');
    expect(Math.abs(cost - expected)).toBeLessThanOrEqual(1e-7 * expected);
  }
});
