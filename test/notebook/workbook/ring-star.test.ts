import { describe, expect, test } from 'vitest';
import { above, column, mean, rowOf, total } from '../../support/rows.js';
import { useNotebook } from '../../support/workbook.js';

const { value, claim } = useNotebook('ring-star.ipynb');

const BETAS = [3, 5, 7, 9];
const once = (expression: string) => {
  let known;
  return () => (known ??= value(expression));
};

const optimum = once('optimum');
const expectOptimal = async (cost: number) => expect(cost).toBeCloseTo((await optimum()).cost, 6);

describe('the problem', () => {
  claim('The ring passes through 13 of the 30 towns, and the other 17 hang off it', async () => {
    const { solution, status } = await optimum();
    expect([status, solution.ring[0], solution.ring.length]).toEqual(['optimal', 'Casper', 13]);
    expect(solution.assigned).toHaveLength(17);
    expect(column(solution.assigned, 0)).toEqual(expect.arrayContaining(['Cheyenne', 'Laramie', 'Buford', 'Albin']));
  });

  claim('= 226$, as the figure says', async () => {
    expect(await value('ringStar.check(village, rectangle)')).toEqual({ cost: 226, violations: [] });
  });

  claim('At $\\beta = 3$ the ring visits every town', async () => {
    const results = await value('Promise.all([3, 5, 6, 7, 9].map(solveAt))');
    const sizes = results.map(({ solution }) => solution.ring.length);
    expect(new Set(column(results, 'status'))).toEqual(new Set(['optimal']));
    expect(sizes[0]).toBe(30);
    expect(sizes).toEqual([...new Set(sizes)].sort((a, b) => b - a));
    expect(sizes.at(-1)).toBeLessThan(6);
  });
});

describe('the heuristic', () => {
  claim('The quarry, site 5, goes between the harbour and the school', async () => {
    expect(await value('adding(rectangle, quarry)')).toEqual({ sites: [0, 1, 2, 5, 3], delta: -1 });
  });

  claim('So the price is $-10$', async () => {
    expect(await value('dropping(rectangle, mill)')).toEqual({ sites: [0, 2, 3], delta: -10 });
  });

  const stepsOf = (result: string) => value(`require('netdesign').stepTables(${result}).frames`);

  claim('The first few additions save the most', async () => {
    const deltas = column(await stepsOf('construction'), 'delta').slice(0, -1);
    expect(Math.max(...deltas.slice(0, 3))).toBeLessThan(Math.min(...deltas.slice(3)));
  });

  claim('More chance makes the typical ring worse and the rings more varied', async () => {
    const statistics = `{ median: op.median('deviation'), spread: op.stdev('deviation') }`;
    const rows = await value(`from(built).groupby('alpha').rollup(${statistics})`);
    expect(rows[0].spread).toBeCloseTo(0, 9);
    for (const values of [column(rows, 'median'), column(rows, 'spread')])
      expect(values).toEqual([...new Set<number>(values)].sort((a, b) => a - b));
  });

  claim('The `infeasible` changes are those that drop the root', async () => {
    const reports = await value('moves.map((move) => ringStar.verifyMove(move, shaken))');
    expect(column(reports, 'infeasible')).toEqual([1, 0, 0, reports[2].proposed]);
    expect(column(reports, 'verified').map(Boolean)).toEqual([true, true, true, false]);
    expect(Math.min(...column(reports, 'improving'))).toBeGreaterThan(0);
  });

  claim('In twelve steps it is back at the optimal cost', async () => {
    const steps = await stepsOf('descent');
    expect(column(steps, 'move').slice(0, -1)).toEqual([...Array(6).fill('drop'), ...Array(6).fill('add')]);
    await expectOptimal(steps.at(-1).cost);
  });

  claim('about 1 % above the optimum. No single move improves it. Five rounds of ILS are enough', async () => {
    const options = '{ method: graspIls, params: { ...params, alpha: 0.9, restarts: 1, rounds } }';
    const [first, second] = await value(`Promise.all([0, 5].map((rounds) => ringStar.solve(instance, ${options})))`);
    expect(Math.round(above(first.cost, second.cost))).toBe(1);
    await expectOptimal(second.cost);
    const ring = `ringStar.working(instance, ${JSON.stringify(first.solution)})`;
    expect(await value(`moves.some((move) => improve(${ring}, move))`)).toBe(false);
  });
});

