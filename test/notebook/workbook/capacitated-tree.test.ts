import { describe, expect, test } from 'vitest';
import { above, column, fixed, mean, rounded, rowOf, total } from '../../support/rows.js';
import { useNotebook } from '../../support/workbook.js';

const { value, claim } = useNotebook('capacitated-tree.ipynb');

const OPTIMUM = 2902;
const sizesOf = (tree: string) => value(`${tree}.subtrees().map(({ length }) => length).sort((a, b) => b - a)`);
const linksOf = async (result: string) => (await value(result)).solution.links;
/** The terminals whose parent differs between two trees. */
const movedBetween = (before: string, after: string) =>
  value(`${before}.terminals.filter((node) => ${before}.parentOf(node) !== ${after}.parentOf(node))`);

describe('the problem', () => {
  claim(
    'Three subtrees hold six towns each, two hold three, and three towns near Casper are on their own',
    async () => {
      expect(await value('[optimum.status, Math.round(optimum.cost)]')).toEqual(['optimal', OPTIMUM]);
      expect(await sizesOf('capacitatedTree.working(instance, optimum)')).toEqual([6, 6, 6, 3, 3, 1, 1, 1]);
    },
  );

  claim("The library's costs add up to the same 23", async () => {
    const links = await value('capacitatedTree.tables(row, chain).solution');
    expect(column(links, 'cost')).toEqual([20, 2, 1]);
    expect(rowOf(links, { node: 'B' })).toMatchObject({ capacity: 3, load: 2 });
  });

  claim('Two terminals gain nothing by sharing, and three gain a third', async () => {
    expect(column(await value('shares'), 'share')).toEqual([1, 1, 2 / 3, 3.5 / 4, 3.5 / 5, 3.5 / 6]);
  });

  claim("Each step makes the tree cheaper, as in the paper's figure, though longer", async () => {
    const results = await value('solvedVersions');
    expect(column(results, 'status')).toEqual(Array(3).fill('optimal'));
    const lengths = await value(`solvedVersions.map(({ solution }) => solution.links.map(({ node, parent }) =>
      star.distance(instance.ids.indexOf(node), instance.ids.indexOf(parent))))`);
    for (const at of [1, 2]) {
      expect(results[at].cost).toBeLessThan(results[at - 1].cost);
      expect(total(lengths[at])).toBeGreaterThan(total(lengths[at - 1]));
    }
    const loadsOfTwo = results.map(({ solution }) => solution.links.filter(({ load }) => load === 2).length);
    expect([loadsOfTwo[1] > 5, loadsOfTwo[2]]).toEqual([true, 0]);
  });
});

describe('the exact model', () => {
  claim('here the model is left with the star, at 66', async () => {
    expect(await value('readings')).toMatchObject([
      { cost: 66, tree: 'A to root, B to root, C to root' },
      { cost: 24, tree: 'A to root, B to A, C to B' },
    ]);
  });

  claim('The bound is 1,797, which is 3 % below the 1,852 that these towns really cost', async () => {
    const costs = await value('[lp.objective, exact.objective, (await capacitatedTree.solve(farAway)).cost]');
    expect(rounded(costs)).toEqual([1797, 1852, 1852]);
    const halves = (await value('lpLinks')).filter(({ weight }) => Math.abs(weight - 0.5) < 1e-6);
    const ids = await value('instance.ids');
    expect(halves.map(({ from, to }) => `${ids[from]} to ${ids[to]}`).sort()).toEqual([
      'Centennial to Casper',
      'Centennial to Jelm',
    ]);
  });

  claim('The set is our three towns, and their cut raises the bound from 1,797 to 1,802', async () => {
    const raised = 'Math.round(far.model.solve({ relax: true, rows: [cut] }).objective)';
    const found = await value(`[named(behind), halfLine.index[2], lp.violates(cut), exact.violates(cut), ${raised}]`);
    expect(found).toEqual(['Centennial, Jelm, Encampment', 6, true, false, 1802]);
  });

  claim('The cuts close about 40 % of the distance from the bound to it, and the proof takes 28 LPs', async () => {
    const [plain, cut] = await value('proofs');
    expect(cut.optimum).toBeCloseTo(plain.optimum, 6);
    expect((cut.bound - plain.bound) / (plain.optimum - plain.bound)).toBeCloseTo(0.4, 1);
    expect([plain.LPs, cut.LPs]).toEqual([74, 28]);
  });
});

