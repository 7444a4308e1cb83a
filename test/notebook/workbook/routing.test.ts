import { describe, expect, test } from 'vitest';
import { above, column, fixed, mean, rounded, rowOf, rowsOf, total } from '../../support/rows.js';
import { useNotebook } from '../../support/workbook.js';

const { value, claim } = useNotebook('routing.ipynb');

const LOOK_ALIKES = [
  'frame 250',
  'frame 500',
  'frame 750',
  'frame 1000',
  'frame 1250',
  'waxman 2220',
  'two-level 2450',
];
const usageOf = (result: string, instance = 'instance') => value(`routing.tables(${instance}, ${result}).usage`);
const ends = ({ from, to }) => [from, to].sort().join(' - ');
/** One column of a table, in the order of these methods. */
const byMethod = (rows, name, ...methods) => methods.map((method) => rowOf(rows, { method })[name]);
const printed = async (where) => rowOf(await value('thesis'), where).value;

describe('the problem', () => {
  claim('the two links from Los Angeles through Las Vegas to Phoenix carry more than their bandwidth', async () => {
    const overloaded = (await usageOf('naive')).filter(({ utilisation }) => utilisation > 1);
    expect(overloaded.map(ends).sort()).toEqual(['Las Vegas - Los Angeles', 'Las Vegas - Phoenix']);
  });

  claim('no link is even 90 % full, and the cost is less than half', async () => {
    const [naive, optimum] = await value('[naive, optimum]');
    expect(Math.max(...column(await usageOf('optimum'), 'utilisation'))).toBeLessThan(0.9);
    expect([optimum.status, optimum.cost < naive.cost / 2]).toEqual(['optimal', true]);
  });

  claim('That makes 250', async () => {
    expect(rounded(column(await value('threePaths'), 'cost'))).toEqual([250, 320, 22_910]);
    expect(await value('[20, 15, 10, 10].reduce((all, b) => all + congestion(10, b), 0)')).toBeCloseTo(250);
    expect(await value('laid.linksOf(0)')).toEqual([0, 3, 4, 6]);
  });
});

describe("the thesis's heuristics", () => {
  claim('They are from 2.6 % to 10.5 % above the optimum', async () => {
    const deviations = await value('built.map(deviationOf)');
    expect(fixed([Math.min(...deviations), Math.max(...deviations)], 1)).toEqual(['2.6', '10.5']);
  });

  claim('The capped VND adds nothing at all, though a VND over all 780 pairs improves each again', async () => {
    const rows = await value('descents');
    for (const row of rows)
      expect([row.N1 < row.built, row.VND === row.N1, row['VND, every pair'] < row.N1]).toEqual([true, true, true]);
    expect(fixed([rows[0].N1, rows[0]['VND, every pair']], 1)).toEqual(['8.2', '1.2']);
  });

  claim('Only 9 pairs of the 780 gain, and the first of them is number 329', async () => {
    const places = await value('gainful.map(({ pair }) => allPairs.indexOf(pair) + 1)');
    expect([places.length, await value('allPairs.length'), Math.min(...places)]).toEqual([9, 780, 329]);
    expect(await value('new Set(allPairs.slice(0, 100).map(([first]) => first)).size')).toBe(3);
  });

  claim('Together they trade places, and save 68', async () => {
    const [south, north] = await value('swap');
    expect(south.before).toMatch(/^Denver > Salt Lake City > .* Los Angeles$/);
    expect(south.after).toMatch(/^Denver > Phoenix/);
    expect(north.before).toMatch(/^Denver > Phoenix > .* Seattle$/);
    expect(north.after).toMatch(/^Denver > Salt Lake City/);
    expect(Math.round(await value('stuck.cost - swapped.cost'))).toBe(68);
  });

  claim('In N2, 77 tries end on a better routing. But so do 72 with no perturbation', async () => {
    const rows = await value('outcomes');
    expect([...column(rows, 'better'), rows[0]['the same cost']]).toEqual([0, 77, 72, 83]);
  });

  claim('Both end 0.35 % above the optimum, after seven iterations', async () => {
    const [plain, descent, iterated] = await value('searches');
    expect(column(descent.trace, 'cost')).toEqual(column(plain.trace, 'cost'));
    expect(fixed(await value('searches.map(deviationOf)'), 2)).toEqual(['0.35', '0.35', '0.00']);
    const arrival = ({ trace, cost }) => trace.find((point) => point.cost < cost + 1e-6).iterations;
    expect([arrival(plain), arrival(iterated)]).toEqual([7, 2]);
    expect(iterated.trace[0].cost).toBeLessThan(plain.cost);
  });

  claim('the cells and the library differ by no more than chance would explain', async () => {
    const rows = await value('raced');
    for (const name of ['GRASP', 'VND', 'ILS']) {
      const both = [`${name}, cells`, `${name}, library`];
      const [cells, library] = byMethod(rows, 'deviation', ...both);
      expect(Math.abs(cells - library)).toBeLessThan(2 * Math.hypot(...byMethod(rows, 'standard error', ...both)));
      expect([cells, library].map(Math.floor)).toEqual(name === 'ILS' ? [0, 0] : [5, 5]);
    }
  });

  claim('The first 40 steps, called `routing`, are the construction', async () => {
    const frames = await value("(await import('netdesign')).stepTables(recorded).frames");
    const moves = column(frames, 'move');
    expect(moves.lastIndexOf('routing')).toBe(39);
    expect(new Set(moves.slice(40, -1))).toEqual(new Set(['reroute', 'reroute-pair', 'perturbation']));
  });

  claim('At these settings the one iteration ends 0.1 % above the optimum', async () => {
    expect((await value('deviationOf(recorded)')).toFixed(1)).toBe('0.1');
    const costOf = (method, params) =>
      value(`(await routing.solve(instance, { method: '${method}', params: ${params}, iterations: 1 })).cost`);
    expect(await costOf('grasp-ils', '{ rounds: 0 }')).toBe(await costOf('grasp', '{}'));
  });
});

