import { spawn } from 'node:child_process';
import { existsSync, linkSync, readFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { scratch } from '../support/scratch.js';

const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const { folder, path, write } = scratch();
write('sites.csv', 'id,x,y\n=1+1,0,0\n007,3,0\nSão Brás,3,4\n-d,3,6\n');
const SITES = ['ring-star', 'sites.csv'];

/** `preload` is a module to run first, and `meddle` gets the process as it starts. */
function netdesign(args, { preload, meddle } = {}) {
  const first = preload ? ['--import', pathToFileURL(write('preload.mjs', preload)).href] : [];
  const child = spawn(process.execPath, [...first, MAIN, ...args], {
    cwd: folder,
    env: { ...process.env, TERM: 'xterm' },
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  meddle?.(child);
  return new Promise((resolve) => child.on('close', (status) => resolve({ status, ...output })));
}
const json = async (...args) => JSON.parse((await netdesign([...args, '--json'])).stdout);

test('solve prints a summary, and nothing on a standard error that is no terminal', async () => {
  const { status, stdout, stderr } = await netdesign(['solve', ...SITES, '--beta=7']);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/status +optimal\ncost +90\n[^]*-d > São Brás/);
});

test('every flag reaches the solve, wherever it stands', async () => {
  const search =
    '--method grasp-ils --param alpha=0.1 --param moves=add,drop --seed 4 --time 50 --iterations 3 --repeat';
  const instance = '--ring-price 2 --spoke-price=1 --root 007 --required=-d --target 1 --gap 0.01 --threads 1';
  expect(await json('solve', ...search.split(' '), ...SITES, ...instance.split(' '))).toMatchObject({
    method: 'grasp-ils',
    seed: 4,
    instanceOptions: { ringPrice: 2, spokePrice: 1, root: '007', required: ['-d'] },
    options: {
      params: { alpha: 0.1, moves: ['add', 'drop'] },
      time: 50,
      iterations: 3,
      repeat: true,
      target: 1,
      gap: 0.01,
    },
  });
});

test.each(['out/ring é.csv', 'result.json'])('%s goes out, and comes back to check and --start', async (file) => {
  const { solution } = await json('solve', ...SITES, '--beta', '7', '--out', file, '--plot', 'ring.svg');
  expect(readFileSync(path(file), 'utf8')).not.toMatch(/^"?[=-]/m);
  expect(readFileSync(path('ring.svg'), 'utf8')).toContain('<svg');
  expect(await json('check', ...SITES, file, '--beta', '7')).toEqual({ cost: 90, violations: [] });
  expect((await json('solve', ...SITES, '--start', file)).options.start).toEqual(solution);
});

test('check says when a result was solved under other options', async () => {
  await netdesign(['solve', ...SITES, '--beta', '7', '--out', 'seven.json']);
  expect((await netdesign(['check', ...SITES, 'seven.json'])).stderr).toMatch(/"beta":7.*"beta":5/);
});

test('check names what a typed solution breaks, and exits with 3', async () => {
  write('typed.csv', 'Site;Order;Hub\n=1+1;1;\n007;2;\nSão Brás;;-d\n-d;;007\n');
  const { status, stdout } = await netdesign(['check', ...SITES, 'typed.csv']);
  expect(status).toBe(3);
  expect(stdout).toMatch(/at least three sites[^]*São Brás hangs off -d/);
});

test("--decimal reaches a solution's table", async () => {
  write('orders.csv', 'id;ring_order\n=1+1;1\n007;1,125\nSão Brás;2\n-d;3\n');
  expect((await netdesign(['check', ...SITES, 'orders.csv'])).stderr).toMatch(/--decimal/);
  expect((await json('check', ...SITES, 'orders.csv', '--decimal', 'comma')).cost).toBeCloseTo(5 * (9 + Math.sqrt(45)));
});

test('an infeasible instance exits with 3, and prints its result', async () => {
  const nodes = { id: ['a', 'b', 'c'], x: [0, 1, 2], y: [0, 5, 0] };
  write(
    'infeasible.json',
    JSON.stringify({ options: { constraints: [{ sites: ['b'], atMost: 0 }] }, tables: { nodes } }),
  );
  const { status, stdout } = await netdesign(['solve', 'ring-star', 'infeasible.json', '--json', '--out', 'none.csv']);
  expect([status, JSON.parse(stdout).status, existsSync(path('none.csv'))]).toEqual([3, 'infeasible', false]);
});

test.each([
  ['solve', /name a problem/],
  ['solve ringstar sites.csv', /Did you mean "ring-star"/],
  ['solve ring-star', /missing required argument 'file'/],
  ['solve ring-star absent.csv', /absent.csv: .*no such file/],
  ['solve ring-star sites.csv --bta 3', /--beta/],
  ['solve ring-star sites.csv --beta seven', /beta must be a number from 0 to 10, not "seven"/],
  ['solve ring-star sites.csv --time -1', /time must be/],
  ['solve ring-star sites.csv --method grasp', /unknown method/],
  ['solve ring-star sites.csv --method grasp-ils --param alfa=1', /Did you mean "alpha"/],
  ['solve ring-star sites.csv --param alpha', /name=value/],
  ['solve ring-star sites.csv --method grasp-ils --repeat', /repeat needs/],
  ['solve ring-star sites.csv --out sites.csv', /overwrite the instance/],
  ['solve ring-star sites.csv --out sites.csv/ring.json', /cannot write/],
  ['solve ring-star sites.csv --plot ring.png', /\.svg/],
  ['check ring-star sites.csv sites.csv', /ring_order/],
  ['generate ring-star --sites 2 --out a.json', /sites must be/],
])('%s exits with 2 and one message', async (line, message) => {
  const { status, stdout, stderr } = await netdesign(line.split(' '));
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n +at /);
});

test("help lists a problem's flags, methods and parameters, with an example", async () => {
  const { status, stdout } = await netdesign(['solve', 'ring-star', '--help']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/--ring-price[^]*--seed[^]*grasp-ils[^]*alpha[^]*Examples/);
  for (const command of ['solve', 'check', 'generate']) {
    expect((await netdesign([command, '--help'])).stdout).toContain(`  netdesign ${command} ring-star`);
  }
});

test("a problem's help gives examples of that problem alone", async () => {
  const { stdout } = await netdesign(['solve', 'hub', '--help']);
  expect(stdout.split('Examples:')[1].match(/solve \S+/g)).toEqual(['solve hub']);
});

test('a generated instance is the same from JSON, and from CSV with the flags that are printed', async () => {
  const generate = (out) => netdesign(['generate', 'ring-star', '--sites', '8', '--beta', '7', '--out', out]);
  await generate('made.json');
  const flags = (await generate('made.csv')).stdout.match(/--\S+/g);
  const [fromJson, fromCsv] = [
    await json('solve', 'ring-star', 'made.json'),
    await json('solve', 'ring-star', 'made.csv', ...flags),
  ];
  expect(fromJson.instanceOptions).toEqual({ beta: 7, distance: 'rounded' });
  expect(fromCsv.instanceHash).toBe(fromJson.instanceHash);
});

test('a TSPLIB solve loads no table library', async () => {
  const preload = `import { createRequire } from 'node:module';
    process.on('exit', () => console.error(Object.keys(createRequire(import.meta.url).cache).join()));`;
  const tsp = fileURLToPath(new URL('../problems/ring-star/fixtures/upper-row.tsp', import.meta.url));
  expect((await netdesign(['solve', ...SITES], { preload })).stderr).toMatch(/papaparse/);
  expect((await netdesign(['solve', 'ring-star', tsp], { preload })).stderr).not.toMatch(/papaparse|arquero/);
});

describe('a large instance', () => {
  const rows = Array.from(
    { length: 3000 },
    (_, at) => `${'site '.repeat(20)}${at},${(at * 7919) % 1009},${(at * at) % 997}`,
  );
  const solve = ['solve', 'ring-star', write('large.csv', `id,x,y\n${rows.join('\n')}\n`), '--json'];

  test('goes through a slow pipe whole', async () => {
    const meddle = ({ stdout }) => stdout.once('data', () => setTimeout(() => stdout.resume(), 300) && stdout.pause());
    const { ring, assigned } = JSON.parse(
      (await netdesign([...solve, '--iterations', '1'], { meddle })).stdout,
    ).solution;
    expect(ring.length + assigned.length).toBe(3000);
  });

  test('is still written when the pipe is closed', async () => {
    const meddle = ({ stdout }) => stdout.destroy();
    const { status, stderr } = await netdesign([...solve, '--iterations', '1', '--out', 'piped.csv'], { meddle });
    expect([status, stderr, existsSync(path('piped.csv'))]).toEqual([0, '', true]);
  });

  test.skipIf(process.platform === 'win32')('shows progress on a terminal, and its best on Ctrl-C', async () => {
    const meddle = (child) =>
      child.stderr.on('data', (text) => /best \d/.test(text) && !child.killed && child.kill('SIGINT'));
    const { status, stdout, stderr } = await netdesign([...solve, '--time', '100'], {
      meddle,
      preload: 'process.stderr.isTTY = true;',
    });
    expect(stderr).toMatch(/\d s +best \d.* bound .* gap /);
    expect([status, JSON.parse(stdout)]).toMatchObject([0, { status: 'feasible', stoppedBy: 'signal' }]);
  });
});

describe('--out', () => {
  const texts = {
    'net/links.csv': 'from,to,bandwidth\na,b,9\n',
    'net/demands.csv': 'from,to,size\na,b,1\n',
    'more.csv': 'from,to,size\na,b,2\n',
    'today.csv': 'demand,path\n1,a > b\n',
  };
  for (const [name, text] of Object.entries(texts)) write(name, text);
  linkSync(path('more.csv'), path('twin.csv'));

  test.each([
    'net --out net/demands.csv',
    'net --out net/../net/links.csv',
    'net/links.csv --demands more.csv --out more.csv',
    'net/links.csv --demands more.csv --out twin.csv',
    'net --current today.csv --out today.csv',
  ])('spares the input of routing %s', async (line) => {
    const { status, stderr } = await netdesign(['solve', 'routing', ...line.split(' ')]);
    expect([status, stderr]).toEqual([2, expect.stringContaining('would overwrite the instance')]);
    for (const [name, text] of Object.entries(texts)) expect(readFileSync(path(name), 'utf8')).toBe(text);
  });

  test("may write into the instance's folder, and over the start", async () => {
    const line = ['solve', 'routing', 'net', '--out', 'net/plan.csv'];
    expect((await netdesign(line)).status).toBe(0);
    expect((await netdesign([...line, '--start', 'net/plan.csv'])).status).toBe(0);
  });
});

test('a limit that a thread meets after its first solution is bad input', async () => {
  await netdesign(['generate', 'hub', '--nodes', '101', '--out', 'many.json']);
  const { status, stderr } = await netdesign([
    'solve',
    'hub',
    'many.json',
    '--method',
    'exact',
    '--param',
    'model=flow',
  ]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^netdesign: the flow model takes up to 100 nodes.*\n$/)]);
});

test('--no- turns off a switch that a stored instance has on', async () => {
  const nodes = { id: ['S', 'A'], x: [0, 3], y: [0, 4] };
  write(
    'farm.json',
    JSON.stringify({ format: 1, problem: 'capacitated-tree', options: { uncrossed: true }, tables: { nodes } }),
  );
  const isUncrossed = async (...flags) =>
    (await json('solve', 'capacitated-tree', 'farm.json', ...flags)).instanceOptions.uncrossed;
  expect([await isUncrossed(), await isUncrossed('--no-uncrossed')]).toEqual([true, undefined]);
});
