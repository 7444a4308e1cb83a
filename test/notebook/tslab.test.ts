// What the kernel expects of tslab's internals, and the faults that it works around. If a new tslab fails one of the
// latter, the workaround can go.
import { createRequire } from 'node:module';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { ts, tslab } from '#lib/notebook/kernel/typescript.js';

const require = createRequire(import.meta.url);
const converter = tslab.converter.createConverter();
afterAll(() => converter.close());
const earlier = converter.convert('', 'const seed = 3; const pair = { left: 1 };').declOutput;

function executorWith(node) {
  const report = { log: vi.fn(), error: vi.fn() };
  return { report, executor: tslab.executor.createExecutor(process.cwd(), { node, browser: node }, report) };
}

describe('what the kernel relies on', () => {
  test('the pinned versions are installed, and our compiler types are those of its compiler', () => {
    const { dependencies } = require('netdesign/package.json');
    expect(require('tslab/package.json').version).toBe(dependencies.tslab);
    expect(ts.version).toBe(dependencies['@tslab/typescript-for-tslab']);
  });

  test('the converter takes earlier declarations, and gives CommonJS, declarations and diagnostics', () => {
    expect(converter.convert(earlier, "import 'node:os'; const next = await seed")).toMatchObject({
      output: expect.stringMatching(/require\("node:os"\)[^]*await exports\.seed/),
      declOutput: expect.stringMatching(/const next[^]*const seed/),
      hasToplevelAwait: true,
    });
    expect(converter.convert(earlier, '\nseed.nothing').diagnostics).toMatchObject([
      { start: { line: 1 }, messageText: expect.stringContaining('nothing') },
    ]);
  });

  test('the converter finds packages through ts.sys', () => {
    const fileExists = vi.spyOn(ts.sys, 'fileExists');
    converter.convert('', "import { x } from 'absent'");
    expect(fileExists).toHaveBeenCalledWith(expect.stringMatching(/node_modules\/absent\.d\.ts$/));
    fileExists.mockRestore();
  });

  test('the executor hands over the last value and the error as they are, and keeps variables in locals', async () => {
    const { executor, report } = executorWith(converter);
    expect(await executor.execute('const list = [1]; list')).toBe(true);
    expect(report.log.mock.calls[0][0]).toBe(executor.locals.list);
    expect(await executor.execute('throw list')).toBe(false);
    expect(report.error.mock.calls[0][0]).toBe(executor.locals.list);
  });

  test("the executor lets a converter's error through, and can abandon a cell", async () => {
    const refusing = executorWith({ convert: () => JSON.parse('') });
    await expect(refusing.executor.execute('1')).rejects.toThrow(SyntaxError);
    const { executor } = executorWith(converter);
    const waiting = executor.execute('await new Promise(() => {})');
    executor.interrupt();
    expect(await waiting).toBe(false);
  });

  test('completion, help and the test for a whole cell', () => {
    expect(converter.complete(earlier, 'pair.le', 7)).toMatchObject({ start: 5, end: 7, candidates: ['left'] });
    expect(tslab.inspect.printQuickInfo(converter.inspect(earlier, 'seed', 1))).toBe('const seed: 3');
    expect(tslab.converter.isCompleteCode('if (1) {')).toEqual({ completed: false, indent: '  ' });
  });

  test("tslab's own display calls lastWriteDisplayData", () => {
    const write = (tslab.jupyter.lastWriteDisplayData = vi.fn());
    require('tslab').display.text('x');
    expect(write.mock.calls[0][0]).toMatchObject({ data: { 'text/plain': 'x' } });
  });
});

describe('the faults that it works around', () => {
  test("a function keeps its own cell's copy of a variable", async () => {
    const { executor, report } = executorWith(converter);
    await executor.execute('let beta = 5; const price = () => beta');
    await executor.execute('beta = 7; price()');
    expect(report.log).toHaveBeenCalledWith(5);
  });
});
