import type { ColumnTable } from 'arquero';
import type { DataTable } from '../../core/dataframe.js';
import { sum } from '../../core/instances.js';
import { known, least, mean, order, present } from './basics.js';
import { contestSettings, entrantsOf, pairSettings, pairsOf, sharedCases } from './contest.js';
import type { ContestOptions, PairOptions } from './contest.js';
import { checkOptions, Samples, type Level } from './samples.js';
import { deviationsOf, referenceSettings, type ReferenceOptions } from './summary.js';

/** For each pair of contestants: on how many of their common cases the first wins, ties and loses. */
export function winTieLoss(runs: ColumnTable, options: ContestOptions & PairOptions = {}): DataTable {
  const samples = new Samples(runs, checkOptions(options, { ...contestSettings, ...pairSettings }));
  return samples.tabulate((rows) =>
    pairsOf(entrantsOf(samples, rows, options), options).map(([one, rival, names]) => {
      const orders = sharedCases([one, rival]).map(([mine, theirs]) => order(mine, theirs));
      const [wins, ties, losses] = [-1, 0, 1].map((wanted) => orders.filter((found) => found === wanted).length);
      return { ...names, cases: orders.length, wins, ties, losses };
    }),
  );
}

/**
 * The hub paper's table, over the cases on which every contestant ran. On a case, a contestant is represented by its
 * best run. `score` adds up how many rivals were strictly better, and `bests` counts the cases on which none was. The
 * deviations are means over the solved cases: of all runs, and of the best run.
 */
export function scores(runs: ColumnTable, options: ReferenceOptions = {}): DataTable {
  const samples = new Samples(runs, checkOptions(options, referenceSettings));
  const deviations = deviationsOf(samples, options);
  return samples.tabulate((group) => {
    const count = samples.split(samples.by, group).length;
    const isShared = ({ rows }: Level): boolean => samples.split(samples.by, rows).length === count;
    const shared = samples.split(samples.per, group).filter(isShared);
    const sharedRows = shared.flatMap(({ rows }) => rows);
    const entrants = entrantsOf(samples, sharedRows, { over: 'best' });
    const cases = sharedCases(entrants);
    return entrants.map(({ cells, rows }, at) => {
      const betterRivals = cases.map((values) => values.filter((other) => order(other, values[at]) < 0).length);
      const deviationsByCase = samples.split(samples.per, rows).map((one) => present(deviations, one.rows));
      const solved = deviationsByCase.filter((ofCase) => ofCase.length > 0);
      return {
        ...cells,
        cases: cases.length,
        solved: cases.filter((values) => values[at] < Infinity).length,
        score: sum(betterRivals),
        bests: cases.filter((values, index) => betterRivals[index] === 0 && values[at] < Infinity).length,
        meanDeviation: known(mean(solved.map(mean))),
        bestDeviation: known(mean(solved.map(least))),
      };
    });
  });
}
