import { branchAndCut } from '../../../../milp/branch-and-cut.js';
import type { CutModel } from '../../../../milp/model.js';
import { directedCutModel } from '../../exact/directed.js';
import type { TreeCut } from '../../exact/formulation.js';
import { networkOf } from '../../network.js';
import type { Effort, Steps } from '../effort.js';
import type { RunKeeper } from '../keeper.js';
import type { Network } from '../network.js';
import { construct } from '../search/construct.js';
import { descend } from '../search/descend.js';
import { treeAlong } from '../tree.js';
import { PartRun } from './part-run.js';

/** An LP's work cannot be counted, so it is taken as this much for each edge. */
const LP_WORK = 1000;
const WARM = 1;

/** Branch-and-cut on the directed-cut model. True if it has settled the network. */
export function* cutAndBranch(network: Network, keeper: RunKeeper, effort: Effort): Steps<boolean> {
  const run = new PartRun(keeper, network.descent.fixedCost);
  const formulation = directedCutModel(networkOf(network.toInstance(keeper.instance)), run);
  const model: CutModel<TreeCut> = {
    ...formulation,
    costStep: keeper.step,
    round: (point, isSolution) => {
      const values = formulation.edgeValues(point);
      const weights = network.length.map((cost, arc) => cost * Math.max(0.001, 1 - values[network.edge[arc]]));
      const tree = isSolution
        ? treeAlong(
            network,
            [...values.keys()].filter((edge) => values[edge] > 0.5),
          )
        : descend(network, construct(network, effort, { weights }), effort);
      keeper.offer(network, tree, 'tree from the LP');
    },
  };
  const steps = branchAndCut(model, run, { warmUp: !!WARM });
  try {
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      effort.work += LP_WORK * network.edgeCount;
      yield;
    }
  } finally {
    steps.return(false);
  }
}
