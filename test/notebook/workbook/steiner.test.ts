import { benchmarkFile, steiner } from 'netdesign';
import { describe, expect, test } from 'vitest';
import { byPaths } from '../../../scripts/campaigns/steiner-rebuild.js';
import { leastCost, smallGraph } from '../../problems/steiner/enumeration.js';
import { above, column, fixed, mean, rowOf, total } from '../../support/rows.js';
import { useNotebook } from '../../support/workbook.js';

const { value, claim } = useNotebook('steiner.ipynb');

const OPTIMUM = 2258;
const countsOf = (tree: string) => value(`(({ cost, linkers, routers }) => [cost, linkers, routers])(${tree})`);

describe('the problem', () => {
  claim(
    'nine capitals with 2,258 km of cable. It passes through six other towns, and branches in four more',
    async () => {
      const sizes = await value(
        '[instance.ids.length, instance.cost.length, instance.terminals.length, optimum.status]',
      );
      expect(sizes).toEqual([60, 149, 9, 'optimal']);
      expect(await countsOf('steiner.working(instance, optimum)')).toEqual([OPTIMUM, 6, 4]);
    },
  );

  claim('Meeting at M costs $3 + 3 + 3 = 9$', async () => {
    expect(column(await value('Promise.all([1, 0].map(withRouters))'), 'cost')).toEqual([9, 10]);
  });
});

describe('the heuristic', () => {
  claim('The pruned tree costs 3,401, half as much again as the optimum', async () => {
    const least = 'graph.spanningTree(edgeList(instance), { nodeCount: 60, weight: "cost" }).weight';
    expect(total(await value('spanning.map((e) => instance.cost[e])'))).toBe(await value(least));
    expect(total(await value('prune(instance, spanning).map((e) => instance.cost[e])'))).toBe(3401);
  });

  claim('the median stays over 40 % above the optimum. But it spreads the trees out', async () => {
    const statistics = "{ median: op.median('deviation'), least: op.min('deviation'), spread: op.stdev('deviation') }";
    const rows = await value(`from(built).groupby('alpha').rollup(${statistics})`);
    expect(Math.min(...column(rows, 'median'))).toBeGreaterThan(40);
    expect(Math.min(...column(rows, 'least'))).toBeLessThan(20);
    expect(column(rows, 'spread').map((spread) => spread > 1)).toEqual([false, true, true, true, true]);
  });

  claim('The classes save about two linkers and half a router on average', async () => {
    const trees = await value('counted');
    const saved = (kind) => mean(column(trees.slice(0, 200), kind)) - mean(column(trees.slice(200), kind));
    expect([Math.round(saved('linkers')), Math.round(2 * saved('routers'))]).toEqual([2, 1]);
    expect(column(trees, 'fits')).toEqual(Array(400).fill(false));
  });

  claim("adds 40 edges to the tree's 32. The new tree takes a short cut in the east, and costs 3,236", async () => {
    expect(await value('[added.length, primsTree.edges.length, rebuilt.cost]')).toEqual([40, 32, 3236]);
  });

  claim('the formula gives an `alpha` of about 0.1', async () => {
    const [{ alpha }, { options }] = await value('[papersParams(instance), withPaths]');
    expect(alpha).toBeCloseTo(0.1, 2);
    expect(alpha).toBeCloseTo(options.params.alpha, 12);
  });

  claim('Only 11 of the 628 steps gain anything. The first three take the cost from 3,401 to 2,605', async () => {
    const frames = await value("require('netdesign').stepTables(searched).frames");
    const costs = column(frames.slice(0, -1), 'cost');
    expect([costs.length, costs[2], costs.at(-1), await value('searched.iterations')]).toEqual([11, 2605, 2426, 628]);
  });

  claim('again ends 7 % above the optimum. At 0 it never leaves', async () => {
    const solve = '(alpha) => steiner.solve(instance, { method: lns, seed, params: { alpha } })';
    const [none, formula, ...larger] = column(await value(`Promise.all([0, 0.1, 0.4, 0.7, 1].map(${solve}))`), 'cost');
    expect([none, Math.round(above(formula, OPTIMUM))]).toEqual([3401, 7]);
    expect(Math.max(...larger)).toBeLessThan(formula);
  });

  claim('At 0.6 it finds the optimal tree, which uses the whole stock and costs 51 km more', async () => {
    expect(await value('[atFormula.status, leanest.status, leanest.cost]')).toEqual([
      'unknown',
      'optimal',
      OPTIMUM + 51,
    ]);
    expect(await countsOf('steiner.working(limited, moreRandom)')).toEqual([OPTIMUM + 51, 8, 2]);
  });

  claim('In every pair the two means differ by less than twice the error of their difference', async () => {
    const rows = await value('agreement');
    const pairs = [0, 2, 4, 6].map((at) => rows.slice(at, at + 2));
    for (const [cells, library] of pairs) {
      expect([cells.method, library.method]).toEqual(['cells', 'library']);
      const error = Math.hypot(cells.error, library.error);
      expect(Math.abs(cells.deviation - library.deviation)).toBeLessThan(2 * error);
      expect(Math.abs(cells.found - library.found)).toBeLessThan(cells.runs / 6);
    }
    expect(new Set(pairs.map(([cells, library]) => cells.deviation < library.deviation)).size).toBe(2);
  });
});

