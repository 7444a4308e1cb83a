// One cooling cycle of the annealing. Overloads, crossings and feeders that are too many are allowed at penalties, which
// adapt, so that the search can pass between trees that no single move joins.
import { sum } from '../../../core/instances.js';
import { Random } from '../../../core/random.js';
import { temperatureAt } from '../../../search/annealing.js';
import { Annealer } from './annealer.js';
import { middlingCostsOf, nearLinkCost } from './near-costs.js';
import type { AccessNetwork } from './network.js';

export const STAGES = 100;
/** At first, so many links may be overloaded for each full line's demand, and so many rules broken for each terminal. */
const TOLERATED = { overloads: 0.15, violations: 0.01 };
/** The trials of the last descent, for each terminal. */
const DESCENT = 60;

/** For an overload of a mean demand, and for one violation. */
export interface Penalties {
  overload: number;
  violation: number;
}

export interface Cycle {
  /** What a link to a near neighbour costs. Temperatures and penalties are shares of it. */
  readonly unit: number;
  readonly hottest: number;
  readonly coldest: number;
  /** For each terminal, in each stage. */
  readonly trials: number;
  /** How far the steps in cost between line types are smoothed at first, from 0 to 1. */
  readonly softness: number;
  /** They are left as they stood halfway, for the next cycle. */
  readonly penalties: Penalties;
}

/** Yields after each stage, and after a last descent. */
export function* cool(
  annealer: Annealer,
  { hottest, coldest, trials, softness, penalties, unit }: Cycle,
): Generator<number> {
  const { forest, violations, focus } = annealer;
  const { network } = forest;
  const { terminals, demand, capacity, levels } = network;
  const meanDemand = sum(demand) / terminals.length;
  const adapted = (penalty: number, isTooLow: boolean): number =>
    Math.min(1e3, Math.max(0.01, penalty * (isTooLow ? 1.1 : 0.9)));
  // One temperature would melt a city's links while the countryside's stay frozen.
  const nearCosts = middlingCostsOf(network);
  for (const node of focus) annealer.warmth[node] = Math.sqrt(Math.min(10, Math.max(0.1, nearCosts[node] / unit)));
  let { overload, violation } = penalties;
  forest.step = (meanDemand - 1) / 2;
  for (let stage = 0; stage < STAGES; stage++) {
    const left = 1 - stage / STAGES;
    forest.penalty = (overload * unit) / meanDemand;
    annealer.rulePenalty = violation * unit;
    // Smoothed costs let trunks form one terminal at a time. The true costs are back halfway through the cycle.
    forest.softness = levels > 1 ? softness * Math.max(0, 2 * left - 1) : 0;
    forest.setTo(forest.parent);
    annealer.sweep(trials * focus.length, unit * temperatureAt(stage / (STAGES - 1), hottest, coldest));
    yield stage;
    overload = adapted(
      overload,
      forest.overloads > ((levels > 1 ? TOLERATED.overloads : 0) * sum(demand) * left) / capacity,
    );
    violation = adapted(violation, (violations?.count ?? 0) > TOLERATED.violations * terminals.length * left);
    if (stage === STAGES / 2) Object.assign(penalties, { overload, violation });
  }
  forest.penalty *= 10;
  annealer.rulePenalty *= 10;
  forest.setTo(forest.parent);
  annealer.sweep(DESCENT * focus.length, 0);
  yield STAGES;
}

/** The work that `keepRules` may do at each temperature, in trials. */
const REPAIR_TRIALS = 300_000;

/** The first tree that keeps the rules, in annealings from `parents` that begin ever warmer. If there is none, `parents`. */
export function keepRules(network: AccessNetwork, parents: Int32Array): Int32Array {
  const annealer = new Annealer(network, new Random(0, 'repair'));
  const trials = Math.min(20, REPAIR_TRIALS / STAGES / network.terminals.length);
  for (const hottest of [0.001, 0.05, 0.3]) {
    annealer.setTo(parents);
    const stages = cool(annealer, {
      unit: nearLinkCost(network, [...network.terminals]),
      hottest,
      coldest: hottest / 4,
      trials,
      softness: 0,
      penalties: { overload: 2, violation: 2 },
    });
    while (annealer.bestCost === Infinity && !stages.next().done);
    if (annealer.bestCost < Infinity) return annealer.best;
  }
  return parents;
}
