/**
 * The percentile bootstrap: draw many samples from the data with replacement, and take the quantiles of their means.
 * B. Efron and R. J. Tibshirani, "An Introduction to the Bootstrap", Chapman & Hall, 1993.
 */
import type { ColumnTable } from 'arquero';
import type { DataTable } from '../../core/dataframe.js';
import { Random } from '../../core/random.js';
import { INTEGER, NUMBER, TEXT, withDefaults, type Settings } from '../../core/settings.js';
import { known, mean, present, quantile } from './basics.js';
import { checkOptions, Samples } from './samples.js';
import { deviationsOf, referenceSettings, type ReferenceOptions } from './summary.js';

export interface BootstrapOptions extends ReferenceOptions {
  /** The column to average. Default: each run's deviation from its reference, in per cent. */
  value?: string;
  /** The confidence level of the interval, from 0 to 1. */
  confidence?: number;
  /** How many samples to draw. */
  resamples?: number;
  /** The seed of the draws. */
  seed?: number;
}

const settings = {
  ...referenceSettings,
  value: TEXT,
  confidence: { ...NUMBER, min: 0, max: 1, default: 0.95 },
  resamples: { ...INTEGER, min: 1, max: 1e7, default: 2000 },
  seed: { ...INTEGER, default: 1 },
} satisfies Settings;

/**
 * Each contestant's mean, with a percentile bootstrap interval. Cases are what is resampled, each as the mean of its
 * seeds, because runs on one case are not independent. With one case, its runs are.
 */
export function bootstrap(runs: ColumnTable, options: BootstrapOptions = {}): DataTable {
  const samples = new Samples(runs, checkOptions(options, settings));
  const { value, confidence, resamples, seed } = withDefaults(settings, options);
  const column = value === undefined ? deviationsOf(samples, options) : samples.numbers(value);
  return samples.tabulate((group) =>
    samples.split(samples.by, group).map(({ cells, rows }) => {
      const cases = samples.split(samples.per, rows).map((one) => present(column, one.rows));
      const units = cases.length === 1 ? cases[0] : cases.filter((values) => values.length > 0).map(mean);
      const means = units.length > 1 ? resampledMeans(units, resamples, new Random(seed, 'bootstrap')) : [NaN];
      const [low, high] = [(1 - confidence) / 2, (1 + confidence) / 2].map((share) => known(quantile(means, share)));
      return {
        ...cells,
        runs: rows.length,
        missing: rows.length - cases.flat().length,
        mean: known(mean(units)),
        low,
        high,
      };
    }),
  );
}

/** The means of `resamples` samples, each as large as `units`, in ascending order. */
function resampledMeans(units: readonly number[], resamples: number, random: Random): number[] {
  const means = Float64Array.from({ length: resamples }, () => {
    let total = 0;
    for (let draw = 0; draw < units.length; draw++) total += random.pick(units);
    return total / units.length;
  });
  return [...means.sort()];
}
