import type { Run } from '../../../core/run.js';
import type { Steiner, SteinerSolution } from '../instance.js';
import { settleTrivial } from '../trivial.js';
import { Effort, type Steps } from './effort.js';
import { RunKeeper } from './keeper.js';
import { Proof } from './prove/proof.js';
import { zeroCostTest } from './reduce/degree.js';
import { simplify } from './reduce/simplify.js';
import { construct } from './search/construct.js';
import { Elite } from './search/elite.js';
import { Search } from './search/search.js';

const WORK_PER_ITERATION = 2e6;
/** The search moves to the proof's network once that has no more than this share of its edges. */
const SHRINKAGE_TO_FOLLOW = 0.7;
/** Above this gap a proof is unlikely, and gets little of the work. */
const WIDE_GAP = 0.015;

/** The strongest solver: reductions, then a heuristic search and a proof side by side. */
export function auto(instance: Steiner, run: Run<SteinerSolution>): void {
  if (settleTrivial(instance, run)) return;
  const keeper = new RunKeeper(instance, run);
  const effort = new Effort(run);
  keeper.offer(keeper.base, construct(keeper.base, effort), 'construct');
  keeper.raiseBound(0);
  const steps = solve(keeper, effort, run);
  for (const _ of run.iterations()) if (effort.spend(steps, WORK_PER_ITERATION)) return;
}

function* solve(keeper: RunKeeper, effort: Effort, run: Run<SteinerSolution>): Steps {
  const proof = new Proof(yield* simplify(zeroCostTest(keeper.base), effort), keeper, effort);
  if (!(yield* proof.tighten())) return;
  yield* effort.share([
    { steps: searchWithin(proof, keeper, effort), weight: () => 1 - shareOfProof(run) },
    { steps: proof.steps(), weight: () => shareOfProof(run) },
  ]);
}

/** Searches what the proof leaves open, and moves on with its elite trees as that shrinks. */
function* searchWithin(proof: Proof, keeper: RunKeeper, effort: Effort): Steps<never> {
  for (let elders: number[][] = []; ;) {
    const { network } = proof.open;
    const elite = new Elite(network, keeper, effort);
    const steps = new Search(elite, effort).steps(elders);
    while (proof.open.network.edgeCount > SHRINKAGE_TO_FOLLOW * network.edgeCount) yield void steps.next();
    elders = elite.trees().map(({ edges }) => network.lift(edges));
  }
}

/** The last thread works on the proof. */
function shareOfProof({ thread, gap }: Run<SteinerSolution>): number {
  if (thread.index < thread.count - 1) return 0;
  return Math.min(0.95, (gap > WIDE_GAP ? 0.2 : 0.5) * thread.count);
}
