import { InputError } from '../../core/errors.js';
import type { Method } from '../../core/problem.js';
import type { Settings } from '../../core/settings.js';
import { loadHighs } from '../../milp/runtime.js';
import { auto, isProver, opening, type AutoParams } from './auto/auto.js';
import { solveExactly } from './exact/exact.js';
import { MOST_SITES } from './exact/model.js';
import type { RingStar, RingStarSolution } from './instance.js';
import { graspIls, graspIlsDefaults, type GraspIlsParams } from './paper/grasp-ils.js';
import { hybrid, type HybridParams } from './paper/hybrid.js';
import { moves } from './paper/moves.js';

/** Each method's parameters. */
export interface RingStarParams {
  auto: AutoParams;
  exact: Record<string, never>;
  'grasp-ils': GraspIlsParams;
  hybrid: HybridParams;
}

/** Up to here one thread proves the optimum before a second has started. */
const MOST_SITES_FOR_ONE_THREAD = 30;

/** Each thread holds its own neighbour lists. */
const MOST_SITES_IN_ALL = 60_000;

export const graspIlsSettings: Settings<GraspIlsParams> = {
  alpha: {
    kind: 'number',
    min: 0,
    max: 1,
    summary: 'from 0, the greediest construction, to 1, a blind one (default 0.5)',
  },
  restarts: { kind: 'integer', min: 1, summary: 'GRASP iterations (default 70, 55 or 80, by size)' },
  rounds: { kind: 'integer', min: 0, summary: 'ILS iterations in each (default 20 or 15, by size)' },
  tries: { kind: 'integer', min: 1, summary: 'the most steps in a row by one move (default 15 or 10, by size)' },
  strength: { kind: 'integer', min: 1, summary: 'random moves in a perturbation (default 3)' },
  moves: {
    kind: 'moves',
    known: moves,
    summary: `the descent's moves (default ${moves.map(({ name }) => name).join(',')})`,
  },
};

export const methods: { [Name in keyof RingStarParams]: Method<RingStar, RingStarSolution, RingStarParams[Name]> } = {
  auto: {
    summary: 'the strongest search, with branch-and-cut beside it; an iteration is a batch of kicks and one LP',
    params: {
      moves: {
        kind: 'moves',
        known: moves,
        summary: 'further moves, tried on each new best ring (default none)',
      },
    },
    defaults: () => ({ moves: [] }),
    defaultTime: 10,
    threads: ({ ids }) =>
      ids.length <= MOST_SITES_FOR_ONE_THREAD ? 1 : Math.max(2, Math.floor(MOST_SITES_IN_ALL / ids.length)),
    admit: (instance) => instance.constraints.length > 0 && requireModelSize(instance),
    prepare: (instance, thread) => (isProver(instance, thread) ? loadHighs() : undefined),
    opening: { seconds: 0.12, run: opening },
    run: auto,
  },
  'grasp-ils': {
    summary: "the paper's GRASP with iterated local search; an iteration is one construction and its refinement",
    params: graspIlsSettings,
    defaults: graspIlsDefaults,
    admit: refuseSideConstraints,
    run: graspIls,
  },
  exact: {
    summary: 'branch-and-cut on the Labbé model; an iteration is one LP',
    params: {},
    defaults: () => ({}),
    defaultTime: 60,
    admit: requireModelSize,
    prepare: loadHighs,
    run: (instance, run) => solveExactly(instance, run),
  },
  hybrid: {
    summary: "the paper's exact phase until a gap, then grasp-ils; an iteration is one of either",
    params: {
      ...graspIlsSettings,
      handover: { kind: 'number', min: 0, max: 1, summary: 'the gap at which exact hands over (default 0.3466)' },
    },
    defaults: (instance) => ({ ...graspIlsDefaults(instance), handover: 0.3466 }),
    admit: (instance) => {
      refuseSideConstraints(instance);
      requireModelSize(instance);
    },
    prepare: loadHighs,
    run: hybrid,
  },
};

function requireModelSize({ ids, constraints }: RingStar): void {
  if (ids.length <= MOST_SITES) return;
  const advice = constraints.length > 0 ? 'Side constraints need that model.' : 'Use auto.';
  throw new InputError(
    `the exact model takes up to ${MOST_SITES} sites, and this instance has ${ids.length}. ${advice}`,
  );
}

function refuseSideConstraints({ constraints }: RingStar): void {
  if (constraints.length > 0)
    throw new InputError("the paper's heuristics know no side constraints. Use auto or exact.");
}
