import { expect, test } from 'vitest';
import { executeNotebook } from '#lib/notebook/execute.js';
import { codeCell, notebookOf, PLOTLY, scratchFolder, textsOf } from '../support/notebook.js';

const options = { cwd: scratchFolder(), name: 'study.ipynb' };
const prose = { cell_type: 'markdown', metadata: {}, source: '# Title' };

test('cells run in order in their folder, and the given notebook is left alone', async () => {
  const notebook = notebookOf(
    prose,
    codeCell('const six = 6', { execution: { 'shell.execute_reply': 'a time' } }),
    '',
    codeCell('throw new Error("meant")', { tags: ['raises-exception'] }),
    'console.log(process.cwd()); six * 7',
  );
  const copy = structuredClone(notebook);
  const done = [];
  const { cells } = await executeNotebook(notebook, {
    ...options,
    onCell: (cell) => done.push(`${cell.done}/${cell.total}`),
  });
  expect(notebook).toEqual(copy);
  expect(done).toEqual(['1/3', '2/3', '3/3']);
  expect(cells.map((cell) => cell.execution_count)).toEqual([undefined, 1, null, 2, 3]);
  expect(cells[1].metadata).toEqual({});
  expect(cells[3].outputs).toMatchObject([{ output_type: 'error', evalue: 'meant' }]);
  expect(cells[4].outputs).toEqual([
    { output_type: 'stream', name: 'stdout', text: `${options.cwd}\n` },
    { output_type: 'execute_result', execution_count: 3, metadata: {}, data: { 'text/plain': '42' } },
  ]);
});

test.each([
  ['throw new RangeError("too far")', 'RangeError: too far'],
  ['process.exit(3)', 'The kernel ended with status 3.'],
])('a failing cell is named, with its error: %s', async (source, error) => {
  await expect(executeNotebook(notebookOf(prose, '1', source), options)).rejects.toThrow(
    `study.ipynb, cell 3 (In [2]) failed:\n  | ${source}\n${error}`,
  );
});

test('controls become a precomputed slider or the default output, and progress leaves nothing', async () => {
  const { cells } = await executeNotebook(
    notebookOf(
      `import { choice, explore, ringStar, show, slider } from 'netdesign';
       const bars = (height: number) => ({ data: [{ type: 'bar', y: [height] }], layout: {} });`,
      `const panel = await explore(
         { x: slider({ min: 0, max: 1, step: 0.1, value: 0.3 }), times: choice([1, 10], { value: 10 }) },
         ({ x, times }) => bars(x * times), { precompute: 3 }); panel`,
      '(await panel.set({ x: 0.9 })).data[0].y',
      "await explore({ x: slider({ min: 2, max: 5 }) }, ({ x }) => { show('first'); return bars(x); })",
      "await ringStar.solve(ringStar.generate({ sites: 60 }), { method: 'grasp-ils', repeat: true, time: 1.5 }); 0",
    ),
    options,
  );
  const [caption, { data }, ...rest] = cells[1].outputs;
  expect(textsOf([caption])).toEqual(['Run this cell for live controls · times = 10']);
  expect(rest).toEqual([]);
  expect(data[PLOTLY].layout.sliders[0].steps.map(({ label }) => label)).toEqual(['0', '0.3', '1']);
  expect(data[PLOTLY].data.map(({ y, visible }) => [y[0], visible])).toEqual([
    [0, false],
    [3, true],
    [10, false],
  ]);
  expect(data['image/svg+xml']).toMatch(/^<svg/);
  expect(textsOf(cells[2].outputs)).toEqual(['[ 9 ]']);
  expect(textsOf(cells[3].outputs)).toEqual(['Run this cell for live controls · x = 2', 'first', 'Figure']);
  expect(cells[4].outputs).toMatchObject([{ output_type: 'execute_result' }]);
});
