// The search of `auto`. It improves one region of the tree at a time, by annealing or by set partitioning, and may go
// slightly uphill between regions. Partition crossover carries each gain over to the best tree of any thread.
import { sum } from '../../../core/instances.js';
import type { Run } from '../../../core/run.js';
import { acceptableRise, temperatureAt } from '../../../search/annealing.js';
import { descend } from '../../../search/moves.js';
import type { CapacitatedTree, CapacitatedTreeSolution } from '../instance.js';
import { AccessTree, bestParents, offer, type AccessMove } from '../working/access-tree.js';
import { Annealer } from '../working/annealer.js';
import { cool, nearLinkCost, STAGES, type Cycle } from '../working/cooling.js';
import { parentsInPart, starOf, withPart } from '../working/forest.js';
import { networkOf, type AccessNetwork } from '../working/network.js';
import { mergeBySavings } from '../working/savings.js';
import { crossover } from './crossover.js';
import { Partitioner } from './partitioner.js';
import { Pool } from './pool.js';
import { subtreesAround, terminalsAround } from './regions.js';

const ENV = { ...process.env };
const E = (name: string, value: number): number => Number(ENV[name] ?? value);
/**
 * Temperatures, as shares of what a link to a near neighbour costs. Each cooling cycle starts between the first two,
 * and ends at the third. They are lower with several line types, since a tree's trunks (its heavily loaded links) then
 * break up at a lower temperature.
 */
const TEMPERATURES = { oneLine: [E('H1', 0.7), E('W1', 0.15), E('C1', 0.05)], manyLines: [E('HM', 0.25), E('WM', 0.12), E('CM', 0.03)] };
/** The temperature at which a region's dearer tree is accepted. */
const BETWEEN_REGIONS = E('ACC', 0.2);
/** The terminals in a region of each kind. */
const WIDE = 250;
const LOCAL = { fewest: 20, most: 50 };
const COVERED = { fewest: E('PR0', 40), most: E('PR1', 110) };
/** Trials for each terminal in a stage. Wide cycles grow longer, up to five times this. */
const TRIALS = { wide: 20, local: 12, brief: 6 };
/** Where a full subtree holds more terminals than this, set partitioning does not pay. */
const LARGEST_PARTITIONED = 25;
/** After this many trials for each terminal without a gain, the search starts afresh or goes back to the best tree. */
const PATIENCE = E('PAT', 60_000);

/** One kind of step, which returns its work in trials. */
interface Operator {
  /** Of the work. */
  readonly share: number;
  step(): number;
  /** Its work so far, over its share. */
  spent: number;
}

export class AccessTreeSearch {
  private readonly network: AccessNetwork;
  private readonly pool: Pool | null;
  private readonly partitioner: Partitioner | null;
  private readonly operators: Operator[];
  private readonly penalties = { overload: 1, violation: 1 };
  private tree: AccessTree;
  /** The cheapest tree since the last fresh start, and the cheapest of any thread. */
  private record: AccessTree;
  private best: AccessTree;
  private wideCycles = 0;
  /** Work since `record` last fell. */
  private idle = 0;
  stats = [0, 0, 0, 0].map(() => [0, 0, 0]);

  constructor(
    private readonly instance: CapacitatedTree,
    private readonly run: Run<CapacitatedTreeSolution>,
    private readonly ownMoves: readonly AccessMove[],
  ) {
    const network = (this.network = networkOf(instance));
    const perSubtree = (network.terminals.length * network.capacity) / sum(network.demand);
    this.pool = perSubtree <= LARGEST_PARTITIONED && !E('NOLP', 0) ? new Pool(network) : null;
    this.partitioner = this.pool && new Partitioner(this.pool, run);
    this.tree = this.record = this.best = new AccessTree(instance, bestParents(instance, run) ?? mergeBySavings(network, run));
    run.recorder?.attempt('savings', null).end(this.tree);
    offer(this.tree, run);
    this.operators = [
      { share: E('SW', 0.3), step: () => this.annealWidely() },
      { share: E('SL', 0.7), step: () => this.annealLocally() },
      { share: this.pool ? E('SC', 0.25) : 0, step: () => this.partition(false) },
      { share: this.pool ? (network.levels > 1 ? E('SDM', 0.1) : E('SD', 1)) : 0, step: () => this.partition(true) },
    ].flatMap((operator, at) => (operator.share > 0 ? { ...operator, spent: at < 2 ? 0 : E('DELAY', 10000) * Math.min(WIDE, network.size), at } : []));
  }

