import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { cli, MAIN, start, TOY, workspace } from '../experiments/support/workspace.js';

const RUNS = 30;
const slow = { problem: 'toy', module: TOY, instances: [{ generate: {} }], methods: ['spin'], time: 0.05, seeds: RUNS };
const onlyPosix = test.skipIf(process.platform === 'win32');

function campaign(content = slow) {
  const space = workspace();
  return { ...space, words: ['run', space.write('campaign.json', content), '--store', space.store, '--workers', '2'] };
}

test('run, report and replay a campaign from a file', async () => {
  const instances = [{ file: 'towns.csv', options: { beta: 5 } }];
  const { words, store, write, files } = campaign({
    format: 1,
    problem: 'ring-star',
    instances,
    methods: [{ method: 'grasp-ils', params: { alpha: 0.5 } }],
    seeds: [1, 2, 3],
    iterations: 2,
  });
  write('towns.csv', 'id,x,y\na,0,0\nb,3,0\nc,0,4\n');
  expect(await cli(...words)).toEqual({
    status: 0,
    stdout: `3 runs in ${store}: 3 new, 0 already stored.\n`,
    stderr: '',
  });
  const [header, ...rows] = (await cli('report', store, '--csv')).stdout.trim().split('\n');
  expect(header).toMatch(/^case,instance,beta,variant,method,alpha,.*seed,status,cost,lowerBound,gap,seconds/);
  expect(rows).toEqual([1, 2, 3].map((seed) => expect.stringContaining(`,${seed},feasible,60,`)));
  expect((await cli('report', store, '--latex')).stdout).toContain('towns & grasp-ils & 3 & 3 & 60 & 60');
  expect((await cli('report', store)).status).toBe(0);
  expect(readFileSync(join(store, 'report.html'), 'utf8')).toContain('3 runs of ring-star');

  expect(await cli('replay', store)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('agrees: cost 60 then, 60 now'),
  });
  const text = readFileSync(files()[0], 'utf8');
  writeFileSync(files()[0], text.replace('"cost":60', '"cost":59'));
  expect(await cli('replay', store, text.match(/"run","id":"(.*?)"/)[1])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('differs'),
  });
  expect(await cli('replay', store, 'absent')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('unknown run "absent"'),
  });
});

onlyPosix.each([
  ['SIGINT', 130],
  ['SIGKILL', null],
])('after %s the same command resumes', async (signal, status) => {
  const { words, store, stored } = campaign();
  const { child, ended } = start(...words);
  await vi.waitFor(() => expect(stored()).toBeGreaterThan(2), { timeout: 60_000, interval: 5 });
  child.kill(signal);
  expect((await ended).status).toBe(status);
  const before = stored();
  expect(before).toBeLessThan(RUNS);
  expect(await cli(...words)).toMatchObject({
    stdout: expect.stringContaining(`${RUNS - before} new, ${before} already`),
    stderr: '',
  });
  expect(stored()).toBe(RUNS);
  expect(readdirSync(store).filter((name) => !name.endsWith('.jsonl'))).toEqual([]);
});

onlyPosix('when a write fails, the command says so and later resumes', async () => {
  const { words, stored } = campaign({ ...slow, time: 0.001 });
  // A limit on the size of files fails a write half way, as a full disk does.
  const full = spawnSync('sh', ['-c', 'ulimit -f 4 && exec "$@"', 'sh', process.execPath, MAIN, ...words], {
    encoding: 'utf8',
  });
  expect(full).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^netdesign: .*runs cannot be stored.*resumes\.\n$/),
  });
  const before = stored();
  expect(before).toBeGreaterThan(0);
  expect((await cli(...words)).stdout).toContain(`${RUNS - before} new, ${before} already`);
});

test('a run that lacks only its line break is kept', async () => {
  const { words, stored, files } = campaign({ ...slow, time: 0.001, seeds: 3 });
  await cli(...words);
  writeFileSync(files()[0], readFileSync(files()[0], 'utf8').trimEnd());
  expect(stored()).toBe(3);
  expect((await cli(...words)).stdout).toContain('0 new, 3 already');
});

test('several commands on one store make each run once', async () => {
  const { words, stored } = campaign();
  const outcomes = await Promise.all([cli(...words), cli(...words), cli(...words)]);
  expect(outcomes.map(({ status }) => status)).toEqual([0, 0, 0]);
  expect(stored()).toBe(RUNS);
});

test.each([
  ['{"problem": "ring-star",\n "instances": [}', /campaign\.json.*not valid JSON/],
  ['[]', /campaign\.json: expected an object/],
  [
    { problem: 'ring-star', instances: ['absent.tsp'], methods: ['auto'] },
    /campaign\.json: instances\[0\]: .*absent\.tsp: cannot read/,
  ],
])('a bad campaign gets one line and status 2: %j', async (content, message) => {
  const { words, store } = campaign(content);
  const { status, stderr } = await cli(...words);
  expect([status, stderr.trim().split('\n'), existsSync(store)]).toEqual([2, [expect.stringMatching(message)], false]);
});
