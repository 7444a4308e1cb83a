// Times the kernel's first cell, the stop button, and a slider in the real JupyterLab: npm run bench:notebook
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { writeNotebook, type CodeCell } from '#lib/notebook/ipynb.js';
import { KernelClient } from '#lib/notebook/protocol/client.js';
import { launchBrowser, openPage } from '../../test/support/browser.js';
import { openNotebook, startLab } from '../../test/support/lab.js';

const IMPORTS = "import { explore, ringStar, slider } from 'netdesign';";
const sliderCell = (
  budget: string,
): string => `${IMPORTS} await explore({ beta: slider({ min: 3, max: 9, step: 0.5 }) },
  ({ beta }) => ringStar.solve(ringStar.generate({ sites: 100, beta }), { ${budget} }))`;

/** Runs in the page: presses the right arrow on the slider, and times the first frame with the new figure in it. */
const TIME_ONE_STEP = `new Promise((resolve) => {
  const subtitle = () => document.querySelector('.js-plotly-plot .gtitle-subtitle')?.textContent;
  const [before, start] = [subtitle(), performance.now()];
  document.querySelector('.noUi-handle').dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowRight', bubbles: true }));
  const look = () => (subtitle() && subtitle() !== before ? resolve(performance.now() - start) : requestAnimationFrame(look));
  look();
})`;

const cwd = mkdtempSync(join(tmpdir(), 'netdesign-bench-'));
const rows: Record<string, { runs: number; median: number; worst: number; target: number }> = {};

async function measure(name: string, runs: number, target: number, once: () => Promise<number>): Promise<void> {
  const times: number[] = [];
  while (times.length < runs) times.push(Math.round(await once()));
  times.sort((a, b) => a - b);
  rows[name] = { runs, median: times[runs >> 1], worst: times[runs - 1], target };
}

async function firstCell(): Promise<number> {
  const start = performance.now();
  const kernel = await KernelClient.start({ cwd, live: true });
  const { status } = await kernel.execute(`${IMPORTS} ringStar.generate({ sites: 100 }).name`);
  const time = performance.now() - start;
  await kernel.close();
  if (status !== 'ok') throw new Error('The first cell failed.');
  return time;
}

async function stopButton(): Promise<void> {
  const kernel = await KernelClient.start({ cwd, live: true });
  await kernel.execute(`${IMPORTS} const instance = ringStar.generate({ sites: 400, beta: 7 });`);
  const methods = {
    auto: "method: 'auto'",
    exact: "method: 'exact'",
    'exact on the main thread':
      "method: 'hybrid', params: { handover: 0, moves: [{ name: 'own', propose: () => [] }] }",
    'an endless loop': 'method: () => { for (;;); }',
  };
  for (const [name, options] of Object.entries(methods)) {
    await measure(`stop ${name}`, 3, 1000, async () => {
      const running = kernel.execute(`void (await ringStar.solve(instance, { ${options}, time: 600 }))`);
      if (await Promise.race([running, sleep(1500)])) throw new Error(`${name} ended before it was stopped.`);
      const start = performance.now();
      kernel.send('control', 'interrupt_request', {});
      await running;
      return performance.now() - start;
    });
  }
  await kernel.close();
}

async function slider(budget: string): Promise<void> {
  const cell: CodeCell = {
    id: 'a',
    cell_type: 'code',
    source: sliderCell(budget),
    metadata: {},
    execution_count: null,
    outputs: [],
  };
  const metadata = { kernelspec: { name: 'netdesign', display_name: 'netdesign' } };
  await writeNotebook(join(cwd, 'slider.ipynb'), { cells: [cell], metadata, nbformat: 4, nbformat_minor: 5 });
  const [lab, browser] = await Promise.all([startLab(cwd), launchBrowser()]);
  try {
    const { page } = await openPage(browser, { origin: lab.origin });
    await (await openNotebook(page, lab.urlOf('slider.ipynb'))).run(0);
    await page.locator('.js-plotly-plot .gtitle-subtitle').waitFor();
    await measure(`slider on 100 sites, ${budget}`, 11, 300, () =>
      sleep(2500).then(() => page.evaluate<number>(TIME_ONE_STEP)),
    );
  } finally {
    await Promise.all([browser.close(), lab.stop()]);
  }
}

await measure('start and first cell', 3, 5000, firstCell);
await stopButton();
await slider('iterations: 3');
await slider('time: 1');
rmSync(cwd, { recursive: true, force: true });
console.log('Milliseconds:');
console.table(rows);
