import { Random, routing } from 'netdesign';
import { describe, expect, test } from 'vitest';
import { pairsBySize } from '#lib/problems/routing/paper/moves.js';
import { seedsUpTo } from '../../support/problems.js';
import { enumerate, pathsOf, tiny } from './tiny.js';

const movedBetween = (before, after) =>
  before.demands.filter((demand) => String(before.linksOf(demand)) !== String(after.linksOf(demand)));

/** Two nodes with parallel links, so that every demand can always be forced on to another. */
const parallel = (links, demands) =>
  routing.fromTables({
    links: Array.from({ length: links }, (_, at) => ({ from: 'a', to: 'b', bandwidth: 100 - 10 * at })),
    demands: Array(demands).fill({ from: 'a', to: 'b', size: 1 }),
  });

/** A random routing of a tiny network, if the draws find one that keeps the rules. */
function anyRouting(instance, random) {
  const paths = pathsOf(instance);
  const drawn = () => ({ routes: paths.map((each, at) => ({ demand: at + 1, links: random.pick(each) })) });
  return Array.from({ length: 50 }, drawn).find((each) => routing.check(instance, each).violations.length === 0);
}

const tinyStarts = seedsUpTo(120).flatMap((seed) => {
  const instance = tiny(seed);
  const start = anyRouting(instance, new Random(seed));
  return start ? [{ seed, instance, start }] : [];
});

describe('N2', () => {
  test('lists every pair once, in either order', () => {
    const listed = (order) => [...pairsBySize([1, 2, 3, 4], order)].map((pair) => pair.join(''));
    expect(listed('printed')).toEqual(['12', '13', '14', '23', '24', '34']);
    expect(listed('large-first')).toEqual(['12', '13', '23', '14', '24', '34']);
  });

  test('gets past the largest of 750 demands by default, and at once if the large ones come first', async () => {
    // The demands of 9 and 8 gain only by trading links. The largest and the small ones are on a link of their own.
    const instance = routing.fromTables({
      links: [
        { from: 'a', to: 'b', bandwidth: 8, circuits: 1 },
        { from: 'a', to: 'b', bandwidth: 9, circuits: 1 },
        { from: 'c', to: 'd', bandwidth: 9000 },
      ],
      demands: [10, 9, 8, ...Array(747).fill(1)].map((size, at) =>
        at === 1 || at === 2 ? { from: 'a', to: 'b', size } : { from: 'c', to: 'd', size },
      ),
    });
    const on = (first, second) => routing.working(instance, [[2], [first], [second], ...Array(747).fill([2])]);
    const costWith = async (params) =>
      (await routing.solve(instance, { method: 'grasp-vnd', start: on(0, 1).toSolution(), iterations: 1, params }))
        .cost;
    expect(await costWith({ pairs: 500 })).toBeCloseTo(on(0, 1).cost, 6);
    expect(await costWith({})).toBeCloseTo(on(1, 0).cost, 6);
    expect(await costWith({ pairs: 3, pairOrder: 'large-first' })).toBeCloseTo(on(1, 0).cost, 6);
  });
});

describe('the perturbation', () => {
  test.each(seedsUpTo(10))('with memory never returns a demand to a link that it left, seed %i', async (seed) => {
    const instance = parallel(3, 1);
    const run = await routing.createRun(instance, { seed });
    const start = routing.working(instance, [[0]]);
    expect(routing.perturb(start, { run, level: 2 }).linksOf(0)).toEqual([0]);
    expect(routing.perturb(start, { run, level: 2, memory: true }).linksOf(0)).toEqual([2]);
  });

  test('with memory bars a link only to the demand that left it', async () => {
    const instance = parallel(2, 2);
    const run = await routing.createRun(instance);
    const start = routing.working(instance, [[0], [1]]);
    const counts = seedsUpTo(30).map(
      () => movedBetween(start, routing.perturb(start, { run, level: 2, memory: true })).length,
    );
    // One demand that is drawn twice moves once, and two demands trade links.
    expect(new Set(counts)).toEqual(new Set([1, 2]));
  });
});

