import { ROUNDING } from '../../../../core/tolerances.js';
import type { Effort } from '../effort.js';
import type { Network } from '../network.js';
import type { Tree } from '../tree.js';
import { insertNodes } from './insert-nodes.js';
import { exchangeKeyPaths } from './key-moves.js';

const MOVES = [
  { name: 'key paths', pass: exchangeKeyPaths },
  { name: 'insert nodes', pass: insertNodes },
];

export interface DescendOptions {
  readonly passes?: number;
  onGain?(tree: Tree, move: string): void;
}

/** Takes the moves in turn until none gains. */
export function descend(network: Network, start: Tree, effort: Effort, options: DescendOptions = {}): Tree {
  const { passes = Infinity, onGain } = options;
  let tree = start;
  if (tree.edges.length === 0) return tree;
  for (let turn = 0, idle = 0; idle < MOVES.length && turn < passes && !effort.budget.stopped(); turn++) {
    const { name, pass } = MOVES[turn % MOVES.length];
    const next = pass(network, tree, effort);
    if (next.cost < tree.cost * (1 - ROUNDING)) {
      tree = next;
      idle = 0;
      onGain?.(tree, name);
    } else idle++;
  }
  return tree;
}
