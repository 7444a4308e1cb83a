import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { checkKernel, jupyterDataFolder } from '#lib/notebook/install.js';
import { scratchFolder } from '../support/notebook.js';

const main = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** Runs in `folder`, which is also all of the search path: so there is no Python, and no Jupyter. */
const netdesign = (folder: string, ...args: string[]) =>
  spawnSync(process.execPath, [main, ...args], {
    cwd: folder,
    env: { PATH: folder, JUPYTER_DATA_DIR: folder },
    encoding: 'utf8',
  });

describe('kernel', () => {
  test.each([
    ['linux', {}, '/h', '/h/.local/share/jupyter'],
    ['linux', { XDG_DATA_HOME: '/x' }, '/h', '/x/jupyter'],
    ['darwin', {}, '/h', '/h/Library/Jupyter'],
    ['win32', { APPDATA: 'C:\\Zoé\\Roaming' }, 'C:\\Zoé', 'C:\\Zoé\\Roaming\\jupyter'],
    ['darwin', { JUPYTER_DATA_DIR: '/j' }, '/h', '/j'],
  ])('the folder on %s with %j', (platform, env, home, folder) => {
    expect(jupyterDataFolder(platform, env, home)).toBe(folder);
  });

  test('install registers absolute paths, and uninstall removes them', () => {
    const folder = scratchFolder();
    const file = join(folder, 'kernels', 'netdesign', 'kernel.json');
    expect(netdesign(folder, 'kernel', 'install')).toMatchObject({ status: 0, stderr: '' });
    const { argv } = JSON.parse(readFileSync(file, 'utf8'));
    expect(argv.map((arg) => isAbsolute(arg) && existsSync(arg))).toEqual([true, true, false]);
    expect(netdesign(folder, 'kernel', 'uninstall').stdout).toMatch(/^Removed/);
    expect(existsSync(file)).toBe(false);
    expect(netdesign(folder, 'kernel', 'uninstall')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^No kernel/),
    });
  });

  test.each([
    ["require('./gone.js')", /Cannot find module[^]*npm install/],
    ["throw new Error('Failed to load zeromq.js addon.node')", /npm rebuild zeromq/],
  ])('a failed check names the fix: %s', async (script, message) => {
    await expect(checkKernel({ argv: [process.execPath, '--eval', script] })).rejects.toThrow(message);
  });
});

// The stand-ins are scripts, which Windows cannot run as programs.
describe.skipIf(process.platform === 'win32')('lab', () => {
  const script = (body: string) => `#!${process.execPath}\n${body}`;
  const jupyter = script("console.log('started', process.argv.slice(1).join(' '), process.env.JUPYTER_PATH)");
  const installer = script(`const fs = require('fs'), bin = process.argv[process.argv.indexOf('--prefix') + 1] + '/bin';
    console.log('installing', process.argv.slice(2).join(' '));
    fs.mkdirSync(bin, { recursive: true });
    fs.writeFileSync(bin + '/jupyter-lab', ${JSON.stringify(jupyter)}, { mode: 0o755 });`);
  const folderWith = (programs: Record<string, string>) => {
    const folder = scratchFolder();
    for (const [name, text] of Object.entries(programs)) writeFileSync(join(folder, name), text, { mode: 0o755 });
    return folder;
  };

  test.each(['micromamba', 'mamba', 'conda'])('%s installs it once, after a word of warning', (name) => {
    const folder = folderWith({ [name]: installer });
    expect(netdesign(folder, 'lab').stdout).toMatch(
      /will now install[^]*installing .*conda-forge jupyterlab[^]*started/,
    );
    const { stdout } = netdesign(folder, 'lab');
    expect(stdout).toMatch(/^started .*\.lab\/env\/bin\/jupyter-lab --ServerApp\.ip=127\.0\.0\.1/);
    expect(stdout).toContain(join(folder, '.lab', 'jupyter'));
    expect(existsSync(join(folder, '.lab/jupyter/kernels/netdesign/kernel.json'))).toBe(true);
  });

  test('an installation that failed halfway is made again', () => {
    const folder = folderWith({ conda: `${installer} process.exit(1)` });
    expect(netdesign(folder, 'lab')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('conda could not install'),
    });
    writeFileSync(join(folder, 'conda'), installer);
    expect(netdesign(folder, 'lab').stdout).toMatch(/installing[^]*started/);
  });

  test('an installation that was moved is made again', () => {
    const folder = folderWith({ conda: installer });
    netdesign(folder, 'lab');
    renameSync(folder, `${folder} moved`);
    expect(netdesign(`${folder} moved`, 'lab').stdout).toMatch(/installing[^]*started/);
  });

  test("a folder of the user's own in its place is left alone", () => {
    const folder = folderWith({ conda: installer });
    const mine = join(folder, '.lab', 'env', 'mine');
    mkdirSync(mine, { recursive: true });
    expect(netdesign(folder, 'lab')).toMatchObject({ status: 2, stderr: expect.stringContaining('did not make') });
    expect(existsSync(mine)).toBe(true);
  });

  test.each([
    [{ conda: installer }, ['--system']],
    [{}, []],
  ])('the one on PATH serves for --system, or with no installer', (programs, flags) => {
    const folder = folderWith({ ...programs, 'jupyter-lab': jupyter });
    expect(netdesign(folder, 'lab', ...flags).stdout).toContain(`started ${join(folder, 'jupyter-lab')} `);
  });

  test.each([
    [[], 'pip install jupyterlab plotly jupyterlab_widgets'],
    [['absent'], 'absent: no such folder or notebook'],
    [['--port', 'x'], 'port must be a whole number'],
  ])('lab %j with nothing installed', (args, message) => {
    expect(netdesign(scratchFolder(), 'lab', ...args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});