describe('the heuristic', () => {
  claim("The star costs 3,988, and with the paper's `nearness` the construction gets only to 3,797", async () => {
    const [star, ...starts] = await value('[star, ...starts].map(({ cost }) => cost)');
    expect(rounded([star, starts[0]])).toEqual([3988, 3797]);
    expect(Math.max(starts[1], starts[2])).toBeLessThan(starts[0] - 500);
    const sizes = await value(`(async (sizes = []) => {
      const rebuild = (_, { freed }) => (sizes.push(freed.length), null);
      await capacitatedTree.solve(instance, { method: 'grasp', params: { constructions: 20, arc: 0, rebuild } });
      return sizes;
    })()`);
    expect(sizes.filter((size) => size === 2).length).toBeGreaterThan(sizes.length / 2);
  });

  claim("The second passes over Laramie's and three more, and so reaches round to Edgerton", async () => {
    const tops = await value('twoGroups.map((group) => named(group.filter((node) => start.parentOf(node) === 0)))');
    expect(tops).toEqual(['Hanna, Laramie, Fe Warren Afb', 'Hanna, Fe Warren Afb, Cheyenne, Manville, Edgerton']);
    expect(column(await value('twoGroups'), 'length')).toEqual([9, 9]);
  });

  claim('have become two full ones, of three and six, and the cost falls by 160. Six terminals', async () => {
    const sizes = 'regrouped.subtrees().filter(([top]) => twoGroups[0].includes(top)).map(({ length }) => length)';
    expect((await value(sizes)).sort()).toEqual([3, 6]);
    expect(await value('Math.round(start.cost - regrouped.cost)')).toBe(160);
    expect(await movedBetween('start', 'regrouped')).toHaveLength(6);
  });

  claim('it gains on only three clusters. Then the groups take over, and the run ends at 2,902', async () => {
    const { frames } = await value("(await import('netdesign')).stepTables(searched)");
    expect(frames.filter(({ move }) => move === 'cluster')).toHaveLength(3);
    expect(await value('Math.round(searched.cost)')).toBe(OPTIMUM);
  });

  claim('at each seed they end on the same cost. Seed 2 shows that a restart can stop short', async () => {
    const runs = await value('race');
    const [cells, library] = ['cells', 'library'].map((method) =>
      [2, 3, 4].map((seed) => rowOf(runs, { method, seed }).cost),
    );
    expect(fixed(cells, 6)).toEqual(fixed(library, 6));
    expect(rounded(cells)).toEqual([2926, OPTIMUM, OPTIMUM]);
  });

  claim('Lower `largestGroup` to 6, or `arc` to 10 degrees, and the search stops at a dearer tree', async () => {
    const costs = await value(`Promise.all([{}, { largestGroup: 6 }, { arc: 10 }].map(async (turned) =>
      (await capacitatedTree.solve(instance, { method: 'grasp', params: { ...params, ...turned }, seed })).cost))`);
    expect(rounded(costs).map((cost) => Math.sign(cost - OPTIMUM))).toEqual([0, 1, 1]);
  });

  claim('each fill the last place on a line of capacity 6, and gain 130 and 40', async () => {
    const costs = await value('moved.map(({ cost }) => cost)');
    expect(rounded([0, 1, 2].map((at) => costs[at] - costs[at + 1]))).toEqual([130, 40, 10]);
    const sizes = [];
    for (const at of costs.keys()) sizes.push(await sizesOf(`moved[${at}]`));
    expect(sizes.map((each) => each.slice(0, 2).join())).toEqual(['5,5', '6,5', '6,6', '6,6']);
    expect(sizes[3]).toEqual(sizes[2]);
  });
});

