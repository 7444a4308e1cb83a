import { expect, test } from 'vitest';
import { steiner } from 'netdesign';
import { cuttingPlanes } from '#lib/problems/steiner/auto/prove/cuts.js';
import { Keeper, RunKeeper } from '#lib/problems/steiner/auto/keeper.js';
import { Network } from '#lib/problems/steiner/auto/network.js';
import { branchAndReduce } from '#lib/problems/steiner/auto/prove/branch-and-reduce.js';
import { dijkstraSteiner } from '#lib/problems/steiner/auto/prove/dijkstra-steiner.js';
import { ascendFromAnyRoot } from '#lib/problems/steiner/auto/prove/tighten.js';
import { zeroCostTest } from '#lib/problems/steiner/auto/reduce/degree.js';
import { construct } from '#lib/problems/steiner/auto/search/construct.js';
import { commonStep } from '#lib/milp/model.js';
import { effortFor, expectSame, finish, instanceFrom, optimum, randomInstance, seeds } from './support.js';

const SIZES = { mostNodes: 36, mostTerminals: 8 };

function setUp(seed, sizes) {
  const base = Network.of(randomInstance(seed, sizes));
  return { seed, base, network: zeroCostTest(base), effort: effortFor(seed) };
}

const cases = seeds(1500)
  .map((seed) => setUp(seed, SIZES))
  .filter(({ network }) => network.terminals.length > 1)
  .map((each) => ({ ...each, best: optimum(each.base) }));

function byProgramme({ base, network, effort }, hasIncumbent) {
  const keeper = new Keeper(base, commonStep(base.cost));
  if (hasIncumbent) keeper.offer(base, construct(base, effort), 'construct');
  expect(finish(dijkstraSteiner(network, finish(ascendFromAnyRoot(network, effort)), keeper, effort))).toBe(true);
  return keeper.cost;
}

function byBranching({ base, network, effort }) {
  const keeper = new Keeper(base, commonStep(base.cost));
  finish(branchAndReduce({ network, bound: 0 }, keeper, effort));
  return keeper.cost;
}

test('dual ascent never passes the optimum, and mostly reaches it', () => {
  let tight = 0;
  for (const { network, effort, best } of cases) {
    const { bound, reduced } = finish(ascendFromAnyRoot(network, effort));
    expect(bound).toBeLessThanOrEqual(best * (1 + 1e-12));
    expect(Math.min(...reduced)).toBe(0);
    tight += Number(bound >= best * (1 - 1e-12));
  }
  expect(tight).toBeGreaterThan(0.8 * cases.length);
});

test('the dynamic programme finds the optimum, with an incumbent or without', () => {
  for (const each of cases) expectSame(byProgramme(each, each.seed % 3 === 0), each.best, each.seed);
});

test('branch-and-reduce finds the optimum', () => {
  for (const each of cases) expectSame(byBranching(each), each.best, each.seed);
});

test('cutting planes prove only what is true', async () => {
  let proofs = 0;
  for (const { seed, network, effort, best } of cases.slice(0, 300)) {
    const instance = randomInstance(seed, SIZES);
    const run = await steiner.createRun(instance);
    const keeper = new RunKeeper(instance, run);
    const weights = keeper.base.length.map(() => effort.random.next());
    keeper.offer(keeper.base, construct(keeper.base, effort, { weights }), 'construct');
    const isProved = finish(cuttingPlanes(network, keeper, effort));
    expect(isProved ? run.cost : run.lowerBound, `seed ${seed}`).toBeLessThanOrEqual(best * (1 + 1e-7));
    proofs += Number(isProved);
  }
  expect(proofs).toBeGreaterThan(150);
});

test('the programme and branching agree on bands with more terminals than one word holds', () => {
  for (const seed of seeds(8)) {
    const effort = effortFor(seed);
    const edges = seeds(118).flatMap((node) => [1, 2].map((reach) => [node, node + reach, 1 + effort.random.next()]));
    const base = Network.of(
      instanceFrom(
        120,
        edges,
        seeds(40).map((at) => 3 * at),
      ),
    );
    const each = { base, network: base, effort };
    expectSame(byProgramme(each, true), byBranching(each), seed);
  }
});
