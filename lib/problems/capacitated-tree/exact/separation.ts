import type { Random } from '../../../core/random.js';
import type { AccessNetwork } from '../working/network.js';
import { capacityCuts, type Effort } from './capacity-separation.js';
import { crossingCuts } from './crossing-cuts.js';
import { nodeCuts } from './node-cuts.js';
import type { TreeRow, UsedLink } from './rows.js';

/** Cuts of every kind that an LP's solution violates. */
export function violatedCuts(
  network: AccessNetwork,
  used: readonly UsedLink[],
  random: Random,
  effort: Effort,
): TreeRow[] {
  return [...nodeCuts(network, used), ...capacityCuts(network, used, random, effort), ...crossingCuts(network, used)];
}
