import type { Random } from '../../../core/random.js';
import { STEP, type Defaulted } from '../../../core/settings.js';
import { stepSettings, type Replaceable } from '../../../search/replaceable.js';
import { check } from '../check.js';
import type { TerminalGraph } from '../instance.js';
import type { Tree, TreeMove } from '../working/tree.js';
import { moves } from './moves.js';

export interface TcPrimParams extends Replaceable<Tree, 'construct'> {
  /** The share of the queue that the next node is drawn from. At 0 this is Prim's algorithm. */
  alpha: number;
  /** Whether to prefer attachments that spend no linker or router. */
  classify: boolean;
  /** When one must be spent: `printed` spends the scarcer kind, as Algorithm 3 reads, and `reversed` the other. */
  slack: 'printed' | 'reversed';
}

export interface LnsParams
  extends Pick<TcPrimParams, 'alpha' | 'slack'>, Replaceable<Tree, 'construct' | 'rebuild' | 'accept'> {
  /** The least edges that a tree grows by, for each node of the graph. */
  leastGrowth: number;
  /** The most. */
  mostGrowth: number;
  /** The search's patience. Its phases end after multiples of `y` iterations without a gain. */
  y: number;
  /** In multiples of `y`: the phase on cost alone. */
  firstPhase: number;
  /** The phase that follows it, which classifies attachments. */
  secondPhase: number;
  /** In multiples of `y`: the loop on counts, while the limits are broken. */
  repairPhase: number;
  /** The same loop, once they are met. */
  finalPhase: number;
  /** What renews that loop's patience: a `record` cost, or as `printed` any fall in cost, with which it may never end. */
  reset?: 'record' | 'printed';
  /** Your own way to grow a tree, in place of the paper's: the positions of the edges to rebuild it from, besides its own. */
  grow?: (tree: Tree, random: Random) => readonly number[];
  /** Moves by which each cheaper tree is improved further. The paper has none. Built-in ones may be given by name. */
  moves: readonly (TreeMove | string)[];
}

/** The paper's `alpha` (Algorithm 5, line 6). */
function paperAlpha({ ids, from, terminals }: TerminalGraph): number {
  const nodes = ids.length;
  const required = terminals.length;
  return Math.min(1, Math.sqrt(nodes / required) / (Math.sqrt(nodes) + Math.sqrt(required)) / (from.length / nodes));
}

const alpha = { kind: 'number', min: 0, max: 1 } as const;
const amount = { kind: 'number', min: 0 } as const;

export const tcPrimSettings: Defaulted<TcPrimParams, TerminalGraph> = {
  alpha: { ...alpha, default: 0, summary: "the share of the queue to draw from; 0 is Prim's algorithm" },
  classify: {
    kind: 'boolean',
    default: ({ problem }: TerminalGraph) => problem !== 'steiner',
    summary: 'prefer attachments that spend no node (default: for terminal connection)',
  },
  slack: {
    kind: 'choice',
    choices: ['printed', 'reversed'],
    default: 'reversed',
    summary: 'spend the scarcer of linkers and routers, as printed, or the other',
  },
  // The Steiner tree's check knows no limits, which a search may pass on its way.
  ...stepSettings(check, 'construct'),
};

export const lnsSettings: Defaulted<LnsParams, TerminalGraph> = {
  y: {
    kind: 'integer',
    min: 1,
    default: ({ problem }: TerminalGraph) => (problem === 'steiner' ? 2000 : 500),
    summary: 'the patience (default 2000, and 500 for terminal connection)',
  },
  alpha: { ...alpha, default: paperAlpha, summary: "the share of the queue to draw from (default: the paper's)" },
  slack: tcPrimSettings.slack,
  leastGrowth: { ...amount, default: 0.5, summary: 'the least edges to grow by, for each node of the graph' },
  mostGrowth: { ...amount, default: 2, summary: 'the most edges to grow by, for each node of the graph' },
  firstPhase: { ...amount, default: 5, summary: 'idle iterations on cost alone, in multiples of y' },
  secondPhase: { ...amount, default: 1, summary: 'idle iterations with attachments classified, in multiples of y' },
  repairPhase: {
    ...amount,
    default: 20,
    summary: 'idle iterations on counts while the limits are broken, in multiples of y',
  },
  finalPhase: {
    ...amount,
    default: 5,
    summary: 'idle iterations on counts once the limits are met, in multiples of y',
  },
  reset: {
    kind: 'choice',
    choices: ['record', 'printed'],
    default: 'record',
    summary: 'renew the patience on counts at a record cost or, as printed, at any fall in cost',
  },
  grow: { ...STEP, default: undefined },
  ...stepSettings(check, 'construct', 'rebuild', 'accept'),
  moves: { kind: 'moves', known: moves, default: [], summary: 'moves to improve each cheaper tree by' },
};
