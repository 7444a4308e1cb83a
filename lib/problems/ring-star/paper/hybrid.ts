import type { Run } from '../../../core/run.js';
import { solveExactly } from '../exact/exact.js';
import type { RingStar, RingStarSolution } from '../instance.js';
import { completeRing } from '../working/feasibility.js';
import { sitesOf } from '../working/ring.js';
import { grow } from './construct.js';
import { refine } from './grasp-ils.js';
import type { HybridParams } from './params.js';

/**
 * The hybrid of Algorithm 1: branch-and-cut until its gap is `handover`, then GRASP-ILS from its incumbent.
 *
 * The paper does not say how later GRASP iterations use that incumbent. Here the first refines it whole, and each later
 * one cuts up to half of it out and lets the construction grow it back.
 */
export function hybrid(instance: RingStar, run: Run<RingStarSolution>, params: HybridParams): void {
  if (params.exact) {
    const found = params.exact(instance, { run, gap: params.handover });
    if (found) run.offer(found);
  } else solveExactly(instance, run, () => run.gap <= params.handover);
  if (!run.best) return;
  const handedOver = Array.from(sitesOf(instance, run.best.solution));
  for (const restart of run.iterations(params.restarts)) {
    const from = run.random.integer(handedOver.length);
    const cut = restart === 0 ? 0 : 1 + run.random.integer(handedOver.length >> 1);
    const kept = [...handedOver.slice(from), ...handedOver.slice(0, from)].slice(cut);
    const own = restart === 0 ? null : params.construct?.(instance, { run });
    refine(own ?? grow(completeRing(instance, kept), params.alpha, run), run, params);
  }
}
