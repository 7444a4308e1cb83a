import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ringStar } from 'netdesign';
import { writeNotebook } from '#lib/notebook/ipynb.js';
import { chromiumPath, lacks, launchBrowser, openPage } from '../support/browser.js';
import { labPath, openNotebook, startLab } from '../support/lab.js';
import { HOSTILE, notebookOf, scratchFolder } from '../support/notebook.js';

const cells = {
  imports:
    "import { explore, plot, ringStar, seedButton, show, slider } from 'netdesign'; import * as aq from 'arquero';",
  controls: `await explore({ beta: slider({ min: 3, max: 9, value: 5.5 }), seed: seedButton() },
    ({ beta, seed }) => ringStar.solve(ringStar.generate({ sites: 20, beta, seed })))`,
  long: 'const long = await ringStar.solve(ringStar.generate({ sites: 400, beta: 7 }), { time: 1e4 });',
  next: '`${long.stoppedBy} ${long.status}`',
  player:
    "plot.steps(await ringStar.solve(ringStar.generate({ sites: 15 }), { method: 'grasp-ils', iterations: 1, record: 30 }))",
  hostile: `const name = ${JSON.stringify(HOSTILE)};
    const nodes = [name, '$a$ and $b$', 'c'].map((id, x) => ({ id, x, y: x * x, [name]: 1 }));
    show(aq.from(nodes), { ...ringStar.fromTables({ nodes }), name });
    await explore({ [name]: slider({ min: 0, max: 1 }) }, () => name)`,
};
const at = Object.fromEntries(Object.keys(cells).map((name, position) => [name, position]));

describe.skipIf(lacks('Chromium', chromiumPath) || lacks('JupyterLab (npm run lab)', labPath))('JupyterLab', () => {
  const folder = scratchFolder();
  let lab, browser, page, problems, notebook;
  const shown = (cell) => expect.poll(() => notebook.output(cell).textContent(), { timeout: 60_000 });
  const drawn = (cell) =>
    expect.poll(() => notebook.output(cell).locator('.js-plotly-plot .infolayer').allTextContents().then(String), {
      timeout: 60_000,
    });

  beforeAll(async () => {
    await writeNotebook(join(folder, 'étude 1.ipynb'), notebookOf(...Object.values(cells)));
    lab = await startLab(folder);
    browser = await launchBrowser();
    ({ page, problems } = await openPage(browser, { origin: lab.origin, viewport: { width: 1280, height: 2000 } }));
    notebook = await openNotebook(page, lab.urlOf('étude 1.ipynb'));
    await notebook.run(at.imports);
  });

  // The page goes first, so that it cannot talk to a server that is shutting down.
  afterAll(async () => {
    await browser?.close();
    await lab?.stop();
  });

  test('asks for its token', async () => {
    expect((await fetch(`${lab.origin}/api/contents`)).status).toBe(403);
  });

  test('a slider and a seed button redraw the optimum in place', async () => {
    const cost = async (recipe) =>
      `cost ${(await ringStar.solve(ringStar.generate({ sites: 20, ...recipe }))).cost.toLocaleString('en')}`;
    await notebook.run(at.controls);
    await drawn(at.controls).toContain(await cost({ beta: 5.5 }));
    expect(await notebook.output(at.controls).locator('.widget-readout').textContent()).toBe('5.5');
    for (const _ of [6, 7, 8]) await page.getByRole('slider').press('ArrowRight');
    await drawn(at.controls).toContain(await cost({ beta: 8 }));
    await page.getByRole('button', { name: 'Next seed' }).click();
    await drawn(at.controls).toContain(await cost({ beta: 8, seed: 2 }));
    expect(await notebook.output(at.controls).locator('.js-plotly-plot').count()).toBe(1);
  });

  test('the stop button ends a long solve, and the next cell has its result', async () => {
    await notebook.start(at.long);
    await drawn(at.long).toContain('cost');
    await notebook.stop();
    await notebook.done(at.long);
    await notebook.run(at.next);
    await shown(at.next).toContain('signal feasible');
  });

  test('the step player plays', async () => {
    await notebook.run(at.player);
    await drawn(at.player).toMatch(/Step 1\b/);
    await notebook.output(at.player).locator('.updatemenu-button', { hasText: 'Play' }).click();
    await drawn(at.player).toMatch(/Step \d\d/);
  });

  test('figures keep their height and fit their width, through Ctrl+B, a switch of tabs and a narrow window', async () => {
    const sizes = () =>
      page.locator('.jp-Notebook .js-plotly-plot').evaluateAll((plots) =>
        plots.map((plot) => {
          const { width, height } = plot.querySelector('.main-svg').getBoundingClientRect();
          return { height, shown: plot.clientHeight, fits: Math.abs(plot.clientWidth - width) < 12 };
        }),
      );
    const before = await sizes();
    expect(before).toMatchObject([{ fits: true }, { fits: true }]);
    const switchTabs = async () => {
      await page.keyboard.press('ControlOrMeta+Shift+l');
      await page.locator('.jp-Launcher').waitFor();
      await page.getByRole('tab', { name: 'étude 1.ipynb' }).click();
    };
    for (const change of [
      () => page.keyboard.press('ControlOrMeta+b'),
      switchTabs,
      () => page.setViewportSize({ width: 700, height: 2000 }),
      () => page.setViewportSize({ width: 1280, height: 2000 }),
    ]) {
      await change();
      // plotly resizes a tenth of a second later.
      await page.waitForTimeout(500);
      await expect.poll(sizes, { timeout: 20_000 }).toEqual(before);
    }
  });

  test('a hostile name stays text in tables, summaries, plots and controls', async () => {
    await notebook.run(at.hostile);
    const output = notebook.output(at.hostile);
    await drawn(at.hostile).toContain(HOSTILE);
    for (const place of ['th', 'td', 'b', '.widget-label']) await output.locator(place, { hasText: HOSTILE }).waitFor();
    await output.getByRole('cell', { name: '$a$ and $b$' }).waitFor();
    expect(await page.locator('img[src="x"]').count()).toBe(0);
  });

  test('a saved notebook holds a picture of the last figure, and a reloaded page says what to do', async () => {
    await page.keyboard.press('ControlOrMeta+s');
    const { cost } = await ringStar.solve(ringStar.generate({ sites: 20, beta: 8, seed: 2 }));
    const saved = () =>
      JSON.parse(readFileSync(join(folder, 'étude 1.ipynb'), 'utf8')).cells[at.controls].outputs.at(-1);
    await expect
      .poll(() => String(saved()?.data['image/svg+xml']), { timeout: 60_000 })
      .toMatch(new RegExp(`Ring star, 20 sites · cost ${cost.toLocaleString('en')} [^]*beta = 8 · seed = 2`));
    await page.reload();
    await shown(at.controls).toContain('run this cell again');
  });

  test('nothing raised an error or a dialog, or left the machine', () => {
    // JupyterLab's debugger says this at each cell of any kernel that has none.
    expect(problems.filter((problem) => !problem.includes('No active debugger session'))).toEqual([]);
  });
});
