import { InputError } from '../../../core/errors.js';
import type { Run } from '../../../core/run.js';
import type { MoveReport } from '../../../search/moves.js';
import { completed, descentBy, partParams, perturbationBy, workingParts } from '../../../search/parts.js';
import type { PartOptions, Parts, PerturbOptions } from '../../../search/parts.js';
import { check } from '../check.js';
import type { SteinerSolution, TerminalGraph } from '../instance.js';
import { fromTable } from '../io/tables.js';
import { networkOf } from '../working/network.js';
import { emptyTree, requireEdges, treeOfSolution, type Tree, type TreeChange, type TreeMove } from '../working/tree.js';
import { moves, randomDetour } from './moves.js';
import { Neighbourhood } from './neighbourhood.js';
import { lnsSettings, tcPrimSettings, type LnsParams, type TcPrimParams } from './params.js';
import { TcPrim } from './tcprim.js';

/** The parts of the paper's method, to call by hand. Edges are positions in the instance's `from`, `to` and `cost`. */
export interface TreeParts extends Parts<TerminalGraph, SteinerSolution, Tree, TreeChange> {
  /** TCPrim, on the whole graph or on some of its `edges`. The tree may break the limits: see `isWithinLimits`. */
  construct(instance: TerminalGraph, options: { run: Run; edges?: readonly number[] } & Partial<TcPrimParams>): Tree;
  /** A tree's edges, and others near it. */
  grow(tree: Tree, options: PartOptions<LnsParams, 'leastGrowth' | 'mostGrowth'>): number[];
  /** Replaces `strength` random key paths, by default 3, each by the shortest path that avoids one of its edges. */
  perturb(tree: Tree, options: PerturbOptions): Tree;
  /** Another name for `working`. */
  treeOf: TreeParts['working'];
  /** Makes every change that `move` proposes for `tree`, and throws if a `delta` differs from what `check` finds. */
  verifyMove(move: TreeMove, tree: Tree): MoveReport;
}

const ofArray = (_: TerminalGraph, add: number[]): { change: TreeChange } => ({ change: { add } });
const shared = workingParts({ check, fromTable, empty: emptyTree, ofSolution: treeOfSolution, ofArray });

export const parts: TreeParts = {
  ...shared,
  moves,
  construct: (instance, options) => {
    const params = partParams(tcPrimSettings, { ...options, edges: undefined }, instance);
    const network = networkOf(instance);
    const among = new Set(options.edges ? requireEdges(instance, options.edges) : network.edge);
    const tree = new TcPrim(network, options.run.random).build([...among], params);
    if (!tree) throw new InputError('these edges leave the terminals apart.');
    return tree;
  },
  grow: (tree, options) => {
    const params = partParams(lnsSettings, options, completed(tree).instance);
    const search = new Neighbourhood(networkOf(tree.instance), options.run as Run<SteinerSolution>, params);
    return Array.from(search.grown(tree));
  },
  descend: descentBy(moves, { ...tcPrimSettings, ...lnsSettings }),
  perturb: perturbationBy(randomDetour),
  treeOf: shared.working,
};
