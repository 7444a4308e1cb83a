import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { KernelClient } from '#lib/notebook/protocol/client.js';
import { createMessage, decode, encode } from '#lib/notebook/protocol/wire.js';
import { PLOTLY, textsOf, useKernel } from '../support/notebook.js';

const session = useKernel({
  setUp: `import { ringStar, show } from 'netdesign'; import * as aq from 'arquero';
          const seed = 3; const pair = { left: 1 }; const instance = ringStar.generate({ sites: 8 });`,
});
const { text } = session;
const run = (code) => session.kernel.execute(code);
const ask = async (type, code, cursor_pos = [...code].length) =>
  (await session.kernel.request('shell', type, { code, cursor_pos })).content;

describe('cells', () => {
  test.each([
    ['({ seed })', '{ seed: 3 }'],
    ['const { left: first } = pair; first', '1'],
    ['for await (const one of [1]) console.log(one)', '1\n'],
    ['rows: for (const a of [1, 2]) for (;;) { console.log(a); continue rows; }', '1\n2\n'],
    ['ringStar.tables(instance).nodes instanceof aq.ColumnTable', 'true'],
    ["import { basename } from 'node:path'; basename('a/b')", 'b'],
  ])('%s', async (code, shown) => {
    expect(await text(code)).toBe(shown);
  });

  test.each([
    ["ringStar.generate({ sites: 'many' })", "'string' is not assignable to type 'number'"],
    ['ringStar.tables(instance).nodes.nothing', "does not exist on type 'Dataframe<"],
    ['(await ringStar.solve(instance)).solution.rng', "Did you mean 'ring'?"],
  ])('types are known in a folder with no packages: %s', async (code, message) => {
    expect((await run(code)).outputs).toMatchObject([
      { ename: 'CompileError', evalue: expect.stringContaining(message) },
    ]);
  });

  test.each([
    ["await ringStar.solve(instance, { method: 'grasp' })", /^unknown method "grasp". Did you mean "grasp-ils"\?/],
    ['await ringStar.solve(instance, { timeLimit: 1 })', /\n {2}unknown option "timeLimit". Did you mean "time"\?/],
    [
      "await ringStar.solve(instance, { method: 'hybrid', params: { alpah: 1 } })",
      /\n {2}'alpah' does not .* 'alpha'\?$/,
    ],
    ["await ringStar.solve(instance, { time: '1' })", /^line 1: .*\n.*'string' is not assignable to type 'number'.$/],
    ['ringStar.fromTables(ringStar.tables(instance).nodes)', /as in fromTables\(\{ nodes: table \}\)/],
    ['ringStar.fromTables(aq.from([{ id: 1 }]))', /as in fromTables\(\{ nodes: table \}\)/],
    ["await ringStar.solve(ringStar.read('a.tsp'))", /\n {2}This is a promise: await it.$/],
    ['absent + absent', /^[^\n]*\n {2}Cannot find name 'absent'.$/],
    ["import { milp } from 'netdesign'; new milp.Model().binary('x') + 1", /For a model, write x.plus/],
    ["import { milp } from 'netdesign'; 2 * new milp.Model().binary('x')", /For a model, write x.plus/],
    [
      "const pair = ringStar.model(instance).variables('x'); pair(0, 1) + pair(1, 0)",
      /types 'Expression' and 'Expression'. For a model/,
    ],
    ['ringStar.solve(instance).cost', /\n {2}This is a promise: await it.$/],
    ['ringStar.construct(instance, { run: ringStar.createRun(instance) })', /\n {2}This is a promise: await it.$/],
    ['const late: Promise<string> = Promise.resolve(1)', /not assignable/],
  ])('a mistake gets one short message: %s', async (code, message) => {
    expect((await run(code)).outputs).toMatchObject([{ evalue: expect.stringMatching(message) }]);
  });

  test('a campaign runs a TypeScript module on threads', async () => {
    const method = `import { ringStar, type RingStar, type Run } from 'netdesign';
      export default (instance: RingStar, run: Run) => ringStar.construct(instance, { run });`;
    writeFileSync(join(session.cwd, 'built.ts'), method);
    const code = `import { experiments } from 'netdesign';
      const campaign = { problem: ringStar, instances: [instance], methods: [{ module: 'built.ts' }] };
      const [{ status: outcome, workers }] = await experiments.run(campaign, { workers: 1 });
      outcome + workers`;
    expect(await text(code)).toContain('feasible1');
  });

  test("a user's own module imports the same netdesign", async () => {
    writeFileSync(join(session.cwd, 'mine.ts'), "export { ringStar as again } from 'netdesign';");
    expect(await text("import { again } from './mine'; again === ringStar")).toBe('true');
    await expect(text("import { again } from './mine.ts'")).rejects.toThrow("Leave .ts off the module's name.");
  });

  test('results among tables show as their lines of facts', async () => {
    const code = '({ first: await ringStar.solve(instance), nodes: ringStar.tables(instance).nodes })';
    const { outputs } = await run(code);
    expect(textsOf(outputs)).toEqual([
      expect.stringMatching(/^first: optimal.*cost/),
      expect.stringContaining('nodes'),
    ]);
  });

  test('20,000 lines arrive whole, in few messages', async () => {
    let messages = 0;
    const count = () => messages++;
    session.kernel.on('message', count);
    const printed = await text('for (let line = 0; line < 20000; line++) console.log(line)');
    session.kernel.off('message', count);
    expect(printed).toBe(Array.from({ length: 20000 }, (_, line) => `${line}\n`).join(''));
    expect(messages).toBeLessThan(5000);
  });

  test('3,000 displays arrive whole', async () => {
    expect((await run('for (let at = 0; at < 3000; at++) show(at)')).outputs).toHaveLength(3000);
  });

  test('late output goes to the cell that asked for it', async () => {
    const first = await run(
      'let wake: () => void; void new Promise<void>((done) => (wake = done)).then(() => console.log("late"));',
    );
    expect(await text('wake(); await 0; undefined')).toBe('');
    expect(textsOf(first.outputs)).toEqual(['late\n']);
  });
});