  get parents(): Int32Array {
    return this.tree.forest.parent;
  }

  /** One step, by the operator that is furthest behind its share of the work. */
  advance(): void {
    if (this.network.terminals.length < 2) return;
    this.takeUpIncumbent();
    const operator = this.tree.isComplete ? this.operators.reduce((a, b) => (b.spent < a.spent ? b : a)) : this.operators[0];
    const before = this.record;
    const t0 = performance.now();
    const work = operator.step();
    const st = this.stats[(operator as any).at]; st[0] += work; st[1] += performance.now() - t0; st[2] += +(this.record !== before);
    const hasGained = this.record !== before;
    if (this.tree.isComplete) operator.spent += ((hasGained ? E('REF', 0.3) : 1) * work) / operator.share;
    this.idle = hasGained ? 0 : this.idle + work;
    if (this.idle > PATIENCE * this.network.size) this.restart();
  }

  /** A fresh start finds other trunks, and its subtrees mix with the best tree's, in the pool and by crossover. */
  private restart(): void {
    const { network, run } = this;
    this.idle = 0;
    const isFresh = network.size <= WIDE && run.random.next() < E('FRESH', 0.6);
    const parents = isFresh && this.anneal(starOf(network), [...network.terminals], this.hotCycle(TRIALS.wide));
    this.tree = this.record = parents ? new AccessTree(this.instance, parents) : this.best;
    if (this.tree.forest.overloads > 0 || (!this.tree.isComplete && this.best.isComplete)) this.tree = this.record = this.best;
  }

  private annealWidely(): number {
    const terminals = this.region(WIDE, 3);
    const trials = TRIALS.wide * (1 + Math.min(this.wideCycles++ / 20, 4) * this.run.random.next() ** 2);
    this.moveTo(this.anneal(this.parents, terminals, this.hotCycle(trials)), 'annealing', terminals);
    return STAGES * trials * terminals.length;
  }

  /** A few whole subtrees or, where those are large, the parts of them that lie near one terminal. */
  private annealLocally(): number {
    const { random } = this.run;
    const size = LOCAL.fewest + random.integer(LOCAL.most - LOCAL.fewest);
    const whole = this.pool || E('NOLP', 0) ? this.region(size, 3) : null;
    const { focus, terminals } = whole ? { focus: whole, terminals: whole } : terminalsAround(this.tree.forest, random.pick(this.network.terminals), size);
    this.moveTo(this.anneal(this.parents, terminals, this.hotCycle(TRIALS.local), focus), 'annealing', focus);
    return STAGES * TRIALS.local * focus.length;
  }

  /** Set partitioning. What a dive leaves open is annealed, and then, briefly, the whole region. */
  private partition(isDive: boolean): number {
    const { network, run } = this;
    const terminals = isDive ? this.region(E('DW', 200), 3) : this.region(COVERED.fewest + run.random.integer(COVERED.most - COVERED.fewest), 4);
    const { columns, work } = this.partitioner!.partition(this.tree.forest, terminals, isDive);
    if (columns.length === 0) return work;
    let parents: Int32Array = this.parents.slice();
    const open = new Set(terminals);
    for (const node of terminals) parents[node] = network.nearestRoot(node);
    for (const column of columns) column.nodes.forEach((node, at) => open.delete(node) && (parents[node] = column.parents[at]));
    if (open.size > 0) parents = this.anneal(parents, [...open], this.hotCycle(TRIALS.wide));
    if (open.size > 0) parents = this.anneal(parents, terminals, this.briefCycle());
    this.moveTo(parents, 'partition', terminals);
    return work + (open.size > 0 ? STAGES * (TRIALS.wide * open.size + TRIALS.brief * terminals.length) : 0);
  }

  /** Anneals another tree briefly, such as one rounded from an LP. */
  refine(parents: Int32Array): void {
    const terminals = [...this.network.terminals];
    if (terminals.length >= 2) this.moveTo(this.anneal(parents, terminals, this.briefCycle()), 'rounding', terminals);
  }

