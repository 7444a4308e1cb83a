import type { ColumnTable } from 'arquero';
import { Random } from '../../core/random.js';
import type { Settings } from '../../core/settings.js';
import { known, mean, present, quantile } from './basics.js';
import { checkOptions, Samples } from './samples.js';
import { deviationsOf, referenceSettings, type ReferenceOptions } from './summary.js';

export interface BootstrapOptions extends ReferenceOptions {
  /** The column to average. Default: each run's deviation from its reference, in per cent. */
  value?: string;
  /** Default 0.95. */
  confidence?: number;
  /** Default 2,000. */
  resamples?: number;
  /** Default 1. */
  seed?: number;
}

const settings: Settings = {
  ...referenceSettings,
  value: { kind: 'text', summary: '' },
  confidence: { kind: 'number', min: 0, max: 1, summary: '' },
  resamples: { kind: 'integer', min: 1, max: 1e7, summary: '' },
  seed: { kind: 'integer', summary: '' },
};

/**
 * Each contestant's mean, with a percentile bootstrap interval. Cases are what is resampled, each as the mean of its
 * seeds, because runs on one case are not independent. With one case, its runs are.
 */
export function bootstrap(runs: ColumnTable, options: BootstrapOptions = {}): ColumnTable {
  const samples = new Samples(runs, checkOptions(options, settings));
  const { value, confidence = 0.95, resamples = 2000, seed = 1 } = options;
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

function resampledMeans(units: readonly number[], resamples: number, random: Random): number[] {
  const means = Float64Array.from({ length: resamples }, () => {
    let total = 0;
    for (let draw = 0; draw < units.length; draw++) total += random.pick(units);
    return total / units.length;
  });
  return [...means.sort()];
}
