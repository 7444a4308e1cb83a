import { ringStar } from 'netdesign';
import { expect, test } from 'vitest';

const nodes = [
  { id: 'a', x: 0, y: 0 },
  { id: 'b', x: 3, y: 0 },
  { id: 'c', x: 3, y: 4 },
  { id: 'd', x: 3, y: 6 },
  { id: 'e', x: -1, y: 0 },
];
const instance = ringStar.fromTables({ nodes }, { beta: 7, required: ['b'], forbidden: ['e'] });
const solution = (ring, ...assigned) => ({ ring: [...ring], assigned: assigned.map((pair) => [...pair]) });

test('prices the assignment that it is given, cheapest or not', () => {
  expect(ringStar.check(instance, solution('abc', 'dc', 'ea'))).toEqual({ cost: 7 * 12 + 3 * (2 + 1), violations: [] });
  expect(ringStar.check(instance, solution('abc', 'db', 'eb'))).toEqual({ cost: 7 * 12 + 3 * (6 + 4), violations: [] });
});

test.each([
  [solution('ab', 'cb', 'db', 'ea'), /at least three/],
  [solution('bcd', 'ab', 'eb'), /root a is not/],
  [solution('acd', 'ba', 'ea'), /required site b/],
  [solution('abce', 'dc'), /forbidden site e/],
  [solution('abc', 'dc'), /e is neither/],
  [solution('abcb', 'dc', 'ea'), /b appears 2 times/],
  [solution('abc', 'dc', 'ed'), /e hangs off d/],
  [solution('abz', 'dc', 'ea'), /no site z/],
  [{ ring: 'abc' }, /needs "ring"/],
])('names the one rule that a solution breaks: %#', (broken, message) => {
  expect(ringStar.check(instance, broken).violations).toEqual([expect.stringMatching(message)]);
});
