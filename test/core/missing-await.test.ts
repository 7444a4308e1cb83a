import * as netdesign from 'netdesign';
import { describe, expect, test } from 'vitest';

const { compare, experiments, scenario, whatIf, writeResult, writeTables } = netdesign;
const promise = Promise.resolve();
/** Some of the functions throw, and others reject. */
const outcomeOf = async (call) => call();

describe.each(['ringStar', 'steiner', 'terminalConnection', 'capacitatedTree', 'hub', 'routing'])(
  '%s',
  async (name) => {
    const problem = netdesign[name];
    const instance = problem.generate({ ...(name === 'routing' && { demands: 5 }) });
    const run = await problem.createRun(instance);
    const result = await problem.solve(instance, { time: 0 });
    const working = problem.working(instance, result);
    const [table] = Object.keys(problem.tables(instance));

    const calls = {
      'fromTables(promise)': () => problem.fromTables(promise),
      'fromTables({ name: promise })': () => problem.fromTables({ [table]: promise }),
      'solve(instance, { start: promise })': () => problem.solve(instance, { start: promise }),
      'construct(promise)': () => problem.construct(promise, { run }),
      'construct(instance, { run: promise })': () => problem.construct(instance, { run: promise }),
      'descend(promise)': () => problem.descend(promise, { run }),
      'descend(working, { run: promise })': () => problem.descend(working, { run: promise }),
      'perturb(promise)': () => problem.perturb(promise, { run }),
      'run.offer(promise)': () => run.offer(promise),
    };
    for (const part of ['check', 'tables', 'scene', 'working'])
      calls[`${part}(instance, promise)`] = () => problem[part](instance, promise);
    for (const part of ['solve', 'check', 'tables', 'scene', 'createRun', 'working', 'empty', 'withOptions'])
      calls[`${part}(promise)`] = () => problem[part](promise, {});
    const own = {
      'reduce(promise)': () => problem.reduce(promise),
      'write(promise)': () => problem.write(promise, 'a.txt'),
      'write(instance, file, { solution: promise })': () => problem.write(instance, 'a.sol', { solution: promise }),
      'grow(promise)': () => problem.grow(promise, { run }),
      'tradeOff(promise)': () => problem.tradeOff(promise),
      'generateLimits(promise)': () => problem.generateLimits(promise),
      'improve(promise)': () => problem.improve(promise, { run }),
      'relink(promise)': () => problem.relink(promise, { run, guide: working }),
      'relink(working, { guide: promise })': () => problem.relink(working, { run, guide: promise }),
      'failures(promise)': () => problem.failures(promise, { routes: result }),
      'failures(instance, { routes: promise })': () => problem.failures(instance, { routes: promise }),
    };
    for (const [call, make] of Object.entries(own)) if (call.split('(')[0] in problem) calls[call] = make;

    test.each(Object.keys(calls))('%s says that an await is missing', async (call) => {
      await expect(outcomeOf(calls[call])).rejects.toThrow(/is a promise: await it/);
    });

    test('fromTables says that a table needs its name', () => {
      const alone = problem.tables(instance)[table];
      for (const given of [alone, alone.objects()])
        expect(() => problem.fromTables(given)).toThrow(`as in fromTables({ ${table}: table })`);
    });
  },
);

const result = await netdesign.ringStar.solve(netdesign.ringStar.generate(), { time: 0 });
const table = netdesign.compare([result]);
const ON_TABLES = Object.keys(experiments).filter((name) => !['plot', 'write', 'report'].includes(name));

test.each([
  () => scenario(promise, {}),
  () => whatIf(promise, {}),
  () => whatIf(result, {}, { instance: promise }),
  () => compare(promise),
  () => compare([result, promise]),
  () => writeResult(promise, 'a.json'),
  () => writeTables(promise, 'a.xlsx'),
  () => experiments.write(promise, 'a.csv'),
  () => experiments.report(promise, 'a.html'),
  () => experiments.withPublished(table, promise),
  () => experiments.merge([promise], 'a'),
  () => experiments.run({ problem: 'hub', instances: promise, methods: ['auto'] }),
  () => experiments.run({ problem: 'hub', instances: [{ instance: promise }], methods: ['auto'] }),
  () => experiments.run({ problem: 'hub', instances: [{ generate: {}, start: promise }], methods: ['auto'] }),
  () => experiments.run({ problem: 'hub', instances: [{ generate: {} }], methods: ['auto'] }, { store: promise }),
])('%s says that an await is missing', async (call) => {
  await expect(outcomeOf(call)).rejects.toThrow(/is a promise: await it/);
});

test.each([
  ...ON_TABLES.map((name) => [name, experiments[name]]),
  ...Object.entries(experiments.plot).map(([name, plot]) => [`plot.${name}`, plot]),
])('experiments.%s says that an await is missing', async (_, call) => {
  await expect(outcomeOf(() => call(promise, {}))).rejects.toThrow(/is a promise: await it/);
});
