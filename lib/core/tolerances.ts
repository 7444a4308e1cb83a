/** A bound within this share of the cost proves it optimal. */
export const PROOF_TOLERANCE = 1e-7;

/** The share of a sum of costs that may be rounding error, where no large terms cancel in it. */
export const ROUNDING = 1e-10;

/** How far rounding can move a sum of `count` terms whose sizes add up to `magnitude`. */
export function roundingOf(count: number, magnitude: number): number {
  return (count + 8) * Number.EPSILON * magnitude;
}

export function provesOptimal(bound: number, cost: number): boolean {
  return cost < Infinity && Math.abs(cost - bound) <= PROOF_TOLERANCE * Math.abs(cost);
}

/** Whether a solution of this cost shows that the bound is false. */
export function isRefuted(bound: number, cost: number): boolean {
  return bound > cost + PROOF_TOLERANCE * Math.abs(cost);
}

/**
 * A subproblem whose bound reaches this holds nothing better than an incumbent of this `cost`. Unless `step` is 0, the
 * subproblem's solutions cost multiples of it. The incumbent need not: it may be a start that the model leaves out.
 */
export function cutoffBelow(cost: number, step: number = 0): number {
  if (cost === Infinity) return Infinity;
  if (step === 0) return cost - (PROOF_TOLERANCE / 2) * Math.abs(cost);
  const margin = 2 * ROUNDING * Math.abs(cost);
  const nextBetter = step * (Math.ceil((cost - margin) / step) - 1);
  return Math.min(cost - margin, nextBetter + (margin || step));
}

/** The bound that follows where every cost is a multiple of `step`. A step of 0 leaves it as it is. */
export function roundedUp(bound: number, step: number): number {
  if (step === 0 || !Number.isFinite(bound)) return bound;
  return Math.max(bound, step * Math.ceil((bound - ROUNDING * Math.abs(bound)) / step));
}
