export {
  AlphaRule,
  candidateList,
  drawByRank,
  EliteMemory,
  partialSearchSteps,
  StartFilter,
  withNoise,
} from './refinements.js';
