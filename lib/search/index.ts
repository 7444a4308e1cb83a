export { acceptBetter, acceptMetropolis, acceptWithin } from './acceptance.js';
export { anneal, type AnnealOptions } from './anneal.js';
export { descend } from './descent.js';
export { iterate, type IterateOptions } from './iterated-search.js';
export type { Move, Scan, Working } from './moves.js';
export {
  AlphaRule,
  candidateList,
  drawByRank,
  EliteMemory,
  partialSearchSteps,
  StartFilter,
  withNoise,
} from './refinements.js';
export type { Accept, Construct, Perturb, Rebuild } from './replaceable.js';
export { TabuList } from './tabu-list.js';
