import { spawnSync } from 'node:child_process';
import { hub, InputError, ringStar } from 'netdesign';
import { expect, test } from 'vitest';
import { fragile } from './support/fragile.js';

const small = ringStar.generate({ sites: 20, beta: 7 });
const large = ringStar.generate({ sites: 400, beta: 8 });

test('a result is plain data that check agrees with, and its trace only improves', async () => {
  const result = await ringStar.solve(small, { record: true });
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  expect(result).toMatchObject({ format: 1, method: 'auto', seed: 1, status: 'optimal', gap: 0, stoppedBy: 'proof' });
  expect(result.options).toMatchObject({ time: 10, iterations: null, threads: 1 });
  expect(ringStar.check(small, result)).toEqual({ cost: result.cost, violations: [] });
  result.trace.slice(1).forEach((point, at) => {
    expect(point.seconds).toBeGreaterThanOrEqual(result.trace[at].seconds);
    expect(point.cost ?? Infinity).toBeLessThanOrEqual(result.trace[at].cost ?? Infinity);
    expect(point.lowerBound).toBeGreaterThanOrEqual(result.trace[at].lowerBound);
  });
});

test('says what stopped it', async () => {
  const stop = async (options) => (await ringStar.solve(large, options)).stoppedBy;
  expect(await stop({ target: 1e9, time: 100 })).toBe('target');
  expect(await stop({ gap: 0.99, time: 100 })).toBe('gap');
  expect(await stop({ iterations: 2 })).toBe('iterations');
  expect(await stop({ method: 'grasp-ils', params: { restarts: 1, rounds: 0 } })).toBe('method');
  for (const method of ['auto', 'exact', 'grasp-ils', 'hybrid']) expect(await stop({ method, time: 0.3 })).toBe('time');
});

test('a signal keeps the best solution so far, and progress ends on it', async () => {
  const stopper = new AbortController();
  const seen = [];
  const onProgress = (progress) => seen.push(progress) && progress.cost !== null && stopper.abort();
  const result = await ringStar.solve(large, { time: 100, signal: stopper.signal, onProgress });
  expect(result).toMatchObject({ stoppedBy: 'signal', status: 'feasible' });
  expect(seen.at(-1).solution).toEqual(result.solution);
});

test.each(['auto', 'exact', 'grasp-ils', 'hybrid'])('%s has a solution however soon it is stopped', async (method) => {
  const instance = ringStar.withOptions(large, { forbidden: large.ids.slice(5, 9) });
  for (const limit of [{ time: 0 }, { signal: AbortSignal.abort() }]) {
    const result = await ringStar.solve(instance, { method, ...limit });
    expect(ringStar.check(instance, result)).toEqual({ cost: result.cost, violations: [] });
  }
});

test("a timer's signal ends a repeated function of the user's", async () => {
  const method = (instance, run) => ringStar.construct(instance, { run });
  const result = await ringStar.solve(small, { method, repeat: true, time: Infinity, signal: AbortSignal.timeout(50) });
  expect(result).toMatchObject({ status: 'feasible', stoppedBy: 'signal' });
});

test("a user's function may return another solve's result", async () => {
  const result = await ringStar.solve(small, { method: () => ringStar.solve(small), params: { size: 1n } });
  expect(result).toMatchObject({ cost: (await ringStar.solve(small)).cost, options: { params: { size: '1' } } });
});

test('repeat restarts a method until the budget is used', async () => {
  const options = { method: 'grasp-ils', params: { restarts: 2, rounds: 0 }, iterations: 7 } as const;
  expect((await ringStar.solve(small, options)).iterations).toBe(2);
  expect((await ringStar.solve(small, { ...options, repeat: true })).iterations).toBe(7);
  expect((await ringStar.solve(small, { method: () => {}, repeat: true, iterations: 3 })).status).toBe('unknown');
});

test('starts from a result or its table, and repairs one of a changed instance', async () => {
  const best = await ringStar.solve(small);
  const lazy = { method: 'grasp-ils', params: { restarts: 1, rounds: 0, moves: [] } } as const;
  expect((await ringStar.solve(small, lazy)).cost).toBeGreaterThan(best.cost);
  for (const start of [best, best.solution, ringStar.tables(small, best).solution]) {
    expect(await ringStar.solve(small, { ...lazy, start })).toMatchObject({ cost: best.cost, warnings: [] });
  }
  const changed = ringStar.withOptions(small, { forbidden: [best.solution.ring[1]] });
  const repaired = await ringStar.solve(changed, { ...lazy, start: best });
  expect(repaired.warnings).toEqual([expect.stringMatching(/repaired.*forbidden/)]);
  expect(repaired.solution.ring).toEqual(expect.arrayContaining(best.solution.ring.slice(2)));
});