describe('the exact method', () => {
  claim('The bound is 1,462, about two thirds of the optimum', async () => {
    expect(await value('firstLp.objective')).toBeCloseTo(1462, 6);
    expect(fixed(column(await value('firstLp.nonzeros(papers.x)'), 'value'), 6)).toEqual(Array(60).fill('1.000000'));
    const reached = new Set(await value('used.flatMap((e) => [instance.from[e], instance.to[e]])'));
    expect((await value('[...instance.terminals]')).filter((node) => !reached.has(node))).toHaveLength(5);
  });

  claim('The second has 8 nodes and 12 edges', async () => {
    const [first, second] = await value('pieces');
    expect([first.nodes - first.edges, second.nodes, second.edges]).toEqual([1, 8, 12]);
    expect(await value('[subtourCuts(papers, firstLp).length, Math.round(secondLp.objective)]')).toEqual([1, 1489]);
  });

  claim('As printed, the model takes the short way', async () => {
    const rows = await value('verdicts');
    expect(column(rows, 'cost')).toEqual([3, 4, 6]);
    expect(column(rows, 'faults')).toEqual([
      expect.stringMatching(/linkers is 2/),
      expect.stringMatching(/Z is a leaf/),
      '',
    ]);
  });

  claim("The paper's model is right once it is repaired", async () => {
    const cases = Array.from({ length: 40 }, (_, at) => {
      const { tables, limits } = smallGraph(at + 1);
      return { tables, limits: { linkers: limits.linkers ?? 9, routers: limits.routers ?? 9 } };
    });
    const solve = `({ tables, limits }) => {
      const spanning = limitedModel(terminalConnection.fromTables(tables, limits));
      const rows = Object.values(repairsOf(spanning)).flat();
      return spanning.model.solve({ rows, separate: (point) => subtourCuts(spanning, point) }).objective;
    }`;
    const costs = await value(`JSON.parse(${JSON.stringify(JSON.stringify(cases))}).map(${solve})`);
    const least = cases.map(({ tables, limits }) => leastCost(tables, limits));
    expect(least).toContain(null);
    expect(costs).toEqual(
      least.map((cost) => (cost === null ? null : expect.closeTo(cost, 6 - Math.log10(cost || 1)))),
    );
  });

  claim('all 18 optima that it publishes for this problem are right', async () => {
    const rows = await value("paperLimited.select('instance', 'optimum').filter((row) => row.optimum > 0).join(best)");
    expect(rows).toHaveLength(18);
    expect(column(rows, 'lowerBound')).toEqual(column(rows, 'optimum'));
  });

  claim("our own proof that the first picture's tree is optimal", async () => {
    expect(await value('[proof.status, Math.round(proof.objective)]')).toEqual(['optimal', OPTIMUM]);
  });

  claim("After 60 LPs the bound of the paper's model is still more than 20 % below the optimum", async () => {
    const [weak, strong] = await value('proofs');
    expect([weak.iterations, strong.iterations, strong.status]).toEqual([60, 2, 'optimal']);
    expect(weak.lowerBound).toBeLessThan(0.8 * OPTIMUM);
  });

  claim('With 12 linkers we can do without routers, for 9 % more cable', async () => {
    const rows = await value('budgets');
    expect(new Set(column(rows, 'status'))).toEqual(new Set(['optimal', 'infeasible']));
    expect(Math.round(above(rowOf(rows, { linkers: 12, routers: 0 }).cost, OPTIMUM))).toBe(9);
    expect(rowOf(rows, { linkers: 4, routers: 4 }).status).toBe('infeasible');
  });
});

