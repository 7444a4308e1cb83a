import type { Defaulted } from '../../../core/settings.js';
import { BIASES, type Bias } from '../../../search/refinements.js';
import { stepSettings, type Replaceable } from '../../../search/replaceable.js';
import { check } from '../check.js';
import type { Routes, RoutesMove } from '../working/routes.js';
import { moves } from './moves.js';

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
}

export interface IlsParams extends VndParams, Replaceable<Routes, 'perturb' | 'accept'> {
  /** The inner search ends after this many perturbations in a row without a gain. */
  rounds: number;
  /** The most demands that one perturbation moves. */
  level: number;
  /** Forbid a perturbation to undo its own moves (section 3.6.2). */
  memory: boolean;
}

export interface RelinkingParams extends GraspParams {
  /** The size of the elite pool. */
  elite: number;
}

export interface BranchingParams extends Replaceable<Routes, 'construct' | 'rebuild' | 'accept'> {
  /** The most arcs in which a neighbour may differ. */
  k: number;
  /** The most nodes for one subproblem. */
  nodes: number;
}

export interface FixParams extends BranchingParams {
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

export const vndSettings: Defaulted<VndParams> = {
  ...graspSettings,
  pairs: { kind: 'integer', min: 0, default: 500, summary: 'failed pairs in a row that end N2' },
};

export const ilsSettings: Defaulted<IlsParams> = {
  ...vndSettings,
  rounds: { kind: 'integer', min: 0, default: 50, summary: 'failed perturbations in a row that end the inner search' },
  level: { kind: 'integer', min: 1, default: 2, summary: 'the most demands that a perturbation moves' },
  memory: { kind: 'boolean', default: false, summary: 'forbid a perturbation to undo its own moves' },
  ...stepSettings(check, 'perturb', 'accept'),
};

export const relinkingSettings: Defaulted<RelinkingParams> = {
  ...graspSettings,
  elite: { kind: 'integer', min: 1, default: 10, summary: 'the size of the elite pool' },
};

export const branchingSettings: Defaulted<BranchingParams> = {
  k: { kind: 'integer', min: 1, default: 15, summary: 'the most arcs in which a neighbour differs' },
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