test("runs a user's own function, and holds it to check", async () => {
  function greedy(instance, run, { alpha }) {
    return ringStar.construct(instance, { run, alpha });
  }
  expect(await ringStar.solve(small, { method: greedy, params: { alpha: 0 } })).toMatchObject({
    method: 'greedy',
    status: 'feasible',
    lowerBound: null,
  });
  await expect(ringStar.solve(small, { method: () => ({ ring: ['1', '2'], assigned: [] }) })).rejects.toThrow(
    /infeasible/,
  );
  expect((await ringStar.solve(small, { method: () => {} })).warnings).toEqual([expect.stringContaining('run.offer')]);
  const boastful = (instance, run) => {
    run.offer(greedy(instance, run, { alpha: 0 }));
    run.raiseBound(2 * run.cost);
  };
  await expect(ringStar.solve(small, { method: boastful })).rejects.toThrow(/bound .* is above/);
});

test.each([
  [{ method: 'grasp' }, /Did you mean "grasp-ils"/],
  [{ method: 'constructor' }, /unknown method/],
  [{ method: 'hybrid', params: { alfa: 1 } }, /Did you mean "alpha"/],
  [{ method: 'hybrid', params: { alpha: 2 } }, /alpha must be a number from 0 to 1, not 2/],
  [{ method: 'hybrid', params: { moves: ['2opt'] } }, /Did you mean "2-opt"/],
  [{ tiem: 1 }, /Did you mean "time"/],
  [{ time: NaN }, /time must be/],
  [{ signal: new AbortController() }, /controller.signal/],
  [{ onProgress: true }, /must be a function/],
  [{ start: 'ring.json' }, /read it first/],
  [{ start: Promise.resolve() }, /await it/],
  [{ method: 'grasp-ils', params: { moves: [{ name: 'mute', propose() {} }] } }, /"mute" must yield/],
  [{ method: 'grasp-ils', params: { moves: [{ name: 'void', propose: () => [null] }] } }, /no change/],
  [{ method: 'grasp-ils', params: { moves: [{ name: 'odd', propose: () => [{ delta: NaN }] }] } }, /no number/],
  [{ seed: 1.5 }, /whole number/],
  [{ method: 'grasp-ils', repeat: true }, /repeat needs/],
])('refuses %j', async (options, message) => {
  const solving = ringStar.solve(small, options);
  await expect(solving).rejects.toThrow(message);
  await expect(solving).rejects.toBeInstanceOf(InputError);
});

test('two solves at once do not disturb each other', async () => {
  const solve = async (seed) => (await ringStar.solve(large, { seed, iterations: 3 })).solution;
  expect(await Promise.all([solve(1), solve(2)])).toEqual([await solve(1), await solve(2)]);
});

test('threads see the incumbent of one another', async () => {
  const result = await fragile.solve(await fragile.read('any'), { method: 'relay', threads: 2, time: 100, target: 0 });
  expect(result.trace.at(-1).cost).toBe(0);
});

test.each([
  ['hang', 'signal', []],
  ['throw', 'fault', [expect.stringContaining('out of luck')]],
  ['exit', 'fault', [expect.stringContaining('thread failed')]],
])(
  'after a worker does "%s", its last incumbent stands and the next solve works',
  async (method, stoppedBy, warnings) => {
    const stopper = new AbortController();
    const onProgress = ({ cost }) => method === 'hang' && cost !== null && stopper.abort();
    const result = await fragile.solve(await fragile.read('any'), { method, signal: stopper.signal, onProgress });
    expect(result).toMatchObject({ cost: 7, stoppedBy, warnings });
    expect((await ringStar.solve(small)).status).toBe('optimal');
  },
);

test("a worker's input error keeps its class and its place, even after a solution", async () => {
  const error = await fragile.solve(await fragile.read('any'), { method: 'refuse' }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error).toMatchObject({ message: 'big.csv, line 3: it is too large.', file: 'big.csv', line: 3 });
  const tooLarge = hub.solve(hub.generate({ nodes: 101 }), { method: 'exact', params: { model: 'flow' } });
  await expect(tooLarge).rejects.toBeInstanceOf(InputError);
});

test.each([
  ['module', "import { ringStar } from 'netdesign';"],
  ['commonjs', "const { ringStar } = require('netdesign');"],
])('a %s script that solves exits by itself', (type, load) => {
  const script = `${load} ringStar.solve(ringStar.generate({ sites: 40 }), { time: 100 }).then(({ status }) => console.log(status));`;
  const { stdout, status } = spawnSync(process.execPath, [`--input-type=${type}`, '-e', script], {
    encoding: 'utf8',
    timeout: 110_000,
  });
  expect({ stdout, status }).toEqual({ stdout: 'optimal\n', status: 0 });
});
