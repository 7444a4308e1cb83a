import { capacitatedTree } from 'netdesign';
import { expect, test } from 'vitest';
import { scratch } from '../../support/scratch.js';

const { write } = scratch();
const MATRIX = ' tc2-1.txt\n 2\n 1000 1 5\n 2 1000\n 7 5 7 1000\n';
const BUNDLE = ` priz3r.dat\n 4 5\n --------\n${MATRIX} --------\n cm3r1.dat\n 3\n 0 1 5\n 1 0 7\n 5 7 0\n`;
const costOf = async (file, options) => (await capacitatedTree.solve(await capacitatedTree.read(file, options))).cost;

test("OR-Library's root is last, and its upper triangle counts", async () => {
  expect(await costOf(write('tc.txt', MATRIX), { capacity: 2 })).toBe(6);
  expect(
    await costOf(write('tc.txt', MATRIX), { capacity: 8, demands: write('priz.dat', ' priz3r.dat\n 4 5\n') }),
  ).toBe(12);
});

test('a bundle needs a block, which comes with its demands', async () => {
  const file = write('bundle.txt', BUNDLE);
  await expect(capacitatedTree.read(file)).rejects.toThrow('--block: tc2-1, cm3r1');
  expect([
    await costOf(file, { block: 'cm3r1', capacity: 9 }),
    await costOf(file, { block: 'cm3r1.dat', capacity: 8 }),
  ]).toEqual([6, 12]);
  await expect(
    capacitatedTree.read(write('bad.txt', BUNDLE.replace('1 0 7', '1 0 -7')), { block: 'cm3r1' }),
  ).rejects.toThrow(/line 13: .*negative/);
});

test('the fixed-width edition has its capacity, and entries that touch', async () => {
  expect(await costOf(write('fixed.dat', '   2   1\n1000   1   5\n   11000   7\n   5   71000\n'), {})).toBe(12);
});

test('decimal demands add up exactly', async () => {
  const nodes = [0, 0.1, 0.2].map((demand, at) => ({ id: `n${at}`, x: at && 10 + at, y: 0, demand }));
  const { solution, cost } = await capacitatedTree.solve(capacitatedTree.fromTables({ nodes }, { capacity: 0.3 }));
  expect([cost, solution.links[0]]).toEqual([12, { node: 'n1', parent: 'n0', load: 0.3, capacity: 0.3 }]);
});

test('an edited table gets its loads afresh, and check names what it breaks', () => {
  const instance = capacitatedTree.generate({ terminals: 3 });
  const rows = [
    { node: '1', parent: 'root', capacity: 1, load: 1 },
    { node: '2', parent: '1' },
    { node: '3', parent: '3' },
  ];
  expect(capacitatedTree.check(instance, rows).violations).toEqual([
    'Terminal 3 is on a cycle, which does not reach the root.',
    'The link from 1 to root carries 2, above its capacity of 1.',
  ]);
});

test.each(['', '0:1', '3', '3:-1', 'a:b'])('the line types "%s" are refused', (lines) => {
  expect(() => capacitatedTree.generate({ lines })).toThrow(/line type/);
});

test('a demand that no line carries is named', async () => {
  const instance = capacitatedTree.fromTables({
    nodes: [
      { id: 'A', x: 0, y: 0 },
      { id: 'B', x: 1, y: 0, demand: 11 },
    ],
  });
  expect((await capacitatedTree.solve(instance)).reason).toBe(
    'Terminal B has a demand of 11, above the largest capacity, 10.',
  );
});
