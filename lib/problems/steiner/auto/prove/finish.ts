import type { Effort, Steps } from '../effort.js';
import type { Keeper } from '../keeper.js';
import type { Network } from '../network.js';
import { simplify } from '../reduce/simplify.js';
import { branchAndReduce } from './branch-and-reduce.js';
import { dijkstraSteiner, suitsDijkstraSteiner } from './dijkstra-steiner.js';
import type { Ascent } from './dual-ascent.js';
import { ascendFromAnyRoot, tighten, type Open } from './tighten.js';

/** The dynamic programme is steered by the best of this many ascents. */
const ASCENTS = 4;

/** Branching and, for few terminals, the dynamic programme, for a race. Each returns whether it settled the network. */
export function finishers(
  open: Open,
  keeper: Keeper,
  effort: Effort,
  onBound?: (bound: number) => void,
): Steps<boolean>[] {
  const provers = [branchAndReduce(open, keeper, effort, onBound)];
  if (suitsDijkstraSteiner(open.network)) provers.unshift(programme(open.network, keeper, effort, onBound));
  return provers;
}

/** Gives the keeper the best tree of a part of its base, if it is better. False if `allowance` ran out first. */
export function solvePart(part: Network, keeper: Keeper, effort: Effort, allowance: number): Steps<boolean> {
  function* solve(): Steps<boolean> {
    const network = yield* simplify(part, effort);
    const open = yield* tighten({ network, bound: 0 }, keeper, effort, { patience: 1 });
    return !open || (yield* effort.race(finishers(open, keeper, effort)));
  }
  return effort.within(solve(), allowance);
}

function* programme(
  network: Network,
  keeper: Keeper,
  effort: Effort,
  onBound?: (bound: number) => void,
): Steps<boolean> {
  let best: Ascent = yield* ascendFromAnyRoot(network, effort);
  for (let count = 1; count < ASCENTS; count++) {
    const ascent: Ascent = yield* ascendFromAnyRoot(network, effort);
    if (ascent.bound > best.bound) best = ascent;
  }
  return yield* dijkstraSteiner(network, best, keeper, effort, onBound);
}
