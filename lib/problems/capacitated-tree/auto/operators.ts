// The steps of the search. Each rebuilds one region of a tree, by annealing, by set partitioning or by both.
import { sum } from '../../../core/instances.js';
import type { Run } from '../../../core/run.js';
import { temperatureAt } from '../../../search/annealing.js';
import type { AccessTree } from '../working/access-tree.js';
import { Annealer } from '../working/annealer.js';
import { cool, STAGES } from '../working/cooling.js';
import { parentsInPart, withPart } from '../working/forest.js';
import { nearLinkCost } from '../working/near-costs.js';
import type { AccessNetwork } from '../working/network.js';
import { Partitioner } from './partitioner.js';
import { Pool } from './pool.js';
import { subtreesAround, subtreesInLine, terminalsAround } from './regions.js';

/**
 * Temperatures, as shares of what a link to a near neighbour costs. A cooling cycle starts between the first two, and ends
 * at the third.
 */
const TEMPERATURES = [0.6, 0.14, 0.035] as const;
/** The terminals in a region of each kind. */
export const WIDE = 250;
const LOCAL = { fewest: 20, most: 60 };
const COVERED = { fewest: 40, most: 110 };
/** Trials for each terminal in a stage. Cycles begin short, so that gains come soon, and grow up to the most. */
const TRIALS = { wide: { first: 8, most: 100 }, local: { first: 3, most: 10 }, fresh: 20, brief: 6 };
/** Where subtrees are small, this share of the local regions are whole ones. */
const WHOLE_SHARE = 0.6;
/** Where a full subtree holds more terminals than this, set partitioning does not pay. */
const LARGEST_PARTITIONED = 25;

/** What a step has made of `region`, in `work` trials of the annealing or their equivalent. */
export interface Proposal {
  /** Null if it found nothing. */
  readonly parents: Int32Array | null;
  readonly region: readonly number[];
  readonly work: number;
}

export interface Operator {
  readonly name: 'annealing' | 'partition';
  /** Of the search's work. */
  readonly share: number;
  propose(tree: AccessTree): Proposal;
}

export class Operators {
  /** The first is the wide annealing. */
  readonly all: readonly Operator[];
  private readonly pool: Pool | null;
  private readonly penalties = { overload: 1, violation: 1 };
  /** How often each terminal has been annealed locally. */
  private readonly visits: Int32Array;
  private wideCycles = 0;

  constructor(
    private readonly network: AccessNetwork,
    private readonly run: Run,
  ) {
    const { terminals, capacity, demand, levels, plane } = network;
    const pool = (this.pool =
      (terminals.length * capacity) / sum(demand) <= LARGEST_PARTITIONED ? new Pool(network) : null);
    this.visits = new Int32Array(network.size);
    const annealing: Operator[] = [
      { name: 'annealing', share: pool ? 0.08 : 1, propose: (tree) => this.annealWidely(tree) },
      { name: 'annealing', share: 0.7, propose: (tree) => this.annealLocally(tree) },
    ];
    const partitioner = pool && new Partitioner(pool, run);
    // Dives are at their best in packing demands into one line type. Their LP knows nothing of crossings.
    const diving = levels > 1 ? 0.1 : plane ? 1 : 3;
    this.all = partitioner
      ? [
          ...annealing,
          { name: 'partition', share: 0.3, propose: (tree) => this.partition(tree, partitioner, false) },
          { name: 'partition', share: diving, propose: (tree) => this.partition(tree, partitioner, true) },
        ]
      : annealing;
  }

  /** One cooling cycle on all of another tree. A brief one keeps its shape. */
  annealAll(start: Int32Array, isBrief: boolean): Proposal {
    return this.anneal(start, [...this.network.terminals], isBrief ? null : TRIALS.fresh);
  }

  private annealWidely(tree: AccessTree): Proposal {
    const region = this.region(tree, WIDE, 3);
    const { first, most } = TRIALS.wide;
    const trials = first + Math.min(this.wideCycles++, most - first) * this.run.random.next() ** 2;
    // On huge subtrees they are shorter still, so that a short run sees the end of one.
    return this.anneal(tree.forest.parent, region, trials * Math.min(1, (2 * WIDE * this.wideCycles) / region.length));
  }

