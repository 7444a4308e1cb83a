// What a cell's code means: its variables, its errors, and its expressions for arquero.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { describe, expect, test } from 'vitest';
import { useKernel } from '../support/notebook.js';

const session = useKernel({
  setUp: `import { plot, ringStar, show } from 'netdesign'; import * as aq from 'arquero'; import { op } from 'arquero';
          const instance = ringStar.generate({ sites: 8 });
          const table = aq.table({ id: ['a', 'b', 'c'], x: [1, 2, 3] }); const ids = ['a', 'c']; const limit = 1;
          const { abs, mean } = op; const ops = op;
          const stats = { sum: (x: number) => -x }; const rank = (x: number) => 2 * x;`,
});
const { text } = session;

/** The lines of a cell's error, with the cell's own number as `n`, and that of the one before as `n-1`. */
async function failure(code: string) {
  const { outputs, count } = await session.kernel.execute(code);
  const lines = outputs.at(-1).traceback.map(stripVTControlCharacters);
  return lines.map((line) =>
    line
      .replace(`[${count}]`, '[n]')
      .replace(`[${count - 1}]`, '[n-1]')
      .trim(),
  );
}

describe('a name has one value, in every cell', () => {
  test.each([
    ['let beta = 5; function price() { return beta * 100 }', 'beta = 7; price()', '700'],
    ['let calls = 0; const bump = () => calls++', 'bump(); ++calls; bump(); calls', '3'],
    ['const rate = 1; const due = () => rate', 'const rate: number =\n 2; due()', '2'],
    [
      'function f() { return 1 } const g = () => f()',
      'const h = g(); function f() { return 2 } [h, f.name]',
      "[ 2, 'f' ]",
    ],
    ['let a = 1, b = 2; const ab = () => ({ a, b })', '[a, b] = [b, a]; ab()', '{ a: 2, b: 1 }'],
    ['', 'let { a, k: [b = 8, ...rest] } = { a: 7, k: [] as number[] }; [ab(), rest]', '[ { a: 7, b: 8 }, [] ]'],
    ['', 'let a: number; ({ b } = { b: 0 }); ab()', '{ a: undefined, b: 0 }'],
    ['', 'for (a of [4]); ((b: number) => b++)(1); { let a = 9; } ab()', '{ a: 4, b: 0 }'],
    [
      'class P { v = 1 } const make = () => new P()',
      'abstract class Q {} class P extends Q { v = 2 } make()',
      'P { v: 2 }',
    ],
    ['', 'class P { static one = new P(); v = 3 } [P.one, make()]', '[ P { v: 3 }, P { v: 3 } ]'],
    ['', 'const due = () => 0; const { rate, ...make } = { rate: 4 }; [due.name, rate, make]', "[ 'due', 4, {} ]"],
    [
      '',
      'rate: for (const { rate: due, b = rate } of [{ rate: 1, b: undefined }]) { a = due + b; break rate; } a',
      '5',
    ],
    [
      '',
      '(function rate<a>({ b }, due = a) { try { throw b } catch (a) { return [a, due, rate.length] } })({ b: 6 })',
      '[ 6, 5, 1 ]',
    ],
    ['', "import { sep as rate } from 'node:path'; ({ rate, a() { return a } }).rate.length", '1'],
    ['enum Way { Up } const up = () => Way.Up', 'enum Way { Up = 3 } up()', '3'],
    ['for (var i = 0; i < 2; i++); const last = () => i', 'if (ids) { for (var i = 0; i < 5; i++); } last()', '5'],
    ['export default function ex() { return 2 }', 'export {}; ex()', '2'],
    ['declare const absent: 1; class D { declare v: 1 }', 'new D()', 'D {}'],
    ["import path, { sep as s } from 'node:path'; const at = () => s", "const s = path.basename('a/b'); at()", 'b'],
    [
      'const process = 1, URL = 2',
      "(await import('node:os')).EOL.length > 0 && (await ringStar.solve(instance)).status",
      'optimal',
    ],
    [
      'function two(x: 1): 1; function two(x) { return x }',
      'function two(x: 2): 2; function two(x) { return x } two(2)',
      '2',
    ],
    ['', 'function /* again */ two() { return 2 } String(two)', 'function two() { return 2; }'],
    ['', 'let inner = 0; { function two() { return 3 } inner = two() } [inner, two()]', '[ 3, 2 ]'],
    ['', '((given = inner) => { var inner = 4; return given })()', '3'],
    ['const constructor = 1', 'constructor', '1'],
    ['namespace Space { export const n = 1 } namespace Types { export type N = 1 }', 'Space.n as Types.N', '1'],
    [
      'const far = () => Space.n',
      'namespace Space { export const m = 2, n = Space.m * 2 } namespace Space { export const k = 1 } far()',
      '4',
    ],
    ['', 'enum Way { Up = 5, Down = Way.Up * 2 } enum Way { Left = 1 } [up(), Way.Down]', '[ 5, 10 ]'],
    ['', 'interface P { w?: 1 } class P { static v; static { P.v = 4 } } P.v', '4'],
    [
      "import { Stream } from 'node:stream'; const stream = () => typeof Stream",
      "import type { Stream } from 'node:stream'; stream()",
      'function',
    ],
  ])('%s, then %s', async (first, second, shown) => {
    await text(first);
    expect(await text(second)).toBe(shown);
  });

  test('a variable has no value before its declaration', async () => {
    expect((await failure('const early = () => late; early(); const late = 1'))[0]).toContain("Cannot access 'late'");
  });

  test("an import follows its module's variable, until the name is declared again", async () => {
    writeFileSync(join(session.cwd, 'étude.ts'), 'export let ticks = 0; export const tick = () => ticks++;');
    expect(await text("import { tick, ticks } from './étude'; const read = () => ticks; tick(); ticks")).toBe('1');
    expect(await text('tick(); [ticks, read()]')).toBe('[ 2, 2 ]');
    expect(await text('const ticks = 9; tick(); [ticks, read()]')).toBe('[ 9, 9 ]');
  });

  test('an edited module is fresh, also through another', async () => {
    const write = (name, source) => writeFileSync(join(session.cwd, name), source);
    write('inner.ts', 'export const size: number = 1;');
    write('shape.d.ts', 'export interface Shape {}');
    write('outer.ts', "import { size } from './inner'; export const twice = () => 2 * size;");
    const code = "import { twice } from './outer'; import { Shape } from './shape'; twice()";
    expect(await text(code)).toBe('2');
    write('inner.ts', 'export const size: number = 21;');
    await expect.poll(() => text(code), { timeout: 20_000 }).toBe('42');
  });

  test.each([
    ['absent.ts', './absent'],
    ['plain.js', './plain.js'],
  ])('%s is found once it is written, and is fresh once it is edited', async (file, module) => {
    const code = `import { edition } from '${module}'; edition`;
    expect((await failure(code))[0]).toContain('Cannot find module');
    for (const edition of ['1', '2']) {
      writeFileSync(join(session.cwd, file), `export const edition = ${edition};`);
      await expect.poll(() => text(code), { timeout: 20_000 }).toBe(edition);
    }
  });

  test('a field cannot read a parameter property, which has no value yet', async () => {
    const code = 'export class List {\n  until = new Array(this.n);\n  constructor(public n: number) {}\n}';
    expect((await failure(code))[0]).toContain('line 2: this.n has no value yet');
    writeFileSync(join(session.cwd, 'list.ts'), code);
    expect((await failure("import { List } from './list'"))[0]).toContain('list.ts, line 2: this.n has no value yet');
    const sound = 'class List { a = 1; b = this.a; c = () => this.n; constructor(public n: number) {} }';
    expect(await text(`${sound} [new List(5).b, new List(5).c()]`)).toBe('[ 1, 5 ]');
  });
});

