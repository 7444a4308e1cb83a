import { hub } from 'netdesign';
import { expect, test } from 'vitest';
import { scratch } from '../../support/scratch.js';

const { write } = scratch();
const AP = '3\n0 0\n3000 4000\n6000 8000\n1 2 0\n0 0 5\n4 0 0\n2\n3\n0.75\n2\n';
const MATRIX = '3\n0 2 0\n0 0 5\n4 0 0\n0 5 10\n5 0 5\n10 5 0\n';
const two = { hubs: [1, 3], assigned: [[2, 1]] } as const;

test('the AP format has its own factors and hubs, in thousands of its coordinates', async () => {
  const instance = await hub.read(write('ap.3', AP));
  // 1 to 2 is distributed over 5; 2 to 3 is collected over 5 and transferred over 10; 3 to 1 is transferred.
  expect(hub.check(instance, two)).toEqual({
    cost: 2 * 2 * 5 + 5 * (3 * 5 + 0.75 * 10) + 4 * 0.75 * 10,
    violations: [],
  });
  const { summary, trunks, hubs } = hub.tables(instance, two);
  expect(summary.array('cost')).toEqual([0, 75, 67.5, 20, 162.5]);
  expect(trunks.select('from', 'to', 'flow').objects()).toEqual([
    { from: 1, to: 3, flow: 5 },
    { from: 3, to: 1, flow: 4 },
  ]);
  expect(hubs.array('throughput')).toEqual([8 + 4, 4 + 5]);
});

test('opening costs free the number of hubs, unless they are waived', async () => {
  const file = write('extended.txt', `${AP}7 8 9\n50 50 50\n`);
  expect(await hub.read(file)).toMatchObject({ hubs: null, fixedCosts: Float64Array.of(7, 8, 9) });
  expect(await hub.read(file, { fixedCosts: 'none' })).toMatchObject({ hubs: 2, fixedCosts: null });
  for (const costs of ['1\n2\n3\n', 'id,fixed cost\n3,3\n1,1\n2,2\n']) {
    expect((await hub.read(file, { fixedCosts: write('costs.txt', costs) })).fixedCosts).toEqual(
      Float64Array.of(1, 2, 3),
    );
  }
});

test('first and normalise cut the matrices before the flows are divided', async () => {
  const instance = await hub.read(write('matrix.txt', MATRIX), { first: 2, normalise: true, hubs: 1 });
  expect([instance.ids, [...instance.flows]]).toEqual([
    [1, 2],
    [0, 1, 0, 0],
  ]);
});

test('flows are long, square or by gravity', async () => {
  const nodes = write('towns.csv', 'name,x,y,people\nA,0,0,10\nB,1,0,30\n');
  for (const text of ['origin,destination,flow\nA,B,1\nB,A,3\nA,B,1\n', ',B,A\nA,2,\nB,0,3\n']) {
    expect([...(await hub.read(nodes, { flows: write('flows.csv', text), hubs: 1 })).flows]).toEqual([0, 2, 3, 0]);
  }
  expect([...(await hub.read(nodes, { gravity: 'People', hubs: 1 })).flows]).toEqual([0, 7.5, 7.5, 0]);
  await expect(hub.read(nodes)).rejects.toThrow(/no flows.*--gravity/);
});

test.each([
  ['a short matrix', MATRIX.replace('10 5 0', '10 5'), /line 7: .*17 numbers/],
  ['a negative flow', MATRIX.replace('0 0 5', '0 0 -5'), /line 3: the flow from 2 to 3 is negative/],
  ['a word', MATRIX.replace('4 0 0', '4 x 0'), /line 4: .*"x"/],
  ['a billion nodes', '1000000000\n1 2\n', /line 1: .*limit/],
])('%s is named with its line', async (_, text, message) => {
  await expect(hub.read(write('bad.txt', text))).rejects.toThrow(message);
});

test('a length that fits two formats needs one to be named', async () => {
  const file = write('either.txt', `4\n${'1 '.repeat(32)}`);
  await expect(hub.read(file)).rejects.toThrow('--format');
  expect((await hub.read(file, { format: 'ap' })).metric.rule).toBe('euclidean');
  expect((await hub.read(file, { format: 'matrix' })).metric.rule).toBe('matrix');
});

test('check names each broken rule', () => {
  const instance = hub.generate({ nodes: 4, hubs: 2, required: ['4'], forbidden: ['1'] });
  expect(
    hub.check(instance, {
      hubs: ['1'],
      assigned: [
        ['2', '3'],
        ['3', '1'],
        ['4', '1'],
      ],
    }).violations,
  ).toEqual([
    'The number of hubs must be 2, and is 1.',
    'The forbidden node 1 is a hub.',
    'Node 2 is assigned to 3, which is no hub.',
    'The required node 4 is no hub.',
  ]);
});
