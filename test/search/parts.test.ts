import {
  capacitatedTree,
  hub,
  InputError,
  plot,
  Random,
  ringStar,
  routing,
  steiner,
  terminalConnection,
} from 'netdesign';
import { describe, expect, test } from 'vitest';
import { numbersFor, range, WIDE_KINDS } from '../proofs/tiny/numbers.js';
import { seedsUpTo } from '../support/problems.js';
import { CASES } from './support.js';

const near = (value) => expect.closeTo(value, 6 - Math.log10(Math.abs(value) + 1));

describe.each(CASES)('the parts of $name', ({ problem, name, released, recipe, tuning, tiny, arrayOf, draw }) => {
  const instance = problem.generate({ ...recipe, seed: 2 });
  const runOn = (on = instance) => problem.createRun(on, { seed: 1 });
  const feasible = (working) => ({ cost: near(working.cost), violations: [] });

  test('working takes every form of a solution, and is the released function', async () => {
    const result = await problem.solve(instance, { iterations: 2 });
    const working = problem.working(instance, result);
    const table = problem.tables(instance, result).solution;
    const array = arrayOf(working);
    const typed = problem === routing ? array.map((path) => Int32Array.from(path)) : Int32Array.from(array);
    for (const from of [result, result.solution, table, table.objects(), working, array, typed]) {
      const made = problem.working(instance, from);
      expect(made).not.toBe(working);
      expect([made.isComplete, made.cost]).toEqual([true, near(result.cost)]);
      expect(problem.check(instance, made)).toEqual(feasible(made));
    }
    expect(problem[released]).toBe(problem.working);
  });

  test('working and the parts name what is wrong', async () => {
    const run = await runOn();
    const array = arrayOf(problem.construct(instance, { run }));
    for (const bad of [999, -2, 0.5, '1', NaN, undefined]) {
      const entry = problem === routing ? [bad] : bad;
      expect(() => problem.working(instance, array.with(1, entry))).toThrow(/positions|no path/);
    }
    for (const bad of [null, 'tree', {}, [{ colour: 1 }]])
      expect(() => problem.working(instance, bad)).toThrow(InputError);
    expect(() => problem.empty(Promise.resolve(instance))).toThrow(/await/);
    expect(() => problem.perturb(array, { run })).toThrow(/Write working\(instance, from\)/);
    expect(() => problem.descend(array, { run })).toThrow(/Write working\(instance, from\)/);
    expect(() => problem.descend(problem.working(instance, array), {})).toThrow(/needs \{ run \}/);
  });

  test('one object of options serves construct and descend, and perturb takes a strength', async () => {
    const options = { run: await runOn(), ...tuning };
    const best = problem.descend(problem.construct(instance, options), options);
    const shaken = async (strength) => problem.perturb(best, { run: await runOn(), strength }).toSolution();
    expect(await shaken(9)).not.toEqual(await shaken(1));
  });

  test('a missing change is named', async () => {
    const built = problem.construct(instance, { run: await runOn() });
    for (const working of [built, problem.empty(instance)])
      for (const member of ['allows', 'price', 'apply'])
        for (const change of [null, undefined, 3]) expect(() => working[member](change)).toThrow('expected a change');
  });

  test.skipIf(problem === capacitatedTree)('an empty solution is drawn, and refused by a run', async () => {
    const run = await runOn();
    const empty = problem.empty(instance);
    run.offer(problem.construct(instance, { run }));
    expect([empty.isComplete, problem.working(instance, empty).isComplete]).toEqual([false, false]);
    expect(plot(empty).data.length).toBeGreaterThan(0);
    expect(() => run.offer(empty)).toThrow(/offered an incomplete solution.*\. \w/);
    expect(() => problem.descend(empty, { run })).toThrow(/incomplete/);
  });

  test('descend ends in a local optimum, perturb leaves it, and neither changes its argument', async () => {
    const run = await runOn();
    const start = problem.construct(instance, { run });
    const best = problem.descend(start, { run });
    const before = [start.toSolution(), best.toSolution()];
    const shaken = range(5).map(() => problem.perturb(best, { run }));
    for (const each of [best, ...shaken]) expect(problem.check(instance, each)).toEqual(feasible(each));
    for (const move of problem.moves) expect(problem.verifyMove(move, best).improving, move.name).toBe(0);
    expect(shaken.some(({ cost }) => cost !== best.cost)).toBe(true);
    expect(problem.descend(start, { run, moves: [problem.moves[0].name] }).cost).toBeLessThanOrEqual(start.cost);
    expect([start.toSolution(), best.toSolution()]).toEqual(before);
  });

  test('allows, price and apply agree with check, on blind changes from the empty solution on', () => {
    let allowed = 0;
    for (const seed of seedsUpTo(60)) {
      const numbers = numbersFor(seed, name);
      const { instance } = tiny(numbers);
      // A ring knows nothing of side constraints, and costs of very different sizes leave no digits to compare.
      if (instance.constraints?.length > 0 || WIDE_KINDS.includes(numbers.kind)) continue;
      let working = problem.empty(instance);
      for (const _ of range(60)) {
        const change = draw(working, numbers.random);
        const label = `seed ${seed}, ${JSON.stringify([working.toSolution(), change])}`;
        const before = working.toSolution();
        const price = working.price(change);
        expect(working.allows(change), label).toBe(price < Infinity);
        expect(working.toSolution(), label).toEqual(before);
        const changed = working.copy();
        try {
          changed.apply(change);
        } catch (error) {
          expect([error.name, price], label).toEqual(['InputError', Infinity]);
          continue;
        }
        const { cost, violations } = problem.check(instance, changed);
        // An allocation refuses to open a hub that is open, though the outcome would be feasible.
        if (price === Infinity && working.isComplete && problem !== hub) expect(violations, label).not.toEqual([]);
        if (price === Infinity) continue;
        allowed++;
        const margin = 1e-9 * Math.max(working.cost, changed.cost) + (working.rounding ?? 0);
        expect(Math.abs(working.cost + price - changed.cost), label).toBeLessThanOrEqual(margin);
        expect(violations.length === 0, label).toBe(changed.isComplete);
        if (changed.isComplete) expect(Math.abs(cost - changed.cost), label).toBeLessThanOrEqual(margin);
        else expect(working.isComplete, label).toBe(false);
        working = changed;
      }
    }
    expect(allowed).toBeGreaterThan(0);
  });

  test("under record, a method's own changes are frames, and the parts' are not doubled", async () => {
    const start = await problem.solve(instance, { iterations: 1 });
    const recorded = (method) => problem.solve(instance, { method, record: 10_000 });
    const expected = [];
    const own = await recorded((_, run) => {
      const working = problem.working(instance, arrayOf(problem.working(instance, start)));
      for (const move of problem.moves) problem.verifyMove(move, working);
      while (expected.length < 3) {
        const change = draw(working, run.random);
        if (working.price(change) === Infinity) continue;
        const before = working.toSolution();
        const move = expected.length === 0 ? undefined : 'mine';
        working.apply(change, move);
        expected.push({ move: move ?? 'change', before, after: working.toSolution(), cost: working.cost });
      }
      return working;
    });
    expect(own.recording.frames).toMatchObject([...expected, { move: 'best found' }]);
    const captions = plot.steps(own).frames.map(({ layout }) => layout['title.subtitle.text']);
    expect(captions.slice(0, 3)).toEqual(
      ['1: change', '2: mine', '3: mine'].map((text) => expect.stringContaining(text)),
    );

    const byParts = await recorded((_, run) => {
      const working = problem.descend(problem.perturb(problem.construct(instance, { run }), { run }), { run });
      working.apply(problem === ringStar ? { sites: working.sites } : { links: [], routes: [] }, 'last');
      return working;
    });
    const names = byParts.recording.frames.map(({ move }) => move);
    expect(names).not.toContain('change');
    expect(names.filter((move) => /^perturb|last/.test(move))).toHaveLength(2);
  });
});

