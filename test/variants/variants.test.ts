import { fileURLToPath } from 'node:url';
import { capacitatedTree, defineVariant, experiments, plot, steiner, whatIf, writeTables } from 'netdesign';
import { describe, expect, test } from 'vitest';
import { ENUMERATED } from '../support/enumeration.js';
import { expectHeuristic, expectProof, seedsUpTo } from '../support/problems.js';
import { scratch } from '../support/scratch.js';
import { definition, hopLimited } from './hop-limit.js';

const { path } = scratch();

// A floor on the cost bars the best solutions, so the answer is one that the base's own solvers would never keep.
describe.each(ENUMERATED)('$name with a floor on its cost', ({ name, problem, make, solutionsOf }) => {
  const check = (instance, solution) =>
    problem.check(problem.withOptions({ ...instance, problem: name }, {}), solution).cost < instance.options.floor
      ? ['Too cheap.']
      : [];
  const rows = (model, { options }) => model.add('floor', model.objective.atLeast(options.floor));
  const variants = [{}, { rows }].map((more, at) =>
    defineVariant(problem, { name: `${name} ${at}`, options: { floor: 0 }, check, ...more }),
  );

  test("its check gets the instance's own ids, however a start spells them", async () => {
    const seen = [];
    const variant = defineVariant(problem, { name: `${name} watched`, check: (_, one) => (seen.push(one), []) });
    const { solution } = await problem.solve(make(1), { iterations: 5 });
    const respelt = (key, value) => {
      if (name === 'routing' || typeof value === 'object' || ['load', 'capacity'].includes(key)) return value;
      return typeof value === 'number' ? String(value) : Number(value) || value;
    };
    variant.check(variant.withOptions(make(1), {}), JSON.parse(JSON.stringify(solution), respelt));
    expect(seen).toEqual([solution]);
  });

  test.each(seedsUpTo(2))('agrees with enumeration, with rows and without: seed %i', async (seed) => {
    const base = make(seed);
    const costs = solutionsOf(base).map(({ cost }) => cost);
    const floor = 1.001 * costs[Math.min(5, costs.length - 1)];
    const optimum = costs.find((cost) => cost >= floor) ?? null;
    for (const variant of variants) {
      const instance = variant.withOptions(base, { floor });
      for (const method of ['exact', 'auto'])
        expectProof(
          await variant.solve(instance, { method, iterations: 20_000 }),
          optimum,
          `${variant.name} ${method}`,
        );
      expectHeuristic(await variant.solve(instance, { method: 'descent' }), optimum, {
        mayMiss: true,
        label: variant.name,
      });
    }
  });
});