describe("the paper's experiments", () => {
  claim('the same; ten runs on class C, and five on D and E', async () => {
    const tally = (runs, by) => value(`${runs}.groupby('${by}', 'stoppedBy', 'slack').count()`);
    const ended = { stoppedBy: 'method', slack: 'printed' };
    const expected = (counts) => counts.map((count) => expect.objectContaining({ ...ended, count }));
    expect(await tally('ours', 'class')).toEqual(expected([200, 100, 100]));
    expect(await tally('patience', 'y')).toEqual(expected(Array(6).fill(200)));
    expect(await tally('oursLimited', 'class')).toEqual(expected([90, 100, 100, 100, 100, 100]));
  });

  test.runIf(benchmarkFile('steiner', 'c03') && benchmarkFile('terminal-connection', 'tcp_E17'))(
    "today's code still makes the stored runs",
    async () => {
      const samples = [
        "patience.filter((run) => run.y === 250 && run.instance === 'c03')",
        "oursLimited.filter((run) => run.instance === 'tcp_E17')",
      ];
      for (const sample of samples) {
        const replayed = await value(`experiments.replay(${sample}.filter((run) => run.seed <= 2))`);
        expect(column(replayed, 'verdict')).toEqual(['agrees', 'agrees']);
      }
    },
  );

  claim("On class C our mean is 0.96 % and the paper's 1.08 %, and on D they are 1.6 % and 1.8 %", async () => {
    const rows = await value("ours.groupby('class').rollup(timed).join(table44)");
    expect(fixed(column(rows, 'deviation'), 2)).toEqual(['0.96', '1.63', '3.31']);
    expect(column(rows, 'published deviation')).toEqual([1.08, 1.81, 2.84]);
    for (const row of rows) expect(row.seconds).toBeLessThan(row['published seconds'] / 3);
  });

  claim('Three are among the densest graphs, with 25 edges to a node, and they explain all of our loss', async () => {
    const rows = await value('byGraph.join_left(dense)');
    const worse = rows.filter(({ ours, published }) => ours > published + 1);
    expect(column(worse, 'instance').sort()).toEqual(['c07', 'e16', 'e18', 'e19']);
    const others = rows.filter((row) => row.class === 'E' && !worse.includes(row));
    expect(mean(column(others, 'ours'))).toBeLessThan(mean(column(others, 'published')));
    const lowered = ['e18', 'e19'].map((instance) => rowOf(rows, { instance }));
    expect(lowered.map((row) => row['ours at alpha 0.0005'] > row.published + 1)).toEqual([false, true]);
    expect(rowOf(rows, { instance: 'e16' }).reference).toBe(15);
  });

  claim(
    'From 2,000 to 8,000 the search takes over three times as long, and gains about a quarter of a point',
    async () => {
      for (const rows of await value('[ourSweep, theirSweep]')) {
        const [least, short, papers, most] = [16, 250, 2000, 8000].map((y) => rowOf(rows, { y }));
        expect(least.bestDeviation - short.bestDeviation).toBeGreaterThan(short.bestDeviation - most.bestDeviation);
        expect(papers.bestDeviation - most.bestDeviation).toBeCloseTo(0.25, 1);
      }
      const steps = await value("patience.groupby('y').rollup({ steps: op.mean('iterations') })");
      expect(rowOf(steps, { y: 8000 }).steps / rowOf(steps, { y: 2000 }).steps).toBeGreaterThan(3);
    },
  );

  claim('There the formula beats every fixed value that we tried, in both groups', async () => {
    const rows = await value('byAlpha');
    const [midwest, few, many] = ['the Midwest', 'class C, 5 or 10 terminals', 'class C, 83 to 250 terminals'].map(
      (graphs) =>
        column(
          rows.filter((row) => row.graphs === graphs).sort((a, b) => a.deviation - b.deviation),
          'rule',
        ),
    );
    expect(midwest.filter((rule) => rule !== 'formula').slice(0, 4)).toEqual(['1', '0.3', '0.1', '0.03']);
    expect(few.slice(0, 2)).toEqual(['formula', '0.1']);
    expect(many.slice(0, 2)).toEqual(['formula', '0.01']);
  });

  claim("On A our runs succeed 89 % of the time and the paper's 92 %, and on S 66 % and 55 %", async () => {
    const rows = await value('byClassOfLimits');
    const [ours, theirs] = ['ours', 'published'].map((source) =>
      [...'EDCBAS'].map((name) => rowOf(rows, { source, class: name })),
    );
    expect(column(ours, 'found').map(Math.round)).toEqual([100, 100, 100, 100, 89, 66]);
    expect(column(theirs, 'found').map(Math.round)).toEqual([100, 100, 100, 100, 92, 55]);
    for (const side of [ours, theirs]) expect(side[4].deviation).toBe(Math.max(6, ...column(side, 'deviation')));
    ours.forEach(({ deviation }, at) => expect(deviation).toBeLessThan(theirs[at].deviation));
    expect(Math.round(Math.max(...ours.map(({ deviation }, at) => theirs[at].deviation - deviation)))).toBe(3);
  });

  claim('The printed one has the lower mean in both classes, though chance could explain that', async () => {
    const rows = await value("readings.groupby('class', 'method').rollup({ ...means, steps: op.mean('iterations') })");
    for (const name of 'ED') {
      const [printed, reversed] = ['lns', 'slack reversed'].map((method) => rowOf(rows, { class: name, method }));
      expect(printed.deviation).toBeLessThan(reversed.deviation);
    }
    const tests = await value("experiments.wilcoxon(readings, { by: 'method', against: 'lns', value: 'deviation' })");
    expect(rowOf(tests, { method: 'slack reversed' }).p).toBeGreaterThan(0.05);
    expect(rowOf(tests, { method: 'reset as printed' }).untied).toBe(3);
    expect(await value("readings.filter((run) => run.stoppedBy === 'iterations').numRows()")).toBe(5);
    const [record, printed] = ['lns', 'reset as printed'].map((method) => rowOf(rows, { class: 'E', method }));
    expect(Math.round(printed.steps / record.steps)).toBe(4);
    expect(rowOf(tests, { method: 'reset as printed' }).effect ** 2).toBe(1);
    expect(printed.deviation).toBeLessThan(record.deviation);
  });

  claim('The directed model proves all 20 Steiner graphs and 36 of the 38 instances with limits', async () => {
    const rows = await value("exactRuns.groupby('class', 'model').rollup(proved)");
    const provedBy = (model) => [...'CED'].map((name) => rowOf(rows, { class: name, model }).proved);
    expect([provedBy('spanning-tree'), provedBy('directed-cut')]).toEqual([
      [0, 16, 0],
      [20, 18, 18],
    ]);
    const { seconds } = rowOf(rows, { class: 'E', model: 'directed-cut' });
    expect(seconds).toBeCloseTo(0.05, 2);
    expect(seconds).toBeLessThan(rowOf(await value('byClassOfLimits'), { class: 'E', source: 'ours' }).seconds);
  });
});

