import type { Random } from '../core/random.js';

/**
 * GRASP's restricted candidate list: draws among the candidates whose score is within `alpha` of the way from the
 * least to the greatest. So 0 is greedy, and 1 is blind.
 */
export function drawGreedily<C extends { readonly score: number }>(
  candidates: readonly C[],
  { alpha, random }: { alpha: number; random: Random },
): C {
  const least = candidates.reduce((low, { score }) => Math.min(low, score), Infinity);
  const greatest = candidates.reduce((high, { score }) => Math.max(high, score), -Infinity);
  return random.pick(candidates.filter(({ score }) => score - least <= alpha * (greatest - least)));
}
