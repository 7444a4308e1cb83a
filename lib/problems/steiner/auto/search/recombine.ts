import type { Effort, Steps } from '../effort.js';
import { Keeper } from '../keeper.js';
import type { Network } from '../network.js';
import { solvePart } from '../prove/finish.js';
import { Draft } from '../reduce/draft.js';
import { nodesOf, type Tree } from '../tree.js';

/**
 * The best tree found within `allowance` among the nodes of `parents`, and no worse than any of them. Their union is
 * so sparse that reductions usually solve it. `base` must be its own base.
 */
export function* recombine(
  base: Network,
  parents: readonly Tree[],
  step: number,
  effort: Effort,
  allowance: number,
): Steps<Tree> {
  const keeper = new Keeper(
    base,
    step,
    parents.reduce((a, b) => (b.cost < a.cost ? b : a)),
  );
  const inUnion = nodesOf(
    base,
    parents.flatMap(({ edges }) => edges),
  );
  const draft = new Draft(base);
  for (let node = 0; node < base.size; node++) if (!inUnion[node]) draft.removeNode(node);
  effort.work += 4 * base.edgeCount;
  yield* solvePart(draft.finish()!, keeper, effort, allowance);
  return keeper.best!;
}
