// How far past `time` each method returns on a large instance, set-up included: npm run bench:limits
import { setTimeout as sleep } from 'node:timers/promises';
import { problems } from './support.js';

const TIME = 0.5;
const CASES = [
  ['ring-star', { sites: 15_000, beta: 9 }, 'auto grasp-ils'],
  ['ring-star', { sites: 1500, beta: 9 }, 'exact hybrid'],
  ['steiner', { nodes: 50_000, terminals: 2000 }, 'auto lns tcprim'],
  ['steiner', { nodes: 2500, terminals: 200 }, 'exact'],
  ['terminal-connection', { nodes: 2500, terminals: 200, routers: 20 }, 'auto lns exact'],
  ['capacitated-tree', { terminals: 2000 }, 'auto grasp esau-williams'],
  ['capacitated-tree', { terminals: 400 }, 'exact'],
  ['hub', { nodes: 1000, hubs: 20 }, 'auto exact gvnd grc ga ga-annealing tabu'],
  [
    'routing',
    { family: 'waxman', nodes: 315, demands: 96_000 },
    'auto grasp grasp-vnd grasp-ils grasp-pr fix-and-optimise shortest-path',
  ],
  ['routing', { nodes: 60, links: 500, demands: 1250 }, 'exact local-branching'],
  ['ring-star', { sites: 1_000_000 }, 'auto'],
  ['steiner', { nodes: 1_000_000, terminals: 10_000 }, 'auto'],
  ['capacitated-tree', { terminals: 99_999 }, 'auto'],
  ['routing', { family: 'waxman', nodes: 800, demands: 500_000 }, 'auto'],
] as const;

const rows = [];
for (const [problem, recipe, methods] of CASES) {
  const instance = problems[problem].generate(recipe);
  for (const method of methods.split(' ')) {
    const began = performance.now();
    const { status } = await problems[problem].solve(instance, { method, time: TIME });
    rows.push({
      problem,
      nodes: instance.ids.length,
      method,
      status,
      'ms late': Math.round(performance.now() - began - 1000 * TIME),
    });
    // A thread that was inside HiGHS may still be ending, and would slow the next case.
    await sleep(400);
  }
}
console.table(rows);
