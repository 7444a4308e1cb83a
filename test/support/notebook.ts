import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { KernelClient } from '#lib/notebook/protocol/client.js';

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'netdesign-')));
afterAll(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }));

/** A folder with no node_modules above it, and a name that careless quoting would break. */
export const scratchFolder = () => mkdtempSync(join(scratch, 'étude '));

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

export const PLOTLY = 'application/vnd.plotly.v1+json';
export const HOSTILE = '<img src=x onerror=alert(1)>';

/** One kernel for a file's tests, in a scratch folder. `text` runs a cell that must succeed, and gives what it shows. */
export function useKernel({ live = false, setUp = '' } = {}) {
  const session = {
    cwd: scratchFolder(),
    kernel: undefined as KernelClient,
    text: async (code: string) => {
      const { status, outputs } = await session.kernel.execute(code);
      if (status !== 'ok') throw new Error(textsOf(outputs).join('\n'));
      return textsOf(outputs).join('\n');
    },
    /** Resolves once a cell prints or displays `text`. */
    seen: (text: string) =>
      session.kernel.next(({ content }) => JSON.stringify([content.text, content.data]).includes(text)),
  };
  beforeAll(async () => {
    session.kernel = await KernelClient.start({ cwd: session.cwd, live });
    await session.text(setUp);
  });
  afterAll(() => session.kernel?.close());
  return session;
}
