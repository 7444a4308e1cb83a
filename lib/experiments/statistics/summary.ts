import type { ColumnTable } from 'arquero';
import { dataframe, type DataTable } from '../../core/dataframe.js';
import { TEXT, type Settings } from '../../core/settings.js';
import { deviation, greatest, known, least, mean, present, standardDeviation } from './basics.js';
import { checkOptions, Samples, type Layout } from './samples.js';

export interface ReferenceOptions extends Layout {
  /**
   * The column of costs from which deviations are measured. Default: `reference`. A case that has none is measured from
   * the lowest cost that the table holds for it.
   */
  reference?: string;
}

export const referenceSettings: Settings = { reference: TEXT };

/** Each row's reference. It is infinite on a case that has none, and that no run solved. */
export function referencesOf(samples: Samples, { reference }: ReferenceOptions): number[] {
  const costs = samples.numbers('cost');
  const given = reference !== undefined || samples.has('reference') ? samples.numbers(reference ?? 'reference') : [];
  const references = costs.map(() => Infinity);
  // The lowest cost is taken over one instance, even if `per` makes a case of several instances, or of one seed.
  for (const { rows } of samples.split(samples.has('instanceHash') ? ['instanceHash'] : samples.per)) {
    const lowest = least(present(costs, rows));
    for (const row of rows) references[row] = given[row] ?? lowest;
  }
  return references;
}

/** Each row's deviation in per cent, or null if it has no solution. */
export function deviationsOf(samples: Samples, options: ReferenceOptions): (number | null)[] {
  const references = referencesOf(samples, options);
  return samples.numbers('cost').map((cost, row) => (cost === null ? null : known(deviation(cost, references[row]))));
}

/** The runs with two more columns: `reference`, and `deviation` from it in per cent. */
export function withDeviation(runs: ColumnTable, options: ReferenceOptions = {}): DataTable {
  const samples = new Samples(runs, checkOptions(options, referenceSettings));
  const reference = referencesOf(samples, options).map(known);
  return runs.reify().assign(dataframe({ reference, deviation: deviationsOf(samples, options) }));
}

/** For each case and contestant: the best, mean and worst cost of the runs that found a solution, and their deviations. */
export function summary(runs: ColumnTable, options: ReferenceOptions = {}): DataTable {
  const samples = new Samples(runs, checkOptions(options, referenceSettings));
  const costs = samples.numbers('cost');
  const references = referencesOf(samples, options);
  const deviations = deviationsOf(samples, options);
  const clocks = ['seconds', 'secondsToBest'].filter((name) => samples.has(name));
  const times = clocks.map((name) => samples.numbers(name));
  return samples.tabulate((group) =>
    samples.split(samples.per, group).flatMap((one) =>
      samples.split(samples.by, one.rows).map(({ cells, rows }) => {
        const found = present(costs, rows);
        const percents = present(deviations, rows);
        return {
          ...one.cells,
          ...cells,
          runs: rows.length,
          solved: found.length,
          best: known(least(found)),
          mean: known(mean(found)),
          worst: known(greatest(found)),
          stdev: known(standardDeviation(found)),
          reference: known(mean(rows.map((row) => references[row]))),
          bestDeviation: known(least(percents)),
          meanDeviation: known(mean(percents)),
          worstDeviation: known(greatest(percents)),
          ...Object.fromEntries(clocks.map((name, at) => [name, known(mean(present(times[at], rows)))])),
        };
      }),
    ),
  );
}