describe('the open questions', () => {
  claim('With a tenth of the patience it ends below the 2,426 of our first search', async () => {
    expect(await value('withPaths.cost')).toBeLessThan(2426);
  });

  test("the stored runs' rebuilding by paths is the notebook's", async () => {
    const recipe = { nodes: 200, layout: 'random' } as const;
    const params = { y: 3, rebuild: byPaths(0.9) };
    const { solution, iterations } = await steiner.solve(steiner.generate(recipe), { method: 'lns', params });
    const options = "{ method: 'lns', params: { y: 3, rebuild: byPaths(0.9) } }";
    const ofCell = await value(`steiner.solve(steiner.generate(${JSON.stringify(recipe)}), ${options})`);
    expect(ofCell).toMatchObject({ solution, iterations });
  });

  claim('the paths cut the deviation by more than a third in both classes', async () => {
    const rows = await value("rebuilds.groupby('class', 'method').rollup(timed)");
    for (const name of 'CD') {
      const [prim, paths, bare] = ['TCPrim, y = 250', 'paths', 'paths, no routers kept'].map((method) =>
        rowOf(rows, { class: name, method }),
      );
      expect(paths.seconds).toBeLessThan(prim.seconds);
      expect(paths.deviation).toBeLessThan((2 / 3) * prim.deviation);
      expect(Math.abs(bare.deviation - prim.deviation)).toBeLessThan(0.5);
    }
  });

  claim('in 17 of 190 runs they find no tree at all, where TCPrim always does', async () => {
    const rows = await value("limitedRebuilds.groupby('method', 'class').rollup(means)");
    const [prim, paths] = ['lns', 'paths'].map((method) =>
      [...'ED'].map((name) => rowOf(rows, { method, class: name })),
    );
    expect([prim, paths].map((side) => total(column(side, 'found')))).toEqual([190, 173]);
    paths.forEach(({ deviation }, at) => expect(deviation).toBeLessThan(prim[at].deviation / 2));
  });

  claim(
    'We prove 90 of the 94 optimal, and the table has the other four, each within 1 % of its bound. On 71',
    async () => {
      const rows = await value('wereOpen');
      const count = (isSo) => rows.filter(isSo).length;
      expect([rows.length, count(({ status }) => status === 'optimal')]).toEqual([94, 90]);
      expect([count(({ saving }) => saving > 0), count(({ saving }) => saving < 0)]).toEqual([71, 0]);
      expect(count(({ cost, lowerBound }) => cost > 1.01 * lowerBound)).toBe(0);
      expect(count(({ saving, terminals }) => saving === 0 && terminals > 10)).toBe(0);
    },
  );
});

