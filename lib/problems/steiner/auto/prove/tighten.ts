import type { Effort, Steps } from '../effort.js';
import type { Keeper } from '../keeper.js';
import type { Network } from '../network.js';
import { reducedCostTest } from '../reduce/reduced-costs.js';
import { exhaustDegreeTests, isSolved, simplify } from '../reduce/simplify.js';
import { construct } from '../search/construct.js';
import { descend } from '../search/descend.js';
import type { Tree } from '../tree.js';
import { dualAscent, type Ascent } from './dual-ascent.js';

/** A round that removes less than this share of the edges is idle. */
const LEAST_GAIN = 0.03;

/** A network that may still hold a better tree than the keeper's. */
export interface Open {
  readonly network: Network;
  readonly bound: number;
}

export interface TightenOptions {
  /** How many idle rounds in a row end the work. */
  readonly patience: number;
  /** Hears of each round's tree, and the network that it belongs to. */
  onTree?(network: Network, tree: Tree): void;
  onProgress?(open: Open): void;
}

export function ascendFromAnyRoot(network: Network, effort: Effort): Steps<Ascent> {
  const { random } = effort;
  return dualAscent(network, effort, { root: random.pick(network.terminals), seed: random.integer(2 ** 30) });
}

/** A tree that keeps to the arcs that an ascent has saturated, and is then improved. */
export function treeOfAscent(network: Network, { root, reduced }: Ascent, effort: Effort): Tree {
  const weights = new Float64Array(reduced.length);
  for (let arc = 0; arc < weights.length; arc++) weights[arc] = network.length[arc] * (reduced[arc] > 0 ? 1e3 : 1);
  return descend(network, construct(network, effort, { root, weights }), effort);
}

/** Rounds of dual ascent, a tree from it, and reductions. Null once the network is shown to hold no better tree. */
export function* tighten(open: Open, keeper: Keeper, effort: Effort, options: TightenOptions): Steps<Open | null> {
  let { network, bound } = open;
  for (let idle = 0; !isSolved(network);) {
    if (bound >= keeper.cutoff) return null;
    if (idle >= options.patience) return { network, bound };
    const ascent = yield* ascendFromAnyRoot(network, effort);
    bound = Math.max(bound, ascent.bound);
    options.onProgress?.({ network, bound });
    if (bound >= keeper.cutoff) return null;
    const tree = treeOfAscent(network, ascent, effort);
    keeper.offer(network, tree, 'tree from dual ascent');
    options.onTree?.(network, tree);
    yield;

    effort.work += 12 * network.edgeCount;
    const reduced = bound < keeper.cutoff ? reducedCostTest(network, ascent, keeper.cutoff) : null;
    if (!reduced) return null;
    const isIdle = reduced.edgeCount > network.edgeCount * (1 - LEAST_GAIN);
    idle = isIdle ? idle + 1 : 0;
    if (reduced !== network) network = isIdle ? exhaustDegreeTests(reduced, effort) : yield* simplify(reduced, effort);
  }
  keeper.offer(network, { edges: [], cost: 0 }, 'reductions');
  return null;
}
