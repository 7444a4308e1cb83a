import { checkSettings, NUMBER } from '../core/settings.js';
import { acceptableRise, coolingOf, temperatureSettings, type Temperatures } from './annealing.js';
import type { Accept } from './replaceable.js';

/** Accepts only a cheaper solution. */
export const acceptBetter: Accept = (candidate, current) => candidate.cost < current.cost;

/** Record-to-record travel (Dueck): also accepts what is at most `share` dearer than the run's best. 0.01 is 1 %. */
export function acceptWithin(options: { share: number }): Accept {
  const { share } = checkSettings({ share: { ...NUMBER, min: 0 } }, options, 'option', ['share']);
  return named(
    `acceptWithin(${share})`,
    (candidate, current, { run }) =>
      candidate.cost < current.cost || candidate.cost <= run.cost + share * Math.abs(run.cost),
  );
}

/** The Metropolis rule. It cools as the run uses up its `iterations` or `time`, and without either it stays hot. */
export function acceptMetropolis(options: Temperatures): Accept {
  const temperatureAt = coolingOf(checkSettings(temperatureSettings, options, 'option', ['hottest']));
  const rule: Accept = (candidate, current, { run }) =>
    candidate.cost - current.cost <= acceptableRise(temperatureAt(run.budgetUsed), run.random);
  return named(`acceptMetropolis(${Object.values(options).join(', ')})`, rule);
}

/** Results and campaigns know a function by its name. */
function named(name: string, rule: Accept): Accept {
  return Object.defineProperty(rule, 'name', { value: name });
}
