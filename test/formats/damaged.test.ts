import { readFileSync } from 'node:fs';
import { parseDelimited, toCsv } from '#lib/formats/csv.js';
import fc from 'fast-check';
import { ringStar } from 'netdesign';
import { expect, test } from 'vitest';
import { scratch } from '../support/scratch.js';

const { write } = scratch();
const runs = { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 150) };
const file = (name) => readFileSync(new URL(name, import.meta.url));
const ringStarFile = (name) => file(`../problems/ring-star/fixtures/${name}`);
const PIECES = ['', ',', ';', '\n', '"', '-', '.', '0', '9e99', ' ', ':', '\0', '[', '{', 'null', 'EOF', 'id', 'É'];

test.each([
  ...['towns.csv', 'saved-semicolons.csv', 'date-line.csv', 'upper-row.tsp'].map((name) => [name, ringStarFile(name)]),
  ['coordinates', Buffer.from('DIMENSION: 3\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 0 0\n2 3.5 1\n3 4 4\nEOF\n')],
  ['a square', Buffer.from(',a,b,c\na,0,1,2\nb,1,0,3\nc,2,3,0\n')],
  ['a long table', Buffer.from('from,to,distance\na,b,1\na,c,2\nb,c,3\n')],
  ['JSON', Buffer.from('{"options":{"beta":3},"tables":{"distances":[[0,1,2],[1,0,3],[2,3,0]]}}')],
  ['a workbook', file('fixtures/plan.xlsx')],
])('damaged, %s gives an input error or an instance with finite costs', async (_, original) => {
  const edit = fc.tuple(fc.nat(original.length), fc.nat(4), fc.constantFrom(...PIECES));
  const holds = async (edits) => {
    let bytes = original;
    for (const [at, cut, piece] of edits) {
      bytes = Buffer.concat([bytes.subarray(0, at), Buffer.from(piece), bytes.subarray(at + cut)]);
    }
    const outcome = await ringStar.read(write('damaged', bytes)).catch((error) => error);
    if (outcome instanceof Error) return void expect(outcome.name, outcome.stack).toBe('InputError');
    const { cost } = ringStar.check(outcome, { ring: outcome.ids, assigned: [] });
    expect(cost >= 0 && cost < Infinity).toBe(true);
  };
  await fc.assert(fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), holds), runs);
});

test('any name survives CSV, and none is written as a formula', () => {
  const name = fc
    .string({ unit: fc.constantFrom(...`='+-@",; \n\ta1É`), minLength: 1 })
    .filter((text) => text === text.trim());
  const holds = (id) => {
    const csv = toCsv({ id, x: id.map(() => -1), y: id.map(() => 2) });
    expect(parseDelimited(csv.slice(1), 'f').rows.slice(1, -1)).toEqual(id.map((text) => [text, '-1', '2']));
    if (!id.join().includes('\n')) expect(csv).not.toMatch(/^"?[=+\-@]/m);
  };
  fc.assert(fc.property(fc.array(name, { minLength: 1 }), holds), { ...runs, numRuns: 10 * runs.numRuns });
});
