import { readFileSync } from 'node:fs';
import { readSolution } from '#lib/formats/solution-file.js';
import { problemNamed } from '#lib/core/registry.js';
import { benchmarkFile, dataFile, readTable, terminalConnection } from 'netdesign';
import { expect, test } from 'vitest';

const rowsOf = async (name) => (await readTable(dataFile(name))).objects() as Record<string, never>[];
const rows = await rowsOf('results/terminal-connection/best.csv');
const treeFile = (name) => dataFile(`results/terminal-connection/trees/${name}.sol`);

test("the stored results agree with their trees, the paper's costs and the Steiner optima", async () => {
  const [paper, optima] = [
    await rowsOf('published/terminal-connection/paper.csv'),
    await rowsOf('published/steiner/best-known.csv'),
  ];
  expect(rows.map(({ instance }) => instance)).toEqual(paper.map(({ instance }) => instance));
  rows.forEach(({ instance, cost, lowerBound, status }, at) => {
    expect(readFileSync(treeFile(instance), 'utf8')).toMatch(new RegExp(`^VALUE ${cost}\n`));
    expect(status).toBe(cost === lowerBound ? 'optimal' : 'feasible');
    expect(cost).toBeLessThanOrEqual(paper[at].best);
    expect(cost).toBe(paper[at].optimum ?? cost);
    // No tree under limits beats the graph's Steiner tree, so a weaker stored bound is out of date.
    expect(lowerBound).toBeGreaterThanOrEqual(optima.find((row) => row.instance === paper[at].graph).best);
    expect(cost).toBeGreaterThanOrEqual(lowerBound);
  });
});

test.runIf(benchmarkFile('terminal-connection', 'tcp_E01'))('every stored tree passes check', async () => {
  for (const { instance: name, cost } of rows) {
    const instance = await terminalConnection.read(benchmarkFile('terminal-connection', name));
    const { solution } = await readSolution(problemNamed(instance.problem), instance, treeFile(name));
    expect(terminalConnection.check(instance, solution as never), name).toEqual({ cost, violations: [] });
  }
});