describe('an error names its cell and line', () => {
  test('in a function of an earlier cell', async () => {
    await text('interface Far {\n  x: 1;\n}\n\nfunction fail() {\n  throw new RangeError("far");\n}');
    expect(await failure('// A comment.\nawait 0;\nMath.max(\n  1,\n  Number(fail()),\n);')).toEqual([
      'RangeError: far',
      'at fail, cell [n-1], line 6: throw new RangeError("far");',
      'at cell [n], line 5: Number(fail()),',
    ]);
  });

  test.each([
    'ringStar.generate({ sites: -1 })',
    "await ringStar.read('absent.tsp')",
    "ringStar.read('absent.tsp')",
    "throw 'text'",
  ])('%s', async (code) => {
    expect((await failure(`1;\n${code}`)).slice(1)).toEqual([`at cell [n], line 2: ${code}`]);
  });
});

test("an error quotes a cell's code as it was written", async () => {
  expect((await failure('(limit as never as () => 1)()'))[0]).toBe('TypeError: limit is not a function');
});

describe('a failed cell', () => {
  test('leaves the names that it did not set as they were, and says so', async () => {
    await text("const old = 1; function kept() { return 'old' }");
    const code =
      "const fresh = 2; const lost = JSON.parse(''); const old = 'text'; function kept() { return 0 } class Never {}";
    expect((await failure(code)).slice(-2)).toEqual([
      'Not defined: lost, Never.',
      'Still as before this cell: old, kept.',
    ]);
    expect(await text('[fresh, old.toFixed(1), kept().length, op.abs(-1), aq.op === op]')).toBe(
      "[ 2, '1.0', 3, 1, true ]",
    );
    expect((await failure('lost'))[0]).toContain("Cannot find name 'lost'");
    expect(await text('const lost = 3; lost')).toBe('3');
  });

  test('gives its functions no value for a name that it lost', async () => {
    await failure("const tax = () => share * 100; const [share] = JSON.parse('')");
    expect((await failure('tax()'))[0]).toContain("Cannot access 'share'");
    await failure("const share = JSON.parse('')");
    expect(await text('const share = 4; tax()')).toBe('400');
    expect(await text('const share = 5; tax()')).toBe('500');
  });

  test('lets a later cell give its functions what they lack', async () => {
    await failure("function main() { return helper() } JSON.parse(''); function helper() { return 'old' }");
    expect((await failure('main()'))[0]).toContain("Cannot access 'helper'");
    expect(await text("function helper() { return 'new' } main()")).toBe('new');
    expect(await text("import { basename as helper } from 'node:path'; helper('a/b')")).toBe('b');
  });

  test('hides no global by a name that it lost', async () => {
    await failure("const performance = JSON.parse('')");
    expect(await text('typeof performance.now()')).toBe('number');
  });

  const stop = () => session.kernel.request('control', 'interrupt_request');

  test('does not go on when it catches an error after a stop', async () => {
    await text('let reject: () => void; let steps = 0');
    const code = "try { await new Promise((_, no) => { reject = no; console.log('waiting') }) } catch {} steps++";
    await Promise.all([failure(code), session.seen('waiting').then(stop)]);
    expect(await text('reject(); await new Promise((done) => setTimeout(done)); steps')).toBe('0');
  });

  test('does not go on when it wakes after a stop', async () => {
    await text('let wake: (value: number) => void; const slow = 1');
    const code =
      "const slow = await new Promise<number>((done) => { wake = done; console.log('ready') }); const after = 1";
    const [lines] = await Promise.all([failure(code), session.seen('ready').then(stop)]);
    expect(lines).toEqual([
      'Interrupted: stopped by the stop button.',
      `at cell [n], line 1: ${code}`,
      'Not defined: after.',
      'Still as before this cell: slow.',
    ]);
    expect(await text('wake(2); await new Promise((done) => setTimeout(done)); slow')).toBe('1');
  });
});

