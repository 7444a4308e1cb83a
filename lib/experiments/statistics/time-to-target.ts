/**
 * Time-to-target analysis: the distribution of the time that a randomised method needs to reach a given cost.
 * R. M. Aiex, M. G. C. Resende and C. C. Ribeiro, "TTT plots: a perl program to create time-to-target plots",
 * Optimization Letters 1, 2007. Runs that miss the target are counted as in E. L. Kaplan and P. Meier, "Nonparametric
 * estimation from incomplete observations", Journal of the American Statistical Association 53, 1958.
 */
import type { ColumnTable } from 'arquero';
import type { DataTable } from '../../core/dataframe.js';
import { sum } from '../../core/instances.js';
import { arrivalsOf, targetSettings, type Arrival, type TargetOptions } from './arrivals.js';
import { known, least } from './basics.js';
import { pairSettings, pairsOf, type PairOptions } from './contest.js';
import { checkOptions, Samples, type Level, type Row } from './samples.js';

/** A contestant's runs on one case. */
type Timed = Level & { readonly arrivals: Arrival[] };

/** Analyses the contestants' times to target, one case at a time. */
function byCase(samples: Samples, options: TargetOptions, analyse: (contestants: Timed[]) => Row[]): DataTable {
  const arrivals = arrivalsOf(samples, options);
  const timed = (one: Level): Timed => ({ ...one, arrivals: one.rows.map((row) => arrivals[row]) });
  return samples.tabulate((group) =>
    samples.split(samples.per, group).flatMap(({ cells, rows }) => {
      const contestants = samples.split(samples.by, rows).map(timed);
      return analyse(contestants).map((row) => ({ ...cells, ...row }));
    }),
  );
}

/**
 * One row a run, fastest first, with the probability of reaching the target by then. That is (i - 1/2) / n for the i-th
 * of n, as in the papers. It is the middle of a Kaplan-Meier step, so a run that stops early without the target counts too.
 */
export function timeToTarget(runs: ColumnTable, options: TargetOptions = {}): DataTable {
  const samples = new Samples(runs, checkOptions(options, targetSettings));
  return byCase(samples, options, (contestants) =>
    contestants.flatMap(({ cells, arrivals }) =>
      curveOf(arrivals).map(({ time, ...rest }) => ({ ...cells, [options.clock ?? 'seconds']: time, ...rest })),
    ),
  );
}

/** The Kaplan-Meier estimate. Each run that reaches the target takes an equal share of the probability that is left. */
export function curveOf(arrivals: readonly Arrival[]): (Arrival & { probability: number | null })[] {
  let survival = 1;
  return [...arrivals]
    .sort((a, b) => a.time - b.time || Number(b.reached) - Number(a.reached))
    .map((arrival, at) => {
      if (!arrival.reached) return { ...arrival, probability: null };
      const step = survival / (arrivals.length - at);
      survival -= step;
      return { ...arrival, probability: 1 - survival - step / 2 };
    });
}

/** The shifted exponential, `1 - exp(-(t - shift) / scale)`, that is likeliest given the runs, the censored included. */
export function exponentialFit(runs: ColumnTable, options: TargetOptions = {}): DataTable {
  const samples = new Samples(runs, checkOptions(options, targetSettings));
  return byCase(samples, options, (contestants) =>
    contestants.map(({ cells, arrivals }) => {
      const { reached, shift, scale } = fitOf(arrivals);
      return {
        ...cells,
        runs: arrivals.length,
        reached,
        shift: known(shift),
        scale: known(scale),
        mean: known(shift + scale),
        median: known(shift + scale * Math.LN2),
      };
    }),
  );
}

/** The maximum-likelihood fit: `shift` is the fastest time, and `scale` all the time spent after it, per success. */
export function fitOf(arrivals: readonly Arrival[]): { reached: number; shift: number; scale: number } {
  const times = arrivals.filter(({ reached }) => reached).map(({ time }) => time);
  const shift = least(times);
  const spent = sum(arrivals.map(({ time }) => Math.max(0, time - shift)));
  return { reached: times.length, shift, scale: spent / times.length };
}

/**
 * For each pair on each case: the probability that a run of the first reaches the target before a run of the second.
 * Where censoring hides which would have, a pair of runs counts as half. `atLeast` and `atMost` count it as 0 and as 1.
 */
export function probabilityFaster(runs: ColumnTable, options: TargetOptions & PairOptions = {}): DataTable {
  const samples = new Samples(runs, checkOptions(options, { ...targetSettings, ...pairSettings }));
  return byCase(samples, options, (contestants) =>
    pairsOf(contestants, options).map(([one, rival, names]) => {
      const atLeast = surelyFirst(one.arrivals, rival.arrivals);
      const atMost = 1 - surelyFirst(rival.arrivals, one.arrivals);
      return { ...names, probability: (atLeast + atMost) / 2, atLeast, atMost };
    }),
  );
}

/** The share of all pairs of runs in which ours is known to come first. Two that reach the target at one time count as half. */
function surelyFirst(ours: readonly Arrival[], theirs: readonly Arrival[]): number {
  let wins = 0;
  for (const { time } of ours.filter(({ reached }) => reached)) {
    for (const other of theirs) if (time <= other.time) wins += time === other.time && other.reached ? 0.5 : 1;
  }
  return wins / (ours.length * theirs.length);
}
