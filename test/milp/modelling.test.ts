import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import loadHighs from 'highs';
import { graph, milp, Random, ringStar } from 'netdesign';
import { beforeAll, describe, expect, test } from 'vitest';
import { observe } from '#lib/core/observer.js';
import { seedsUpTo } from '../support/problems.js';
import { scratch } from '../support/scratch.js';

const { Model, product, sum } = milp;
const { path } = scratch();
const range = (count) => [...Array(count).keys()];
beforeAll(() => milp.load());

/** A small integer programme with negative bounds, a constant and either sense, and its optimum by enumeration. */
function randomProgramme(seed, { isLazy }) {
  const random = new Random(seed);
  const draw = () => random.integer(11) - 5;
  const scale = [1, 0.37, 1e-9, 1e9][seed % 4];
  const lows = range(4).map(() => random.integer(4) - 2);
  const costs = lows.map(() => scale * draw());
  const constant = scale * draw();
  const rows = range(4).map(() => ({ terms: lows.map(draw), side: draw() + 2 }));
  const dot = (terms, point) => terms.reduce((total, term, at) => total + term * point[at], 0);
  const values = product(...lows.map((low) => range(4).map((step) => low + step)))
    .filter((point) => rows.every(({ terms, side }) => dot(terms, point) <= side))
    .map((point) => dot(costs, point) + constant);

  const model = new Model();
  const x = model.integer('x', range(4), { lower: (at) => lows[at], upper: (at) => lows[at] + 3 });
  const weighed = (terms) => sum(range(4), (at) => x(at).times(terms[at]));
  const constraints = rows.map(({ terms, side }) => weighed(terms).atMost(side));
  const isMaximised = seed % 3 === 0;
  model[isMaximised ? 'maximise' : 'minimise'](weighed(costs).plus(constant));
  if (!isLazy) model.add(constraints);
  const options = isLazy ? { separate: (point) => constraints.filter((row) => point.violates(row)) } : {};
  const optimum = values.length === 0 ? null : (isMaximised ? Math.max : Math.min)(...values);
  return { model, options, optimum, scale, constraints };
}

function salesman(size, seed) {
  const random = new Random(seed);
  const towns = range(size);
  const places = towns.map(() => [random.next(), random.next()]);
  const length = (i, j) => Math.hypot(places[i][0] - places[j][0], places[i][1] - places[j][1]);
  const model = new Model();
  const edges = product(towns, towns).filter(([i, j]) => i < j);
  const x = model.binary('x', edges);
  model.minimise(sum(edges, ([i, j]) => x(i, j).times(length(i, j))));
  model.add('degree', towns, (i) => x.sum(i).plus(x.sum('*', i)).equals(2));
  const separate = (point) => {
    const support = point.nonzeros(x).map(({ index: [from, to], value }) => ({ from, to, capacity: value }));
    return towns.slice(1).flatMap((sink) => {
      const side = new Set(graph.minimumCut(support, { nodeCount: size, source: 0, sink, capacity: 'capacity' }).side);
      const row = sum(edges, ([i, j]) => (side.has(i) === side.has(j) ? 0 : x(i, j))).atLeast(2);
      return point.violates(row) ? [row] : [];
    });
  };
  const shortest = (at, left) =>
    left.length === 0
      ? length(at, 0)
      : Math.min(
          ...left.map(
            (next) =>
              length(at, next) +
              shortest(
                next,
                left.filter((town) => town !== next),
              ),
          ),
        );
  return { model, x, towns, separate, optimum: () => shortest(0, towns.slice(1)) };
}

/** Dantzig's kind of product mix. Its optimum is 36 at (2, 6), with duals 0, 1.5 and 1. */
function productMix() {
  const model = new Model();
  const make = model.continuous('make', ['doors', 'windows', 'hatches']);
  model.maximise(make('doors').times(3).plus(make('windows').times(5), make('hatches')));
  const uses = { A: [1, 0, 1], B: [0, 2, 1], C: [3, 2, 1] };
  const hours = { A: 4, B: 12, C: 18 };
  model.add('plant', ['A', 'B', 'C'], (plant) =>
    sum(make.indices, ([item]) => make(item).times(uses[plant].shift())).atMost(hours[plant]),
  );
  return { model, make };
}

