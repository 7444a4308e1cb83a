import { expect } from 'vitest';
import { column, mean } from '../../support/rows.js';
import { useNotebook } from '../../support/workbook.js';

const { value, claim } = useNotebook('experiments.ipynb');

const rounded = (numbers: number[], digits: number) => numbers.map((number) => Number(number.toFixed(digits)));
const where = (rows, cells: object) =>
  rows.filter((row) => Object.entries(cells).every(([name, cell]) => row[name] === cell));

function median(numbers: number[]) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function expectToFall(numbers: number[]) {
  for (let at = 1; at < numbers.length; at++) expect(numbers[at]).toBeLessThan(numbers[at - 1]);
}

claim('visits all 50 sites. With `beta` at 7 it visits only 23', async () => {
  const rings = await value('[longRing, shortRing]');
  expect(rings.map(({ status, solution }) => [status, solution.ring.length])).toEqual([
    ['optimal', 50],
    ['optimal', 23],
  ]);
});

claim('the runs end between 0.8 % and 6.7 % above the optimum', async () => {
  const deviations = await value('costs.map((cost) => 100 * (cost / longRing.cost - 1))');
  expect(rounded([Math.min(...deviations), Math.max(...deviations)], 1)).toEqual([0.8, 6.7]);
});

claim('so that the lowest cost is the optimum', async () => {
  const { proofs, runs } = await value('{ proofs, runs }');
  expect(column(proofs, 'status')).toEqual(Array(12).fill('optimal'));
  expect(runs).toHaveLength(180);
  for (const { instanceHash, cost } of proofs)
    expect(column(where(runs, { instanceHash }), 'reference')).toEqual(Array(15).fill(cost));
});

claim('the median falls as `rounds` grows. The cheap rings are the harder cases, for every contestant', async () => {
  const runs = await value('runs');
  const medianAt = (beta: number, rounds: number) => median(column(where(runs, { beta, rounds }), 'deviation'));
  for (const beta of [3, 7]) expectToFall([0, 5, 20].map((rounds) => medianAt(beta, rounds)));
  for (const rounds of [0, 5, 20]) expectToFall([3, 7].map((beta) => medianAt(beta, rounds)));
});

claim('a score of 0, so they were never beaten, and they halve the mean deviation, from 2.2 % to 1.0 %', async () => {
  const [none, , twenty] = await value('experiments.scores(runs)');
  expect(twenty).toMatchObject({ variant: 'grasp-ils rounds=20', score: 0 });
  expect(rounded([none.meanDeviation, twenty.meanDeviation], 1)).toEqual([2.2, 1]);
});

claim('Every proposal was a valid ring, and every `delta` was right', async () => {
  const { proposed, infeasible, verified } = await value('verified');
  expect(proposed).toBeGreaterThan(0);
  expect([infeasible, verified]).toEqual([0, proposed]);
});

claim('After every iteration, the median with Or-opt is below the standard one', async () => {
  const { runs, results } = await value('{ runs: cheapRings, results: experiments.results(cheapRings) }');
  for (let done = 1; done <= 10; done++) {
    const soFar = runs.map(({ variant, reference }, at) => ({
      variant,
      ratio: results[at].trace.findLast(({ iterations }) => iterations <= done).cost / reference,
    }));
    expectToFall(['standard', 'with Or-opt'].map((variant) => median(column(where(soFar, { variant }), 'ratio'))));
  }
});

claim('Or-opt wins all six cases with a cheap ring, and ties all six with a dear one', async () => {
  expect(await value("experiments.winTieLoss(trial.groupby('beta'))")).toMatchObject([
    { beta: 3, variant: 'with Or-opt', cases: 6, wins: 6 },
    { beta: 7, variant: 'with Or-opt', cases: 6, ties: 6 },
  ]);
});

claim('The test agrees with our p-value of 0.031', async () => {
  const [test] = await value("experiments.wilcoxon(withDeviations, { value: 'deviation' })");
  expect(test).toMatchObject({ variant: 'with Or-opt', untied: 6, effect: 1, p: 2 / 2 ** 6 });
});

claim('lowers the mean deviation from 0.51 % to 0.20 %. The intervals, from `low` to `high`, overlap', async () => {
  const [standard, orOpt] = await value('experiments.bootstrap(trial)');
  expect(rounded([standard.mean, orOpt.mean], 2)).toEqual([0.51, 0.2]);
  expect(standard.low).toBeLessThan(orOpt.high);
});

