import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { experiments, hub } from 'netdesign';
import { describe, expect, test } from 'vitest';
import { scratch } from '../support/scratch.js';
import { cli } from './support/workspace.js';

const NEEDS_HIGHS = new URL('./support/needs-highs.js', import.meta.url);

/** HiGHS stays loaded once it is, so each of these gets a new process. */
async function printed(code: string) {
  const program = `
    import { capacitatedTree, experiments, hub } from 'netdesign';
    import built, { instance, wrapped } from ${JSON.stringify(NEEDS_HIGHS.href)};
    const module = ${JSON.stringify(fileURLToPath(NEEDS_HIGHS))};
    const campaign = (method) => experiments.run({ problem: capacitatedTree, instances: [instance], methods: [method] });
    ${code}`;
  const cwd = fileURLToPath(new URL('.', import.meta.url));
  return (await promisify(execFile)(process.execPath, ['--input-type=module', '-e', program], { cwd })).stdout.trim();
}

describe("a user's code finds HiGHS loaded", () => {
  test.each([
    ['in solve', '(await capacitatedTree.solve(instance, { method: built })).status'],
    ['in a campaign in this process', `(await campaign(built)).get('status')`],
    ["on a campaign's thread", `(await campaign({ module })).get('status')`],
    ["as a method of the user's problem, on a thread", `(await wrapped.solve(await wrapped.read(''))).status`],
  ])('%s', async (_, status) => {
    expect(await printed(`console.log(${status});`)).toBe('feasible');
  });

  test("after createRun of the user's problem", async () => {
    const code = `console.log(built(instance, await wrapped.createRun(await wrapped.read(''))).cost > 0);`;
    expect(await printed(code)).toBe('true');
  });

  test('as a move of a built-in method that needs none itself, and without one it is not loaded', async () => {
    const code = `
      import { highs } from '#lib/milp/runtime.js';
      const isLoaded = () => { try { return Boolean(highs()); } catch { return false; } };
      const nodes = hub.generate({ nodes: 6 });
      await hub.solve(nodes, { method: 'gvnd', iterations: 1 });
      const seen = new Set([isLoaded()]);
      const mine = { name: 'mine', propose: () => (seen.add(isLoaded()), []) };
      await hub.solve(nodes, { method: 'gvnd', iterations: 1, params: { moves: [mine] } });
      console.log([...seen].join());`;
    expect(await printed(code)).toBe('false,true');
  });

  test("and the run's clock does not count the loading", async () => {
    const code = `
      import { provideSolver } from '#lib/core/prepare.js';
      const clock = performance.now.bind(performance);
      let skipped = 0;
      performance.now = () => clock() + skipped;
      provideSolver(async () => { await null; skipped = 3_600_000; });
      console.log((await hub.solve(hub.generate(), { method: () => {}, time: 1000 })).stoppedBy, skipped);`;
    expect(await printed(code)).toBe('method 3600000');
  });
});

describe('a TypeScript module, in a folder with no packages', () => {
  const { path, write } = scratch();
  const run = async (campaign) => {
    const { stdout, stderr } = await cli(
      'run',
      write('campaign.json', JSON.stringify(campaign)),
      '--store',
      path('store'),
    );
    expect(stderr + stdout).not.toMatch(/error|cannot/i);
    return experiments.load(path('store'), { all: true });
  };

  test('runs from the command line, and again once a file that it imports is edited', async () => {
    write(
      'tabu.ts',
      `import { hub, Hub, Run } from 'netdesign';
       import { first } from './parts/first';
       export default (instance: Hub, run: Run) => hub.construct(instance, { run, first: first(instance) });`,
    );
    write(
      'parts/first.ts',
      `import { at } from '../at.js';\nexport const first = ({ ids }: { ids: string[] }) => ids[at];`,
    );
    write('at.ts', `export { at } from './position.ts';\nimport './plain.mjs';`);
    write('plain.mjs', '');
    const instances = [{ generate: { nodes: 9, hubs: 1 } }];
    const campaign = { problem: 'hub', instances, methods: [{ module: 'tabu.ts' }] };
    for (const at of [2, 5]) {
      write('position.ts', `export const at: number = ${at};`);
      const runs = await run(campaign);
      const { ids } = hub.generate(instances[0].generate);
      expect(experiments.results(runs).at(-1).solution.hubs).toEqual([ids[at]]);
      expect(runs.objects().at(-1)).toMatchObject({ method: 'tabu', workers: expect.toSatisfy((count) => count > 0) });
    }
  });

  test.each([
    ['étude one.ts', 'interface Empty {\n}\n\n'],
    ['étude two.mjs', '\n\n\n'],
  ])('a run that fails in %s names the file and the line', async (name, head) => {
    const module = write(name, `${head}export default (instance) => instance.sites.length;`);
    const runs = await experiments.run({ problem: hub, instances: [{ generate: {} }], methods: [{ module }] });
    expect(runs.get('error')).toBe(`Cannot read properties of undefined (reading 'length') (${name}, line 4)`);
  });

  test.each([
    ['const x = ;', 'Expression expected'],
    ['class A { b = this.a; constructor(readonly a: 1) {} }', 'this.a has no value yet'],
  ])('a slip in it is reported with its file and line: %s', async (slip, message) => {
    write('slip.ts', `export default () => {};\n${slip}`);
    const campaign = { problem: 'hub', instances: [{ generate: {} }], methods: [{ module: 'slip.ts' }] };
    const { status, stderr } = await cli('run', write('slip.json', JSON.stringify(campaign)), '--store', path('store'));
    expect([status, stderr]).toEqual([2, expect.stringContaining(`slip.ts, line 2: ${message}`)]);
  });
});
