import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError, messageOf } from '../../core/errors.js';

const PACKAGE = fileURLToPath(new URL('../../../', import.meta.url));

/** The notebooks, the manual that they link to, and the settings that VS Code needs for them. */
const COPIED = ['notebooks', 'docs', '.vscode'];

const IGNORED = '/workbook/\n/.lab/\n.ipynb_checkpoints/\n';

/** Fills a folder with copies of our notebooks. A file that is already there is kept as it is. */
export async function startStudy(folder: string): Promise<{ written: string[]; kept: string[] }> {
  const files = new Map<string, Buffer | string>([['.gitignore', IGNORED]]);
  for (const part of COPIED) {
    const entries = await readdir(join(PACKAGE, part), { recursive: true, withFileTypes: true }).catch(() => []);
    for (const entry of entries.filter((one) => one.isFile())) {
      const name = relative(PACKAGE, join(entry.parentPath, entry.name));
      const isHidden = name.split(sep).some((step, depth) => depth > 0 && step.startsWith('.'));
      if (!isHidden) files.set(name, await readFile(join(PACKAGE, name)));
    }
  }

  const outcome = { written: [] as string[], kept: [] as string[] };
  for (const name of [...files.keys()].sort()) {
    const path = join(folder, name);
    try {
      await mkdir(dirname(path), { recursive: true });
      outcome[(await writeIfAbsent(path, files.get(name)!)) ? 'written' : 'kept'].push(name);
    } catch (error) {
      throw new InputError(`the study cannot be written here: ${messageOf(error)}`, { file: folder });
    }
  }
  return outcome;
}

async function writeIfAbsent(path: string, content: Buffer | string): Promise<boolean> {
  try {
    await writeFile(path, content, { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}
