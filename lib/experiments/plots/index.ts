import type { ColumnTable } from 'arquero';
import type { AxisOptions } from '../../plots/charts/axes.js';
import type { Figure } from '../../plots/figure.js';
import type { TargetOptions } from '../statistics/arrivals.js';
import { convergence, type ConvergenceOptions } from './convergence.js';
import { profile, type ProfileOptions } from './profile.js';
import { box, heatmap, type BoxOptions, type HeatmapOptions } from './spread.js';
import { timeToTarget } from './time-to-target.js';

/** Each takes a table of runs, and gives a plain figure. */
export interface CampaignPlots {
  /** The distribution of the time to reach a target, with its fitted exponential. One panel a case. */
  timeToTarget(runs: ColumnTable, options?: TargetOptions & AxisOptions): Figure;
  /** The median best cost against time, in a band over the seeds. It needs traces. */
  convergence(runs: ColumnTable, options?: ConvergenceOptions): Figure;
  /** The spread of each contestant's runs. */
  box(runs: ColumnTable, options?: BoxOptions): Figure;
  /** The share of cases on which each contestant comes within a factor of the best. */
  profile(runs: ColumnTable, options?: ProfileOptions): Figure;
  /** The mean deviation at each pair of values of two parameters. */
  heatmap(runs: ColumnTable, options: HeatmapOptions): Figure;
}

export const plot: CampaignPlots = { timeToTarget, convergence, box, profile, heatmap };