describe('frames', () => {
  const instance = capacitatedTree.generate({ terminals: 6 });
  const change = { links: [[1, 2]] };
  const stepsOf = ({ recording }) => recording.frames.slice(0, -1).map(({ move }) => move);

  test('solves that overlap keep their own steps, and a change outside any is none', async () => {
    const named = (name) => async () => {
      const tree = capacitatedTree.empty(instance);
      tree.apply(change, name);
      await new Promise((resolve) => setTimeout(resolve, 5));
      tree.apply(change, name);
      return tree;
    };
    const solves = ['a', 'b', 'c'].map((name) =>
      capacitatedTree.solve(instance, { method: named(name), record: name !== 'c' }),
    );
    capacitatedTree.empty(instance).apply(change);
    expect((await Promise.all(solves)).slice(0, 2).map(stepsOf)).toEqual([
      ['a', 'a'],
      ['b', 'b'],
    ]);
  });

  test("a method's own attempt, an inner solve and another instance add none", async () => {
    const method = async (_, run) => {
      const tree = capacitatedTree.empty(instance);
      const attempt = run.recorder.attempt('by hand', tree);
      tree.apply(change);
      attempt.end(tree);
      capacitatedTree.empty(capacitatedTree.generate({ terminals: 3 })).apply(change);
      await capacitatedTree.solve(instance, { method: () => tree.apply(change) });
      return tree;
    };
    expect(stepsOf(await capacitatedTree.solve(instance, { method, record: true }))).toEqual(['by hand']);
  });
});