describe.each([{ isLazy: false }, { isLazy: true }])('with isLazy $isLazy', (kind) => {
  test('an integer programme has the optimum that enumeration finds', () => {
    for (const seed of seedsUpTo(60)) {
      const { model, options, optimum, scale, constraints } = randomProgramme(seed, kind);
      const outcome = model.solve(options);
      expect([outcome.status, outcome.warnings], `seed ${seed}`).toEqual([
        optimum === null ? 'infeasible' : 'optimal',
        [],
      ]);
      if (optimum === null) continue;
      expect(outcome.objective / scale, `seed ${seed}`).toBeCloseTo(optimum / scale, 7);
      expect(outcome.value(model.objective) / scale).toBeCloseTo(optimum / scale, 7);
      expect(constraints.filter((row) => outcome.violates(row))).toEqual([]);
    }
  });
});

test('lazy subtour cuts give the shortest tour, and their LP lies between it and the plain LP', () => {
  let cuts = 0;
  for (const seed of range(8)) {
    const { model, separate, optimum } = salesman(8, seed);
    const plain = model.solve({ relax: true });
    const tour = model.solve({ separate });
    const tight = model.solve({ relax: true, separate });
    cuts += tour.cuts;
    expect(tour).toMatchObject({ status: 'optimal', objective: expect.closeTo(optimum(), 9) });
    expect(tight.objective).toBeLessThanOrEqual(tour.objective + 1e-9);
    expect(separate(tight)).toEqual([]);
    expect(model.solve({ relax: true }).objective).toBeCloseTo(plain.objective, 9);
  }
  expect(cuts).toBeGreaterThan(0);
});

test('an LP has values, duals and reduced costs, as tables too', () => {
  const { model, make } = productMix();
  const lp = model.solve();
  expect(lp).toMatchObject({ status: 'optimal', objective: 36, bound: 36 });
  expect(lp.variables(make).objects()).toEqual([
    { name: 'make', i: 'doors', value: 2, reducedCost: 0 },
    { name: 'make', i: 'windows', value: 6, reducedCost: 0 },
    { name: 'make', i: 'hatches', value: 0, reducedCost: -1.5 },
  ]);
  expect(lp.rows().objects()).toEqual([
    { name: 'plant', i: 'A', slack: 2, dual: 0 },
    { name: 'plant', i: 'B', slack: 0, dual: 1.5 },
    { name: 'plant', i: 'C', slack: 0, dual: 1 },
  ]);
  expect(lp.dual('plant', 'B')).toBe(1.5);
  expect(lp.nonzeros('make')).toEqual([
    { index: ['doors'], value: 2 },
    { index: ['windows'], value: 6 },
  ]);
});

test('a model is solved again after new rows and variables, and earlier outcomes stand', () => {
  const { model, make } = productMix();
  const first = model.solve();
  expect(model.solve({ rows: [make('windows').atMost(3)] }).objective).toBeCloseTo(27, 9);
  expect(model.solve().objective).toBeCloseTo(36, 9);
  const loss = model.continuous('loss', { lower: -Infinity });
  model.add('floor', loss.atLeast(make('doors').minus(5)));
  model.maximise(model.objective.minus(loss));
  expect(model.solve().objective).toBeCloseTo(39, 9);
  expect([first.objective, first.rows().numRows()]).toEqual([36, 3]);
  expect(() => first.value(loss)).toThrow('loss, a variable of another model, or one that was added later');
});

test('an LP starts from the last basis', () => {
  const { model, separate } = salesman(40, 1);
  const cold = model.solve({ relax: true });
  model.add(separate(cold).slice(0, 1));
  const warm = model.solve({ relax: true });
  expect(warm.objective).toBeGreaterThan(cold.objective);
  expect(warm.iterations).toBeLessThan(cold.iterations / 3);
});