describe("the paper's experiment", () => {
  claim('the optimum is known, and the paper finds eight of them', async () => {
    const values = await value("paper.filter((row) => row.table === 1 && row.measure === 'value')");
    const [exact, grasp] = ['exact', 'grasp'].map((method) => values.filter((row) => row.method === method));
    const found = grasp.filter(({ instance, value }) => value === rowOf(exact, { instance }).value);
    expect([grasp.length, found.length]).toEqual([10, 8]);
  });

  claim('The paper beats the short run on 38 of the 50, and loses to the long run on 38', async () => {
    const counts = await value("experiments.winTieLoss(published, { against: 'the paper' })");
    expect(rowOf(counts, { method: 'Uchoa, short' })).toMatchObject({ cases: 50, losses: 38 });
    expect(rowOf(counts, { method: 'Uchoa, long' })).toMatchObject({ cases: 50, wins: 38 });
    const rows = await value("published.groupby('method').rollup(gaps).orderby('seconds')");
    const { method, seconds, 'mean gap': meanGap, 'worst gap': worst } = rows[1];
    expect([method, Math.round(seconds / 60), meanGap.toFixed(2), worst]).toEqual(['the paper', 28, '0.62', 0.9]);
  });

  claim('Every run finished its six restarts. Twelve of the 15 end on the cheapest tree that we know', async () => {
    const runs = await value('replication');
    const papers = { restarts: 6, constructions: 5, nearness: 0.2, firstGroup: 30, largestGroup: 50, arc: 360 };
    expect(runs).toMatchObject(Array(15).fill({ ...papers, effort: 1e9, iterations: 6, stoppedBy: 'method' }));
    const others = column(runs, 'deviation').filter((deviation) => deviation > 1e-6);
    expect(fixed(others, 2)).toEqual(Array(3).fill('0.04'));
  });

  claim("The worst gap is 0.62 %, where the paper's worst with 100 terminals is 0.77 %", async () => {
    const runs = await value('replication');
    expect(Math.max(...column(runs, 'gap')).toFixed(2)).toBe('0.62');
    const theirs = await value(
      "published.filter((row) => row.method === 'the paper' && op.startswith(row.instance, '100'))",
    );
    expect(Math.max(...column(theirs, 'gap'))).toBe(0.77);
    const sorted = runs.toSorted((a, b) => a.seconds - b.seconds);
    expect(column(sorted.slice(0, 5), 'rootAt')).toEqual(Array(5).fill('centre'));
    expect(rounded([sorted[0].seconds / 60, sorted[14].seconds / 60])).toEqual([2, 11]);
  });

  claim('the second closes over half of what is left. After the third, only the root at the edge', async () => {
    const rows = await value('restartMeans');
    const after = (restarts) => rows.filter((row) => row.restarts === restarts);
    const [first, second] = [1, 2].map((restarts) => mean(column(after(restarts), 'deviation')));
    expect(first).toBeCloseTo(0.1, 1);
    expect(second).toBeLessThan(first / 2);
    expect(
      column(
        after(3).filter(({ deviation }) => deviation > 1e-6),
        'root',
      ),
    ).toEqual(['edge']);
  });

  test("a trace's iterations are the restarts, counted from 1", async () => {
    const [one, three] = await value(`Promise.all([1, 3].map((restarts) =>
      capacitatedTree.solve(instance, { method: 'grasp', params: { ...params, restarts }, seed: 2 })))`);
    expect(three.cost).toBeLessThan(one.cost);
    expect(three.trace.findLast(({ iterations }) => iterations <= 1).cost).toBeCloseTo(one.cost, 9);
  });

  claim('In all 45 pairs the two end on the same cost', async () => {
    const pairs = await value('paired');
    expect(pairs).toHaveLength(45);
    expect(fixed(column(pairs, 'cost_1'), 6)).toEqual(fixed(column(pairs, 'cost_2'), 6));
    const ratios = [10, 13, 16].map((size) => {
      const some = pairs.filter(({ largestGroup }) => largestGroup === size);
      return total(column(some, 'seconds_2')) / total(column(some, 'seconds_1'));
    });
    expect(ratios).toEqual(ratios.toSorted((a, b) => a - b));
    expect(Math.floor(ratios[2] / 5)).toBe(4);
  });

  test('stored runs can be made again', async () => {
    const sample = 'cutRuns.filter((run) => run.cuts && run.largestGroup === 13 && run.seed === 1)';
    expect(column(await value(`experiments.replay(${sample})`), 'verdict')).toEqual(Array(3).fill('agrees'));
  });
});

