import { capacitatedTree, hub, ringStar, routing, steiner, terminalConnection } from 'netdesign';
import { expect } from 'vitest';
import { tinyCapacitatedTree } from './tiny/capacitated-tree.js';
import { tinyHub } from './tiny/hub.js';
import { numbersFor } from './tiny/numbers.js';
import { tinyRingStar } from './tiny/ring-star.js';
import { tinyRouting } from './tiny/routing.js';
import { tinySteiner, tinyTerminalConnection } from './tiny/steiner.js';

const MAKERS = new Map([
  [ringStar, tinyRingStar],
  [steiner, tinySteiner],
  [terminalConnection, tinyTerminalConnection],
  [capacitatedTree, tinyCapacitatedTree],
  [hub, tinyHub],
  [routing, tinyRouting],
]);

/**
 * A seeded instance, and what enumeration says of it. The enumerations price by their own code, from the raw tables.
 * `optimum` is infinite where there is no solution. `runnerUp` is the cheapest solution that is clearly dearer, if any.
 */
export function tinyCase(problem, seed: number) {
  const numbers = numbersFor(seed, problem.name);
  const { instance, solutions } = MAKERS.get(problem)(numbers);
  const all = [...solutions()].sort((a, b) => a.cost - b.cost);
  const optimum = all[0]?.cost ?? Infinity;
  const made = (found) => found && { cost: found.cost, solution: found.solution() };
  return {
    instance,
    kind: numbers.kind,
    optimum,
    runnerUp: made(all.find(({ cost }) => cost > optimum * (1 + 1e-6))),
    worst: made(all.at(-1)),
  };
}

/** No claim of a result, first to last, is one that the optimum refutes, and the run refused none. */
export function expectSound({ status, cost, lowerBound, trace, warnings }, optimum: number, label: string) {
  expect(
    warnings.filter((text) => /fault|failed|broke/.test(text)),
    label,
  ).toEqual([]);
  if (optimum === Infinity) return expect(['infeasible', 'unknown'], label).toContain(status);
  expect(status, label).not.toBe('infeasible');
  for (const bound of [lowerBound, ...trace.map((point) => point.lowerBound)])
    if (bound !== null) expect(bound, label).toBeLessThanOrEqual(optimum * (1 + 1.001e-7));
  if (cost !== null) expect(cost, label).toBeGreaterThanOrEqual(optimum * (1 - 1e-9));
}
