import { chromium, type Browser, type BrowserContextOptions } from 'playwright-core';
import { findProgram } from '#lib/notebook/programs.js';

export const chromiumPath =
  process.env.NETDESIGN_CHROMIUM ?? findProgram(['chromium', 'chromium-browser', 'google-chrome', 'chrome']);

/** For `describe.skipIf(lacks('Chromium', chromiumPath))`. It says what is skipped; in CI, nothing may be. */
export function lacks(program: string, path: string | undefined) {
  if (path) return false;
  if (process.env.CI) throw new Error(`${program} is not installed, and CI skips no test.`);
  process.stderr.write(`${program} is not installed, so the tests that drive it are skipped.\n`);
  return true;
}

export function launchBrowser() {
  return chromium.launch({ executablePath: chromiumPath, args: ['--disable-gpu', '--disable-quic'] });
}

/** A page that reaches only files and `origin`. `problems` gathers its errors, its dialogs and its other requests. */
export async function openPage(
  browser: Browser,
  { origin, ...options }: BrowserContextOptions & { origin?: string } = {},
) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, ...options });
  const problems: string[] = [];
  page.on('console', (message) => message.type() === 'error' && problems.push(`console: ${message.text()}`));
  page.on('pageerror', (error) => problems.push(`error: ${error.message}`));
  page.on('dialog', (dialog) => {
    if (dialog.type() === 'beforeunload') return void dialog.accept();
    problems.push(`dialog: ${dialog.message()}`);
    void dialog.dismiss();
  });
  await page.route(
    (url) => /^https?:$/.test(url.protocol) && url.origin !== origin,
    (route) => {
      problems.push(`request: ${route.request().url()}`);
      return route.abort();
    },
  );
  return { page, problems };
}