test.each([false, true])('a start is the first solution, and a bad one is passed over (lazy: %s)', (isLazy) => {
  const { model, x, towns, separate } = salesman(12, 2);
  const options = isLazy ? { separate } : {};
  const start = [...towns.slice(1).map((j) => [x(j - 1, j), 1]), [x(0, 11), 1]];
  const found = [];
  const best = model.solve({ ...options, start, onSolution: (point) => found.push(point) });
  expect(start.map(([variable]) => found[0].value(variable))).toEqual(towns.map(() => 1));
  expect(found.at(-1).value(model.objective)).toBeCloseTo(best.objective, 9);
  expect(model.solve({ ...options, start: best, iterations: 1 }).objective).toBeCloseTo(best.objective, 9);
  const star = model.solve({ ...options, start: [1, 2, 3].map((j) => [x(0, j), 1]) });
  expect([star.status, star.warnings]).toEqual(['optimal', [expect.stringContaining('The start was not used')]]);
});

test.each([false, true])('penalties that no good solution pays hide no other cost (relax: %s)', (relax) => {
  for (const seed of seedsUpTo(10)) {
    const random = new Random(seed);
    const costs = range(5).map((i) => range(5).map((j) => ((j - i + 5) % 5 < 2 ? random.next() : 1e12)));
    const model = new Model();
    const x = model.binary('x', product(range(5), range(5)));
    model.minimise(sum(x.indices, ([i, j]) => x(i, j).times(costs[i][j])));
    model.add(range(5).flatMap((i) => [x.sum(i).equals(1), x.sum('*', i).equals(1)]));
    const shifts = [0, 1].map((shift) => range(5).reduce((total, i) => total + costs[i][(i + shift) % 5], 0));
    expect(model.solve({ relax })).toMatchObject({ status: 'optimal', objective: expect.closeTo(Math.min(...shifts)) });
  }
});

test.each([{}, { separate: () => [] }])('a big M lets nothing through a binary that rounds to 0: %o', (options) => {
  const model = new Model();
  const open = model.binary('open');
  const flow = model.continuous('flow', { upper: 5 });
  model.add('link', flow.atMost(open.times(1e9)));
  model.maximise(flow.minus(open.times(7)));
  const outcome = model.solve(options);
  expect([outcome.objective, outcome.value(flow)]).toEqual([0, 0]);
  if (outcome.status !== 'optimal') expect(outcome.warnings).toContainEqual(expect.stringContaining('the row link'));
});

test("HiGHS's own search lets nothing through a big M either", () => {
  const model = new Model();
  const y = model.binary('y', range(4));
  const u = model.continuous('u', { lower: -Infinity, upper: -2 });
  const w = model.continuous('w', { lower: -1 });
  const weighed = (...factors) =>
    sum([...range(4).map((at) => y(at)), u, w].entries(), ([at, x]) => x.times(factors[at]));
  model.maximise(weighed(4, -2, -2, 0, 3, 5));
  model.add([
    weighed(-3, -4, 3, 4, -2, -1).atLeast(2),
    weighed(1, -3, -2, 0, 2, -5).atMost(-12),
    weighed(1, 0, -1, 3, 1, 0).atLeast(-3),
    weighed(1, 0, -4, -1, -5, -2).atLeast(8),
    u.atMost(y(1).times(1e5)),
    w.atMost(y(2).times(1e9)),
  ]);
  const optima = product(...range(4).map(() => [0, 1])).map(
    (bits) => model.solve({ relax: true, rows: bits.map((bit, at) => y(at).equals(bit)) }).objective ?? -Infinity,
  );
  expect(model.solve()).toMatchObject({ status: 'optimal', objective: expect.closeTo(Math.max(...optima), 6) });
});

test('lazy cuts on a continuous estimate complete a start, and prove an optimum at which costs cancel', () => {
  const model = new Model();
  const y = model.integer('y', { upper: 3 });
  const estimate = model.continuous('estimate', { lower: -10, upper: 10 });
  model.minimise(estimate.plus(y.times(0.1), -0.3));
  const cuts = [estimate.atLeast(y.times(-2).plus(4.1)), estimate.atLeast(y.minus(1.9))];
  const separate = (point) => cuts.filter((row) => point.violates(row));
  const found = [];
  const best = model.solve({ separate, start: [[y, 0]], onSolution: (point) => found.push(point.value(estimate)) });
  expect(found[0]).toBeCloseTo(4.1, 9);
  expect(best).toMatchObject({ status: 'optimal', objective: expect.closeTo(0, 9), warnings: [] });
  expect(
    model
      .solve({ relax: true, separate: () => [] })
      .rows('cut')
      .numRows(),
  ).toBe(0);
});

