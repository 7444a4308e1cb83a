import { InputError } from '../core/errors.js';
import { innerRun } from '../core/inner-run.js';
import { TooManyColumns } from '../core/linear-model.js';
import type { Instance, Method, Problem } from '../core/problem.js';
import type { Run } from '../core/run.js';
import { defaultsOf, withMoveObjects } from '../core/settings.js';
import type { ProblemModel } from '../milp/modelling/problem-model.js';
import type { AnyMove, AnyWorking, ConstrainedSearch } from './descent.js';
import { prove } from './exact.js';

export interface VariantSteps {
  readonly base: Problem;
  readonly search: ConstrainedSearch;
  asBase(instance: Instance): Instance;
  model(instance: Instance): ProblemModel<unknown>;
}

type Params = { moves: readonly AnyMove[] };

/** The base problem gets this share of the time, up to these seconds. Under `iterations` it gets these of its own. */
const RELAXATION = { share: 0.2, seconds: 10, iterations: 30 };
/** On up to this many nodes `auto` turns to the model, after this many rounds with no gain or this share of its budget. */
const PROOF = { nodes: 30, idleRounds: 50, share: 0.4 };

export function methodsOf(steps: VariantSteps): Record<string, Method<Instance, unknown, Params>> {
  const { base, search, asBase, model } = steps;
  const { moves } = search;
  const common = {
    params: { moves: { kind: 'moves', known: moves, default: moves, summary: "the descent's neighbourhoods" } },
    defaults: () => ({ moves }),
  } as const;
  const offer = (working: AnyWorking, run: Run): boolean => search.faultsOf(working) === 0 && run.offer(working);
  const exactly = (instance: Instance, run: Run): void => {
    if (!run.stopped()) prove(model(instance), run, (found) => search.check(instance, found).violations.length === 0);
  };

  /** The base problem is a relaxation: its bound holds, and its best solution is mended into a first one. */
  const fromRelaxation = (instance: Instance, run: Run, { moves }: Params): AnyWorking | null => {
    const solution = solveBase(base, asBase(instance), run) ?? run.best?.solution;
    if (!solution) return null;
    const working = search.improve(search.base.working(instance, solution), run, moves);
    offer(working, run);
    return run.best ? search.base.working(instance, run.best.solution) : working;
  };

  /** Iterated local search, which prefers fewer faults and then a lower cost. */
  const auto = (instance: Instance, run: Run, params: Params): void => {
    let current = fromRelaxation(instance, run, params);
    const searchUntil = (isEnough: (idleRounds: number) => boolean): void => {
      let idleRounds = 0;
      for (const _ of current ? run.iterations() : []) {
        const trial = search.improve(search.base.perturb(current!, { run }), run, params.moves);
        if ((search.faultsOf(trial) - search.faultsOf(current!) || trial.cost - current!.cost) <= 0) current = trial;
        idleRounds = offer(trial, run) ? 0 : idleRounds + 1;
        if (isEnough(idleRounds)) break;
      }
    };
    if (instance.ids.length <= PROOF.nodes) {
      searchUntil((idleRounds) => idleRounds >= PROOF.idleRounds || run.budgetUsed >= PROOF.share);
      try {
        exactly(instance, run);
      } catch (error) {
        if (!(error instanceof TooManyColumns)) throw error;
      }
    }
    searchUntil(() => false);
  };

  /** Null, with a warning, where the base's construction finds nothing, as on an instance with no solution. */
  const constructed = (instance: Instance, run: Run): AnyWorking | null => {
    try {
      const working = search.base.construct(instance, { run });
      if (working.isComplete !== false) return working;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    run.warn('The construction found no solution. exact can tell whether there is one.');
    return null;
  };

  return {
    auto: {
      ...common,
      summary: "iterated local search under the base problem's bound; an iteration is one round, or one node",
      defaultTime: 10,
      run: auto,
    },
    descent: {
      ...common,
      summary: 'one construction, or the start, and a descent; it takes one iteration',
      run: (instance, run, { moves }) => {
        const isStarted = run.best && run.iterationsDone === 0;
        for (const _ of run.iterations(1)) {
          const start = isStarted ? search.base.working(instance, run.best!.solution) : constructed(instance, run);
          if (start) offer(search.improve(start, run, moves), run);
          if (start && !run.best) run.warn('The descent could not mend every fault. Try auto or exact.');
        }
      },
    },
    exact: {
      ...common,
      summary: 'the compact model with the rows of the constraint; an iteration is one node',
      defaultTime: 60,
      run: (instance, run, params) => {
        fromRelaxation(instance, run, params);
        exactly(instance, run);
      },
    },
  };
}

/** Runs the base problem's `auto` briefly, reports what it proves, and returns its solution. */
function solveBase(base: Problem, instance: Instance, run: Run): unknown {
  const { auto } = base.methods;
  const links = { check: (solution: unknown) => base.check(instance, solution), interrupted: () => run.stopped() };
  const seed = run.random.integer(2 ** 31);
  const brief = run.countsWork
    ? innerRun(seed, RELAXATION.iterations, links, run.secondsLeft)
    : innerRun(seed, Infinity, links, Math.min(RELAXATION.seconds, RELAXATION.share * run.secondsLeft));
  auto.run(instance, brief, withMoveObjects(auto.params, defaultsOf<object, Instance>(auto.params, instance)));
  if (brief.infeasibility !== null) run.proveInfeasible(brief.infeasibility);
  run.raiseBound(brief.lowerBound);
  return brief.best?.solution;
}
