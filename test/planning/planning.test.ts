import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { strFromU8, unzipSync } from 'fflate';
import { capacitatedTree, compare, hub, plot, ringStar, scenario, whatIf, writeResult } from 'netdesign';
import { expect, test } from 'vitest';
import { scratch } from '../support/scratch.js';

const { folder, path, write } = scratch();
const main = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const netdesign = (...words) => spawnSync(process.execPath, [main, ...words], { cwd: folder, encoding: 'utf8' });
const line = () =>
  capacitatedTree.fromTables({ nodes: [0, 10, 11, 12].map((x) => ({ id: `at ${x}`, x, y: 0 })) }, { capacity: 3 });

test('scenarios remove, add, edit and reprice, and are compared link by link', async () => {
  const base = await capacitatedTree.solve(line());
  const results = [
    base,
    await whatIf(base, { name: 'without', remove: ['at 11'] }),
    await whatIf(base, { name: 'with', add: { nodes: [{ id: 'west', x: -2, y: 0, demand: 1 }] } }),
    await whatIf(base, { name: 'heavy', edit: { nodes: ({ id }) => (id === 'at 10' ? { demand: 3 } : {}) } }),
    await whatIf(base, { name: 'cheap', options: { lines: '3:0.5' } }),
  ];
  expect(
    compare(results).select('scenario', 'cost', 'verdict', 'kept', 'added', 'dropped').objects().map(Object.values),
  ).toEqual([
    ['terminals', 12, 'base', 3, 0, 0],
    ['without', 12, 'the same', 1, 1, 2],
    ['with', 14, 'dearer', 3, 1, 0],
    ['heavy', 22, 'dearer', 2, 1, 1],
    ['cheap', 6, 'cheaper', 3, 0, 0],
  ]);
  expect(plot.changes(base, results[1]).data.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['kept', 'added', 'dropped', 'removed node']),
  );
});

test("a scenario's result has tables of its own, and does not fit the first instance", async () => {
  const instance = line();
  const grown = await whatIf(await capacitatedTree.solve(instance), {
    add: { nodes: [{ id: 'west', x: -2, y: 0, demand: 1 }] },
  });
  const { nodes, solution } = capacitatedTree.tables(grown);
  expect([nodes.numRows(), solution.array('cost').reduce((total, cost) => total + cost)]).toEqual([5, 14]);
  expect(() => capacitatedTree.tables(instance, grown)).toThrow('write tables(result)');
  expect(() => hub.tables(grown)).toThrow('This is one of capacitated-tree.');
});

test('a difference that the bounds do not prove is called so', async () => {
  const instance = hub.generate({ nodes: 30 });
  const results = [await hub.solve(instance, { method: 'ga', iterations: 1 }), await hub.solve(instance)];
  expect(compare(results).get('verdict', 1)).toBe('within the gaps');
});

test('a scenario keeps the rules of its instance, and refuses unknown names', () => {
  const instance = ringStar.generate({ sites: 8, beta: 7, required: ['2', '3'] });
  expect(scenario(instance, { remove: ['3'] }).options).toEqual({ beta: 7, required: ['2'], distance: 'rounded' });
  expect(() => scenario(instance, { remove: ['33'] })).toThrow('unknown node "33"');
  expect(() => scenario(instance, { edit: { node: () => ({}) } })).toThrow('Did you mean "nodes"');
});

test('a workbook keeps formulas as text, and GeoJSON is cut at the date line', async () => {
  const nodes = [
    { id: '=1+1', latitude: 0, longitude: 179 },
    { id: 'east', latitude: 2, longitude: 181 },
  ];
  const result = await capacitatedTree.solve(capacitatedTree.fromTables({ nodes }));
  for (const name of ['plan.xlsx', 'plan.geojson']) await writeResult(result, path(name));
  const parts = Object.values(unzipSync(readFileSync(path('plan.xlsx'))))
    .map((bytes) => strFromU8(bytes))
    .join('');
  expect([parts.includes('=1+1'), parts.includes('<f>')]).toEqual([true, false]);
  const { features } = JSON.parse(readFileSync(path('plan.geojson'), 'utf8'));
  expect(features[2].geometry.coordinates).toEqual([
    [
      [-179, 2],
      [-180, 1],
    ],
    [
      [180, 1],
      [179, 0],
    ],
  ]);
  await expect(writeResult(await capacitatedTree.solve(line()), path('flat.geojson'))).rejects.toThrow('latitude');
});

test.each(['ring-star', 'steiner', 'terminal-connection', 'capacitated-tree', 'hub', 'routing'])(
  'the template of %s is solved, written out and checked',
  { tags: 'slow' },
  (name) => {
    const [, , ...words] = netdesign('template', name).stdout.trim().split('\n')[1].trim().split(' ');
    expect(netdesign('solve', ...words, '--out', 'plan.xlsx').stdout).toMatch(/status +optimal/);
    expect(netdesign('check', ...words, 'plan.xlsx').stdout).toMatch(/status +feasible/);
  },
);

test('a template overwrites nothing, info says what was read, and export writes MPS', () => {
  write('towns.csv', 'Town;Lat;Lon;Mayor;People\nA;1,5;2;X;10\nB;2,5;3;Y;20\n');
  expect(netdesign('template', 'hub', '--out', 'towns.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('there already'),
  });
  const { stdout } = netdesign('info', 'hub', 'towns.csv', '--gravity', 'People');
  for (const fact of [
    '2 nodes',
    '"Town" as id',
    '"Lat" as latitude',
    /not read +Mayor\n/,
    /assumed +Hubs cost nothing/,
  ])
    expect(stdout).toMatch(fact);
  expect(netdesign('export', 'hub', 'towns.csv', '--gravity', 'People', '--out', 'model.mps').status).toBe(0);
  expect(readFileSync(path('model.mps'), 'utf8')).toMatch(/^NAME[^]*ENDATA/);
});