describe('the model and the hybrid', () => {
  claim('sends a third of the demand along each of the three paths, and pays only 47', async () => {
    const rows = await value('shares');
    expect(rounded(column(rows, 'share').map((share) => 3 * share))).toEqual([1, 1, 1, 1, 2, 1, 2]);
    const narrow = rowOf(rows, { link: '1–4' });
    expect(rounded([narrow['pays, relaxed'], narrow['the whole demand would pay']])).toEqual([7, 22_803]);
    expect(await value('tiny.model.solve().objective')).toBeCloseTo(250);
  });

  claim('The one cut lifts the bound from 47 to 232, and a cut on each link lifts it to the optimum', async () => {
    expect(rounded(column(await value('lifted'), 'bound'))).toEqual([47, 232, 250]);
  });

  claim('With each seed the two versions end on the same cost', async () => {
    const runs = await value('experiments.withDeviation(polished).orderby("seed")');
    for (const method of ['cells', 'library'])
      expect(fixed(column(rowsOf(runs, { method }), 'deviation'), 3)).toEqual(['8.195', '1.622', '3.205']);
  });
});

describe("the thesis's experiments", () => {
  test('have the stated scale, and no run was cut short', async () => {
    const large = await value('large');
    expect(large).toHaveLength(7 * 3 * 10);
    expect(new Set(large.map((run) => `${run.iterations} ${run.stoppedBy}`))).toEqual(new Set(['100 method']));
    const hybrids = await value('hybridRuns');
    expect(hybrids).toHaveLength(3 * 2 * 10);
    expect(new Set(hybrids.map((run) => `${run.iterations} ${run.k} ${run.time}`))).toEqual(new Set(['75 20 null']));
  });

  claim('with the same numbers of nodes, links and demands', async () => {
    const sizes = (rows) =>
      [...new Set(rows.map(({ nodes, links, demands }) => `${nodes} ${links} ${demands}`))].sort();
    const theirs = await value(
      "thesis.filter((row) => row.table === 5.2).groupby('instance').pivot('measure', 'value')",
    );
    expect(sizes(await value('large'))).toEqual(sizes(theirs));
  });

  claim("`exact` proves all five optima, in 18 seconds on average, where the thesis's solver took 24", async () => {
    const rows = await value('pinned');
    expect(column(await value('proofs'), 'status')).toEqual(Array(5).fill('optimal'));
    expect(byMethod(rows, 'optimal', 'GRASP', 'VND', 'ILS')).toEqual([50, 50, 50]);
    expect(Math.max(...byMethod(rows, 'seconds', 'GRASP', 'VND', 'ILS'))).toBeLessThan(0.5);
    const theirs = rowsOf(await value('thesis'), { table: 5.3, measure: 'seconds' });
    expect(rounded([rowOf(rows, { method: 'exact' }).seconds, mean(column(theirs, 'value'))])).toEqual([18, 24]);
  });

  claim('ILS has the shortest bar on all seven, though only just on `frame 500`', async () => {
    const rows = await value('gaps');
    for (const instance of LOOK_ALIKES) {
      const [plain, descent, iterated] = byMethod(rowsOf(rows, { instance }), 'gap', 'GRASP', 'VND', 'ILS');
      expect(Math.abs(plain - descent)).toBeLessThan(0.05);
      expect([iterated < descent, descent - iterated < 0.1]).toEqual([true, instance === 'frame 500']);
    }
  });

  claim('In both tables ILS has about half the mean gap of the other two, and a best gap of 0', async () => {
    const [ours, theirs] = await value('[standings, theirs]');
    expect(column(ours, 'method')).toEqual(['ILS', 'VND', 'GRASP']);
    expect(column(theirs, 'in the thesis')).toEqual(['ILS', 'VND', 'GRASP']);
    for (const [iterated, descent] of [ours, theirs])
      expect([Math.round(descent['mean gap'] / iterated['mean gap']), iterated['best gap']]).toEqual([2, 0]);
    expect(Math.floor(ours[0].seconds / ours[2].seconds)).toBe(10);
    expect((theirs[0].seconds / theirs[2].seconds).toFixed(1)).toBe('1.4');
  });

  claim(
    "ILS begins only 12 iterations on average, against GRASP's 110, and it falls from first place to last",
    async () => {
      const rows = await value('evenly');
      expect(column(rows, 'method')).toEqual(['GRASP', 'VND', 'ILS']);
      expect(rounded(byMethod(rows, 'iterations begun', 'ILS', 'GRASP'))).toEqual([12, 110]);
    },
  );

  claim('ILS loses most on the two smallest instances, and wins clearly on the two with most demands', async () => {
    const leads = column(rowsOf(await value('ahead'), { method: 'ILS' }), 'lead');
    const places = [...leads.keys()].sort((a, b) => leads[a] - leads[b]);
    expect([places.slice(0, 2), places.slice(-2).sort()]).toEqual([
      [0, 1],
      [5, 6],
    ]);
    const runs = await value("load('equal-time')");
    for (const instance of LOOK_ALIKES.slice(-2)) {
      const [iterated, plain] = ['ILS', 'GRASP'].map((method) => column(rowsOf(runs, { instance, method }), 'cost'));
      expect(Math.max(...iterated)).toBeLessThan(Math.min(...plain));
    }
  });

  claim('the random pairs save only 0.12 %. With it, ILS saves 0.76 %, and even with N1 only 0.59 %', async () => {
    const methods = ['ILS, unperturbed', 'ILS', 'ILS, N1 only'];
    expect(fixed(byMethod(await value('parts'), 'saved, %', ...methods), 2)).toEqual(['0.12', '0.76', '0.59']);
  });

  claim('On the six larger instances the perturbation is what pays', async () => {
    const runs = await value('savings');
    for (const instance of LOOK_ALIKES) {
      const [pairs, ...perturbed] = ['ILS, unperturbed', 'ILS', 'ILS, N1 only'].map((method) =>
        mean(column(rowsOf(runs, { instance, method }), 'gain')),
      );
      if (instance === 'frame 250') expect(pairs).toBeGreaterThan(Math.max(...perturbed));
      else expect(3 * pairs).toBeLessThan(Math.min(...perturbed));
    }
  });

  claim('by the medians, GRASP is eight to ten times as quick', async () => {
    const rows = await value('sprintTimes');
    expect(total(column(rows, 'reached'))).toBe(600);
    const targets = ["The thesis's target", 'A harder target'].map((target) => rowsOf(rows, { target }));
    const ratios = targets.map((each) => byMethod(each, 'median seconds', 'ILS', 'GRASP').reduce((a, b) => a / b));
    expect(rounded(ratios)).toEqual([8, 10]);
    for (const each of targets) {
      const [iterated, ...others] = byMethod(each, 'median iterations', 'ILS', 'GRASP', 'VND');
      expect(iterated).toBeLessThan(Math.min(...others));
    }
  });

  claim("it gives ILS 190 seconds to that instance's target, and GRASP 34", async () => {
    const where = { instance: 'fr250', measure: 'seconds_to_target' };
    expect(Math.round(await printed({ ...where, method: 'grasp-ils' }))).toBe(190);
    expect(Math.round(await printed({ ...where, method: 'grasp' }))).toBe(34);
  });

  claim('E1 gains 0.9 % on average, and E2 from 0.15 % to 0.34 %', async () => {
    const rows = await value('hybrids');
    expect(fixed(column(rows, 'mean gain, %'), 2)).toEqual(['0.93', '0.93', '0.93', '0.15', '0.34', '0.15']);
    const runs = await value('hybridRuns');
    expect(new Set(column(rowsOf(runs, { method: 'E2', after: 'GRASP' }), 'cost')).size).toBe(1);
    expect(rowOf(runs, { after: 'VND' }).before).toBe(rowOf(runs, { after: 'GRASP' }).before);
  });

  claim('1.8 % at best, where it has 6.0 %. Our 75 subproblems take a quarter of a minute or less', async () => {
    const rows = await value('hybrids');
    const theirs = column(rowsOf(await value('thesis'), { measure: 'best_gain_percent' }), 'value');
    expect(fixed([Math.max(...column(rows, 'best gain, %')), Math.max(...theirs)], 1)).toEqual(['1.8', '6.0']);
    expect(Math.max(...column(rows, 'seconds'))).toBeLessThan(15);
  });

  claim(
    'Eight candidates are the best of these three on average, though on the larger of the two instances 50 are',
    async () => {
      const runs = await value('experiments.withDeviation(sweep)');
      const at = (candidates, lambda) => mean(column(rowsOf(runs, { candidates, lambda }), 'deviation'));
      const isRising = (values) => values.every((each, place) => place === 0 || each > values[place - 1]);
      for (const lambda of [0, 0.3, 0.6]) expect(isRising([8, 50, 1].map((count) => at(count, lambda)))).toBe(true);
      const onLarger = (candidates) => mean(column(rowsOf(runs, { candidates, instance: 'frame 500' }), 'cost'));
      expect(isRising([50, 8, 1].map(onLarger))).toBe(true);
      for (const count of [1, 8, 50]) expect(isRising([0.6, 0.3, 0].map((lambda) => at(count, lambda)))).toBe(true);
    },
  );

  claim('`rounds` of 2, 5 and 10 save 0.06 %, 0.35 % and 2.6 %', async () => {
    const rows = await value('stops');
    const saved = (where) => column(rowsOf(rows, where), 'saved, %');
    expect(fixed(saved({ method: 'ILS' }), 2)).toEqual(['0.06', '0.35', '2.59']);
    const asPrinted = saved({ pairOrder: 'printed' });
    expect([asPrinted[0], asPrinted[2].toFixed(1)]).toEqual([0, '2.2']);
    expect(saved({ pairOrder: 'large-first' }).every((each, at) => each > asPrinted[at])).toBe(true);
  });

  claim("On the smallest instance our values spend about what the thesis's do", async () => {
    const [ours, theirs, oursLarge, theirsLarge] = await value('efforts');
    for (const method of ['VND', 'ILS']) expect(Math.abs(above(ours[method], theirs[method]))).toBeLessThan(25);
    expect(rounded([theirsLarge.ILS, oursLarge.ILS])).toEqual([1, 14]);
    expect(theirs.ILS).toBeCloseTo(595.05 / 56.55);
  });

  claim('The search during the construction about halves the deviation. The filter halves the time', async () => {
    const rows = await value('refinements');
    const [partial, noise, none, filter] = rows;
    expect(column(rows, 'refinement').slice(0, 4)).toEqual(['partial search', 'noise', 'none', 'filter']);
    expect(rounded([none.deviation / partial.deviation, none.seconds / filter.seconds])).toEqual([2, 2]);
    expect(filter.deviation - noise.deviation).toBeLessThan(0.3);
  });
});

