/**
 * Rank tests of whether contestants differ. They assume no distribution of costs. For their use on algorithms, see
 * J. Demšar, "Statistical comparisons of classifiers over multiple data sets", Journal of Machine Learning Research 7, 2006.
 */
import type { ColumnTable } from 'arquero';
import type { DataTable } from '../../core/dataframe.js';
import { sum } from '../../core/instances.js';
import { greatest, known, mean, order, ranksOf } from './basics.js';
import { contestSettings, entrantsOf, pairSettings, pairsOf, sharedCases } from './contest.js';
import type { ContestOptions, PairOptions } from './contest.js';
import { chiSquareP, holm, signedRankP } from './p-values.js';
import { checkOptions, Samples } from './samples.js';

/**
 * Wilcoxon's two-sided signed-rank test for each pair of contestants, over their common cases. Tied cases are dropped.
 * `pHolm` is `p` corrected for the number of pairs. `effect` is the rank-biserial correlation: 1 if the first always
 * wins, and -1 if it always loses.
 */
export function wilcoxon(runs: ColumnTable, options: ContestOptions & PairOptions = {}): DataTable {
  const samples = new Samples(runs, checkOptions(options, { ...contestSettings, ...pairSettings }));
  return samples.tabulate((rows) => {
    const tests = pairsOf(entrantsOf(samples, rows, options), options).map(([one, rival, names]) => {
      const cases = sharedCases([one, rival]);
      const differences = differencesOf(cases);
      return { ...names, cases: cases.length, untied: differences.length, ...signedRank(differences) };
    });
    const corrected = holm(tests.map(({ p }) => p));
    return tests.map((test, at) => ({ ...test, pHolm: corrected[at] }));
  });
}

/** The difference on each case that is no tie. It is positive where the first contestant loses. */
function differencesOf(pairs: readonly number[][]): number[] {
  // Without the rounding, 0.3 - 0.2 would not tie with 0.2 - 0.1.
  const differences = pairs.filter(([a, b]) => order(a, b) !== 0).map(([a, b]) => Number((a - b).toPrecision(9)));
  // Failing where the other succeeds is the largest difference of all.
  const beyond = 2 * greatest([1, ...differences.filter(Number.isFinite).map(Math.abs)]);
  return differences.map((value) => (Number.isFinite(value) ? value : Math.sign(value) * beyond));
}

function signedRank(differences: number[]): { statistic: number; effect: number; p: number } {
  if (differences.length === 0) return { statistic: 0, effect: 0, p: 1 };
  const ranks = ranksOf(differences.map(Math.abs));
  const total = sum(ranks);
  const lost = sum(ranks.filter((_, at) => differences[at] > 0));
  const statistic = Math.min(lost, total - lost);
  return { statistic, effect: 1 - (2 * lost) / total, p: signedRankP(ranks, statistic) };
}

/**
 * Each contestant's mean rank over the cases on which all ran, 1 being best. `statistic` and `p`, the same in each row,
 * are Friedman's test that the contestants are alike, corrected for ties.
 */
export function friedman(runs: ColumnTable, options: ContestOptions = {}): DataTable {
  const samples = new Samples(runs, checkOptions(options, contestSettings));
  return samples.tabulate((rows) => {
    const entrants = entrantsOf(samples, rows, options);
    const ranks = sharedCases(entrants).map(ranksOf);
    const meanRanks = entrants.map((_, at) => mean(ranks.map((ofCase) => ofCase[at])));
    // The sum of squares about the middle rank. The statistic compares that of the mean ranks with that of all ranks.
    const spread = (values: number[]): number => sum(values.map((rank) => (rank - (entrants.length + 1) / 2) ** 2));
    const between = spread(meanRanks);
    const total = spread(ranks.flat());
    const degrees = entrants.length - 1;
    const statistic = total === 0 ? 0 : (degrees * ranks.length ** 2 * between) / total;
    const p = chiSquareP(statistic, degrees);
    return entrants.map(({ cells }, at) => ({
      ...cells,
      cases: ranks.length,
      meanRank: known(meanRanks[at]),
      statistic,
      p,
    }));
  });
}