describe('a missing await', () => {
  test('is named where the promise is stored', async () => {
    expect(await text('const r = ringStar.solve(instance)')).toBe(
      'r is a promise. For its value, write: const r = await ...\n',
    );
  });

  test.each([
    'r.cost',
    'plot(r)',
    'plot.grid([r])',
    'plot.trace(r)',
    'plot.steps(r as never)',
    "plot.bars(r as never, { x: 'x', y: 'y' })",
  ])('%s', async (code) => {
    expect((await failure(code))[0]).toMatch(/this is a promise: await it/i);
  });
});

describe("arquero's expressions", () => {
  test.each([
    ['table.filter((d) => ids.includes(d.id))', [1, 3]],
    ['table.filter((d) => d.x > limit)', [2, 3]],
    ["table.filter(({ id }) => id.startsWith('b') || ['c'].includes(id))", [2, 3]],
    ['((limit: number) => table.filter((d) => d.x > limit))(2)', [3]],
    ['((E: number) => table.filter((d) => d.x > E))(1)', [2, 3]],
    ["((name: string) => table.filter((d) => d[name] > 2))('x')", [3]],
    ['table.derive({ x: (d) => op.abs(d.x - limit), sum: (d) => op.sum(d.x) })', [0, 1, 2]],
    ['table.orderby(aq.desc((d) => ids.indexOf(d.id)))', [3, 1, 2]],
    ['table.groupby({ in: (d) => ids.includes(d.id) }).rollup({ x: (d) => op.sum(d.x) })', [4, 2]],
    ['((length: (x: number) => number) => table.derive({ x: (d) => length(d.x) }))((x) => -x)', [-1, -2, -3]],
    ["table.derive({ y: (d) => d.x }, { before: aq.matches('x') })", [1, 2, 3]],
    ['table.rollup({ x: (d) => op.max(abs(-d.x)) + mean(d.x) })', [5]],
    ['table.filter((d) => d.x > aq.op.mean(d.x))', [3]],
    ['table.derive({ x: aq.rolling((d) => op.sum(d.x)) })', [1, 3, 6]],
    ['table.derive({ x: (d) => Math.max(d.x, limit + 1) })', [2, 2, 3]],
    ['table.slice().params({ ids }).rollup({ x: (d, $) => op.sum(op.includes($.ids, d.id) ? d.x : 0) })', [4]],
    ['table.slice().params({ limit: 2 }).filter((d, $) => d.x > $.limit)', [3]],
    ['table.filter(aq.escape((d) => ids.includes(d.id)))', [1, 3]],
    ["table.groupby(aq.not('x')).rollup({ x: op.max('x') })", [1, 2, 3]],
    ['table.semijoin(table, (a, b) => op.equal(a.x, b.x + 1))', [2, 3]],
    ['table.slice().params({ limit }).rollup({ x: (d) => op.sum(d.x + limit) })', [9]],
    ['table.slice().params({ limit }).semijoin(table, (a, b) => a.x > b.x + limit)', [3]],
    ['table.slice().params({ limit: 2 }).filter((d) => d.x > limit)', [2, 3]],
    ['table.rollup({ x: (d) => { const k = 1; return [0, op.sum(d.x)][k] } })', [6]],
    ['table.orderby((d) => ids.includes(d.id)).derive({ x: op.rank() })', [1, 2, 2]],
    ['table.derive({ x: (d) => stats.sum(d.x) })', [-1, -2, -3]],
    ['table.derive({ x: (d) => rank(d.x) })', [2, 4, 6]],
    ['table.rollup({ x: (d) => ops.sum(ops.abs(d.x)) })', [6]],
    ["table.rename({ x: 'E' }).rollup({ x: ({ E }) => op.sum(E) })", [6]],
    ['((k: number) => table.derive({ x: (d) => [0, d.x][k] }))(1)', [1, 2, 3]],
    ["(({ row_object }) => table.slice(0, 1).derive({ x: () => row_object('id') }))(op)", [{ id: 'a' }]],
    ["table.sample(2, { replace: true, weight: (d) => (['c'].includes(d.id) ? 1 : 0) })", [3, 3]],
  ])('%s', async (code, column) => {
    expect(JSON.parse(await text(`JSON.stringify(${code}.array('x'))`))).toEqual(column);
  });

  test('an order stays when its variable changes', async () => {
    await text('let goal = 1; const near = table.orderby((d) => Math.abs(d.x - goal))');
    expect(await text("goal = 3; near.filter((d) => d.x > 0).array('x')")).toBe('[ 1, 2, 3 ]');
  });

  test.each([
    ['table.rollup({ x: (d) => op.sum(d.x * limit) })', /cannot use limit .* table\.params/],
    ['table.filter((d) => ids.includes(d.id) && d.x > op.mean(d.x))', /cannot use ids.includes\(d.id\)/],
    ['table.semijoin(table, (a, b) => ids.includes(a.id))', /cannot use ids.includes\(a.id\) .* a join/],
    ["table.join(table, 'id', { x: (a) => ids.includes(a.id) })", /cannot use ids.includes\(a.id\) .* a join/],
    ["table.lookup(table, [(d) => ids.includes(d.id), 'id'], 'x')", /cannot use ids.includes\(d.id\) .* a join/],
    ['table.impute({ x: () => limit })', /cannot use limit .* impute.* table\.params/],
    ['table.filter((d) => ids.includes(d.idd))', /unknown column "idd". Did you mean "id"/],
    ['table.slice().params({ limit: 2 }).rollup({ x: (d) => op.sum(d.x - limit) })', /cannot use limit/],
    ['table.slice().params({ limit: 2 }).semijoin(table, (a, b) => a.x > b.x + limit)', /cannot use limit/],
    ['((row: number) => table.rollup({ x: (d) => op.sum([d.x][row]) }))(0)', /cannot use row/],
    ['table.filter((d) => d.y > 1)', /Invalid column reference/],
  ])('%s says what to write', async (code, message) => {
    expect((await failure(code))[0]).toMatch(message);
  });
});
