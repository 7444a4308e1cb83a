import { Random, search } from 'netdesign';
import { expect, test } from 'vitest';

const shareOf = (draw, wanted) => Array.from({ length: 4000 }, draw).filter((value) => value === wanted).length / 4000;

test('a candidate list is cut by count and by value, whichever way scores run', () => {
  const score = (value) => value;
  expect(search.candidateList([1, 2, 6, 11], { score, alpha: 0.5 })).toEqual([1, 2, 6]);
  expect(search.candidateList([11, 6, 2, 1], { score, alpha: 0.5, count: 1 })).toEqual([11]);
});

test.each([
  ['random', 1 / 2],
  ['linear', 2 / 3],
  ['polynomial', 4 / 5],
  ['exponential', Math.E / (Math.E + 1)],
  ['logarithmic', Math.log(3) / Math.log(6)],
] as const)('the %s bias draws the better of two with probability %f', (bias, probability) => {
  const random = new Random(1);
  expect(Math.abs(shareOf(() => search.drawByRank(2, { bias, random }), 0) - probability)).toBeLessThan(0.025);
});

test('reactive alpha learns which value pays', () => {
  const [rule, random] = [new search.AlphaRule('reactive'), new Random(1)];
  for (let round = 0; round < 200; round++) rule.report(rule.draw(random) === 0.3 ? 100 : 200);
  expect(shareOf(() => rule.draw(random), 0.3)).toBeGreaterThan(0.95);
});

test('elite memory counts only the best', () => {
  const memory = new search.EliteMemory(2);
  for (const [cost, elements] of [
    [3, 'ab'],
    [1, 'bc'],
    [2, 'c'],
  ] as const)
    memory.remember(cost, elements);
  expect(['a', 'b', 'c'].map((element) => memory.intensity(element))).toEqual([0, 0.5, 1]);
});

test('a start is skipped if it was seen, or is too dear for the usual gain', () => {
  const filter = new search.StartFilter({ hashing: true, tolerance: 2 });
  filter.report(100, 90);
  expect([filter.admits(110, 'a'), filter.admits(110, 'a'), filter.admits(115, 'b')]).toEqual([true, false, false]);
});

test('noise stays within its share, and partial searches are evenly spaced', () => {
  const random = new Random(1);
  const costs = Array.from({ length: 500 }, () => search.withNoise(10, { noise: 0.1, random }));
  expect([Math.min(...costs), Math.max(...costs)].map((cost) => cost.toFixed(1))).toEqual(['9.0', '11.0']);
  expect([...search.partialSearchSteps(100, 3)]).toEqual([25, 50, 75]);
});