describe('the exact method and the hybrid', () => {
  claim('each is half on the ring, and one edge between them gives both the degree that they need', async () => {
    const values = '[labbe.y(1, 1), labbe.y(9, 9), labbe.x(1, 9)].map((each) => firstLp.value(each))';
    expect(await value(`[instance.ids[1], instance.ids[9], ...${values}]`)).toEqual(['Cheyenne', 'Albin', 0.5, 0.5, 1]);
  });

  claim('With those 25 cuts the bound rises from 7,134 to 8,678', async () => {
    const found = await value('[firstCuts.length, firstLp.objective, secondLp.objective]');
    expect(found.map(Math.round)).toEqual([25, 7134, 8678]);
    expect(await value('cutsOf(labbe, secondLp).length')).toBeGreaterThan(0);
  });

  claim('so two ring edges must cross its border, and none does', async () => {
    expect(await value('[cut.set, firstLp.value(cut.needed), firstLp.value(cut.crossing)]')).toEqual([[1, 9], 2, 0]);
  });

  claim('After 16 LPs the two meet', async () => {
    const [proof, exact] = await value('[proof, exact]');
    expect([proof.status, proof.iterations, proof.warnings, exact.status]).toEqual(['optimal', 16, [], 'optimal']);
    await expectOptimal(proof.cost);
    await expectOptimal(exact.cost);
  });

  claim('The ring that is handed over is about 18 % above the optimum', async () => {
    const { trace, cost, status } = await value('ringStar.solve(instance, { method: hybrid, params })');
    const handedOver = trace.findLast(({ iterations }) => iterations <= 4);
    expect(Math.round(above(handedOver.cost, cost))).toBe(18);
    expect(trace.at(-1)).toMatchObject({ iterations: 5, cost, lowerBound: handedOver.lowerBound });
    expect(status).toBe('feasible');
    await expectOptimal(cost);
  });

  claim('The first two rows agree to about half a point', async () => {
    const rows = await value("experiments.withDeviation(race).groupby('method').pivot('beta', mean)");
    const [cells, library, hybridCells, withOurPhase, hybridLibrary] = rows;
    for (const beta of [3, 5]) {
      expect(Math.abs(cells[beta] - library[beta])).toBeLessThan(0.55);
      expect(Math.abs(hybridCells[beta] - withOurPhase[beta])).toBeLessThan(0.55);
    }
    expect([3, 5].map((beta) => hybridLibrary[beta] > hybridCells[beta])).toEqual([true, false]);
  });

  test("over many seeds, the cells' GRASP-ILS is as good as the library's, and better than one with no descent", async () => {
    const campaign = `{
      problem: ringStar,
      instances: [{ generate: { sites: 30 }, grid: { seed: [4, 5, 6], beta: [3, 5, 7] } }],
      methods: [
        { name: 'cells', method: graspIls, params: { ...ofCells, rounds: 1 } },
        { name: 'library', method: 'grasp-ils', params: { ...ofLibrary, rounds: 1 } },
        { name: 'no descent', method: graspIls, params: { ...ofCells, rounds: 1, tries: 0 } },
      ],
      seeds: 20,
      iterations: 1,
    }`;
    const rows = await value(
      `experiments.withDeviation(await experiments.run(${campaign})).groupby('method').rollup(mean)`,
    );
    const [cells, library, noDescent] = column(rows, 'deviation');
    expect(Math.abs(cells - library)).toBeLessThan(0.4);
    expect(noDescent - library).toBeGreaterThan(1);
  });
});

