import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { notebookOf } from '../../support/notebook.js';

const main = fileURLToPath(new URL('../../../dist/cli/main.js', import.meta.url));

export const netdesign = (cwd: string, ...args: string[]) =>
  spawnSync(process.execPath, [main, ...args], { cwd, encoding: 'utf8' });

export const textCell = (source: string, more = {}) => ({ cell_type: 'markdown', metadata: {}, source, ...more });

export function put(folder: string, name: string, content: string) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), content);
}

export const putNotebook = (folder: string, name: string, ...cells) =>
  put(folder, name, JSON.stringify(notebookOf(...cells)));
