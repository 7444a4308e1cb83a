// Solves those of the paper's 118 terminal connection instances that are still open in data/results, and stores each
// better tree and bound. Build first, and name the folder of benchmarks in NETDESIGN_DATA.
// Usage: node scripts/solve-terminal-connection.js [--time SECONDS] [--seed N] [--threads N] [--only PATTERN]
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

const { benchmarkFile, dataFile, readTable, steiner, terminalConnection } = await import(
  new URL('../dist/index.js', import.meta.url).href
);
const { writeAtomically } = await import(new URL('../dist/formats/write.js', import.meta.url).href);

const { values } = parseArgs({
  options: {
    time: { type: 'string', default: '30' },
    seed: { type: 'string', default: '1' },
    threads: { type: 'string', default: '1' },
    only: { type: 'string', default: '' },
  },
});
const terms = { time: Number(values.time), seed: Number(values.seed), threads: Number(values.threads) };
const folder = join(dataFile('.'), 'results', 'terminal-connection');
const table = join(folder, 'best.csv');
const COLUMNS = ['instance', 'status', 'cost', 'lowerBound', 'linkersUsed', 'routersUsed', 'runs', 'timeAllowed'];

/** @type {(file: string) => Promise<Record<string, any>[]>} */
const rowsOf = async (file) => (await readTable(file)).objects();
/** All costs are whole numbers. @type {(result: { lowerBound: number | null }) => number} */
const boundOf = ({ lowerBound }) => Math.ceil((lowerBound ?? 0) - 1e-6);
const names = (await rowsOf(dataFile('published/terminal-connection/paper.csv'))).map(({ instance }) => instance);
const rows = new Map((existsSync(table) ? await rowsOf(table) : []).map((row) => [row.instance, row]));

for (const name of names.filter((each) => new RegExp(values.only).test(each))) {
  const earlier = rows.get(name) ?? { cost: null, lowerBound: 0, runs: 0, timeAllowed: 0 };
  if (earlier.status === 'optimal') continue;
  const file = benchmarkFile('terminal-connection', name);
  if (file === null) throw new Error(`${name} is not under NETDESIGN_DATA.`);
  const instance = await terminalConnection.read(file);
  // The graph without limits gives a bound, which `auto` under limits leaves too little time to prove on the hardest graphs.
  const unlimited = await steiner.solve(steiner.withOptions(instance, {}), terms);
  const known = Math.max(earlier.lowerBound, boundOf(unlimited));
  // A bound is a proof, so a tree that meets it ends the search.
  const result = await terminalConnection.solve(instance, { ...terms, target: known });

  const row = { ...earlier, cost: earlier.cost, runs: earlier.runs + 1, timeAllowed: earlier.timeAllowed + terms.time };
  if (result.cost !== null && result.cost < (earlier.cost ?? Infinity)) {
    await terminalConnection.write(instance, join(folder, 'trees', `${name}.sol`), { solution: result });
    const { linkers, routers } = terminalConnection.treeOf(instance, result);
    Object.assign(row, { cost: result.cost, linkersUsed: linkers, routersUsed: routers });
  }
  const lowerBound = Math.max(known, boundOf(result));
  const status = row.cost === null ? result.status : row.cost <= lowerBound ? 'optimal' : 'feasible';
  rows.set(name, { ...row, instance: name, lowerBound, status });
  const lines = names.filter((each) => rows.has(each)).map((each) => COLUMNS.map((column) => rows.get(each)?.[column]));
  await writeAtomically(table, [COLUMNS, ...lines].map((cells) => `${cells.join(',')}\n`).join(''));
  console.log(name, status, row.cost, lowerBound);
}