describe("the paper's experiment", () => {
  const countsBy = async (name: string) => {
    const rows = await value(`countsBy('${name}')`);
    return ['published', 'ours'].map((source) => rows.filter((row) => row.source === source));
  };

  claim('1,800, since we use five seeds', async () => {
    const groups = "ours.groupby('method', 'sites', 'restarts', 'rounds', 'tries', 'tryLimit').count()";
    const budgets = [
      [50, 70, 20, 15],
      [75, 55, 15, 10],
      [100, 80, 15, 10],
    ].flatMap((budget) => ['grasp-ils', 'hybrid'].map((method) => [method, ...budget, 'per-descent', 600]));
    expect((await value(groups)).map(Object.values)).toEqual(budgets);
  });

  test('every run finished its method, and every optimum is proved', async () => {
    const endings = "ours.concat(layouts, phases, handovers).groupby('stoppedBy').count()";
    expect(column(await value(endings), 'stoppedBy').sort()).toEqual(['method', 'proof']);
    const statuses = "(await load('optima')).groupby('status').count()";
    expect(await value(statuses)).toEqual([{ status: 'optimal', count: 240 }]);
  });

  test("today's code still makes the stored runs", async () => {
    const sample = 'ours.filter((run) => run.sites === 75 && run.instanceSeed === 1 && run.seed === 1)';
    const replayed = await value(`experiments.replay(${sample}.filter((run) => run.alpha === 0.5 && run.beta < 6))`);
    expect(column(replayed, 'verdict')).toEqual(Array(4).fill('agrees'));
  });

  claim('220 wins, 65 ties and 75 losses, and the wins grow with size', async () => {
    const [theirs, ours] = await countsBy('sites');
    expect(['wins', 'ties', 'losses'].map((name) => total(column(theirs, name)))).toEqual([220, 65, 75]);
    for (const counts of [column(theirs, 'wins'), column(ours, 'wins'), column(ours, 'losses')])
      expect(counts).toEqual(counts.toSorted((a, b) => a - b));
    expect(total(column(ours, 'ties')) / 1800).toBeCloseTo(2 / 3, 1);
  });

  claim('loses only at 3, where it has 19 wins and 50 losses. Ours is the reverse', async () => {
    const [theirs, ours] = await countsBy('beta');
    expect(theirs[0]).toMatchObject({ beta: 3, wins: 19, losses: 50 });
    expect(theirs.map(({ wins, losses }) => Math.sign(wins - losses))).toEqual([-1, 1, 1, 1]);
    expect(ours.map(({ wins, losses }) => Math.sign(wins - losses))).toEqual([1, -1, -1, -1]);
  });

  claim("the paper's GRASP-ILS is more than 2 % off, and ours less than 0.2 %", async () => {
    const tables = "[theirDeviations, ours].map((runs) => runs.groupby('beta', 'method').rollup(mean))";
    const [theirs, ours] = await value(tables);
    for (const beta of [5, 7]) {
      expect(rowOf(theirs, { beta, method: 'grasp-ils' }).deviation).toBeGreaterThan(2);
      expect(rowOf(ours, { beta, method: 'grasp-ils' }).deviation).toBeLessThan(0.2);
    }
  });

  /** The values of beta at which the hybrid is significantly better, and those at which it is significantly worse. */
  const significant = (rows) =>
    [1, -1].map((sign) =>
      column(
        rows.filter((row) => row.p < 0.05 && Math.sign(row['grasp-ils'] - row.hybrid) === sign),
        'beta',
      ),
    );

  claim('At $\\beta = 3$ the hybrid nearly halves the deviation, and with a p-value of 0.0015', async () => {
    const rows = await value("compare(ours, 'beta')");
    expect(significant(rows)).toEqual([[3], []]);
    expect(rows[0].hybrid / rows[0]['grasp-ils']).toBeCloseTo(0.53, 1);
    expect(rows.map((row) => row.hybrid > row['grasp-ils'])).toEqual([false, true, true, true]);
    expect(rows[0].p).toBeCloseTo(0.0015, 4);
    for (const row of rows) expect(row.hybrid - row['grasp-ils']).toBeLessThan(0.05);
  });

  claim('We find no evidence that the hybrid is better in general, or that its lead grows with size', async () => {
    const [bySize, [pooled]] = await value("[compare(ours, 'sites'), compare(ours, 'problem')]");
    for (const row of [...bySize, pooled]) {
      expect(row.hybrid).toBeLessThan(row['grasp-ils']);
      expect(row.p).toBeGreaterThan(0.1);
    }
  });

  claim('at equal restarts and at equal time, and shows no clear advantage at 5, 7 or 9', async () => {
    const [times, rows] = await value("[equalTime.groupby('method').rollup(means), compare(equalTime, 'beta')]");
    expect(column(times, 'runs')).toEqual([300, 300]);
    for (const { seconds } of times) expect(seconds).toBeCloseTo(0.8, 1);
    expect(significant(rows)).toEqual([[3], []]);
  });

  claim('With lazy rows alone, 50 LPs find no ring, and leave the bound where it began', async () => {
    const [lazy, eager] = await value('cutting');
    expect([lazy.LPs, lazy.cost, Math.round(lazy.bound)]).toEqual([50, null, 7134]);
    expect(eager.status).toBe('optimal');
    expect(eager.LPs).toBeLessThan(20);
  });

  claim('Every one is proved, by `exact` in about 3 seconds on average and in 84 at worst', async () => {
    const runs = await value("proofs.select('method', 'status', 'seconds')");
    expect(column(runs, 'status')).toEqual(Array(120).fill('optimal'));
    const exact = runs.filter(({ method }) => method === 'exact');
    const seconds = column(exact, 'seconds');
    expect([mean(seconds), Math.max(...seconds)].map(Math.round)).toEqual([3, 84]);
  });

  claim('On grids the hybrid again wins clearly at $\\beta = 3$, and nowhere else', async () => {
    const tableOf = (layout: string) => value(`compare(layouts.filter((run) => run.layout === '${layout}'), 'beta')`);
    const clustered = await tableOf('clustered');
    const grid = await tableOf('grid');
    expect(significant(grid)).toEqual([[3], []]);
    expect(significant(clustered)).toEqual([[], []]);
    expect(clustered.map((row) => row.hybrid < row['grasp-ils'])).toEqual([true, true, false, false]);
    for (const row of [...clustered.slice(2), ...grid.slice(2)])
      expect(Math.max(row.hybrid, row['grasp-ils'])).toBeLessThan(0.015);
  });

  claim('Neither alternative has a lower mean than the hybrid at $\\beta$ = 3 or 5', async () => {
    const rows = await value("phases.groupby('beta', 'method').rollup(mean).orderby('deviation')");
    for (const beta of [3, 5]) {
      const ranked = rows.filter((row) => row.beta === beta).map((row) => row.method);
      expect([ranked.length, ranked[0], ranked.at(-1)]).toEqual([5, 'hybrid', 'no exact phase']);
    }
    for (const row of rows.filter(({ beta }) => beta > 5)) expect(row.deviation).toBeLessThan(0.03);
  });

  claim('It cannot tell ILS within 1 % from the hybrid, and it finds the other three worse', async () => {
    const tests = await value(
      "experiments.wilcoxon(longRings, { by: 'method', against: 'hybrid', value: 'deviation' })",
    );
    expect(
      column(
        tests.filter(({ p }) => p > 0.05),
        'method',
      ),
    ).toEqual(['ILS within 1 %']);
    expect(tests.map(({ effect }) => Math.sign(effect))).toEqual([-1, -1, -1, -1]);
  });

  claim('at $\\beta = 3$ it is no better than plain GRASP-ILS', async () => {
    const rows = await value("phases.filter((run) => run.beta === 3).groupby('method').rollup(mean)");
    const [long, plain] = ['one long ILS', 'grasp-ils'].map((method) => rowOf(rows, { method }).deviation);
    expect(long).toBeGreaterThan(plain);
  });

  claim('far ahead of GRASP-ILS at 5 as well. But at both, `exact` proves the optimum in less time', async () => {
    const hybrids = await value("handovers.groupby('beta', 'handover').rollup(means)");
    const [proofs, usual] = await value("[proofs, usual].map((runs) => runs.groupby('beta', 'method').rollup(means))");
    const rival = rowOf(usual, { beta: 5, method: 'grasp-ils' });
    expect(rowOf(hybrids, { beta: 5, handover: 0.02 }).deviation).toBeLessThan(rival.deviation / 10);
    for (const { beta, seconds } of hybrids.filter((row) => row.beta <= 5))
      expect(rowOf(proofs, { beta, method: 'exact' }).seconds).toBeLessThan(seconds);
  });

  claim('It is far below 34.66 at every `alpha`', async () => {
    const gains = column(await value("from(gains).groupby('alpha').rollup({ gain: op.mean('gain') })"), 'gain');
    expect(gains.map((gain) => gain > 0 && gain < 10)).toEqual([true, true, true]);
  });

  claim(
    'A poor ring, more than 20 % above the optimum, and at $\\beta = 3$ nearly always after the very first LP',
    async () => {
      const rows = await value("firstPhase.groupby('beta').rollup({ ...mean, LPs: op.mean('iterations') })");
      expect(Math.min(...column(rows, 'deviation'))).toBeGreaterThan(20);
      expect(rows[0].LPs).toBeCloseTo(1.05, 1);
    },
  );

  claim('100 %, which always hands over after one LP', async () => {
    const runs = "handovers.filter((run) => run.handover === 1 && run.stoppedBy === 'method')";
    expect(await value(`${runs}.groupby({ LPs: (run) => run.iterations - run.restarts }).count()`)).toMatchObject([
      { LPs: 1 },
    ]);
  });

  claim('a gap of 2 % removes most of the deviation at little or no cost in time', async () => {
    const rows = await value("handovers.groupby('beta', 'handover').rollup(means)");
    for (const beta of BETAS) {
      const [late, papers, atOnce] = [0.02, 0.3466, 1].map((handover) => rowOf(rows, { beta, handover }));
      if (beta <= 5) {
        expect(late.deviation).toBeLessThan(papers.deviation / 4);
        expect(late.seconds).toBeLessThan(1.15 * papers.seconds);
      } else {
        expect(atOnce.deviation).toBeLessThan(0.01);
        expect(late.seconds).toBeGreaterThan(4 * atOnce.seconds);
      }
    }
  });
});

