// Everything here is public, as the namespace `experiments`.
export { load, run } from './api.js';
export type { Campaign, InstanceEntry, MethodEntry } from './campaign/campaign.js';
export type { CampaignOptions, CampaignProgress } from './options.js';
export { scores, winTieLoss } from './statistics/standings.js';
export { summary, withDeviation } from './statistics/summary.js';
export { results } from './details.js';
export { withPublished } from './published.js';
export { bootstrap } from './statistics/bootstrap.js';
export { friedman, wilcoxon } from './statistics/tests.js';
export { exponentialFit, probabilityFaster, timeToTarget } from './statistics/time-to-target.js';
