import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { hub, routing } from 'netdesign';
import { expect, test } from 'vitest';

const SCRIPT = `
import { hub } from 'netdesign';
const marks = [];
for (let seed = 1; seed <= 1000; seed++) {
  await hub.solve(hub.generate({ nodes: 6, seed }), { method: 'exact', params: { model: seed % 10 ? 'decomposition' : 'flow' } });
  if (seed % 500 > 0) continue;
  gc();
  marks.push({ heap: process.memoryUsage().heapUsed, threads: process.report.getReport().workers.length });
}
console.log(JSON.stringify(marks));`;

test('a thousand solves leak no memory and no thread, and the script ends by itself', () => {
  const cwd = fileURLToPath(new URL('../..', import.meta.url));
  const { stdout, status } = spawnSync(process.execPath, ['--expose-gc', '--input-type=module', '-e', SCRIPT], {
    cwd,
    encoding: 'utf8',
    timeout: 110_000,
  });
  expect(status).toBe(0);
  const [half, whole] = JSON.parse(stdout);
  expect(whole.heap - half.heap).toBeLessThan(1e6);
  expect(whole.threads).toBeLessThanOrEqual(half.threads + 1);
});

test('solves at the same time give what they give alone', async () => {
  const solves = [
    () => hub.solve(hub.generate({ nodes: 30 }), { method: 'grc', iterations: 5 }),
    () => hub.solve(hub.generate({ nodes: 35 }), { iterations: 20 }),
    () => routing.solve(routing.generate(), { iterations: 60 }),
  ];
  const together = await Promise.all(solves.map((solve) => solve()));
  for (const [at, solve] of solves.entries())
    expect(await solve()).toMatchObject({ solution: together[at].solution, lowerBound: together[at].lowerBound });
});
