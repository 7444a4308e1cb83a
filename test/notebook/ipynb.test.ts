import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readNotebook, writeNotebook } from '#lib/notebook/ipynb.js';
import { codeCell, notebookOf, PLOTLY, scratchFolder } from '../support/notebook.js';

const file = join(scratchFolder(), 'a.ipynb');
const figure = { data: [{ y: [1, 2] }], layout: { z: 1, a: 2 } };
const notebook = notebookOf({
  ...codeCell('one\n\ntwo'),
  outputs: [
    { output_type: 'stream', name: 'stdout', text: 'a\nb\n' },
    {
      output_type: 'display_data',
      metadata: {},
      data: { 'text/plain': 'é\nx', [PLOTLY]: figure, 'application/json': ['a', 'b'] },
    },
  ],
});

test('a notebook survives writing and reading', async () => {
  await writeNotebook(file, notebook);
  expect(await readNotebook(file)).toEqual(notebook);
});

test('text is stored as lines, and a figure on one line', async () => {
  await writeNotebook(file, notebook);
  const text = readFileSync(file, 'utf8');
  expect(JSON.parse(text).cells[0].source).toEqual(['one\n', '\n', 'two']);
  expect(text).toContain(`"${PLOTLY}": ${JSON.stringify(figure)},\n`);
});

test('the order of keys does not change the file', async () => {
  await writeNotebook(file, notebook);
  const first = readFileSync(file, 'utf8');
  await writeNotebook(file, Object.fromEntries(Object.entries(notebook).reverse()));
  expect(readFileSync(file, 'utf8')).toBe(first);
});

test.each([
  ['{"cells": [', /a\.ipynb: not a notebook/],
  ['null', /not a notebook in nbformat 4/],
  ['{"nbformat": 3, "worksheets": []}', /not a notebook in nbformat 4/],
  ['{"nbformat": 4, "cells": [null]}', /cell 1 has no source/],
])('%s is refused by name', async (text, message) => {
  writeFileSync(file, text);
  await expect(readNotebook(file)).rejects.toThrow(message);
});