describe('the open questions', () => {
  claim('ILS begins nearly three times as many iterations, and its deviation falls from 2.5 % to 1.8 %', async () => {
    const rows = await value('simpler');
    expect(column(rows, 'method')).toEqual(['GRASP', 'VND, large pairs first', 'VND', 'ILS, N1 only', 'ILS']);
    const [simple, whole] = rows.slice(3);
    expect(fixed([whole.deviation, simple.deviation], 1)).toEqual(['2.5', '1.8']);
    expect((simple['iterations begun'] / whole['iterations begun']).toFixed(1)).toBe('2.8');
    const timed = await value('timed');
    const gains = LOOK_ALIKES.map((instance) =>
      byMethod(rowsOf(timed, { instance }), 'deviation', 'ILS', 'ILS, N1 only').reduce((a, b) => a - b),
    );
    expect([gains[0] > total(gains) / 2, gains[5] < 0]).toEqual([true, true]);
  });

  claim('it is ahead of ILS on all seven instances, and of GRASP on the four with most demands', async () => {
    expect(fixed(byMethod(await value('relinking'), 'deviation', 'path relinking', 'GRASP'), 1)).toEqual([
      '1.2',
      '1.6',
    ]);
    const rows = await value('ahead');
    const [relinked, iterated] = ['path relinking', 'ILS'].map((method) => column(rowsOf(rows, { method }), 'lead'));
    expect(relinked.map(Math.sign)).toEqual([-1, -1, -1, 1, 1, 1, 1]);
    expect(relinked.every((lead, at) => lead > iterated[at])).toBe(true);
  });

  claim('improves 3 of the 25 routings, and hardly moves their mean deviation of 1.5 %', async () => {
    const [branching, control] = await value('lastSteps');
    const deviations = [branching['deviation before'], branching['deviation after'], control['deviation after']];
    expect(fixed(deviations, 1)).toEqual(['1.5', '1.5', '1.0']);
    expect(column([branching, control], 'runs improved')).toEqual([3, 7]);
    expect(column(await value("load('small-optima')"), 'status')).toEqual(Array(5).fill('optimal'));
  });

  claim('the mean gain is 1.3 %, against 1.0 % for the plain hybrid and for the control', async () => {
    const rows = await value('shaken');
    expect(fixed(column(rows, 'mean gain, %'), 1)).toEqual(['1.0', '1.0', '1.3']);
    const perturbed = rowOf(rows, { method: 'perturbed, then N1' });
    for (const other of rows.slice(0, 2))
      expect([other.most > perturbed.least, perturbed.seconds > 2 * other.seconds]).toEqual([true, true]);
  });
});

