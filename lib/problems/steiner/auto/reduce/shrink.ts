import { ROUNDING } from '../../../../core/tolerances.js';
import type { Effort, Steps } from '../effort.js';
import type { Network } from '../network.js';
import { ascendFromAnyRoot, treeOfAscent } from '../prove/tighten.js';
import { zeroCostTest } from './degree.js';
import { reducedCostTest } from './reduced-costs.js';
import { isSolved, simplify, type Listener } from './simplify.js';

/** This many ascents in a row that remove next to nothing end the work. */
const PATIENCE = 3;

/**
 * Every test, so that an optimal tree always remains. The solver itself goes further: it keeps its best tree aside,
 * and removes all that cannot beat it.
 */
export function* shrink(base: Network, effort: Effort, listener: Listener): Steps<Network> {
  const positive = zeroCostTest(base);
  if (positive.size < base.size) listener(base.cost.includes(0) ? 'zero cost' : 'degree', positive);
  let network = yield* simplify(positive, effort, listener);
  let best = Infinity;
  for (let idle = 0; idle < PATIENCE && !isSolved(network);) {
    const ascent = yield* ascendFromAnyRoot(network, effort);
    best = Math.min(best, network.descent.fixedCost + treeOfAscent(network, ascent, effort).cost);
    const reduced = reducedCostTest(network, ascent, best * (1 + ROUNDING))!;
    idle = reduced.edgeCount > 0.99 * network.edgeCount ? idle + 1 : 0;
    if (reduced === network) continue;
    listener('reduced cost', reduced);
    network = yield* simplify(reduced, effort, listener);
  }
  return network;
}