  /** A few whole subtrees, or the parts of any that lie near one terminal. */
  private annealLocally(tree: AccessTree): Proposal {
    const { random } = this.run;
    const { visits } = this;
    const drawn = Array.from({ length: 4 }, () => random.pick(this.network.terminals));
    const seed = drawn.reduce((a, b) => (visits[b] < visits[a] ? b : a));
    const size = LOCAL.fewest + random.integer(LOCAL.most - LOCAL.fewest);
    const whole = this.pool && random.next() < WHOLE_SHARE && this.region(tree, size, 3, seed);
    const { focus, terminals } = whole ? { focus: whole, terminals: whole } : terminalsAround(tree.forest, seed, size);
    for (const node of focus) visits[node]++;
    const trials = Math.min(TRIALS.local.most, TRIALS.local.first + visits[seed] / 20);
    return this.anneal(tree.forest.parent, terminals, trials, focus);
  }

  /** What a dive leaves open is annealed, and then, briefly, the whole region. */
  private partition(tree: AccessTree, partitioner: Partitioner, isDive: boolean): Proposal {
    const { network, run } = this;
    const size = isDive ? WIDE : COVERED.fewest + run.random.integer(COVERED.most - COVERED.fewest);
    const region = this.region(tree, size, 4);
    const { columns, work } = partitioner.partition(tree.forest, region, isDive);
    if (columns.length === 0) return { parents: null, region, work };
    const parents = tree.forest.parent.slice();
    for (const node of region) parents[node] = network.nearestRoot(node);
    for (const column of columns) column.nodes.forEach((node, at) => (parents[node] = column.parents[at]));
    const covered = new Set(columns.flatMap(({ nodes }) => nodes));
    const open = region.filter((node) => !covered.has(node));
    if (open.length === 0) return { parents, region, work };
    const packed = this.anneal(parents, open, TRIALS.fresh);
    const refined = this.anneal(packed.parents!, region, null);
    return { ...refined, work: work + packed.work + refined.work };
  }

  private region(tree: AccessTree, size: number, fewest: number, seed?: number): number[] {
    const { network, run } = this;
    // While the tree breaks a rule, a part of it may have no way to keep them.
    if (network.hasRules && !tree.isComplete) return [...network.terminals];
    const choose = run.random.next() < 0.5 ? subtreesInLine : subtreesAround;
    return choose(tree.forest, seed ?? run.random.pick(network.terminals), { size, fewest }, run.random);
  }

  /**
   * One cooling cycle on `terminals`. Without `trials` it is brief and cool. Moves begin at `focus`, and without one the
   * terminals must be whole subtrees of `start`.
   */
  private anneal(start: Int32Array, terminals: number[], trials: number | null, focus: number[] = terminals): Proposal {
    const { run, pool, network, penalties } = this;
    const part = network.part(terminals, start);
    const names = [...network.roots, ...terminals];
    const isWhole = focus === terminals;
    const focusInPart = isWhole ? part.terminals : Int32Array.from(focus, (node) => names.indexOf(node));
    const annealer = new Annealer(part, run.random, focusInPart);
    annealer.setTo(parentsInPart(network, start, terminals));
    const [hot, warm, coldest] = TEMPERATURES;
    const cycle = {
      unit: nearLinkCost(network, focus),
      hottest: trials ? temperatureAt(run.random.next(), hot, warm) : 2 * coldest,
      coldest,
      trials: trials ?? TRIALS.brief,
      softness: trials ? 1 : 0,
      penalties,
    };
    for (const stage of cool(annealer, cycle)) {
      // The start is forgotten, so that a cycle can end on a dearer tree.
      if (trials && stage === STAGES / 5) annealer.bestCost = Infinity;
      if (isWhole && stage >= STAGES / 2 && stage % 2 === 0) pool?.collect(annealer.forest, names);
      if (run.stopped()) break;
    }
    const found = annealer.bestCost < Infinity ? annealer.best : annealer.forest.parent;
    // Each stage also sets the whole part up afresh.
    const work = STAGES * (cycle.trials * focus.length + terminals.length / 2);
    return { parents: withPart(network, start, terminals, found), region: focus, work };
  }
}