describe('beyond the thesis', () => {
  claim('ILS is from 18 % to 26 % above the bound, and `auto` beats it by over a tenth', async () => {
    const rows = await value('aboveBound');
    const [iterated, auto] = ['ILS', 'auto'].map((method) => column(rowsOf(rows, { method }), 'above'));
    const frames = iterated.slice(0, 5);
    expect(rounded([Math.min(...frames), Math.max(...frames)])).toEqual([18, 26]);
    expect(frames.every((each, at) => (100 + auto[at]) / (100 + each) < 0.9)).toBe(true);
    expect(auto.filter((each) => each < 4)).toHaveLength(6);
  });

  claim('cuts the congestion by over 60 %, for 0.3 % more delay', async () => {
    const [none, little, , half, all] = await value('frontier');
    expect([none['overloaded links'], little['overloaded links']]).toEqual([3, 0]);
    expect(above(little.congestion, none.congestion)).toBeLessThan(-60);
    expect([above(little.delay, none.delay).toFixed(1), above(all.delay, half.delay).toFixed(0)]).toEqual(['0.3', '4']);
    expect(above(half.congestion, all.congestion)).toBeLessThan(0.5);
  });

  claim('The first ten moves take almost two thirds of that away', async () => {
    const [today, results] = await value('[today, plans.map(({ result }) => result)]');
    expect([Math.round(today.cost), today.solution.routes.length]).toEqual([23_846, 618]);
    expect(Math.round(above(results[0].cost, today.cost))).toBe(-64);
    expect(above(results[3].cost, results[4].cost)).toBeLessThan(1);
    expect(Math.max(...results.map(({ cost, lowerBound }) => above(cost, lowerBound)))).toBeLessThan(1.5);
    expect(Math.max(...column(await usageOf('plans[2].result', 'backbone'), 'utilisation'))).toBeLessThanOrEqual(0.9);
  });

  claim('They are the only two ways between the far west and the rest', async () => {
    const worst = (await value('worst')).slice(0, 2);
    expect(worst.map(ends)).toEqual(['Las Vegas - Phoenix', 'Denver - Salt Lake City']);
    expect(fixed(column(worst, 'peak_utilisation'), 2)).toEqual(['1.55', '1.55']);
    const west = ['Seattle', 'San Francisco', 'Los Angeles', 'Las Vegas', 'Salt Lake City'];
    const crossing = (await value('cables')).filter(({ from, to }) => west.includes(from) !== west.includes(to));
    expect(crossing.map(ends).sort()).toEqual(worst.map(ends).sort());
  });

  claim('from 5.2 % above the optimum to 1.9 %. That is three quarters of what ILS gains', async () => {
    const [plain, own, iterated] = byMethod(
      await value('ownMove'),
      'deviation',
      'GRASP',
      'GRASP, clearing links',
      'ILS',
    );
    expect(fixed([plain, own], 1)).toEqual(['5.2', '1.9']);
    expect((plain - own) / (plain - iterated)).toBeCloseTo(0.75, 1);
  });

  claim('Two demands were above the limit of 20.2 ms. To bring them under it costs 4.6 % more', async () => {
    const figures = await value('[limit, deviationOf({ cost: limited.objective })]');
    expect([...fixed(figures, 1), await value('limited.status')]).toEqual(['20.2', '4.6', 'optimal']);
    expect(await value('slowest.filter((d) => delayOf(best, d) > limit).length')).toBe(2);
  });
});