describe('errors', () => {
  test('a throw is an error output with the calls of the user', async () => {
    const { status, outputs } = await run('function fail() { throw new RangeError("far") }\nfail()');
    expect(status).toBe('error');
    expect(outputs).toMatchObject([{ output_type: 'error', ename: 'RangeError', evalue: 'far' }]);
    expect(outputs[0].traceback.slice(1)).toEqual([
      expect.stringMatching(/at fail, cell \[\d+\], line 1: function fail/),
      expect.stringMatching(/at cell \[\d+\], line 2: fail\(\)$/),
    ]);
  });

  test('bad input has no calls of the library', async () => {
    expect((await run("ringStar.read('absent.tsp')")).outputs).toMatchObject([
      { ename: 'InputError', traceback: [expect.stringContaining('absent.tsp'), expect.stringContaining('at cell')] },
    ]);
  });

  test('a failed cell keeps what it assigned, and what it never reached', async () => {
    await text('const old = 1');
    await run("const fresh = 2; JSON.parse(''); const old = 3");
    expect(await text('[fresh, old]')).toBe('[ 2, 1 ]');
  });

  test('queued cells fall with a failed one, and a later one runs', async () => {
    const both = await Promise.all([run('await new Promise((_, fail) => setTimeout(fail, 500))'), run('1')]);
    expect([...both, await run('2')].map(({ status }) => status)).toEqual(['error', 'aborted', 'ok']);
  });

  test('an uncaught error is printed, and the kernel lives', async () => {
    const code = 'await new Promise<void>((done) => setTimeout(() => { setTimeout(done); throw new Error("stray") }))';
    expect(await text(code)).toMatch(/Uncaught .*stray/);
  });
});

describe('values show themselves', () => {
  const FIGURE = [PLOTLY, 'image/svg+xml', 'text/plain'];
  const HTML = ['text/html', 'text/plain'];

  test.each([
    ['instance', [HTML, FIGURE]],
    ['ringStar.solve(instance)', [HTML, FIGURE]],
    ['JSON.parse(JSON.stringify(await ringStar.solve(instance)))', [HTML]],
    ['ringStar.construct(instance, { run: await ringStar.createRun(instance) })', [FIGURE]],
    ['({ data: [{ y: [1, 2] }], layout: {} })', [FIGURE]],
    ['({ a: aq.table({ x: [1] }), b: aq.table({ y: [1] }) })', [HTML, HTML]],
    ["({ [Symbol.for('Jupyter.display')]: () => ({ 'text/latex': '$x$' }) })", [['text/latex']]],
    ["import * as tslab from 'tslab'; tslab.display.markdown('x')", [['text/markdown']]],
    ['const silent = 1', []],
  ])('%s', async (code, types) => {
    expect((await run(code)).outputs.map(({ data }) => Object.keys(data))).toEqual(types);
  });

  test("a result's summary gives the cost that check finds", async () => {
    const shown = await text('const best = await ringStar.solve(instance); best');
    const cost = Number(await text('ringStar.check(instance, best).cost'));
    expect(shown).toContain(`optimal · cost ${cost.toLocaleString('en')} · auto, seed 1`);
  });

  test('show keeps its order around a promise, and a rejection fails the cell', async () => {
    expect(await text("show(new Promise((done) => setTimeout(done, 50, 'a')), 'b'); show('c'); 'd'")).toBe(
      'a\nb\nc\nd',
    );
    expect((await run("show(Promise.reject(new Error('no')))")).status).toBe('error');
  });
});