describe('the open questions', () => {
  const tried = async (method: string) => {
    const row = rowOf(await value('tried'), { method });
    return { one: row['one restart'], six: row['best of six'], seconds: row.seconds };
  };

  claim("take a fifth of the time, and end 0.17 % above our best, where the paper's end 0.01 % above", async () => {
    const papers = await tried("the paper's");
    const small = await tried('groups of 30');
    const short = await tried('10 LPs a group');
    expect(fixed([small.six, papers.six, papers.one], 2)).toEqual(['0.17', '0.01', '0.09']);
    expect(Math.round(papers.seconds / small.seconds)).toBe(5);
    expect(Math.abs(above(short.seconds, small.seconds))).toBeLessThan(20);
    expect([short.one > small.one, short.six > small.six]).toEqual([true, true]);
  });

  claim('the mean restart ends no better for it. Their best of six is good, at 0.07 %', async () => {
    const wide = await tried('groups of 30, wide clusters');
    expect(wide.one).toBeGreaterThan((await tried('groups of 30')).one);
    expect(wide.six.toFixed(2)).toBe('0.07');
  });

  claim('they take about 40 % more time, and the mean restart is a little worse', async () => {
    const small = await tried('groups of 30');
    const moves = await tried('groups of 30, and moves');
    expect(Math.round(above(moves.seconds, small.seconds) / 10)).toBe(4);
    expect(fixed([moves.one - small.one, moves.six - small.six], 2)).toEqual(['0.02', '-0.02']);
  });

  claim('a run ends 19 % above our best from the paper', async () => {
    expect(Math.round((await tried('moves alone')).six)).toBe(19);
    expect((await tried('moves alone, wide clusters')).six.toFixed(1)).toBe('1.4');
  });

  claim('`auto` ends 0.04 % above our best tree on average, in 5 seconds', async () => {
    const rows = await value('rivals');
    const auto = rowOf(rows, { terminals: 100, method: 'auto' });
    const papers = rowOf(rows, { terminals: 100, method: "the paper's" });
    expect([auto.runs, auto.deviation.toFixed(2), Math.round(auto.seconds)]).toEqual([15, '0.04', 5]);
    const groups = rowOf(rows, { terminals: 100, method: 'groups of 30' });
    expect([Math.floor(groups.seconds / 60), Math.round(groups.deviation / auto.deviation)]).toEqual([1, 4]);
    expect(papers.deviation).toBeLessThan(auto.deviation);
    expect(Math.round(papers.seconds / auto.seconds / 10)).toBe(8);
  });

  claim('`auto` ends 0.14 % above, a little ahead of the groups of 30, which take three minutes', async () => {
    const rows = await value('rivals.filter((row) => row.terminals === 150)');
    expect(column(rows, 'method')).toEqual(['auto', 'groups of 30']);
    expect([rows[0].deviation.toFixed(2), Math.round(rows[1].seconds / 60)]).toEqual(['0.14', 3]);
  });
});