  /** While the tree breaks a rule, no part of it can be mended alone. */
  private region(size: number, fewest: number): number[] {
    const { network, run, tree } = this;
    if (network.hasRules && !tree.isComplete) return [...network.terminals];
    return subtreesAround(tree.forest, run.random.pick(network.terminals), { size, fewest }, run.random);
  }

  private hotCycle(trials: number): Omit<Cycle, 'unit'> {
    const [hot, warm, coldest] = this.network.levels > 1 ? TEMPERATURES.manyLines : TEMPERATURES.oneLine;
    const { penalties } = this;
    return { hottest: temperatureAt(this.run.random.next(), hot, warm), coldest, trials, softness: 1, penalties };
  }

  private briefCycle(): Omit<Cycle, 'unit'> {
    const cycle = this.hotCycle(TRIALS.brief);
    return { ...cycle, hottest: 2 * cycle.coldest, softness: 0 };
  }

  /** The best tree late in one cooling cycle on `terminals`, which are whole subtrees in `start`. Moves begin at `focus`. */
  private anneal(start: Int32Array, terminals: number[], cycle: Omit<Cycle, 'unit'>, focus: number[] = terminals): Int32Array {
    const { run, pool, network } = this;
    const part = network.part(terminals, start);
    const names = [...network.roots, ...terminals];
    const annealer = new Annealer(part, run.random, focus === terminals ? part.terminals : Int32Array.from(focus, (node) => names.indexOf(node)));
    annealer.setTo(parentsInPart(network, start, terminals));
    for (const stage of cool(annealer, { ...cycle, unit: nearLinkCost(network, focus) })) {
      // The search must be able to leave its start.
      if (stage === STAGES / 5 && cycle.softness > 0) annealer.bestCost = Infinity;
      if (stage >= STAGES / 2 && stage % 2 === 0) pool?.collect(annealer.forest, names);
      if (run.stopped()) break;
    }
    return withPart(network, start, terminals, annealer.bestCost < Infinity ? annealer.best : annealer.forest.parent);
  }

  /** Moves to the tree of `parents` if it is not much dearer. `move` names the step that found it, by changing `region`. */
  private moveTo(parents: Int32Array, move: string, region: readonly number[]): void {
    const { run, network } = this;
    const attempt = run.recorder?.attempt(move, this.tree);
    const found = new AccessTree(this.instance, parents);
    const isSound = found.forest.overloads === 0 && (found.isComplete || !this.tree.isComplete);
    const tree = isSound ? this.crossed(found, this.tree) : this.tree;
    const rise = acceptableRise(BETWEEN_REGIONS * nearLinkCost(network, region), run.random);
    const isAccepted = isSound && (tree.cost < this.tree.cost + rise || !this.tree.isComplete);
    attempt?.end(isAccepted ? tree : null);
    if (run.debug && isSound && tree.isComplete) run.audit(tree, move);
    if (isAccepted) this.tree = tree;
    if (!isSound || !tree.isComplete) return;
    const merged = this.crossed(tree, this.record);
    if (isCheaper(merged, this.record)) this.tree = this.record = merged;
    const best = this.crossed(tree, this.best);
    if (!isCheaper(best, this.best)) return;
    this.best = this.ownMoves.length > 0 ? descend(best, { run, moves: this.ownMoves, tries: Infinity }) : best;
    offer(this.best, run);
  }

  /** Takes up the best tree of any thread. A search that has not started afresh goes on from it. */
  private takeUpIncumbent(): void {
    const { instance, run } = this;
    if (!run.best || (this.best.isComplete && run.cost >= this.best.cost * (1 - 1e-10))) return;
    const isFollowing = !isCheaper(this.best, this.record);
    this.best = this.crossed(new AccessTree(instance, bestParents(instance, run)!), this.best);
    offer(this.best, run);
    if (!isFollowing) return;
    this.tree = this.record = this.best;
    this.idle = 0;
  }

  /** Their crossover, if that gains on both and keeps the rules, and otherwise `tree`. */
  private crossed(tree: AccessTree, other: AccessTree): AccessTree {
    const parents = other.isComplete && !E('NOX', 0) && crossover(tree.forest, other.forest);
    const child = parents && new AccessTree(this.instance, parents);
    return child && child.isComplete ? child : tree;
  }
}

function isCheaper(tree: AccessTree, other: AccessTree): boolean {
  return tree.isComplete && (!other.isComplete || tree.cost < other.cost * (1 - 1e-10));
}