test('a sum that is used twice in each round is multiplied out once', () => {
  const x = new Model().continuous('x');
  expect(String(range(40).reduce((total) => total.plus(total.times(1)), x.plus(1)))).toBe(`${2 ** 40} x + ${2 ** 40}`);
});

test("a name that is one of the MPS format's words is read back", async () => {
  const model = new Model();
  const x = sum(['name', 'ENDATA', 'ranges'], (name) => model.continuous(name, { upper: 2 }));
  model.add('RHS_V', x.atMost(5));
  model.maximise(x);
  const reread = (await loadHighs()).createModel({ format: 'mps', data: await model.text('mps') });
  reread.options.set({ output_flag: false });
  reread.run();
  expect(reread.getObjectiveValue()).toBe(5);
  reread.dispose();
});

test('an LP that a change makes unbounded says so, from the last basis too', () => {
  const model = new Model();
  const [a, b] = [model.continuous('a'), model.continuous('b', { upper: 5 })];
  model.add([a.times(2).minus(b.times(2)).atLeast(4), a.times(-2).minus(b).atMost(-2), b.times(3).atLeast(8)]);
  model.add(a.times(-2).minus(b).atMost(5));
  model.maximise(b.minus(a).times(3));
  expect(model.solve().objective).toBeCloseTo(-6);
  const [c, d] = [model.continuous('c', { upper: 5 }), model.continuous('d', { lower: -Infinity })];
  model.add(b.times(3).minus(c.plus(d).times(2)).atMost(6));
  model.maximise(b.plus(d).times(2).plus(c));
  expect(model.solve()).toMatchObject({ status: 'unbounded', warnings: [] });
});

test("an integer's bound that is whole but for rounding is kept", () => {
  const model = new Model();
  model.maximise(model.integer('a', { upper: 0.3 / 0.1 }).minus(model.integer('b', { lower: 0.1 * 3 * 10 })));
  expect(model.solve().objective).toBe(0);
});

test('lazy cuts blame no method for rounding at an optimum of 0', () => {
  const model = new Model();
  const x = model.integer('x', range(4), { lower: (at) => [-1, -3][at % 2], upper: (at) => [1, -1, 0, -1][at] });
  const dot = (terms) => sum(range(4), (at) => x(at).times(terms[at]));
  model.maximise(dot([-2, -3, 4, 0].map((cost) => cost * Math.PI)).plus(-7 * Math.PI));
  model.add(dot([-2, 0, 3, -3]).atLeast(1));
  const cuts = [dot([-3, -1, 2, -3]).atMost(5)];
  const outcome = model.solve({ separate: (point) => cuts.filter((row) => point.violates(row)) });
  expect([outcome.status, outcome.warnings, outcome.objective]).toEqual(['optimal', [], expect.closeTo(0)]);
});

test('an LP or an integer programme with no end, or no solution, says so', () => {
  for (const kind of ['continuous', 'integer']) {
    const model = new Model();
    const x = model[kind]('x', [0, 1]);
    model.maximise(x.sum());
    model.add(x(0).minus(x(1)).atMost(1));
    expect(model.solve()).toMatchObject({ status: 'unbounded', objective: null, bound: null });
    expect(model.solve({ start: [[x(0), 1]] })).toMatchObject({ status: 'unbounded', objective: null });
    expect(() => model.solve({ relax: true, separate: () => [x.sum().atMost(1)] })).toThrow('unbounded before any cut');
    model.add(x(0).minus(x(1)).atLeast(2));
    expect(model.solve().status).toBe('infeasible');
    expect(() => model.solve().value(x(0))).toThrow('this solve has no values: its status is infeasible');
  }
});

describe.each([{}, { relax: true }, { isLazy: true }])('a solve with %o', ({ isLazy, ...options }) => {
  const { model, separate } = salesman(30, 3);
  const solve = (more) => model.solve({ ...options, ...(isLazy && { separate }), ...more });

  test("keeps to its run's clock, and to its own", async () => {
    const run = await ringStar.createRun(ringStar.generate({ sites: 5 }), { time: 0 });
    expect(solve({ run }).status).toBe('unknown');
    expect(solve({ time: 0 }).status).toBe('unknown');
  });

  test('ends under way when the stop button is pressed', () => {
    model.basis = null;
    let polls = 0;
    observe({ interrupted: () => ++polls > 3 });
    try {
      expect(solve().status).not.toBe('optimal');
    } finally {
      observe(null);
    }
    expect(solve().status).toBe('optimal');
  });
});

