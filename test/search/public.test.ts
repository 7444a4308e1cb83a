import * as netdesign from 'netdesign';
import { describe, expect, test, vi } from 'vitest';

const { defineProblem, Random, ringStar, search } = netdesign;

// A user's own problem: split some weights into two sets that weigh as nearly the same as they can.
const random = new Random(3);
const weights = Array.from({ length: 10 }, () => 1 + random.integer(500));
const ids = [...weights.keys()];
const instance = { problem: 'split', name: 'ten', ids, options: {}, warnings: [] };
const costOf = (signs) => 1 + Math.abs(signs.reduce((sum, sign, at) => sum + sign * weights[at], 0));
const OPTIMUM = Math.min(
  ...Array.from({ length: 1024 }, (_, set) => costOf(ids.map((at) => (set & (1 << at) ? 1 : -1)))),
);
const split = defineProblem({
  name: 'split',
  summary: '',
  options: {},
  methods: {},
  read: async () => instance,
  check: (_, { signs }) => ({ cost: costOf(signs), violations: [] }),
});

class Split {
  instance = instance;
  constructor(public signs = ids.map(() => 1)) {}
  get cost() {
    return costOf(this.signs);
  }
  copy() {
    return new Split([...this.signs]);
  }
  allows() {
    return true;
  }
  price({ flip }) {
    return costOf(this.signs.with(flip, -this.signs[flip])) - this.cost;
  }
  apply({ flip }) {
    this.signs[flip] *= -1;
  }
  toSolution() {
    return { signs: [...this.signs] };
  }
}

const neighbour = (_, { run }) => ({ flip: run.random.integer(ids.length) });
const moves = [{ name: 'flip', propose: () => ids.map((flip) => ({ flip })) }];
const descend = (working, { run }) => search.descend(working, { run, moves });
function perturb(working, options) {
  for (let flips = 0; flips < 3; flips++) working.apply(neighbour(working, options));
  return working;
}

describe.each([
  ['anneal', { neighbour, hottest: 1000, coldest: 200 }, 'trials', ['annealing']],
  ['iterate', { descend, perturb, accept: search.acceptWithin({ share: 30 }) }, 'rounds', ['flip', 'perturb']],
])("%s, on a user's own problem,", (name, given, count, frames) => {
  const method = (more) => (_, run) => search[name](new Split(), { run, ...given, ...more });

  test('finds the optimum, spends the budget, repeats, and records', async () => {
    const result = await split.solve(instance, { method: method(), iterations: 5000, debug: true });
    expect(result).toMatchObject({ cost: OPTIMUM, iterations: 5000, stoppedBy: 'iterations' });
    const again = await split.solve(instance, { method: method(), iterations: 5000, record: true });
    const points = ({ trace }) => trace.map(({ iterations, cost }) => [iterations, cost]);
    expect(points(again)).toEqual(points(result));
    expect(again.recording.moves.map(({ move }) => move)).toEqual(frames);
  });

  test('stops on the time and at a target', async () => {
    expect((await split.solve(instance, { method: method(), time: 0.02 })).stoppedBy).toBe('time');
    const result = await split.solve(instance, { method: method({ [count]: 1e6 }), target: 100 });
    expect(result.stoppedBy).toBe('target');
  });

  test(`with ${count} it counts no iteration, returns its best, and leaves its start`, async () => {
    const run = await split.createRun(instance);
    const start = new Split();
    const step = name === 'anneal' ? 'neighbour' : 'perturb';
    const spy = vi.fn(given[step]);
    const best = search[name](start, { run, ...given, [step]: spy, [count]: 50 });
    expect([spy.mock.calls.length, run.iterationsDone, best.cost]).toEqual([50, 0, run.cost]);
    expect(start).toEqual(new Split());
  });
});

test.each(['ringStar', 'steiner', 'terminalConnection', 'capacitatedTree', 'hub', 'routing'])(
  'iterate takes the parts of %s as they are',
  async (name) => {
    const problem = netdesign[name];
    const recipe = { ringStar: { sites: 15 }, capacitatedTree: { terminals: 8 }, routing: { nodes: 6, demands: 8 } };
    const { construct, descend, perturb } = problem;
    const method = (instance, run) => void search.iterate(construct(instance, { run }), { run, descend, perturb });
    const result = await problem.solve(problem.generate(recipe[name] ?? { nodes: 25 }), { method, iterations: 10 });
    // A tree over the limits of terminal connection is searched from, and not offered.
    expect(result).toMatchObject({
      status: name === 'terminalConnection' ? expect.any(String) : 'feasible',
      warnings: [],
    });
  },
);

