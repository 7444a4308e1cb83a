import { InputError } from '../../../core/errors.js';
import type { Run } from '../../../core/run.js';
import { descend } from '../../../search/moves.js';
import type { SteinerSolution } from '../instance.js';
import type { TerminalNetwork } from '../working/network.js';
import { offerIfAllowed, requireEdges, treeOfSolution, type Tree, type TreeMove } from '../working/tree.js';
import { grow } from './grow.js';
import type { LnsParams } from './params.js';
import { TcPrim } from './tcprim.js';

/** The margin keeps rounding noise from passing as a gain: one set of edges may be added up in two orders. */
export function isCheaper(tree: Tree, other: Tree): boolean {
  return tree.cost < other.cost * (1 - 1e-12);
}

/** Grows a tree and builds it again. Every tree within the limits is offered, whichever loop met it. */
export class Neighbourhood {
  private readonly prim: TcPrim;

  constructor(
    readonly network: TerminalNetwork,
    readonly run: Run<SteinerSolution>,
    readonly params: LnsParams,
  ) {
    if (params.leastGrowth > params.mostGrowth) throw new InputError('leastGrowth must not be above mostGrowth.');
    this.prim = new TcPrim(network, run.random);
  }

  /** The caller's start if there is one, or else Prim's tree. A restart does not go back to an earlier pass's best. */
  start(): Tree {
    const { network, run, params } = this;
    const given = run.iterationsDone === 0 && run.best;
    if (given) return this.improved(treeOfSolution(network.instance, given.solution));
    if (params.construct) return this.improved(params.construct(network.instance, { run }));
    const attempt = run.recorder?.attempt('Prim', null);
    const tree = this.prim.buildOnAll({ ...params, alpha: 0, classify: false });
    attempt?.end(tree);
    return this.improved(tree);
  }

  /** The rebuilt tree if it `isAccepted`, or if the user's own rule accepts it, and otherwise `tree`. */
  step(tree: Tree, classify: boolean, isAccepted: (found: Tree) => boolean): Tree {
    const { run, params } = this;
    const move = classify ? 'rebuild, sparing nodes' : 'rebuild';
    const attempt = run.recorder?.attempt(move, tree);
    const freed = this.grown(tree);
    const found = params.rebuild
      ? params.rebuild(tree, { run, freed: Array.from(freed) })
      : this.prim.build(freed, { alpha: params.alpha, slack: params.slack, classify });
    if (!found) {
      attempt?.end(null);
      return tree;
    }
    if (run.debug) run.audit(found, move);
    offerIfAllowed(found, run);
    const isKept = params.accept?.(found, tree, { run }) ?? isAccepted(found);
    // Steps of equal cost are most of a run, and would crowd the gains out of the recording.
    attempt?.end(isKept && (found.cost !== tree.cost || found.edges.length !== tree.edges.length) ? found : null);
    if (!isKept) return tree;
    return isCheaper(found, tree) ? this.improved(found) : found;
  }

  /** After a descent by the given moves, if there are any. */
  private improved(tree: Tree): Tree {
    const { run, params } = this;
    const better = descend(tree, { run, moves: params.moves as TreeMove[], tries: Infinity });
    offerIfAllowed(better, run);
    return better;
  }

  grown(tree: Tree): ArrayLike<number> {
    const { params, run } = this;
    if (!params.grow) return grow(tree, params, run.random);
    const edges = requireEdges(tree.instance, params.grow(tree, run.random), 'the step "grow" must return');
    return [...new Set([...tree.edges, ...edges])];
  }
}