describe('beyond the paper', () => {
  claim('Eight links of the largest type carry the load out from Casper, and take about two fifths', async () => {
    const largest = (await value('capacitatedTree.tables(wyoming, plan).summary')).at(-2);
    const { cost, gap } = await value('plan');
    expect([largest.links, (largest.cost / cost).toFixed(1), (100 * gap).toFixed(1)]).toEqual([8, '0.4', '1.9']);
  });

  claim('with four links of the largest line. At 2 it has nine', async () => {
    const at = (price) =>
      linksOf(
        `capacitatedTree.solve(capacitatedTree.withOptions(instance, { lines: '1:1,3:2,6:${price}' }), { iterations: 200 })`,
      );
    const large = async (price) => (await at(price)).filter(({ load }) => load > 3).length;
    expect([await large(2), await large(3.5), await large(4), await large(4.5)]).toEqual([9, 4, 0, 0]);
  });

  claim('four feeders carry 9, 7, 7 and 7 turbines, so only one link needs it. At 450', async () => {
    const at = (price, feeders) =>
      linksOf(`capacitatedTree.solve(farmWith(${price}, ${feeders}), { iterations: 150 })`);
    const feedersOf = (links) =>
      column(
        links.filter(({ parent }) => parent === 'substation'),
        'load',
      ).sort();
    const usual = await at(650, 5);
    expect([feedersOf(usual), usual.filter(({ load }) => load > 7).length]).toEqual([[7, 7, 7, 9], 1]);
    expect([feedersOf(await at(450, 5)), feedersOf(await at(850, 3))]).toEqual(Array(2).fill([10, 10, 10]));
  });

  claim(
    'The shortest tree is the dearest. Choosing links and cables together saves 3.4 % on it, and 3.1 %',
    async () => {
      const [together, seven, ten] = await value('designs');
      expect(ten.metres).toBeLessThan(Math.min(together.metres, seven.metres));
      expect(
        fixed(
          [ten, seven].map(({ euros }) => -above(together.euros, euros)),
          1,
        ),
      ).toEqual(['3.4', '3.1']);
      expect([together, seven, ten].map((design) => design['own gap'] === 0)).toEqual([true, false, true]);
    },
  );

  claim('we are cheaper on 17, dearer on 7, and prove 26 optimal. No gap is above 2.2 %', async () => {
    const sets = await value('farmScores');
    expect(['cases', 'cheaper', 'dearer', 'proved'].map((name) => total(column(sets, name)))).toEqual([52, 17, 7, 26]);
    expect(Math.max(...column(sets, 'worst gap'))).toBeLessThan(2.2);
    expect(await value('farmRuns.filter((run) => run.lowerBound > run.published * (1 + 1e-7)).numRows()')).toBe(0);
  });

  claim('It saves something in every case, and up to 9.7 %. Every saving above 3 %', async () => {
    const cases = await value("savings.lookup(publishedFarms, 'instance', 'lines')");
    const all = column(cases, 'saving');
    expect([all.length, Math.min(...all) > 0, Math.max(...all).toFixed(1)]).toEqual([24, true, '9.7']);
    for (const { lines } of cases.filter(({ saving }) => saving > 3)) {
      const prices = lines.split(',').map((line) => Number(line.split(':')[1]));
      expect(prices.at(-1) / prices[0]).toBeGreaterThanOrEqual(1.4);
    }
    const priceAt = (lines, at) => Number(lines.split(',').at(at).split(':')[1]);
    const steep = cases.filter(({ lines }) => priceAt(lines, -1) >= 1.4 * priceAt(lines, 0));
    expect(steep.filter(({ saving }) => saving < 3).length).toBeGreaterThan(steep.length / 2);
  });

  claim('now enters by Cheyenne, and the cost falls by 700', async () => {
    expect(await value('Math.round(optimum.cost - withCable.cost)')).toBe(700);
    expect(rowOf(await linksOf('withCable'), { node: 'Cheyenne' })).toMatchObject({ parent: 'Casper', load: 6 });
  });

  claim('only by about 6. On average both descents end more than 4 % above', async () => {
    const costs = column(await value('descents'), 'cost');
    const [plain, promoted] = [mean(costs.slice(0, 100)), mean(costs.slice(100))];
    expect(Math.round(plain - promoted)).toBe(6);
    expect(above(promoted, OPTIMUM)).toBeGreaterThan(4);
  });

  claim('the twelve towns use five ports. With two they must fill two large lines, which costs 60 more', async () => {
    const ports = (await value('ported')).map(({ links }) => links.filter(({ parent }) => parent === 'Casper'));
    expect([ports[0].length, column(ports[1], 'load')]).toEqual([5, [6, 6]]);
    const costs = await value('ported.map((solution) => capacitatedTree.check(farAway, solution).cost)');
    expect(Math.round(costs[1] - costs[0])).toBe(60);
  });
});
