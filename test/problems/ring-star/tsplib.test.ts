import { readFileSync } from 'node:fs';
import { distance } from '#lib/graph/metric.js';
import { benchmarkFile, readTable, ringStar } from 'netdesign';
import { describe, expect, test } from 'vitest';
import { scratch } from '../../support/scratch.js';

const { write } = scratch();
const read = (text, options = {}) => ringStar.read(write('made.tsp', text), options);
const points = (type, lines) =>
  `NAME : made\nTYPE: TSP (a note)\nDIMENSION: 3\nEDGE_WEIGHT_TYPE : ${type}\nNODE_COORD_SECTION\n${lines}\nEOF\n`;
const matrix = (layout, numbers, rest = '') =>
  `TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ${layout}\nEDGE_WEIGHT_SECTION\n${numbers}\n${rest}`;
const PLANE = '001 0 0\n 2 3.2e0 -4.4\n3 30 40';
const SPACE = '1 0 0 0\n2 3.2 -4.4 12\n3 30 40 0';
const FULL = '0 1 2 3 1 0 4 5 2 4 0 6 3 5 6 0';

// Worked by hand: site 2 lies 5.44 from site 1 in the plane and 13.18 in space. A degree is 111.32 km.
test.each([
  ['EUC_2D', PLANE, [5, 50]],
  ['CEIL_2D', PLANE, [6, 50]],
  ['ATT', PLANE, [2, 16]],
  ['MAN_2D', PLANE, [8, 70]],
  ['MAX_2D', PLANE, [4, 40]],
  ['EUC_3D', SPACE, [13, 50]],
  ['MAN_3D', SPACE, [20, 70]],
  ['MAX_3D', SPACE, [12, 40]],
  ['GEO', '1 60.00 0\n2 61.30 0\n3 60.00 1.00', [167, 56]],
])('%s, and its tables', async (type, lines, expected) => {
  const instance = await read(points(type, lines));
  expect(instance.ids).toEqual([1, 2, 3]);
  expect([1, 2].map((site) => distance(instance.ring.metric, 0, site))).toEqual(expected);
  expect(ringStar.fromTables(ringStar.tables(instance), instance.options).ring).toEqual(instance.ring);
});

test.each([
  ['FULL_MATRIX', FULL],
  ['UPPER_ROW', '1 2 3\n4 5\n6'],
  ['LOWER_ROW', '1 2\n4 3 5 6'],
  ['UPPER_DIAG_ROW', '0 1 2 3 0 4 5 0 6 0'],
  ['LOWER_DIAG_ROW', '9999 1 9999 2 4 9999 3 5 6 9999'],
  ['UPPER_COL', '1 2 4 3 5 6'],
  ['LOWER_COL', '1 2 3 4 5 6'],
  ['UPPER_DIAG_COL', '0 1 0 2 4 0 3 5 6 0'],
  ['LOWER_DIAG_COL', '0 1 2 3 0 4 5 0 6 0'],
])('%s', async (layout, numbers) => {
  expect((await read(matrix(layout, numbers))).ring.metric.values.join(' ')).toBe(FULL);
});

test('display data is drawn, and GEO is drawn in decimal degrees', async () => {
  const shown = await read(matrix('FULL_MATRIX', FULL, 'DISPLAY_DATA_SECTION\n1 9 0\n2 8 1\n3 7 0\n4 6 1\n'));
  expect([...shown.drawing.x]).toEqual([9, 8, 7, 6]);
  const { points: drawn, space } = ringStar.scene(await read(points('GEO', '1 10.30 -20.45\n2 1 1\n3 2 2')));
  expect([space, drawn[0].x, drawn[0].y]).toEqual(['geographic', expect.closeTo(-20.75), expect.closeTo(10.5)]);
});

test.each([
  [points('EUC_2D', PLANE).replace('TSP', 'ATSP'), /line 2: its TYPE is ATSP/],
  [points('EUC_2D', PLANE).replace('TSP', 'CVRP'), /CVRP/],
  [points('XRAY1', PLANE), /XRAY1/],
  [points('EUC_2D', `${PLANE}\nFIXED_EDGES_SECTION\n1 2\n-1`), /FIXED_EDGES_SECTION/],
  [points('EUC_2D', `${PLANE}\n4 1 1`), /DIMENSION is 3, but .* has 4/],
  [points('EUC_2D', PLANE.replace('30', 'NaN')), /line 8: "NaN" is not a number/],
  [points('EUC_2D', PLANE.replace('3 30', '2 30')), /line 8: .*2 is repeated/],
  [points('EUC_2D', SPACE), /line 6: .*2 coordinates/],
  [points('EUC_2D', PLANE).replace(': 3', ': 1000000000'), /DIMENSION: 1000000000 nodes .* limit/],
  [matrix('FULL_MATRIX', FULL).replace(': 4', ': 900000'), /limit of 5000/],
  [matrix('UPPER_ROW', '1 2 3 4 5'), /needs 6 distances, but .* has 5/],
  [matrix('UPPER_ROW', '1 2 3\n4 -5 6'), /line 7: the distance from 2 to 4 is negative/],
  [matrix('FULL_MATRIX', FULL.replace('1', '7')), /symmetric/],
])('refusal %#', async (text, message) => {
  await expect(read(text)).rejects.toMatchObject({ name: 'InputError', message: expect.stringMatching(message) });
});

describe.skipIf(!benchmarkFile('ring-star', 'tsp-optima.csv'))('the public files', () => {
  test('all have their stated size, and each optimal tour its published length', async () => {
    const rows = (await readTable(benchmarkFile('ring-star', 'tsp-optima.csv'))).objects();
    let tours = 0;
    for (const { instance: name, sites, optimum } of rows) {
      const instance = await ringStar.read(benchmarkFile('ring-star', name), { ringPrice: 1, spokePrice: 1 });
      expect(instance.ids, name).toHaveLength(sites);
      const tour = benchmarkFile('ring-star', `${name}.opt.tour`);
      if (!tour) continue;
      const ring = readFileSync(tour, 'utf8').split('TOUR_SECTION')[1].split('-1')[0].match(/\d+/g).map(Number);
      expect(ringStar.check(instance, { ring, assigned: [] }), name).toEqual({ cost: optimum, violations: [] });
      tours++;
    }
    expect([rows.length, tours]).toEqual([53, 25]);
  });
});
