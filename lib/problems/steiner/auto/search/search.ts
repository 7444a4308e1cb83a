import { ElitePool } from '../../../../search/elite-pool.js';
import type { Effort, Steps } from '../effort.js';
import { ROUNDING, type Keeper } from '../keeper.js';
import type { Network } from '../network.js';
import { ascendFromAnyRoot, treeOfAscent } from '../prove/tighten.js';
import { treeAlong, type Tree } from '../tree.js';
import { anneal } from './anneal.js';
import { construct, constructAlong } from './construct.js';
import { descend } from './descend.js';
import { perturb } from './perturb.js';
import { recombine } from './recombine.js';

const POOL_SIZE = 12;
/** Temperatures, as shares of the mean cost of a tree's edge. */
const HOTTEST = 0.22;
const COLDEST = 0.03;
/** The first spell's work for each edge. Each later spell is longer. */
const FIRST_SPELL = 1000;
const GROWTH = 1.5;
/** Of annealing and breeding, the one that last gained gets this many times the other's work. */
const FAVOUR = 8;
const ROUNDS_PER_GATHERING = 4;
const MOST_MATES = 6;
const ROUNDS_PER_ASCENT = 3;
const MOST_NOISE = 0.5;
const KICK_SHARE = 0;
const RECOMBINATION_WORK = 100;

/** The heuristic search: annealing and breeding, which share a pool of elite trees. */
export class Search {
  /** The network as its own base, to which the pool's trees belong. */
  private readonly base: Network;
  private readonly pool = new ElitePool<Tree>({ capacity: POOL_SIZE, distance: edgesApart });
  private favourite: 'anneal' | 'breed' = 'breed';
  private knownCost = Infinity;

  /** `elders` are trees of the keeper's base, from an earlier search. */
  constructor(
    readonly network: Network,
    private readonly keeper: Keeper,
    private readonly effort: Effort,
    private readonly elders: readonly number[][] = [],
  ) {
    this.base = network.asBase();
  }

  /** The pool's trees, by the edges of the keeper's base. */
  get elite(): number[][] {
    return this.pool.members.map(({ edges }) => this.network.lift(edges));
  }

  *steps(): Steps<never> {
    for (const edges of this.elders) yield this.adopt(edges);
    const streams = { anneal: this.annealing(), breed: this.breeding() };
    for (let lead = -1; ;) {
      const { keeper, effort } = this;
      if (keeper.cost < this.knownCost) {
        this.knownCost = keeper.cost;
        this.adopt(keeper.best!.edges);
      }
      const name = lead > 0 ? 'anneal' : 'breed';
      const before = effort.work;
      streams[name].next();
      lead += ((effort.work - before) * (name === 'breed' ? 1 : -1)) / (name === this.favourite ? FAVOUR : 1);
      yield;
    }
  }

  private *annealing(): Steps<never> {
    const { base, effort, pool } = this;
    for (let work = FIRST_SPELL * base.edgeCount; ; work *= GROWTH) {
      const start = effort.random.pick(pool.members);
      const unit = start.cost / start.edges.length;
      const tree = yield* anneal(base, start, effort, {
        work,
        hottest: HOTTEST * unit,
        coldest: COLDEST * unit,
        onBest: (best) => this.offer(best, 'anneal', 'anneal'),
      });
      const polished = this.improve(tree, 'anneal');
      const child = yield* this.cross([polished, pool.members[0]], 'anneal');
      this.keep(child.cost < pool.members[0].cost ? child : polished);
    }
  }

  private *breeding(): Steps<never> {
    const { effort, pool } = this;
    const { random } = effort;
    for (let round = 1; ; round++) {
      const fresh = this.improve(yield* this.sow(round), 'breed');
      yield;
      const mate = random.pick(pool.members);
      const child = yield* this.cross([fresh, mate], 'breed');
      this.keep(child.cost < mate.cost ? child : fresh);
      if (round % ROUNDS_PER_GATHERING !== 0) continue;
      const others = random.shuffle(pool.members.slice(1)).slice(0, 1 + random.integer(MOST_MATES));
      this.keep(yield* this.cross([pool.members[0], ...others], 'breed'));
    }
  }

  /** A new tree, from a dual ascent or from perturbed costs. */
  private *sow(round: number): Steps<Tree> {
    const { base, effort } = this;
    if (round % ROUNDS_PER_ASCENT === 0) return treeOfAscent(base, yield* ascendFromAnyRoot(base, effort), effort);
    const noisy = perturb(base, MOST_NOISE * effort.random.next(), effort.random);
    const start =
      effort.random.next() < KICK_SHARE
        ? treeAlong(noisy, effort.random.pick(this.pool.members).edges)
        : construct(noisy, effort);
    return treeAlong(base, descend(noisy, start, effort, { passes: 3 }).edges);
  }

  private *cross(parents: Tree[], stream: Search['favourite']): Steps<Tree> {
    const { base, effort, keeper } = this;
    const child = yield* recombine(
      base,
      parents,
      keeper.step,
      effort,
      RECOMBINATION_WORK * parents.length * base.edgeCount,
    );
    if (parents.some(({ cost }) => cost <= child.cost)) return child;
    this.offer(child, 'recombine', stream);
    return this.improve(child, stream);
  }

  private improve(tree: Tree, stream: Search['favourite']): Tree {
    this.offer(tree, 'construct', stream);
    return descend(this.base, tree, this.effort, { onGain: (better, move) => this.offer(better, move, stream) });
  }

  private adopt(baseEdges: readonly number[]): void {
    const tree = constructAlong(this.base, this.effort, this.network.project(baseEdges));
    this.keep(this.improve(tree, this.favourite));
  }

  private keep(tree: Tree): void {
    this.pool.add(tree);
  }

  private offer(tree: Tree, step: string, stream: Search['favourite']): void {
    const { keeper, network } = this;
    if (network.descent.fixedCost + tree.cost < keeper.cost * (1 - ROUNDING)) {
      this.favourite = stream;
      this.knownCost = network.descent.fixedCost + tree.cost;
    }
    keeper.offer(network, tree, step);
  }
}

function edgesApart(a: Tree, b: Tree): number {
  const inA = new Set(a.edges);
  return a.edges.length + b.edges.length - 2 * b.edges.filter((edge) => inA.has(edge)).length;
}