describe('prices', () => {
  const made = async (problem, recipe) => {
    const instance = problem.generate(recipe);
    return problem.construct(instance, { run: await problem.createRun(instance) });
  };

  test("a ring's add and drop prices are those of the changes", async () => {
    const ring = await made(ringStar, { sites: 25, beta: 7 });
    const { sites } = ring;
    for (const site of ring.outside) {
      const prices = sites.map((_, at) => ring.price({ sites: sites.toSpliced(at + 1, 0, site) }));
      expect(sites.map((after) => ring.addPrice(site, after))).toEqual(prices);
      expect([ring.addPrice(site), ring.dropPrice(site)]).toEqual([Math.min(...prices), Infinity]);
    }
    for (const site of sites)
      expect(ring.dropPrice(site)).toBe(ring.price({ sites: sites.filter((other) => other !== site) }));
    expect([ring.addPrice(sites[1]), ring.ringCost(1, 2)]).toEqual([Infinity, 7 * ring.distance(1, 2)]);
  });

  test("a tree's loads and link costs add up to its cost, in the instance's own units", () => {
    const nodes = [0, 0.1, 0, 0.2, 0.3].map((demand, id) => ({ id, x: 3 * id, y: 4 * id, demand }));
    const lines = [
      { capacity: 0.3, price: 1 },
      { capacity: 0.6, price: 3 },
    ];
    const tree = capacitatedTree.working(capacitatedTree.fromTables({ nodes, lines }), [-1, 0, 1, 2, 1]);
    expect(range(5).map((node) => [tree.depthOf(node), tree.loadOn(node)])).toEqual([
      [0, 0.6],
      [1, 0.6],
      [2, 0.2],
      [3, 0.2],
      [2, 0.3],
    ]);
    expect([0.3, 0.4, 0.7].map((load) => tree.linkCost(0, 1, load))).toEqual([5, 15, Infinity]);
    expect([tree.distance(1, 4), tree.cost]).toEqual([15, 40]);
    tree.apply({ links: [[4, 0]] });
    expect([tree.loadOn(1), tree.cost]).toEqual([0.3, 35]);
    expect(() => tree.apply({ links: [[1, 3]] })).toThrow(/cycle/);
    expect(() => capacitatedTree.working(tree.instance, [-1, 2, 1, 0, 0])).toThrow(/cycle/);
  });

  test("an allocation's access costs and distances add up to its cost", async () => {
    const allocation = await made(hub, { nodes: 9, hubs: 3 });
    const { flows, transfer, fixedCosts } = allocation.instance;
    const at = (node) => allocation.hubOf(node);
    let cost = allocation.hubs.reduce((total, each) => total + (fixedCosts?.[each] ?? 0), 0);
    for (const from of range(9)) {
      cost += allocation.accessCost(from, at(from));
      for (const to of range(9)) cost += transfer * flows[9 * from + to] * allocation.distance(at(from), at(to));
    }
    expect(cost).toEqual(near(allocation.cost));
  });

  test("marginal costs along a demand's path add up to what it costs", async () => {
    const routes = await made(routing, { nodes: 8, links: 14, demands: 12, delta: 0.5, rho: 'size' });
    const total = (links, costOf) => links.reduce((sum, link) => sum + costOf(link), 0);
    expect(total(range(14), (link) => routes.linkCost(link, routes.loadOn(link)))).toEqual(near(routes.cost));
    for (const demand of routes.demands) {
      const rest = routes.without([demand]);
      const size = routes.instance.demands.size[demand];
      expect(rest.cost + total(routes.linksOf(demand), (link) => rest.marginalCost(link, size))).toEqual(
        near(routes.cost),
      );
      for (const link of routes.linksOf(demand)) expect(rest.circuitsOn(link)).toBe(routes.circuitsOn(link) - 1);
    }
  });

  test.each([
    [ringStar, 'distance:2 ringCost:2 spokeCost:2 hubOf:1 addPrice:1 dropPrice:1 cheapestPlace:1'],
    [steiner, 'degree:1 edgesAt:1 isTerminal:1'],
    [capacitatedTree, 'parentOf:1 depthOf:1 loadOn:1 distance:2 linkCost:3 below:1 nearestTo:1'],
    [hub, 'hubOf:1 spokes:1 distance:2 accessCost:2'],
    [routing, 'linksOf:1 linksAt:1 loadOn:1 circuitsOn:1 linkCost:2 marginalCost:2'],
  ])('a position out of range gets a message: %#', async (problem, members) => {
    const working = await made(problem, CASES.find((each) => each.problem === problem).recipe);
    for (const [member, count] of members.split(' ').map((text) => text.split(':'))) {
      for (const at of range(Number(count))) {
        for (const bad of [-1, NaN, '1']) {
          const call = () => working[member](...range(Number(count)).with(at, bad));
          expect(call, member).toThrow(/are positions from 0 to \d+|a load must be/);
        }
      }
    }
  });

  test('a link that has lost its demands has no load, whatever the rounding', () => {
    const links = ['b', 'c'].map((to) => ({ from: 'a', to, bandwidth: 9 }));
    const demands = [0.7, 0.1, 5].map((size) => ({ from: 'a', to: size < 1 ? 'b' : 'c', size }));
    const routes = routing.working(routing.fromTables({ links, demands }), [[0], [0], [1]]).without([0, 1]);
    expect(routes.linkCost(0, routes.loadOn(0))).toBe(0);
  });

  test('the lists that a working solution hands out are not its own', async () => {
    const routes = await made(routing, { nodes: 8, links: 14, demands: 12 });
    const allocation = await made(hub, { nodes: 9, hubs: 3 });
    const lists = () => [routes.demands, routes.linksOf(0), allocation.hubs];
    const before = structuredClone(lists());
    for (const list of lists()) new Random(1).shuffle(list).pop();
    expect(lists()).toEqual(before);
  });
});

