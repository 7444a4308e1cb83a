// Reading, first solution and memory, at a usual size and at ten times its rows: npm run bench:growth
import { from } from 'arquero';
import { experiments } from 'netdesign';
import { folderOf, outputOf, problems } from './support.js';

const RECIPES = {
  'ring-star': [{ sites: 1500 }, { sites: 15_000 }],
  steiner: [10_000, 100_000].map((nodes) => ({ nodes, terminals: nodes / 20 })),
  'terminal-connection': [2500, 25_000].map((nodes) => ({
    nodes,
    terminals: nodes / 20,
    linkers: nodes,
    routers: nodes / 20,
  })),
  'capacitated-tree': [{ terminals: 2000 }, { terminals: 20_000 }],
  hub: [316, 1000].map((nodes) => ({ nodes, hubs: 10 })),
  routing: [9600, 96_000].map((demands) => ({ family: 'waxman', nodes: 315, links: 972, demands })),
};

/** In a process of its own, so that its peak memory is its own. */
const MEASURE = `
import * as netdesign from 'netdesign';
const [name, folder, options] = process.argv.slice(1);
const problem = Object.values(netdesign).find((value) => value.name === name && value.solve);
const began = performance.now();
const instance = await problem.read(folder, JSON.parse(options));
const reading = (performance.now() - began) / 1000;
const { trace } = await problem.solve(instance, { time: 3 });
const first = trace.find(({ cost }) => cost !== null)?.seconds ?? null;
console.log(JSON.stringify({ 'reading, s': reading, 'first solution, s': first, 'peak MiB': Math.round(process.resourceUsage().maxRSS / 1024) }));
process.exit();`;

const rows = [];
for (const [problem, recipes] of Object.entries(RECIPES)) {
  for (const recipe of recipes) {
    const instance = problems[problem].generate(recipe);
    const words = [
      '--input-type=module',
      '-e',
      MEASURE,
      problem,
      await folderOf(instance),
      JSON.stringify(instance.options),
    ];
    const size = Object.values(problems[problem].tables(instance)).reduce((total, table) => total + table.numRows(), 0);
    rows.push({
      problem,
      nodes: instance.ids.length,
      rows: size,
      ...JSON.parse(await outputOf(process.execPath, words)),
    });
  }
}
console.log(experiments.format(from(rows), { as: 'markdown', decimals: { 'reading, s': 2, 'first solution, s': 2 } }));
