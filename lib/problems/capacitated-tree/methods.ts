import { defineMethods } from '../../core/define.js';
import { loadHighs } from '../../milp/runtime.js';
import { isProver } from '../../search/steps.js';
import { auto, opening, OPENING_SECONDS, openingSeconds, type AutoParams } from './auto/auto.js';
import { solveExactly, type ExactParams } from './exact/exact.js';
import type { CapacitatedTree, CapacitatedTreeSolution } from './instance.js';
import { esauWilliams } from './paper/esau-williams.js';
import { grasp } from './paper/grasp.js';
import { moves } from './paper/moves.js';
import { graspSettings, type GraspParams } from './paper/params.js';
import { refuseRules } from './paper/rules.js';

/** Each method's parameters. */
export interface CapacitatedTreeParams {
  auto: AutoParams;
  exact: ExactParams;
  grasp: GraspParams;
  'esau-williams': Record<string, never>;
}

/** Up to here one thread proves the optimum before a second has started. */
const MOST_NODES_FOR_ONE_THREAD = 15;

export const methods = defineMethods<CapacitatedTree, CapacitatedTreeSolution, CapacitatedTreeParams>({
  auto: {
    summary: 'the strongest search, with a proof beside it; an iteration is the search of one region, and one LP',
    params: {
      moves: { kind: 'moves', known: moves, default: [], summary: 'further moves, tried on each new best tree' },
    },
    defaultTime: 10,
    threads: ({ ids }) => (ids.length <= MOST_NODES_FOR_ONE_THREAD ? 1 : 16),
    prepare: (_, thread) => (isProver(thread) ? loadHighs() : undefined),
    opening: { seconds: OPENING_SECONDS.usual, secondsUnder: openingSeconds, run: opening },
    run: auto,
  },
  grasp: {
    summary: "the paper's GRASP, which solves groups of subtrees with the model; an iteration is one restart",
    params: graspSettings,
    admit: (instance) => refuseRules('grasp', instance),
    prepare: loadHighs,
    run: grasp,
  },
  exact: {
    summary: 'a compact model on HiGHS; an iteration is one node',
    params: {
      model: { kind: 'choice', choices: ['capacity', 'flow', 'printed'], default: 'capacity', summary: 'the model' },
      relax: { kind: 'boolean', default: false, summary: 'solve only the linear relaxation' },
    },
    defaultTime: 60,
    prepare: loadHighs,
    run: solveExactly,
  },
  'esau-williams': {
    summary: 'the classic savings heuristic; it takes one iteration',
    params: {},
    admit: (instance) => refuseRules('esau-williams', instance, ['roots', 'uncrossed']),
    run: esauWilliams,
  },
});