test('a star with forbidden links is incomplete, until a descent has left them', async () => {
  const nodes = range(4).map((id) => ({ id, x: id, y: 0 }));
  const link_costs = [2, 3].map((from) => ({ from, to: 0, cost: 'forbidden' }));
  const instance = capacitatedTree.fromTables({ nodes, link_costs }, { capacity: 3 });
  const run = await capacitatedTree.createRun(instance);
  const star = capacitatedTree.empty(instance);
  expect(() => run.offer(star)).toThrow(/incomplete.*forbidden/);
  expect(plot(star).data.length).toBeGreaterThan(0);
  expect(capacitatedTree.check(instance, capacitatedTree.descend(star, { run }))).toEqual({ cost: 3, violations: [] });
});

test('withOptions gives a graph other terminals', async () => {
  const edges = [
    ['a', 'b', 1],
    ['b', 'c', 2],
    ['c', 'd', 4],
  ].map(([from, to, cost]) => ({ from, to, cost }));
  const graphWith = (...names) => steiner.fromTables({ edges, terminals: names.map((id) => ({ id })) });
  const changed = steiner.withOptions(graphWith('a', 'b'), { terminals: ['b', 'd', 'b'] });
  const [result, direct] = await Promise.all([changed, graphWith('b', 'd')].map((each) => steiner.solve(each)));
  expect([result.cost, result.instanceHash]).toEqual([6, direct.instanceHash]);
  const limited = terminalConnection.withOptions(changed, { linkers: 0 });
  expect(terminalConnection.withOptions(limited, { terminals: ['c', 'd'] })).toMatchObject({
    options: { linkers: 0 },
    terminals: Int32Array.of(2, 3),
  });
  expect(() => steiner.withOptions(changed, { terminals: ['e'] })).toThrow(/unknown node "e"/);
  expect(() => steiner.withOptions(changed, { terminals: [] })).toThrow(/at least one/);
});
