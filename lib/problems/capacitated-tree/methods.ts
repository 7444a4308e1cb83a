import type { Method } from '../../core/problem.js';
import { loadHighs } from '../../milp/runtime.js';
import { auto, opening, type AutoParams } from './auto/auto.js';
import { solveExactly, type ExactParams } from './exact/exact.js';
import type { CapacitatedTree, CapacitatedTreeSolution } from './instance.js';
import { esauWilliams } from './paper/esau-williams.js';
import { grasp } from './paper/grasp.js';
import { moves } from './paper/moves.js';
import { graspDefaults, graspSettings, type GraspParams } from './paper/params.js';

/** Each method's parameters. */
export interface CapacitatedTreeParams {
  auto: AutoParams;
  exact: ExactParams;
  grasp: GraspParams;
  'esau-williams': Record<string, never>;
}

/** Up to here one thread proves the optimum before a second has started. */
const MOST_NODES_FOR_ONE_THREAD = 15;

export const methods: {
  [Name in keyof CapacitatedTreeParams]: Method<CapacitatedTree, CapacitatedTreeSolution, CapacitatedTreeParams[Name]>;
} = {
  auto: {
    summary: 'the strongest search, with branch-and-cut beside it; an iteration is one spell of annealing and one LP',
    params: {
      moves: { kind: 'moves', known: moves, summary: 'further moves, tried on each new best tree (default none)' },
    },
    defaults: () => ({ moves: [] }),
    defaultTime: 10,
    threads: ({ ids }) => (ids.length <= MOST_NODES_FOR_ONE_THREAD ? 1 : 16),
    prepare: loadHighs,
    opening: { seconds: 0.2, run: opening },
    run: auto,
  },
  grasp: {
    summary: "the paper's GRASP, which solves groups of subtrees with the model; an iteration is one restart",
    params: graspSettings,
    defaults: () => graspDefaults,
    prepare: loadHighs,
    run: grasp,
  },
  exact: {
    summary: 'a compact model on HiGHS; an iteration is one node',
    params: {
      model: { kind: 'choice', choices: ['capacity', 'flow', 'printed'], summary: 'the model (default capacity)' },
      relax: { kind: 'boolean', summary: 'solve only the linear relaxation' },
    },
    defaults: () => ({ model: 'capacity', relax: false }),
    defaultTime: 60,
    prepare: loadHighs,
    run: solveExactly,
  },
  'esau-williams': {
    summary: 'the classic savings heuristic; it takes one iteration',
    params: {},
    defaults: () => ({}),
    run: esauWilliams,
  },
};