describe('help', () => {
  test('completion knows our types, and counts characters as Jupyter does', async () => {
    expect(await ask('complete_request', '"🙂"; ringStar.gene')).toMatchObject({
      matches: ['generate'],
      cursor_start: 14,
      cursor_end: 18,
    });
    expect((await ask('complete_request', 'ringStar.solve(instance, { ')).matches).toEqual(
      expect.arrayContaining(['seed', 'time']),
    );
  });

  test.each(['ringStar.generate', 'ringStar.generate(', 'ringStar.generate({ sites: 5 }, '])(
    'help on %s',
    async (code) => {
      expect((await ask('inspect_request', code)).data['text/plain']).toMatch(
        /RingStarRecipe[^]*Makes a random instance/,
      );
    },
  );
});

describe('the protocol', () => {
  test('a message under another key is no message', () => {
    const { connection } = session.kernel;
    const message = createMessage('execute_request', { code: '1' });
    expect(decode(encode(message, connection), connection)).toEqual(message);
    expect(decode(encode(message, { ...connection, key: 'other' }), connection)).toBeNull();
  });

  /** The reply to a request, and the status or the type of each message that it published. */
  async function exchange(channel, type, content = {}) {
    const published = [];
    const id = session.kernel.send(channel, type, content);
    const [reply] = await Promise.all([
      session.kernel.next(({ header, parent }) => parent.msg_id === id && header.msg_type.endsWith('_reply')),
      session.kernel.next(({ header, parent, content }) => {
        if (parent.msg_id !== id || header.msg_type.endsWith('_reply')) return false;
        published.push(content.execution_state ?? header.msg_type);
        return content.execution_state === 'idle';
      }),
    ]);
    return { count: reply.content.execution_count, published };
  }

  test.each(['kernel_info_request', 'interrupt_request'])('%s on control is between busy and idle', async (type) => {
    expect((await exchange('control', type)).published).toEqual(['busy', 'idle']);
  });

  test('a running cell still shows as busy after a control request', async () => {
    const running = run("console.log('ready'); await new Promise(() => {})");
    await session.seen('ready');
    const busy = session.kernel.next(({ parent, content }) => !parent.msg_id && content.execution_state === 'busy');
    await Promise.all([busy, running, exchange('control', 'interrupt_request')]);
  });

  test('a silent request publishes nothing, and only one that is stored in the history is counted', async () => {
    const { count } = await run('1');
    const execute = (flags) => exchange('shell', 'execute_request', { code: 'console.log(1); show(2); 3', ...flags });
    const all = ['busy', 'execute_input', 'stream', 'display_data', 'execute_result', 'idle'];
    expect(await execute({ silent: true, store_history: true })).toEqual({ count, published: ['busy', 'idle'] });
    expect(await execute({ store_history: false })).toEqual({ count, published: all });
    expect(await execute({})).toEqual({ count: count + 1, published: all });
  });

  test('a busy kernel shuts down cleanly when asked', async () => {
    const kernel = await KernelClient.start({ cwd: session.cwd });
    kernel.send('shell', 'execute_request', { code: 'await 0; console.log(1); for (;;);' });
    await kernel.next(({ header }) => header.msg_type === 'stream');
    const exit = once(kernel.process, 'exit');
    const idle = kernel.next(
      ({ parent, content }) => parent.msg_type === 'shutdown_request' && content.execution_state === 'idle',
    );
    await Promise.all([idle, kernel.close()]);
    expect(await exit).toEqual([0, null]);
  });
});
