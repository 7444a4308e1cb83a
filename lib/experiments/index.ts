// Everything here is public, as the namespace `experiments`.
export { load, merge, replay, report, run, tune } from './api.js';
export type { Campaign, InstanceEntry, MethodEntry } from './campaign/campaign.js';
export { results } from './details.js';
export type { CampaignOptions, CampaignProgress } from './options.js';
export { plot } from './plots/index.js';
export { withPublished } from './published.js';
export { format, write } from './report/format.js';
export { bootstrap } from './statistics/bootstrap.js';
export { scores, winTieLoss } from './statistics/standings.js';
export { summary, withDeviation } from './statistics/summary.js';
export { friedman, wilcoxon } from './statistics/tests.js';
export { exponentialFit, probabilityFaster, timeToTarget } from './statistics/time-to-target.js';
export type { Race, Tuning } from './tune.js';