claim('even on its worst case it is less than 2 % behind', async () => {
  const summary = await value('experiments.summary(trial)');
  const [standard, orOpt] = ['standard', 'with Or-opt'].map((variant) => column(where(summary, { variant }), 'mean'));
  expect(Math.max(...standard.map((cost, at) => cost / orOpt[at]))).toBeLessThan(1.02);
});

claim('With Or-opt all 30 runs arrive. Three standard runs are censored at 50 iterations', async () => {
  const censored = where(await value('experiments.timeToTarget(sprint, inIterations)'), { reached: false });
  expect(censored).toMatchObject(Array(3).fill({ variant: 'standard', iterations: 50 }));
});

claim(
  'about 7 iterations on average, against about 25 without it, and it arrives first with a probability of 0.82',
  async () => {
    const { fit, faster } = await value('{ fit, faster }');
    expect(rounded(column(fit, 'mean'), 0)).toEqual([25, 7]);
    expect(faster).toMatchObject([{ variant: 'with Or-opt', probability: expect.closeTo(0.82, 2) }]);
  },
);

claim(
  'In every column the deviation falls as the shake grows stronger, while no value of `alpha` is the best in every row',
  async () => {
    const sweep = await value('experiments.withDeviation(sweep)');
    const cell = (alpha: number, strength: number) => mean(column(where(sweep, { alpha, strength }), 'deviation'));
    expect(sweep).toHaveLength(9 * 60);
    for (const alpha of [0.1, 0.5, 0.9]) expectToFall([1, 3, 12].map((strength) => cell(alpha, strength)));
    const bestAlpha = (strength: number) => [0.1, 0.5, 0.9].sort((a, b) => cell(a, strength) - cell(b, strength))[0];
    expect(new Set([1, 3, 12].map(bestAlpha)).size).toBeGreaterThan(1);
  },
);

claim(
  'it is the best on every case, and the p-value is below 0.001. For `alpha` the p-value is about 0.3',
  async () => {
    const { byStrength, byAlpha } = await value('{ byStrength, byAlpha }');
    expect(byStrength.at(-1)).toMatchObject({ strength: 12, meanRank: 1 });
    expect(byStrength[0].p).toBeLessThan(0.001);
    expect(byAlpha[0].p).toBeCloseTo(0.3, 1);
  },
);

claim('Only the three settings with a strength of 12 survive', async () => {
  expect(column(where(await value('tuning.race'), { droppedIn: null }), 'strength')).toEqual([12, 12, 12]);
});

claim('It needed 324 runs', async () => {
  const { race, raced, swept } = await value(
    "{ race: tuning.race, raced: tuning.runs.array('run'), swept: sweep.array('run') }",
  );
  expect(race.reduce((total, { runs }) => total + runs, 0)).toBe(324);
  expect(raced.filter((run) => swept.includes(run))).toHaveLength(324);
});

claim('The leader has an `alpha` of 0.5', async () => {
  expect((await value('tuning.race'))[0]).toMatchObject({ alpha: 0.5, strength: 12 });
});

claim('falls from 1.7 % to 0.7 %. Its p-value is below 0.01', async () => {
  const [tuned, baseline] = await value('tuning.test');
  expect(rounded([baseline.meanDeviation, tuned.meanDeviation], 1)).toEqual([1.7, 0.7]);
  expect(tuned.p).toBeLessThan(0.01);
});

claim("The scores favour a slack of 0, which is plain ILS, but Friedman's p-value is far above 0.05", async () => {
  const [[plain, ...others], [{ p }]] = await value('[experiments.scores(own), experiments.friedman(own)]');
  expect(plain.score).toBeLessThan(Math.min(...column(others, 'score')));
  expect(p).toBeGreaterThan(0.3);
});

claim('All three agree with the store', async () => {
  expect(column(await value('replayed'), 'verdict')).toEqual(['agrees', 'agrees', 'agrees']);
});

claim('with the best values in bold', async () => {
  expect(await value('latex')).toMatch(/rounds=20 .*\\textbf\{0\}/);
});

claim(
  'wins more often than it loses at every size, and its wins grow from 53 of 120 cases at 50 sites to 91',
  async () => {
    const record = await value('record');
    expect(record).toMatchObject([
      { sites: 50, method: 'hybrid', cases: 120, wins: 53 },
      { sites: 75, method: 'hybrid', cases: 120, wins: 76 },
      { sites: 100, method: 'hybrid', cases: 120, wins: 91 },
    ]);
    for (const { wins, losses } of record) expect(wins).toBeGreaterThan(losses);
  },
);
