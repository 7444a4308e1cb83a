import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { executeNotebook } from '#lib/notebook/execute.js';
import { readNotebook } from '#lib/notebook/ipynb.js';

const cwd = fileURLToPath(new URL('../../notebooks', import.meta.url));
const names = readdirSync(cwd).filter((name) => name.endsWith('.ipynb'));
const codeOf = ({ cells }) => cells.filter((cell) => cell.cell_type === 'code');
const showing = (notebook) => codeOf(notebook).map(({ outputs }) => outputs.some((output) => 'data' in output));

describe.each(names)('%s', (name) => {
  const file = join(cwd, name);

  test('is under 2 MB', () => {
    expect(statSync(file).size).toBeLessThan(2_000_000);
  });

  test('has no cell that needs any', async () => {
    const lines = codeOf(await readNotebook(file)).flatMap(({ source }) => [source].flat().join('').split('\n'));
    expect(lines.filter((line) => /(:|\bas|[<,|]) *any\b(?! [a-z])|@ts-/.test(line))).toEqual([]);
  });

  test('is committed with the outputs of one headless run from the top', async () => {
    const cells = codeOf(await readNotebook(file));
    expect(cells.map((cell) => cell.execution_count)).toEqual(cells.map((_, at) => at + 1));
    const outputs = JSON.stringify(cells.map((cell) => cell.outputs));
    expect(outputs).toContain('image/svg+xml');
    expect(outputs).not.toContain('application/vnd.jupyter.widget-view+json');
  });

  test('runs, and shows something wherever it was committed so', { timeout: 600_000 }, async () => {
    const committed = await readNotebook(file);
    expect(showing(await executeNotebook(committed, { cwd, name }))).toEqual(showing(committed));
  });
});
