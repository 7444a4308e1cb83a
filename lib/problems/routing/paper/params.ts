import type { Defaulted } from '../../../core/settings.js';
import { BIASES, type Bias } from '../../../search/refinements.js';
import { stepSettings, type Replaceable } from '../../../search/replaceable.js';
import { check } from '../check.js';
import type { Routing } from '../instance.js';
import type { Routes, RoutesMove } from '../working/routes.js';
import { moves, type PairOrder } from './moves.js';

export interface GraspParams extends Replaceable<Routes, 'construct'> {
  /** GRASP iterations. */
  restarts: number;
  /** How many of the largest unrouted demands are drawn among. */
  candidates: number;
  /** The weight of circuits in a construction's paths, from 0 to 1. Delay and congestion share the rest. */
  lambda: number;
  /** Whether N1 takes the first improving reroute, or the best. */
  improvement: 'first' | 'best';
  /** Further moves, to descend by after each local search. */
  moves: readonly (RoutesMove | string)[];
  /** Keep only candidates within this share of the way from the largest size to the smallest. 1 keeps all. */
  alpha: number;
  /** `random` and `reactive` draw alpha afresh for each construction. */
  alphaRule: 'fixed' | 'random' | 'reactive';
  /** How a candidate is drawn: in proportion to its `size`, or by one of Bresina's biases. */
  bias: 'size' | Bias;
  /** Local searches on the partial routing during a construction. */
  partial: number;
  /** From 0 to 1: the discount on links that the elite solutions give to a demand. */
  intensity: number;
  /** From 0 to 1: the largest share by which a construction's weights are changed at random. */
  noise: number;
  /** Skip a start that has been searched. */
  hashing: boolean;
  /** Skip a start that this many times the mean gain would not make the best. 0 skips none. */
  filter: number;
}

export interface VndParams extends GraspParams {
  /** N2 ends after this many pairs in a row without a gain. */
  pairs: number;
  /** `printed` pairs the largest demand with every other before it goes on. `large-first` begins among the large ones. */
  pairOrder: PairOrder;
}

export interface IlsParams extends GraspParams, Replaceable<Routes, 'perturb' | 'accept'> {
  /** N2 ends after this many random pairs in a row without a gain. */
  pairs: number;
  /** The inner search ends after this many perturbations in a row without a gain. */
  rounds: number;
  /** The most moves in one perturbation. */
  level: number;
  /** Forbid a perturbation to undo its own moves (section 3.6.2). */
  memory: boolean;
  /**
   * `descent` perturbs single demands, searches N1, and then N2 if need be. `printed` is the thesis's: after a failure it
   * perturbs pairs and searches N2 alone, until the next gain.
   */
  schedule: 'descent' | 'printed';
}

export interface RelinkingParams extends GraspParams {
  /** The size of the elite pool. */
  elite: number;
}

export interface HybridParams extends Replaceable<Routes, 'construct' | 'rebuild' | 'accept'> {
  /** The most nodes for one subproblem. */
  nodes: number;
}

export interface BranchingParams extends HybridParams {
  /** The most arcs in which a neighbour may differ. */
  k: number;
  /** The search ends after this many failures in a row. Each failure makes the next neighbourhood wider by half. */
  patience: number;
}

export interface FixParams extends HybridParams {
  /** How many demands are freed at a time. */
  k: number;
  /** `random` is the thesis's rule E1. `costliest` is E2, which draws k among the 3k dearest. */
  pick: 'random' | 'costliest';
  /** How many heuristic routings to start from, in turn. */
  starts: number;
  /** A start ends after this many subproblems in a row without a gain. */
  patience: number;
}

export interface ShortestPathParams {
  /** What a link weighs: the inverse of its `bandwidth`, as in OSPF, its `delay`, or 1, which counts `hops`. */
  weight: 'bandwidth' | 'delay' | 'hops';
}

const share = { kind: 'number', min: 0, max: 1 } as const;