describe('the printed schedule of grasp-ils', () => {
  test('perturbs one demand, and after a failure two pairs', async () => {
    const instance = parallel(2, 200);
    const start = routing.working(instance, Array(200).fill([0]));
    const settled = routing.descend(start, { run: await routing.createRun(instance), moves: ['reroute'] });
    const movedIn = async (schedule) => {
      const moved = [];
      const accept = (trial, current) => (moved.push(movedBetween(current, trial).length), false);
      const params = { schedule, accept, pairs: 0, rounds: 4, construct: () => settled };
      await routing.solve(instance, { method: 'grasp-ils', iterations: 1, params });
      return moved;
    };
    // With no pair tried, nothing undoes a perturbation in N2.
    expect((await movedIn('printed')).slice(1)).toEqual([4, 4, 4]);
    expect(Math.max(...(await movedIn('descent')))).toBeLessThanOrEqual(3);
  });

  test.each(tinyStarts.slice(0, 30))('keeps every rule on tiny network $seed', async ({ seed, instance, start }) => {
    const trials = [];
    const accept = (trial) => trials.push(trial.toSolution()) > 0;
    const params = { schedule: 'printed', memory: seed % 2 === 0, rounds: 6, pairs: 0, accept } as const;
    const { stoppedBy } = await routing.solve(instance, { method: 'grasp-ils', start, iterations: 1, params });
    expect(trials.length >= 6 || stoppedBy === 'proof').toBe(true);
    expect(trials.flatMap((trial) => routing.check(instance, trial).violations)).toEqual([]);
  });
});

describe('rebuild', () => {
  test.each(tinyStarts)('agrees with enumeration on tiny network $seed', async ({ seed, instance, start }) => {
    const run = await routing.createRun(instance, { seed });
    const routes = routing.working(instance, start);
    const freed = [...instance.demands.size.keys()].filter(() => run.random.next() < 0.7);
    const held = routes.toSolution().routes;
    const paths = pathsOf(instance).map((each, demand) => (freed.includes(demand) ? each : [held[demand].links]));
    const rebuilt = routing.rebuild(routes, { run, freed });
    const { cost, violations } = routing.check(instance, rebuilt.toSolution());
    const optimum = enumerate(instance, paths);
    expect(violations).toEqual([]);
    expect(Math.abs(cost - optimum)).toBeLessThanOrEqual(1e-6 * optimum + 1e-6 * routes.cost);
    expect([routes.toSolution().routes, run.best]).toEqual([held, null]);
  });

  test.each(seedsUpTo(6))('agrees with the plain model on congested network %i', async (seed) => {
    const instance = routing.generate({ nodes: 9, links: 18, demands: 30, seed, delta: seed % 2 ? 1 : 0.5 });
    const run = await routing.createRun(instance, { seed });
    const routes = routing.construct(instance, { run });
    const freed = run.random.shuffle([...routes.demands]).slice(0, 8);
    const pinned = routes.demands.filter((demand) => !freed.includes(demand)).map((demand) => demand + 1);
    const plain = routing.model(routing.withOptions(instance, { current: routes.toSolution(), pinned }));
    expect(routing.rebuild(routes, { run, freed }).cost / plain.solve().objective).toBeCloseTo(1, 6);
  });

  test('names what is wrong with freed', async () => {
    const instance = parallel(2, 2);
    const run = await routing.createRun(instance);
    const routes = routing.working(instance, [[0], [1]]);
    expect(() => routing.rebuild(routes, { run } as never)).toThrow('rebuild needs freed');
    expect(() => routing.rebuild(routes, { run, freed: [2] })).toThrow('there is no demand at 2');
  });

  test('refuses routes that overfill a link', async () => {
    const instance = routing.fromTables({
      links: [1, 2].map(() => ({ from: 'a', to: 'b', bandwidth: 9, circuits: 1 })),
      demands: Array(2).fill({ from: 'a', to: 'b', size: 1 }),
    });
    const routes = routing.working(instance, [[0], [1]]);
    routes.apply({ routes: [[1, [0]]] });
    const run = await routing.createRun(instance);
    expect(() => routing.rebuild(routes, { run, freed: [0, 1] })).toThrow('keep the limits');
  });
});

describe('local branching', () => {
  test.each(tinyStarts.slice(0, 40))('ends on the optimum of tiny network $seed', async ({ instance, start }) => {
    const optimum = enumerate(instance);
    const params = { k: 1, patience: 1_000_000 };
    const result = await routing.solve(instance, { method: 'local-branching', start, params });
    expect(result.stoppedBy).toBe('method');
    expect(Math.abs(result.cost - optimum)).toBeLessThanOrEqual(1e-6 * optimum + 1e-9);
  });

  test('stops at its first failure by default, and with patience looks farther', async () => {
    const instance = routing.fromTables({
      links: [5, 50].map((bandwidth) => ({ from: 'a', to: 'b', bandwidth })),
      demands: [{ from: 'a', to: 'b', size: 10 }],
    });
    const start = { routes: [{ demand: 1, links: [1] }] };
    const solve = (params) =>
      routing.solve(instance, { method: 'local-branching', start, params: { k: 1, ...params } });
    // The other link is two arcs away: one is left, and one is taken.
    expect(await solve({})).toMatchObject({ solution: start, iterations: 1 });
    expect(await solve({ patience: 2 })).toMatchObject({ cost: 10 });
  });
});