test('iterations and gap end a search early, with a true bound', () => {
  const { model, separate } = salesman(30, 3);
  const { objective } = model.solve({ separate });
  const brief = model.solve({ separate, iterations: 1 });
  expect([brief.status, brief.iterations]).toEqual(['unknown', 1]);
  expect(brief.bound).toBeLessThan(objective);
  const towns = range(30).slice(1);
  const x = model.variables('x');
  const start = [...towns.map((j) => [x(j - 1, j), 1]), [x(0, 29), 1]];
  const rough = model.solve({ separate, start, gap: 0.9 });
  expect(rough.status).toBe('feasible');
  expect(rough.bound).toBeLessThanOrEqual(objective);
  expect(rough.bound).toBeGreaterThanOrEqual(0.1 * rough.objective);
});

test('LP and MPS files keep the names, the sense and the optimum', async () => {
  const model = new Model();
  const open = model.binary('open', ['São Paulo', 'a b', 'a-b', 'a[b']);
  const inflow = model.continuous('inflow', { lower: -2, upper: 2.5 });
  const free = model.integer('free', { lower: -Infinity });
  model.add('at most two', open.sum().atMost(2));
  model.add('end', free.atMost(inflow));
  model.maximise(open.sum().plus(free.times(2), 10).minus(inflow));
  expect(model.solve().objective).toBe(14);
  const highs = await loadHighs();
  for (const format of ['lp', 'mps']) {
    await model.write(path(`model.${format}`));
    const text = readFileSync(path(`model.${format}`), 'utf8');
    for (const name of ['open(Sao_Paulo)', 'open(a_b)#2', '_inflow', 'at_most_two']) expect(text).toContain(name);
    const reread = highs.createModel({ format, data: text });
    reread.options.set({ output_flag: false });
    reread.run();
    expect(reread.getObjectiveValue()).toBeCloseTo(14, 9);
    reread.dispose();
  }
  await expect(model.write(path('model.txt'))).rejects.toThrow('written as lp or mps, not "txt"');
});

test('expressions, rows and models print as maths', () => {
  const model = new Model();
  const x = model.binary('x', product([0, 1], [0, 1]));
  model.minimise(x.sum('*', 1).times(2.5).minus(3));
  model.add('one', [0, 1], (i) => x.sum(i).equals(1));
  expect(
    inspect(
      x(0, 0)
        .plus(1)
        .atMost(x(1, 1).times(2).minus(x(0, 1))),
    ),
  ).toBe('x(0,0) - 2 x(1,1) + x(0,1) <= -1');
  expect(String(x(0, 0).times(0.1).plus(x(0, 0).times(0.2)).minus(x(0, 0).times(0.3)))).toBe('0');
  expect(inspect(model)).toBe('minimise 2.5 x(0,1) + 2.5 x(1,1) - 3\nvariables: x (4)\nrows: one (2)');
});

test('a long chain of plus overflows no stack', () => {
  const model = new Model();
  const x = model.continuous('x', range(50_000), { upper: 1 });
  model.maximise(x.indices.reduce((total, [at]) => total.plus(x(at)), sum([])));
  expect(model.solve().objective).toBe(50_000);
});

const foreign = new Model().binary('z');