export const graspSettings: Defaulted<GraspParams> = {
  restarts: { kind: 'integer', min: 1, default: 100, summary: 'GRASP iterations' },
  candidates: { kind: 'integer', min: 1, default: 8, summary: 'how many of the largest demands are drawn among' },
  lambda: { ...share, default: 0.3, summary: "the weight of circuits in a construction's paths" },
  improvement: {
    kind: 'choice',
    choices: ['first', 'best'],
    default: 'first',
    summary: 'which improving reroute is taken',
  },
  moves: { kind: 'moves', known: moves, default: [], summary: 'further moves, after each local search' },
  alpha: { ...share, default: 1, summary: 'keep only candidates this near to the largest' },
  alphaRule: {
    kind: 'choice',
    choices: ['fixed', 'random', 'reactive'],
    default: 'fixed',
    summary: 'how alpha is set',
  },
  bias: {
    kind: 'choice',
    choices: ['size', ...Object.keys(BIASES)],
    default: 'size',
    summary: 'how a candidate is drawn',
  },
  partial: { kind: 'integer', min: 0, max: 1000, default: 0, summary: 'local searches during a construction' },
  intensity: { ...share, default: 0, summary: 'the discount on links that the elite use' },
  noise: { ...share, default: 0, summary: "the noise on a construction's weights" },
  hashing: { kind: 'boolean', default: false, summary: 'skip a start that has been searched' },
  filter: {
    kind: 'number',
    min: 0,
    default: 0,
    summary: 'skip a start that this many mean gains would not make the best; 0 is off',
  },
  ...stepSettings(check, 'construct'),
};

const pairs = { kind: 'integer', min: 0, default: 500, summary: 'failed pairs in a row that end N2' } as const;

export const vndSettings: Defaulted<VndParams, Routing> = {
  ...graspSettings,
  // In the printed order, a cap below the number of demands would never let N2 get past the largest.
  pairs: {
    ...pairs,
    default: ({ demands }) => Math.max(pairs.default, 2 * demands.size.length),
    summary: `${pairs.summary} (default twice the demands, and at least ${pairs.default})`,
  },
  pairOrder: {
    kind: 'choice',
    choices: ['printed', 'large-first'],
    default: 'printed',
    summary: 'the order in which N2 tries pairs',
  },
};

export const ilsSettings: Defaulted<IlsParams> = {
  ...graspSettings,
  pairs,
  rounds: { kind: 'integer', min: 0, default: 50, summary: 'failed perturbations in a row that end the inner search' },
  level: { kind: 'integer', min: 1, default: 2, summary: 'the most moves in a perturbation' },
  memory: { kind: 'boolean', default: false, summary: 'forbid a perturbation to undo its own moves' },
  schedule: {
    kind: 'choice',
    choices: ['descent', 'printed'],
    default: 'descent',
    summary: 'search N1 and then N2 after each perturbation, or go over to N2 after a failure',
  },
  ...stepSettings(check, 'perturb', 'accept'),
};

export const relinkingSettings: Defaulted<RelinkingParams> = {
  ...graspSettings,
  elite: { kind: 'integer', min: 1, default: 10, summary: 'the size of the elite pool' },
};

export const branchingSettings: Defaulted<BranchingParams> = {
  k: { kind: 'integer', min: 1, default: 15, summary: 'the most arcs in which a neighbour differs' },
  patience: { kind: 'integer', min: 1, default: 1, summary: 'failures in a row that end it; each widens k by half' },
  nodes: { kind: 'integer', min: 1, max: 2 ** 31 - 1, default: 200, summary: 'the most nodes for one subproblem' },
  ...stepSettings(check, 'construct', 'rebuild', 'accept'),
};

export const fixSettings: Defaulted<FixParams> = {
  k: { kind: 'integer', min: 1, max: 1000, default: 20, summary: 'demands freed at a time' },
  pick: { kind: 'choice', choices: ['random', 'costliest'], default: 'random', summary: 'which are freed' },
  starts: { kind: 'integer', min: 1, default: 1, summary: 'heuristic routings to start from' },
  patience: { kind: 'integer', min: 1, default: 20, summary: 'failures in a row that end a start' },
  nodes: branchingSettings.nodes,
  ...stepSettings(check, 'construct', 'rebuild', 'accept'),
};

export const shortestPathSettings: Defaulted<ShortestPathParams> = {
  weight: {
    kind: 'choice',
    choices: ['bandwidth', 'delay', 'hops'],
    default: 'bandwidth',
    summary: 'what a link weighs; bandwidth is inverted',
  },
};
