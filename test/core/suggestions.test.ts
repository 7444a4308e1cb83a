import { capacitatedTree, routing } from 'netdesign';
import { expect, test } from 'vitest';
import { unknownName } from '#lib/core/errors.js';

const KNOWN = ['time', 'iterations', 'alpha', 'grasp-ils', 'atMost', 'lines', 'id'];

test.each([
  ['tiem', 'time'],
  ['timeLimit', 'time'],
  ['iter', 'iterations'],
  ['alfa', 'alpha'],
  ['grasp', 'grasp-ils'],
  ['ATMOST', 'atMost'],
  ['idd', 'id'],
  ['maxHops', undefined],
  ['tabu', undefined],
  ['x', undefined],
  ['', undefined],
])('for "%s" the suggestion is %s', (given, near) => {
  expect(unknownName('option', given, KNOWN).message.match(/Did you mean "(.*)"/)?.[1]).toBe(near);
});

test('with nothing near, the choices are listed, even if there is one', () => {
  for (const problem of [capacitatedTree, routing])
    expect(() => problem.withOptions(problem.generate(), { maxHops: 3 })).toThrow('"maxHops". The choices are: ');
  expect(unknownName('move', 'swap', ['drop']).message).toBe('unknown move "swap". The choices are: drop.');
});
