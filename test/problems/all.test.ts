import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import loadHighs from 'highs';
import * as netdesign from 'netdesign';
import { describe, expect, test } from 'vitest';
import { problemNamed } from '#lib/core/registry.js';
import { toCsv } from '#lib/formats/csv.js';
import { modelFile } from '#lib/milp/model-file.js';
import { expectProof } from '../support/problems.js';
import { scratch } from '../support/scratch.js';

const { capacitatedTree, hub, Random, ringStar, routing, steiner, terminalConnection, writeResult, writeTables } =
  netdesign;
const { path, write } = scratch();
const COSTS = ['x', 'y', 'cost', 'fixed_cost', 'bandwidth', 'size'];
const AWKWARD_NAMES = ['constructor', '__proto__', 'a > b', 'a', 'b >', 'toString', '<t>&amp;', '_x0041_'];
const seeded = (numRuns) => ({ seed: 1, numRuns });
const seeds = fc.integer({ min: 1, max: 1e6 });
const plain = (problem, instance) =>
  Object.fromEntries(Object.entries(problem.tables(instance)).map(([name, table]) => [name, table.objects()]));

describe.each(
  [
    [ringStar, { sites: 7, distance: 'euclidean', root: '3' }],
    [steiner, { nodes: 12, terminals: 5 }],
    [terminalConnection, { nodes: 12, terminals: 5 }],
    [capacitatedTree, { terminals: 7, largestDemand: 3 }],
    [hub, { nodes: 7 }],
    [routing, { nodes: 5, links: 7, demands: 6 }],
  ].map(([problem, recipe]) => ({ problem, recipe, name: problem.name })),
)('$name', ({ problem, recipe, name }) => {
  const make = (seed) => problem.generate({ ...recipe, seed });
  const optimumOf = (instance) => problem.solve(instance, { iterations: 5000 });

  test('an instance and its solution come back from workbooks as they went', () =>
    fc.assert(
      fc.asyncProperty(seeds, async (seed) => {
        const instance = make(seed);
        await writeTables(instance, path('instance.xlsx'));
        const back = await problem.read(path('instance.xlsx'), instance.options);
        expect(plain(problem, back)).toEqual(plain(problem, instance));
        const result = await optimumOf(instance);
        for (const file of [path('plan.xlsx'), path('plan.csv')]) {
          await writeResult(result, file);
          const table = await netdesign.readTable(file, file.endsWith('xlsx') ? { sheet: 'solution' } : {});
          expect(problem.check(back, table)).toEqual({ cost: expect.closeTo(result.cost, 4), violations: [] });
        }
      }),
      seeded(3),
    ));

  test('names that mean something to JavaScript, XML or a path come back from every file', async () => {
    const instance = make(2);
    const renamed = (id) => AWKWARD_NAMES[instance.ids.indexOf(id)] ?? id;
    const changed = (row) =>
      Object.fromEntries(
        Object.entries(row).map(([column, cell]) => [
          column,
          ['id', 'from', 'to'].includes(column) ? renamed(cell) : cell,
        ]),
      );
    const tables = Object.entries(plain(problem, instance)).map(([table, rows]) => [table, rows.map(changed)]);
    const options = { ...instance.options, ...('root' in instance && { root: renamed(instance.ids[instance.root]) }) };
    const awkward = problem.fromTables(Object.fromEntries(tables), options);
    await writeTables(awkward, path('awkward.xlsx'));
    expect(plain(problem, await problem.read(path('awkward.xlsx'), options))).toEqual(plain(problem, awkward));
    const result = await optimumOf(awkward);
    for (const file of [path('plan.xlsx'), path('plan.csv')]) {
      await writeResult(result, file);
      const table = await netdesign.readTable(file, file.endsWith('xlsx') ? { sheet: 'solution' } : {});
      expect(problem.check(awkward, table)).toEqual({ cost: expect.closeTo(result.cost, 4), violations: [] });
    }
  });

  test('renaming, reordering and scaling leave the optimum as it should be', () =>
    fc.assert(
      fc.asyncProperty(seeds, fc.constantFrom(1, 1e-3, 7, 1e5), async (seed, factor) => {
        const [instance, random] = [make(seed), new Random(seed)];
        const renamed = (id) => `=São "${id}", 007`;
        const changed = (row) =>
          Object.entries(row).map(([column, cell]) => [
            column,
            ['id', 'from', 'to'].includes(column) ? renamed(cell) : COSTS.includes(column) ? cell * factor : cell,
          ]);
        const tables = Object.entries(plain(problem, instance)).map(([table, rows]) => [
          table,
          random.shuffle(rows.map((row) => Object.fromEntries(changed(row)))),
        ]);
        const options = {
          ...instance.options,
          ...('root' in instance && { root: renamed(instance.ids[instance.root]) }),
        };
        expectProof(
          await optimumOf(problem.fromTables(Object.fromEntries(tables), options)),
          factor * (await optimumOf(instance)).cost,
        );
      }),
      seeded(5),
    ));

  test('a damaged table gives an input error or an instance that can be solved', () => {
    const instance = make(1);
    const texts = Object.entries(problemNamed(name).tables(instance, null)).map(([table, columns]) => [
      table,
      toCsv(columns),
    ]);
    const damage = fc.tuple(
      fc.nat(),
      fc.nat(),
      fc.nat(6),
      fc.constantFrom('', ',', '\n', '-', '"', '1e999', '0', 'NaN', '\0', '9'.repeat(30)),
    );
    return fc.assert(
      fc.asyncProperty(damage, async ([which, where, length, inserted]) => {
        texts.forEach(([table, text], at) => {
          const cut = where % text.length;
          write(
            `${name}/${table}.csv`,
            at === which % texts.length ? text.slice(0, cut) + inserted + text.slice(cut + length) : text,
          );
        });
        const outcome = await problem.read(path(name), instance.options).then(
          (read) => problem.solve(read, { iterations: 3 }),
          (error) => error,
        );
        expect(outcome.status ?? outcome.name, outcome.stack).toMatch(
          /^(optimal|feasible|infeasible|unknown|InputError)$/,
        );
      }),
      seeded(Number(process.env.NETDESIGN_TEST_SEEDS ?? 60)),
    );
  });

  test('its exported model has the same optimum', async () => {
    for (const instance of [make(1), make(2)]) {
      const text = await modelFile(problemNamed(name).compactModel(instance), 'lp');
      const { ObjectiveValue } = (await loadHighs()).solve(text, { mip_rel_gap: 0 });
      expect(ObjectiveValue / (await optimumOf(instance)).cost).toBeCloseTo(1, 6);
    }
  });

  test('every method keeps to iterations, records its steps, and takes a start', async () => {
    const instance = make(3);
    const start = await optimumOf(instance);
    for (const method of Object.keys(problemNamed(name).methods)) {
      const recorded = await problem.solve(instance, { method, iterations: 2, record: true });
      expect((await problem.solve(instance, { method, iterations: 2 })).solution, method).toEqual(recorded.solution);
      if (recorded.solution) expect(netdesign.plot.steps(recorded).data.length, method).toBeGreaterThan(0);
      expect((await problem.solve(instance, { method, iterations: 2, start })).cost, method).toBeCloseTo(start.cost, 4);
    }
  });

  test('a stored result of format 1 still opens, and checks', () => {
    const stored = JSON.parse(readFileSync(new URL(`../fixtures/format-1/${name}.json`, import.meta.url), 'utf8'));
    const instance = problem.fromTables(stored.tables, stored.result.instanceOptions);
    expect(problem.check(instance, stored.result)).toEqual({
      cost: expect.closeTo(stored.result.cost, 6),
      violations: [],
    });
  });
});