describe('beyond the paper', () => {
  claim('no edge stays open, and the fixed ones are the optimal tree', async () => {
    expect(await value('stages.at(-1)')).toMatchObject({ edges: 0, fixedCost: OPTIMUM });
  });

  claim('It finds all 60 optima, and proves all but one', async () => {
    const rows = await value("autoRuns.groupby('class').rollup({ ...proved, worst: op.max('deviation') })");
    expect([column(rows, 'proved'), column(rows, 'worst')]).toEqual([
      [20, 20, 19],
      [0, 0, 0],
    ]);
    const searches = await value("ours.groupby('class').rollup(timed)");
    rows.forEach(({ seconds }, at) => expect(seconds).toBeLessThan(searches[at].seconds / 10));
  });

  claim('Thirteen routers fewer cost at most 261 km of cable', async () => {
    const [capitals, lean] = await value('[capitals, lean]');
    expect([capitals.status, lean.status, (100 * lean.gap).toFixed(1)]).toEqual(['optimal', 'feasible', '1.8']);
    expect([lean.cost - capitals.cost, lean.lowerBound]).toEqual([261, capitals.cost]);
    expect(await value('[capitals, lean].map((result) => steiner.working(country, result).routers)')).toEqual([16, 3]);
  });

  claim('cuts the deviation from 17 % to under 2 %', async () => {
    const [paper, mine] = column(
      await value("experiments.withDeviation(trial).groupby('method').rollup(means)"),
      'deviation',
    );
    expect(Math.round(paper)).toBe(17);
    expect(mine).toBeLessThan(2);
  });

  claim('Springfield becomes a leaf, and the tree costs 55 km more', async () => {
    const found = await value(
      '[oneCable.status, steiner.working(instance, chosen).degree(town), Math.round(oneCable.objective)]',
    );
    expect(found).toEqual(['optimal', 1, OPTIMUM + 55]);
  });

  claim('You should find the one into Charleston', async () => {
    const [{ solution }, towns, links] = await value('[optimum, towns, links]');
    const costs = [];
    for (const ends of solution.edges) {
      const edges = links.filter(({ from, to }) => !(ends.includes(from) && ends.includes(to)));
      costs.push((await steiner.solve(steiner.fromTables({ nodes: towns, edges }))).cost);
    }
    expect(solution.edges[costs.indexOf(Math.max(...costs))]).toContain('Charleston');
  });
});
