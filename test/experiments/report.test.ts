import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { from } from 'arquero';
import { experiments, readTable } from 'netdesign';
import { expect, test } from 'vitest';
import { small, warnings, workspace } from './support/workspace.js';

const NAMES = ['a_b & c', '<b>', '=1+1', '[x] | *y* $z$', '\\relax{1} ~^#% -- "q"', '</script><i>'];
const named = from(NAMES.map((method, at) => ({ method, mean: at - 1.5, 'a&b': 1e-12 })));

test('the best of each case is bold, ties included', () => {
  const rows = [
    ['x', 'a', 1.5, 2],
    ['x', 'b', 1.5, 3],
    ['y', 'a', 9.25, 0],
    ['y', 'b', null, 0],
  ];
  const table = from(rows.map(([instance, method, mean, wins]) => ({ instance, method, mean, wins })));
  const bold = (options) => experiments.format(table, options).match(/(?<=\*\*)[\d.]+/g);
  expect(bold()).toEqual(['1.50', '1.50', '9.25']);
  expect(bold({ highest: ['wins'], per: [] })).toEqual(['3']);
  expect(bold({ lowest: ['mean', 'wins'], across: true, decimals: 1 })).toEqual(['1.5', '1.5', '0', '0']);
  expect(experiments.format(table.slice(0, 2), { as: 'latex', caption: '5 %', label: 'tab:a' }).split('\n')).toEqual([
    ...['\\begin{table}', '\\centering', '\\caption{5 \\%}\\label{tab:a}', '\\begin{tabular}{llrr}', '\\toprule'],
    ...[
      'instance & method & mean & wins \\\\',
      '\\midrule',
      'x & a & \\textbf{1.5} & 2 \\\\',
      'x & b & \\textbf{1.5} & 3 \\\\',
    ],
    ...['\\bottomrule', '\\end{tabular}', '\\end{table}', ''],
  ]);
});

test('names stay text in Markdown, HTML and CSV', async () => {
  const markdown = experiments.format(named);
  for (const text of ['a\\_b \\& c', '\\<b\\>', '\\[x\\] \\| \\*y\\* \\$z\\$']) expect(markdown).toContain(text);
  expect(experiments.format(named, { as: 'html' })).toContain('<td>&lt;b&gt;</td>');
  const file = join(workspace().folder, 'names.csv');
  await experiments.write(named, file);
  expect(readFileSync(file, 'utf8')).toContain(`"'=1+1",0.5`);
  expect((await readTable(file)).objects()).toEqual(named.objects());
});

const hasLatex = spawnSync('kpsewhich', ['booktabs.sty']).status === 0 && !spawnSync('pdftotext', ['-v']).error;

test.skipIf(!hasLatex)('names stay text in LaTeX, where it is installed', async () => {
  const { folder, write } = workspace();
  await experiments.write(named, join(folder, 'table.tex'));
  write('paper.tex', '\\documentclass{article}\\usepackage{booktabs}\\begin{document}\\input{table}\\end{document}');
  expect(spawnSync('pdflatex', ['-halt-on-error', 'paper.tex'], { cwd: folder }).status).toBe(0);
  const text = spawnSync('pdftotext', ['-layout', 'paper.pdf', '-'], { cwd: folder, encoding: 'utf8' }).stdout;
  for (const name of ['& c', '<b>', '=1+1', '[x] | *y* $z$', '\\relax{1}', '#% -- "q"'])
    expect(text.replaceAll(' ', '')).toContain(name.replaceAll(' ', ''));
});

test('the page holds errors, standings and each figure that the runs allow, and no markup of a name', async () => {
  warnings();
  const file = join(workspace().folder, 'page.html');
  const methods = ['faulty', 'idle', ...NAMES.map((name) => ({ method: 'sample', name }))];
  await experiments.report(await experiments.run({ ...small, methods, target: 300 }), file, { title: '<i>' });
  const [body] = readFileSync(file, 'utf8').match(/<main>.*<\/main>/s);
  for (const text of [
    '<h1>&lt;i&gt;</h1>',
    '2 runs with an error',
    'It broke.',
    'Head to head',
    '<td>a_b &amp; c</td>',
  ])
    expect(body).toContain(text);
  expect(body.match(/<figure/g)).toHaveLength(4);
  expect(body).not.toContain('<i>');
});

test.each([['idle'], ['scan'], ['faulty']])('a page can be made of a single run of %s', async (method) => {
  warnings();
  const file = join(workspace().folder, 'page.html');
  await experiments.report(
    await experiments.run({ ...small, instances: [{ generate: {} }], methods: [method], seeds: 1 }),
    file,
  );
  const [body] = readFileSync(file, 'utf8').match(/<main>.*<\/main>/s);
  expect(body).toContain('1 run of toy');
  expect(body).not.toMatch(/NaN|Infinity|undefined/);
});
