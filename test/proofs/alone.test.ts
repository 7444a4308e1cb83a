// A good search hides a bad prover, since the incumbent is then optimal anyway. Here each prover gets no heuristic, and
// an incumbent just above the optimum, so that one wrong cut, fixing or bound loses the optimum.
import { capacitatedTree, hub, ringStar, routing, steiner, terminalConnection } from 'netdesign';
import { expect, test, vi } from 'vitest';
import { branchAndCut } from '#lib/milp/branch-and-cut.js';
import { IMPRECISE } from '#lib/milp/tolerances.js';
import { AccessTree } from '#lib/problems/capacitated-tree/working/access-tree.js';
import { Bounding as TreeBounding } from '#lib/problems/capacitated-tree/auto/bounding.js';
import { arcsOf } from '#lib/problems/capacitated-tree/exact/arcs.js';
import { treeModel } from '#lib/problems/capacitated-tree/exact/model.js';
import { networkOf as treeNetworkOf } from '#lib/problems/capacitated-tree/working/network.js';
import { parentsOf } from '#lib/problems/capacitated-tree/working/solution.js';
import { Bounder } from '#lib/problems/hub/exact/bounding.js';
import { prove as proveHubs } from '#lib/problems/hub/exact/branch-and-bound.js';
import { networkOf as hubNetworkOf } from '#lib/problems/hub/working/network.js';
import { labbeModel } from '#lib/problems/ring-star/exact/model.js';
import { Bounding } from '#lib/problems/routing/auto/bounding.js';
import { networkOf as routingNetworkOf } from '#lib/problems/routing/working/network.js';
import { trafficOfSolution } from '#lib/problems/routing/working/routes.js';
import { WorkMeter } from '#lib/problems/steiner/auto/work.js';
import { RunIncumbent } from '#lib/problems/steiner/auto/incumbent.js';
import { branchAndReduce } from '#lib/problems/steiner/auto/prove/branch-and-reduce.js';
import { Proof } from '#lib/problems/steiner/auto/prove/proof.js';
import { zeroCostTest } from '#lib/problems/steiner/auto/reduce/degree.js';
import { prove as proveTree } from '#lib/problems/steiner/exact/exact.js';
import { networkOf as graphOf } from '#lib/problems/steiner/working/network.js';
import { solveFewTerminals } from '#lib/problems/terminal-connection/auto/few-terminals.js';
import { seedsUpTo } from '../support/problems.js';
import { tinyCase } from './support.js';
import { WIDE_KINDS } from './tiny/numbers.js';

vi.spyOn(Bounder.prototype, 'offerRounded').mockImplementation(() => {});

/** The same model, which rounds no point but one that is a solution already. */
const unrounded = (model) =>
  Object.assign(Object.create(model), { round: (point, isSolution) => isSolution && model.round(point, true) });

class IncumbentWithoutHeuristics extends RunIncumbent {
  offer(network, tree, step) {
    if (['reductions', 'dynamic programme'].includes(step)) super.offer(network, tree, step);
  }
}

const ringProver = (firstOrder) => (instance, run) =>
  branchAndCut(unrounded(labbeModel(instance, run, (ring) => run.offer(ring))), run, { firstOrder });

const cutProver = (model) => (instance, run) => proveTree(graphOf(instance), run, model, () => {});

const reducingProver = (search) =>
  function* (instance, run) {
    const incumbent = new IncumbentWithoutHeuristics(instance, run);
    expect(yield* search(zeroCostTest(incumbent.base), incumbent, new WorkMeter(run))).toBe(true);
    run.proveOptimal();
  };

function* reduceAndFinish(network, incumbent, meter) {
  const proof = new Proof(network, incumbent, meter);
  return (yield* proof.tighten()) || (yield* proof.complete());
}

/** After so many rounds of the first-order bound, whose reduced costs rule links out, and whose cuts are handed on. */
const treeProver = (rounds) =>
  function* (instance, run) {
    const network = treeNetworkOf(instance);
    const start = parentsOf(instance, run.best.solution);
    const bounding = new TreeBounding(network, start, run);
    while (bounding.rounds < rounds) {
      yield* bounding.advance(start);
      run.raiseBound(bounding.bound);
    }
    const arcs = arcsOf(network, rounds > 0 ? bounding.linksWithin(run.cost) : undefined);
    const model = treeModel(arcs, start, (parents) => run.offer(new AccessTree(instance, parents)), bounding.lp.cuts);
    yield* branchAndCut(unrounded(model), run, { firstOrder: false });
  };

const routingProver = (isEnough) =>
  function* (instance, run) {
    const network = routingNetworkOf(instance);
    const bounding = new Bounding(network, trafficOfSolution(instance, run.best.solution).paths, run);
    for (let round = 0; round < 100 && !isEnough(bounding, round); round++) yield bounding.advance();
    bounding.finishExactly();
  };

test.each([
  ['the ring star, by the simplex method', ringStar, ringProver(false)],
  ['the ring star, after a warm-up', ringStar, ringProver(true)],
  ['the Steiner tree, by reductions', steiner, reducingProver(reduceAndFinish)],
  [
    'the Steiner tree, by branching',
    steiner,
    reducingProver((graph, ...rest) => branchAndReduce({ graph, bound: 0 }, ...rest)),
  ],
  ['the Steiner tree, by directed cuts', steiner, cutProver('directed-cut')],
  ['terminal connection, by labels', terminalConnection, (instance, run) => solveFewTerminals(graphOf(instance), run)],
  ['terminal connection, by directed cuts', terminalConnection, cutProver('directed-cut')],
  ['terminal connection, by spanning trees', terminalConnection, cutProver('spanning-tree')],
  ['the capacitated tree, by branching alone', capacitatedTree, treeProver(0)],
  ['the capacitated tree, after its first bound', capacitatedTree, treeProver(4)],
  ['the capacitated tree, after a settled bound', capacitatedTree, treeProver(28)],
  ['hub location', hub, (instance, run) => proveHubs(hubNetworkOf(instance), run)],
  ['routing, with no prices', routing, routingProver(() => true)],
  [
    'routing, straight after the switch to pattern prices',
    routing,
    routingProver((bounding) => bounding.patternPrices),
  ],
  ['routing, with settled prices', routing, routingProver(() => false)],
])('the prover of %s finds the optimum itself', { timeout: Infinity }, async (_, problem, prover) => {
  const seeds = seedsUpTo(100);
  let proofs = 0;
  for (const seed of seeds) {
    const { instance, kind, optimum, runnerUp } = tinyCase(problem, seed);
    if (!runnerUp) continue;
    const run = await problem.createRun(instance, { seed, iterations: 100_000 });
    run.offer(runnerUp.solution);
    const steps = prover(instance, run);
    for (const _ of run.iterations()) if (steps.next().done) break;
    steps.return();
    const label = `seed ${seed}, on ${kind} numbers`;
    expect(run.lowerBound, label).toBeLessThanOrEqual(optimum * (1 + 1e-7));
    // HiGHS may give up on numbers that span six digits or more: in routing's exact finish, or in the tree's rows.
    const isWide =
      problem === capacitatedTree
        ? Math.max(...instance.demands) >= 1e6
        : problem === routing && WIDE_KINDS.includes(kind);
    if (isWide && run.warnings.join() === IMPRECISE) continue;
    expect(run.warnings, label).toEqual([]);
    expect(run.cost, label).toBeLessThanOrEqual(optimum * (1 + 1e-7));
    expect(run.gap, label).toBeLessThanOrEqual(1e-7);
    proofs++;
  }
  expect(proofs).toBeGreaterThan(0.3 * seeds.length);
});
