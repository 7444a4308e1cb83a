import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Page } from 'playwright-core';
import { installedIn } from '#lib/notebook/lab/environment.js';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** The JupyterLab that `npm run lab` installs, if it has. */
export const labPath = installedIn(join(root, '.lab', 'env'))?.program;

/** Runs `netdesign lab` on a folder, with none of this user's Jupyter settings. */
export async function startLab(folder: string) {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');

  const own = join(folder, '.jupyter');
  const env = { ...process.env, JUPYTER_CONFIG_DIR: own, JUPYTER_DATA_DIR: own };
  const args = [join(root, 'dist/cli/main.js'), 'lab', folder, '--no-browser', '--port', String(port)];
  const server = spawn(process.execPath, args, { cwd: root, env, stdio: ['ignore', 'ignore', 'pipe'] });
  let log = '';
  const address = await new Promise<URL>((found, fail) => {
    server.once('exit', () => fail(new Error(`JupyterLab ended:\n${log}`)));
    server.stderr.on('data', (text) => {
      const match = /http:\/\/127\.0\.0\.1:\d+\S*token=\w+(?=\s)/.exec((log += text));
      if (match) found(new URL(match[0]));
    });
  });
  return {
    origin: address.origin,
    urlOf: (name: string) => `${address.origin}/lab/tree/${encodeURIComponent(name)}${address.search}&reset`,
    log: () => log,
    stop: () => Promise.all([once(server, 'exit'), server.kill()]),
  };
}

/** Opens a notebook, and waits for its kernel: a cell that is run sooner is lost. */
export async function openNotebook(page: Page, url: string) {
  await page.goto(url);
  await page.getByText('netdesign (TypeScript) | Idle').waitFor({ timeout: 60_000 });
  const cell = (at: number) => page.locator(`.jp-Notebook .jp-Cell[data-windowed-list-index="${at}"]`);
  const start = async (at: number) => {
    await cell(at).locator('.cm-content').click();
    await page.keyboard.press('Control+Enter');
  };
  const done = (at: number) =>
    cell(at).locator('.jp-InputPrompt').filter({ hasText: /\d/ }).waitFor({ timeout: 60_000 });
  return {
    cell,
    output: (at: number) => cell(at).locator('.jp-OutputArea'),
    start,
    done,
    run: (at: number) => start(at).then(() => done(at)),
    stop: () => page.locator('[data-command="notebook:interrupt-kernel"]').click(),
  };
}