describe('a hop limit on the tree', () => {
  const inCell = defineVariant(capacitatedTree, { ...definition, name: 'hop-limited in a cell' });
  const { make, solutionsOf } = ENUMERATED.find(({ problem }) => problem === capacitatedTree);
  const small = inCell.generate({ terminals: 9, seed: 2, capacity: 5 });

  test.each(seedsUpTo(2))('agrees with enumeration: seed %i', async (seed) => {
    const solutions = solutionsOf(make(seed));
    for (const maxHops of [1, 2]) {
      const instance = inCell.withOptions(make(seed), { maxHops });
      const { cost } = solutions.find(({ solution }) => definition.check(instance, solution).length === 0);
      expectProof(await inCell.solve(instance, { method: 'exact', iterations: 1000 }), cost);
    }
  });

  test('keeps reading, tables, plots, the player and scenarios', async () => {
    await writeTables(small, path('towns.xlsx'));
    const instance = await inCell.read(path('towns.xlsx'), { capacity: 5 });
    expect(instance.options).toMatchObject({ maxHops: 2 });
    const result = await inCell.solve(instance, { iterations: 500, record: true });
    expect(result).toMatchObject({ problem: inCell.name, status: 'optimal' });
    const { solution } = inCell.tables(instance, result);
    expect(inCell.check(instance, solution)).toEqual({ cost: result.cost, violations: [] });
    expect(plot(result).data.length).toBeGreaterThan(1);
    expect(plot.steps(result).frames.length).toBeGreaterThan(1);

    const loose = await whatIf(result, { options: { maxHops: 9 } }, { iterations: 500 });
    const free = await capacitatedTree.solve(capacitatedTree.generate({ terminals: 9, seed: 2, capacity: 5 }));
    expect(loose.cost).toBeCloseTo(free.cost, 6);
    expect(loose.cost).toBeLessThan(result.cost);
    expect(inCell.check(instance, loose).violations[0]).toMatch(/is too deep/);
    const fewer = await whatIf(loose, { remove: [instance.ids[3]], options: { maxHops: 1 } }, { iterations: 500 });
    expect(fewer.solution.links.map(({ parent }) => parent)).toEqual(Array(8).fill(instance.ids[0]));
  });

  test("its parts keep the limit, with a user's own move too", async () => {
    const instance = inCell.generate({ terminals: 16, seed: 1, capacity: 5 });
    const run = await inCell.createRun(instance);
    const anyParent = {
      name: 'any parent',
      propose: (tree) => tree.terminals.flatMap((v) => tree.terminals.map((u) => ({ links: [[v, u]] }))),
    };
    const star = inCell.working(
      instance,
      instance.ids.map(() => 0),
    );
    const descended = inCell.descend(star, { run, moves: [anyParent] });
    const unlimited = capacitatedTree.descend(star, { run });
    expect(descended.cost).toBeLessThan(star.cost);
    expect(inCell.check(instance, unlimited).violations).not.toEqual([]);
    const mended = inCell.descend(unlimited, { run });
    for (const tree of [descended, mended, inCell.construct(instance, { run }), inCell.perturb(mended, { run })])
      expect(inCell.check(instance, tree).violations).toEqual([]);
    star.apply({ links: [[2, 1]] });
    expect([star.allows({ links: [[3, 2]] }), inCell.allows(star, { links: [[3, 2]] })]).toEqual([true, false]);
  });

  test('runs in a campaign, from a cell and from a module on threads', async () => {
    const module = fileURLToPath(new URL('hop-limit.js', import.meta.url));
    const instances = [{ generate: { terminals: 9, seed: 2, capacity: 5 }, grid: { maxHops: [1, 2] } }];
    const costs = [];
    for (const where of [{ problem: inCell }, { problem: hopLimited.name, module }]) {
      const runs = await experiments.run({ ...where, instances, methods: ['exact'], iterations: 500 });
      expect([runs.array('maxHops'), runs.array('status')]).toEqual([
        [1, 2],
        ['optimal', 'optimal'],
      ]);
      costs.push(runs.array('cost'));
    }
    expect(costs[1]).toEqual(costs[0]);
    expect(costs[0][1]).toBeLessThan(costs[0][0]);
  });

  test('repeats under iterations, and takes a further constraint', async () => {
    const instance = inCell.generate({ terminals: 32, seed: 1, capacity: 4 });
    const first = await inCell.solve(instance, { iterations: 2 });
    expect(await inCell.solve(instance, { iterations: 2 })).toMatchObject({
      solution: first.solution,
      lowerBound: first.lowerBound,
    });
    const atRoot = ({ ids }, { links }) => links.filter(({ parent }) => parent === ids[0]);
    const twice = defineVariant(inCell, {
      name: 'two feeders',
      check: (instance, solution) =>
        atRoot(instance, solution)
          .slice(2)
          .map(({ node }) => `${node} is a third feeder.`),
      rows: (model) => model.add('feeders', model.variables('x').sum('*', 0).atMost(2)),
    });
    const result = await twice.solve(twice.withOptions(small, {}), { iterations: 2000 });
    expect([result.status, atRoot(small, result.solution).length]).toEqual(['optimal', 2]);
    expect(inCell.check(small, result.solution).violations).toEqual([]);
  });

  test('auto searches on where the model is too large to build', async () => {
    const instance = inCell.generate({ terminals: 14, largestDemand: 100_000, capacity: 500_000 });
    expect(await inCell.solve(instance, { iterations: 4 })).toMatchObject({ stoppedBy: 'iterations', iterations: 4 });
  });

  test.each([
    [{ name: 'capacitated-tree' }, 'a variant needs a name of its own'],
    [{ name: 'hub' }, 'a variant needs a name of its own'],
    [{ rows: 5 }, 'must be a function'],
    [{ rows: (model) => [model.objective.atLeast(0)] }, 'must call model.add'],
    [{ check: undefined }, 'needs check'],
    [{ check: () => false }, 'must return a list of messages'],
    [{ options: { capacity: 2 } }, 'has an option capacity already'],
    [{ row: () => {} }, 'Did you mean "rows"?'],
    [{ rows: (model) => model.minimise(0) }, 'change the objective'],
    [
      { rows: (model) => model.add(model.variables('x').sum('*', 0).equals(9)) },
      'rule out a solution that check accepts',
    ],
  ])('bad use is named: %o', async (changes, message) => {
    const use = async () => {
      const variant = defineVariant(capacitatedTree, { ...definition, name: 'faulty', ...changes });
      await variant.solve(variant.generate({ terminals: 9, seed: 2, capacity: 5 }), {
        method: 'exact',
        iterations: 50,
      });
    };
    await expect(use()).rejects.toThrow(message);
  });

  test("a base's method, instance or a wrong option is refused", async () => {
    const base = capacitatedTree.generate({ terminals: 4 });
    const run = await capacitatedTree.createRun(base);
    await expect(inCell.solve(small, { method: 'grasp' })).rejects.toThrow('auto, descent, exact');
    expect(() => inCell.construct(base, { run })).toThrow('with its withOptions');
    expect(() => inCell.withOptions(base, { maxHops: 'two' })).toThrow('maxHops must be a number');
    expect(() => inCell.withOptions(base, { maxHop: 2 })).toThrow('Did you mean "maxHops"?');
  });
});

describe('a variant that bars every tree', () => {
  const rows = (model) => model.continuous('spare');
  const barred = defineVariant(steiner, { name: 'barred', check: () => ['No.'] });
  const tables = (pairs, terminals) => ({
    edges: pairs.map(([from, to]) => ({ from, to, cost: 1 })),
    terminals: terminals.map((id) => ({ id })),
  });

  test('is infeasible on a graph without edges', async () => {
    expect((await barred.solve(barred.fromTables(tables(['aa'], ['a'])))).status).toBe('infeasible');
  });

  test('has a descent that ends with a warning where the terminals are apart', async () => {
    const result = await barred.solve(barred.fromTables(tables(['ab', 'cd'], ['a', 'c'])), { method: 'descent' });
    expect(result.warnings).toContainEqual(expect.stringContaining('The construction found no solution'));
  });

  test('has a descent that says so where it cannot mend a fault', async () => {
    const result = await barred.solve(barred.fromTables(tables(['ab'], ['a', 'b'])), { method: 'descent' });
    expect([result.status, result.warnings]).toEqual(['unknown', [expect.stringContaining('could not mend')]]);
  });

  test('keeps its bound, and names the variable, where rows leave one unbounded', async () => {
    const loose = defineVariant(steiner, { name: 'loose', check: () => ['No.'], rows });
    const result = await loose.solve(loose.fromTables(tables(['ab'], ['a', 'b'])), { method: 'exact' });
    expect([result.lowerBound, result.warnings]).toEqual([1, [expect.stringContaining('spare a finite lower')]]);
  });
});