describe('beyond the paper', () => {
  claim('passes through 48 airports, and makes up half of the kilometres and three quarters of the cost', async () => {
    const [{ status, solution }, [ring, , all]] = await value('[design, ringStar.tables(country, design).summary]');
    expect([status, solution.ring.length]).toEqual(['optimal', 48]);
    expect(ring.distance / all.distance).toBeCloseTo(0.5, 1);
    expect(ring.cost / all.cost).toBeCloseTo(0.75, 1);
    expect(column(solution.assigned, 0)).toEqual(expect.arrayContaining(['LAX', 'SEA', 'JFK']));
  });

  claim('The ring now goes out to Seattle, and the design costs about 9 % more', async () => {
    const [design, safer] = await value('[design, safer]');
    expect([safer.status, Math.round(above(safer.cost, design.cost))]).toEqual(['optimal', 9]);
    expect(safer.solution.ring).toEqual(expect.arrayContaining(['LAX', 'SEA', 'JFK']));
  });

  claim('lowers the mean deviation from about 0.8 % to about 0.5 %', async () => {
    const runs = 'experiments.withDeviation(experiments.withPublished(trial, optima))';
    const rows = await value(`${runs}.groupby('method').rollup(mean)`);
    expect(rows.map(({ deviation }) => deviation.toFixed(1))).toEqual(['0.8', '0.5']);
    expect((await value('ringStar.verifyMove(relocate, shaken)')).improving).toBeGreaterThan(0);
  });

  claim('The ring keeps six towns in place of 13, and the design costs about 5 % more', async () => {
    const found = await value('[limited.status, sixSwitches.sites.length, Math.round(deviationOf(sixSwitches.cost))]');
    expect(found).toEqual(['optimal', 6, 5]);
  });

  claim('You should find Bondurant', async () => {
    const without = '(id) => ringStar.solve(ringStar.withOptions(instance, { forbidden: [id] }))';
    const towns = (await optimum()).solution.ring.slice(1);
    const costs = column(await value(`Promise.all(${JSON.stringify(towns)}.map(${without}))`), 'cost');
    expect(towns[costs.indexOf(Math.max(...costs))]).toBe('Bondurant');
  });
});