test.each([
  [(m, x) => x(7), 'there is no variable x(7). The first is x(0).'],
  [(m, x) => x(0, 1), 'there is no variable x(0,1)'],
  [(m, x) => x.sum(undefined), 'there is no variable x(undefined)'],
  [(m, x) => x.has([0]), 'give x its indices one by one'],
  [(m, x) => m.add(x(0).atMost(1), x(1).atMost(1)), 'or add(rows) with a list of rows'],
  [(m, x) => m.add('r', [x(0).atMost(1)]), 'write add(name, row)'],
  [(m) => m.binary('y', [0], { upper: 0 }), 'y is binary, so it takes no bounds'],
  [(m) => m.integer('y', undefined, { upper: null }), 'y cannot lie between 0 and null'],
  [(m, x, keys = [0, 1].keys()) => m.add('r', keys, () => sum(keys, x).atMost(1)), 'iterator that is used up'],
  [(m, x, keys = [0, 1].keys()) => m.integer('y', keys) && product(keys), 'iterator that is used up'],
  [(m) => m.variables('y'), 'unknown variable "y"'],
  [(m) => m.binary('x'), 'has variables named x already'],
  [(m) => m.binary('y', [1, 1]), 'y(1) is listed twice'],
  [(m) => m.binary('y', 5), 'y needs a list, not 5'],
  [(m) => m.binary('y', [{ id: 1 }]), 'a key of y is { id: 1 }'],
  [(m) => m.binary([1]), 'expected a name first'],
  [(m) => m.integer('y', [4], { lower: 2, upper: 1 }), 'y(4) cannot lie between 2 and 1'],
  [(m) => m.integer('y', { lower: 0.2, upper: 0.8 }), 'y cannot lie between 0.2 and 0.8'],
  [(m) => m.integer('y', { uper: 1 }), 'unknown bound "uper"'],
  [(m, x) => m.add('r', [3], () => x(0).times(NaN).atMost(1)), 'in the row r(3), x(0) has the coefficient NaN'],
  [(m, x) => m.add('r', x(0).times(undefined).atMost(1)), 'x(0) has the coefficient NaN'],
  [(m, x) => m.add('r', x(1).times(1e15).atMost(1)), 'x(1) has the coefficient 1000000000000000'],
  [(m, x) => m.add('r', x(1).times(1e-10).atMost(1)), 'x(1) has the coefficient 1e-10. HiGHS takes sizes above 1e-9'],
  [(m, x) => m.add('r', x(1).equals(Infinity)), 'the row r has the constant Infinity'],
  [(m, x) => m.add('r', x(1).atMost(NaN)), 'the row r has a constant that is not a number'],
  [(m, x) => m.add('r', x(1)), 'the row r is x(1), which is no row'],
  [(m, x) => m.add('r', [0], () => void x), 'the row r(0) is undefined, which is no row'],
  [(m, x) => m.add('one', x(0).atMost(1)), 'has a row one already'],
  [(m) => m.add(foreign.atMost(1)), 'has z, a variable of another model'],
  [(m, x) => m.minimise(x(0).times(Infinity)), 'in the objective, x(0) has the coefficient Infinity'],
  [(m, x) => m.minimise(x), 'Give a variable its indices'],
  [(m, x) => x(0).times(x(1)), 'x(0) times x(1) is not linear'],
  [(m, x) => x(0) + x(1), 'operators do not work on x(0)'],
  [(m) => m.solve({ relaxed: true }), 'Did you mean "relax"?'],
  [(m) => m.solve({ run: Promise.resolve() }), 'run is a promise: await it'],
  [(m) => m.solve({ run: 5 }), 'run must be the one that your method was given'],
  [(m) => m.solve().dual('one'), 'only an LP that was solved has duals'],
  [(m) => m.solve({ relax: true }).dual('one', 2), 'there is no row one(2)'],
  [(m, x) => m.solve({ start: [x(0)] }), 'start lists single variables with their values'],
  [
    (m, x) => m.solve({ separate: () => [x.sum().atMost(5)] }),
    'separate returned no violated row: the point keeps x(0) + x(1) <= 5',
  ],
  [(m) => m.solve({ separate: () => {} }), 'separate must return a list of rows'],
  [(m) => m.solve({ separate: [] }), 'separate must be a function'],
  [
    (m) => m.continuous('f') && m.solve({ separate: () => [] }),
    'lazy cuts need a finite lower and upper bound on each variable, and f',
  ],
  [(m) => m.solve({ onSolution: () => m.solve() }), 'onSolution cannot solve one'],
  [() => new Model().solve(), 'this model has no variables'],
])('bad use is named: %s', (use, message) => {
  const model = new Model();
  const x = model.binary('x', [0, 1]);
  model.add('one', x.sum().equals(1));
  const error = { name: 'InputError', message: expect.stringContaining(message) };
  expect(() => use(model, x)).toThrow(expect.objectContaining(error));
  expect(model.solve().status).toBe('optimal');
});
