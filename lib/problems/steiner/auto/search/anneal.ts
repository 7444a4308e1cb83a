import { acceptableRise, temperatureAt } from '../../../../search/annealing.js';
import type { Effort, Steps } from '../effort.js';
import { ROUNDING } from '../keeper.js';
import type { Network } from '../network.js';
import { spanNodes, type Tree } from '../tree.js';
import { Forest } from './forest.js';
import { Pieces } from './pieces.js';

const WORK_PER_STEP = 1e5;

export interface Spell {
  readonly work: number;
  readonly hottest: number;
  readonly coldest: number;
  /** Hears of the spell's best tree, now and then. */
  onBest(tree: Tree): void;
}

/** Simulated annealing on the set of Steiner nodes, which adds one, drops one, or swaps one for another. */
export function* anneal(network: Network, start: Tree, effort: Effort, spell: Spell): Steps<Tree> {
  const walk = new Walk(network, start, effort);
  let best: Tree | null = null;
  for (let done = 0; done < spell.work; done += WORK_PER_STEP) {
    walk.advance(temperatureAt(done / spell.work, spell.hottest, spell.coldest));
    effort.work += WORK_PER_STEP;
    if (!best || walk.bestCost < best.cost * (1 - ROUNDING)) spell.onBest((best = spanNodes(network, walk.bestNodes)));
    yield;
  }
  return best ?? start;
}

class Walk {
  bestCost = Infinity;
  readonly bestNodes: Uint8Array;
  private readonly forest: Forest;
  private readonly pieces: Pieces;
  private readonly triedAt: Float64Array;
  private trial = 0;

  constructor(
    private readonly network: Network,
    start: Tree,
    private readonly effort: Effort,
  ) {
    this.forest = new Forest(network, start);
    this.pieces = new Pieces(network, this.forest);
    this.bestNodes = this.forest.isIn.slice();
    this.triedAt = new Float64Array(network.size);
  }

  advance(temperature: number): void {
    const { forest, pieces } = this;
    const { random } = this.effort;
    for (forest.steps = pieces.steps = 0; forest.steps + pieces.steps < WORK_PER_STEP; forest.steps += 30) {
      const before = forest.cost;
      this.tryToAdd(random.integer(this.network.size), acceptableRise(temperature, random));
      if (forest.optional.size > 0)
        this.tryToReplace(forest.optional.items[random.integer(forest.optional.size)], temperature);
      if (forest.cost >= Math.min(before, this.bestCost * (1 - ROUNDING))) continue;
      this.bestCost = forest.cost;
      this.bestNodes.set(forest.isIn);
    }
  }

  private tryToAdd(node: number, rise: number): void {
    const { forest } = this;
    const { start, head } = this.network;
    if (forest.isIn[node]) return;
    let neighbours = 0;
    for (let arc = start[node]; arc < start[node + 1]; arc++) neighbours += forest.isIn[head[arc]];
    forest.steps += 2 * this.network.degree(node);
    if (neighbours < 2) return;
    const before = forest.cost;
    forest.commit();
    forest.insert(node);
    if (forest.cost > before + rise) forest.undoInsert(node);
  }

  /** Draws among dropping the node and each swap for it, by the Boltzmann weights of their costs. */
  private tryToReplace(node: number, temperature: number): void {
    const { forest, pieces, triedAt } = this;
    const { start, head } = this.network;
    const { random } = this.effort;
    if (!pieces.split(node)) return;
    const trial = ++this.trial;
    const limit = pieces.saving + acceptableRise(temperature, random);
    let chosen = -1;
    let chosenCost = pieces.directCost;
    let chosenScore = chosenCost <= limit ? chosenCost - acceptableRise(temperature, random) : Infinity;
    for (let at = pieces.firstNeedy; at < pieces.endNeedy; at++) {
      const member = pieces.members[at];
      for (let arc = start[member]; arc < start[member + 1]; arc++) {
        const other = head[arc];
        if (forest.isIn[other] || triedAt[other] === trial) continue;
        triedAt[other] = trial;
        const cost = pieces.costWith(other);
        if (cost > limit) continue;
        const score = cost - acceptableRise(temperature, random);
        if (score >= chosenScore) continue;
        chosen = other;
        chosenCost = cost;
        chosenScore = score;
      }
    }
    if (chosenCost > limit) return;
    pieces.rejoin();
    if (chosen >= 0) forest.insert(chosen);
  }
}
