import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

/** In a process of its own, whose young generation is large enough that nothing is collected while it counts. */
const COUNT = `
import { capacitatedTree, hub, ringStar, routing, steiner } from 'netdesign';
const bytes = {};
async function count(problem, recipe, changesOf) {
  const instance = problem.generate(recipe);
  const working = problem.construct(instance, { run: await problem.createRun(instance) });
  const changes = changesOf(working);
  for (const member of ['price', 'allows']) {
    const ask = () => {
      for (let at = 0; at < 5000; at++) working[member](changes[at % changes.length]);
    };
    const rounds = Array.from({ length: 12 }, () => {
      gc({ type: 'minor' });
      const before = process.memoryUsage().heapUsed;
      ask();
      return (process.memoryUsage().heapUsed - before) / 5000;
    });
    bytes[problem.name + ' ' + member] = Math.min(...rounds);
  }
}
await count(ringStar, { sites: 12 }, ({ sites, outside }) => outside.map((site) => ({ sites: [...sites, site] })));
await count(capacitatedTree, { terminals: 6 }, ({ terminals }) =>
  terminals.flatMap((node) => [{ links: [[node, 0]] }, { links: [[node, 0], [1, node]] }]));
await count(hub, { nodes: 10, hubs: 3 }, (allocation) => allocation.spokes().flatMap((node) =>
  [{ open: [node], close: [allocation.hubs[0]], nearest: true }, { assign: [[node, allocation.hubs[1]]] }]));
await count(routing, { nodes: 8, links: 14, demands: 12 }, (routes) => routes.demands.map((each) => routes.rerouting([each])));
await count(steiner, { nodes: 20, terminals: 5 }, ({ edges }) => edges.map((edge, at) => ({ add: [at], remove: [edge] })));
console.log(JSON.stringify(bytes));`;

test('price and allows make no arrays, maps or closures', () => {
  const flags = ['--expose-gc', '--no-concurrent-recompilation', '--min-semi-space-size=64', '--input-type=module'];
  const cwd = fileURLToPath(new URL('../..', import.meta.url));
  const bytes = JSON.parse(execFileSync(process.execPath, [...flags, '-e', COUNT], { cwd, encoding: 'utf8' }));
  expect(Object.keys(bytes)).toHaveLength(10);
  // V8 boxes a fraction that a call returns, in 16 bytes. An array of one item takes 56.
  for (const [call, each] of Object.entries(bytes)) expect(each, call).toBeLessThan(50);
});
