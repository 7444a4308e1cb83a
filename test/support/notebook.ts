import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A folder with no node_modules above it, and a name that careless quoting would break. */
export const scratchFolder = () => mkdtempSync(join(tmpdir(), 'netdesign é '));

export const codeCell = (source: string, metadata = {}) => ({
  cell_type: 'code',
  metadata,
  source,
  execution_count: null,
  outputs: [],
});

export const notebookOf = (...cells) => ({
  cells: cells.map((cell, at) => ({ id: `cell-${at}`, ...(typeof cell === 'string' ? codeCell(cell) : cell) })),
  metadata: { kernelspec: { name: 'netdesign', display_name: 'netdesign (TypeScript)', language: 'typescript' } },
  nbformat: 4,
  nbformat_minor: 5,
});

/** The plain text of each output that has any. */
export const textsOf = (outputs) =>
  outputs
    .map((output) => output.text ?? output.data?.['text/plain'] ?? `${output.ename}: ${output.evalue}`)
    .filter(Boolean);
