import type { Run, RunTerms } from '../../../core/run.js';
import { isProver, searchBesideProof } from '../../../search/steps.js';
import { rootsOf, type CapacitatedTree, type CapacitatedTreeSolution } from '../instance.js';
import type { AccessMove } from '../working/access-tree.js';
import { isPlainlyInfeasible } from '../working/infeasibility.js';
import { Prover } from './prover.js';
import { quickBounds } from './quick-bound.js';
import { AccessTreeSearch } from './search.js';

export interface AutoParams {
  /** Further moves, tried on each new best tree. */
  moves: readonly (AccessMove | string)[];
}

const OPENING_STEPS = 100;
/** Past this many nodes, set-up alone would keep the calling thread busy for too long. */
const MOST_NODES_FOR_OPENING = 3000;
const MOST_NODES_FOR_OPENING_BOUND = 300;

/** Below `short` a time limit is short. The other two are lengths of the opening. */
export const OPENING_SECONDS = { short: 2, usual: 0.2, toTarget: 0.5 };

/** Unless the run may end soon, the opening only keeps the threads waiting. */
export function openingSeconds({ time, target, gap }: RunTerms): number {
  const { short, usual, toTarget } = OPENING_SECONDS;
  if (time < short || gap > 0) return usual;
  return target > -Infinity ? toTarget : 0;
}

/** A first bound and a few steps of the search on the calling thread, before the others start. */
export function opening(instance: CapacitatedTree, run: Run<CapacitatedTreeSolution>): void {
  if (instance.ids.length > MOST_NODES_FOR_OPENING || isPlainlyInfeasible(instance, run)) return;
  const search = new AccessTreeSearch(instance, run, []);
  if (instance.ids.length <= MOST_NODES_FOR_OPENING_BOUND) run.raiseBound(Math.max(...quickBounds(instance)));
  for (const _ of run.iterations(Math.min(OPENING_STEPS, instance.ids.length))) search.advance();
}

/** The strongest solver: annealing and set partitioning, with the bound and the proof beside them on the last thread. */
export function auto(instance: CapacitatedTree, run: Run<CapacitatedTreeSolution>, params: AutoParams): void {
  if (isPlainlyInfeasible(instance, run)) return;
  const search = new AccessTreeSearch(instance, run, params.moves as AccessMove[]);
  if (instance.ids.length === rootsOf(instance).length) return run.raiseBound(0);
  const prover = isProver(run.thread) ? new Prover(instance, run, search) : null;
  searchBesideProof(run, {
    search: () => search.advance(),
    proof: prover && prover.steps(),
    isProofDue: () => true,
    isSearchDue: () => prover!.isSearchDue,
  });
}
