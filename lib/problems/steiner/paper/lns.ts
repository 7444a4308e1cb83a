// The paper's large neighbourhood search (Libório, 2019). Each step adds nearby edges to the tree, and builds a new tree
// on them by TCPrim. A first loop lowers the cost. If its tree breaks the limits, a second lowers the counts of linkers
// and routers.
import type { Run } from '../../../core/run.js';
import type { Limits, SteinerSolution, TerminalGraph } from '../instance.js';
import { networkOf } from '../working/network.js';
import { offerIfAllowed, type Tree } from '../working/tree.js';
import { settleTrivial } from '../working/trivial.js';
import { isCheaper, Neighbourhood } from './neighbourhood.js';
import type { LnsParams, TcPrimParams } from './params.js';
import { TcPrim } from './tcprim.js';

/** One tree by Algorithms 2 and 3, on the whole graph. */
export function tcPrim(instance: TerminalGraph, run: Run<SteinerSolution>, params: TcPrimParams): void {
  if (settleTrivial(instance, run)) return;
  for (const _ of run.iterations(1)) {
    const attempt = run.recorder?.attempt('tcprim', null);
    const tree =
      params.construct?.(instance, { run }) ?? new TcPrim(networkOf(instance), run.random).buildOnAll(params);
    attempt?.end(tree);
    offerIfAllowed(tree, run);
  }
}

/** Algorithm 4. */
export function lns(instance: TerminalGraph, run: Run<SteinerSolution>, params: LnsParams): void {
  if (settleTrivial(instance, run)) return;
  const search = new Neighbourhood(networkOf(instance), run, params);
  const tree = lowerCost(search, search.start());
  if (!tree.isWithinLimits) lowerCounts(search, tree);
}

/** Algorithms 5 and 6. A tree over the limits is a failed iteration, and any tree within them beats one that is not. */
function lowerCost(search: Neighbourhood, tree: Tree): Tree {
  const { y, firstPhase, secondPhase } = search.params;
  let idle = 0;
  let best = tree;
  for (const _ of search.run.iterations()) {
    const classify = ++idle > firstPhase * y;
    const accepts = (found: Tree): boolean => found.isWithinLimits && !(tree.isWithinLimits && found.cost > tree.cost);
    tree = search.step(tree, classify, accepts);
    if (isGain(tree, best)) {
      idle = 0;
      best = tree;
    }
    if (idle >= (firstPhase + secondPhase) * y) break;
  }
  return best;
}

/**
 * Algorithms 5 and 7. By default only a tree cheaper than all before it is a gain. Measured against the current tree, as
 * printed, trading cost for counts and back again can go on for ever.
 */
function lowerCounts(search: Neighbourhood, tree: Tree): void {
  const { y, repairPhase, finalPhase, reset } = search.params;
  let idle = 0;
  let best = tree;
  for (const _ of search.run.iterations()) {
    const before = tree;
    tree = search.step(before, true, (found) => isLeaner(found, before, search.network.limits));
    idle = reset === 'printed' && isCheaper(tree, before) ? 0 : idle + 1;
    if (isGain(tree, best)) {
      idle = 0;
      best = tree;
    }
    if (idle > (best.isWithinLimits ? finalPhase : repairPhase) * y) break;
  }
}

/** Whether `tree` sets a new record. Any tree within the limits beats one that is not. */
function isGain(tree: Tree, best: Tree): boolean {
  return tree.isWithinLimits === best.isWithinLimits ? isCheaper(tree, best) : tree.isWithinLimits;
}

/** Algorithm 7, line 3: cheaper without worsening a count that matters, or with fewer linkers and routers. */
function isLeaner(found: Tree, tree: Tree, limits: Limits): boolean {
  const linkers = found.linkers - tree.linkers;
  const routers = found.routers - tree.routers;
  const isNoWorse =
    (found.routers <= limits.routers && linkers <= 0) || (found.linkers <= limits.linkers && routers <= 0);
  return (isNoWorse && isCheaper(found, tree)) || (linkers <= 0 && routers <= 0 && linkers + routers < 0);
}