test('anneal makes no change that breaks a rule, and records each step once', async () => {
  const toggle = ({ sites }, { run }) => {
    const site = run.random.integer(12);
    return { sites: sites.includes(site) ? sites.filter((other) => other !== site) : [...sites, site] };
  };
  const method = (instance, run) =>
    search.anneal(ringStar.working(instance, [0, 1, 2]), { run, neighbour: toggle, hottest: 1e6 });
  const result = await ringStar.solve(ringStar.generate({ sites: 12 }), {
    method,
    iterations: 500,
    record: true,
    debug: true,
  });
  expect(result.recording.moves.map(({ move }) => move)).toEqual(['annealing']);
});

test('the acceptance rules', async () => {
  const run = await split.createRun(instance, { iterations: 2 });
  run.offer(new Split());
  const accepts = (rule, cost, current) => rule({ cost }, { cost: current }, { run });
  expect([9, 10].map((cost) => accepts(search.acceptBetter, cost, 10))).toEqual([true, false]);
  const within = search.acceptWithin({ share: 0.1 });
  expect([1.09, 1.11].map((factor) => accepts(within, factor * run.cost, run.cost))).toEqual([true, false]);
  const metropolis = search.acceptMetropolis({ hottest: 4, coldest: 1 });
  const chance = () => Array.from({ length: 5000 }).filter(() => accepts(metropolis, 12, 10)).length / 5000;
  expect(chance()).toBeCloseTo(Math.exp(-2 / 4), 1);
  run.iterations().next();
  expect(chance()).toBeCloseTo(Math.exp(-2 / 2), 1);
});

test.each([0, 1, 4])('a tabu list of tenure %i holds the keys of just so many steps', (tenure) => {
  const tabu = new search.TabuList({ tenure });
  const keys = [0, 1, 2, 3, 4, '1', '1 2'];
  const history = [];
  for (let step = 0; step < 200; step++) {
    history.unshift(keys.filter(() => random.next() < 0.2));
    tabu.push(...history[0]);
    const recent = history.slice(0, tenure).flat();
    expect(keys.filter((key) => tabu.has(key))).toEqual(keys.filter((key) => recent.includes(key)));
  }
});

test('bad use gets a message', async () => {
  const run = await split.createRun(instance);
  const anneal = (more) => () => search.anneal(new Split(), { run, neighbour, hottest: 1, trials: 5, ...more });
  const iterate = (more) => () => search.iterate(new Split(), { run, descend, perturb, rounds: 5, ...more });
  for (const [call, message] of [
    [anneal({ trials: undefined }), 'anneal needs trials, or a run with iterations or a time'],
    [anneal({ hottest: undefined }), 'the option hottest is missing'],
    [anneal({ hottest: NaN }), 'hottest must be a number'],
    [anneal({ neighbour: () => {} }), 'the step "neighbour" must return a change or null, not undefined'],
    [anneal({ neighbour: async () => null }), 'not a promise'],
    [anneal({ neighbour: perturb }), 'must return a change, not a working solution'],
    [iterate({ run: undefined }), 'the option run is missing'],
    [iterate({ round: 3 }), 'Did you mean "rounds"'],
    [iterate({ perturb: () => {} }), 'the step "perturb" must return a working solution, not undefined'],
    [
      iterate({ descend: async (working) => working }),
      'the step "descend" must return a working solution, not a promise',
    ],
    [iterate({ accept: search.acceptWithin }), 'unknown option'],
    [iterate({ accept: () => 1 }), 'the step "accept" must return true or false, not 1'],
    [() => search.iterate({ signs: [] }, { run, descend, perturb }), 'expected a working solution'],
    [() => search.descend(new Split(), { run }), 'the option moves is missing'],
    [() => search.acceptWithin(0.01), 'expected an object of options'],
    [() => new search.TabuList({}), 'the option tenure is missing'],
    [() => new search.TabuList({ tenure: 2 }).push([1, 2]), 'a tabu key must be a number or text'],
  ]) {
    expect(call).toThrow(netdesign.InputError);
    expect(call).toThrow(message);
  }
});

test("under debug, a descent audits a user's own working solution", async () => {
  const run = await split.createRun(instance, { debug: true });
  const audit = vi.spyOn(run, 'audit');
  descend(new Split(), { run });
  expect(audit).toHaveBeenCalled();
});
