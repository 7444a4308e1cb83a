// Raises the bound of `pricing.ts` in rounds. Each round solves the LP of `core-lp.ts` roughly, prices links under its
// multipliers, and adds the attractive ones and the violated cuts. Early rounds are cheap, with few steps, small sets
// and a coarse grid of loads, so that a good bound comes soon. All three then grow.
import type { Run } from '../../../core/run.js';
import type { Steps } from '../../../search/steps.js';
import type { ArcFilter } from '../exact/arcs.js';
import { sketchOf } from '../exact/model.js';
import { balanceRow, feederRows, oneParentRow } from '../exact/rows.js';
import { violatedCuts } from '../exact/separation.js';
import { nearCostsOf } from '../working/near-costs.js';
import type { AccessNetwork } from '../working/network.js';
import { CoreLp } from './core-lp.js';
import { LoadGrid, valueAt } from './load-grid.js';
import { Pricing } from './pricing.js';

/** What the first round has, what each later one adds, and the most. */
const STEPS = { first: 40, growth: 3, most: 200 };
const SET_SIZE = { first: 6, growth: 2, most: 60 };
/** The grid's points double after so many rounds, up to the most for one node and for all nodes together. */
const GRID = { first: 32, rounds: 25, most: 256, mostInAll: 400_000 };
const EARLY_ROUNDS = 16;
/** Far links are priced, and so a bound is had, once in this many rounds. */
const PRICING_INTERVAL = 4;
/** The most links into one terminal that enter the LP in a round. */
const ENTERING = 3;
/** A link enters below this reduced cost, as a share of a short link's cost. */
const ENTERING_MARGIN = 0.2;
/** The first multipliers charge each unit of load this share of its way to a root on the largest line. */
const FIRST_CHARGE = 0.75;
/** Pricing pauses after about this many links. */
const LINKS_IN_A_STEP = 500_000;

/** The multipliers of the best bound. */
interface Certificate {
  readonly bound: number;
  readonly pricing: Pricing;
  readonly grid: LoadGrid;
  /** Each terminal's least reduced cost. */
  readonly least: Float64Array;
}

export class Bounding {
  readonly lp: CoreLp;
  /** The best bound after each round that priced every link. */
  readonly bounds: number[] = [];
  private certificate: Certificate | null = null;
  private readonly nearCosts: Float64Array;
  rounds = 0;

  constructor(
    private readonly network: AccessNetwork,
    start: Int32Array,
    private readonly run: Run,
  ) {
    const { terminals, levels, demand } = network;
    this.nearCosts = nearCostsOf(network, (node) => demand[node]);
    const lp = (this.lp = new CoreLp(network, new LoadGrid(network, GRID.first), this.nearCosts));
    for (const node of terminals) {
      const feeder = network.costAt(node, network.nearestRoot(node), levels - 1);
      lp.addModelRow(oneParentRow(node), this.nearCosts[node] / 2);
      lp.addModelRow(balanceRow(network, node), feeder < network.forbidden ? FIRST_CHARGE * feeder : 0);
    }
    for (const row of feederRows(network)) lp.addModelRow(row, 0);
    lp.addTree(start, 1);
    for (const head of terminals)
      for (const tail of network.nearestTo(head, ENTERING)) lp.addColumn(tail, head, demand[head]);
  }

  get bound(): number {
    return this.certificate?.bound ?? -Infinity;
  }

  get isGridFinal(): boolean {
    const { isExact, count } = this.lp.grid;
    return isExact || 2 * count > Math.min(GRID.most, GRID.mostInAll / this.network.size);
  }

  /** One round. `tree` is the best that is known. It pauses only within the pricing of a large network. */
  *advance(tree: Int32Array): Steps {
    const { lp, network, run } = this;
    const round = this.rounds++;
    const isEarly = round < EARLY_ROUNDS;
    const began = run.seconds;
    const grown = ({ first, growth, most }: typeof STEPS): number => Math.min(most, first + growth * round);
    if (this.rounds % GRID.rounds === 0 && !this.isGridFinal) lp.regrid(new LoadGrid(network, 2 * lp.grid.count));
    lp.solve(grown(STEPS));
    yield* this.price(this.rounds % PRICING_INTERVAL === 0);
    const used = lp.usedLinks();
    lp.dropIdle();
    lp.addTree(tree);
    // New cuts unsettle the multipliers, so later on none are added just before a bound is taken.
    if (!isEarly && (this.rounds + 1) % PRICING_INTERVAL === 0) return;
    const held = new Set(lp.rows.map(({ row }) => row.key));
    const effort = { growths: isEarly ? 1 : 2, largestSet: grown(SET_SIZE), mostCuts: network.size / 2, held };
    const cuts = violatedCuts(network, used, run.random, effort).filter(({ key }) => !held.has(key) && held.add(key));
    for (const cut of cuts) lp.addCut(cut);
    run.recorder?.sketch('approximate LP', lp.objective, run.seconds - began, () => sketchOf(network, used, cuts));
  }

  /**
   * Reduced-cost fixing: it passes every link that a tree of at most this `cost` may have. Such a tree pays the bound, and
   * for each link what its reduced cost has over the least of its terminal.
   */
  linksWithin(cost: number): ArcFilter {
    const { bound, pricing, grid, least } = this.certificate!;
    const room = cost * (1 + 1e-9) - bound;
    let priced = -1;
    let isPromising = false;
    return (tail, head, low, high) => {
      const ceiling = least[head] + room;
      if (priced !== tail * least.length + head) isPromising = pricing.price(tail, head, ceiling);
      priced = tail * least.length + head;
      if (!isPromising) return false;
      const { reducedCosts } = pricing;
      const first = grid.place(low);
      const last = grid.place(high);
      const between = reducedCosts.subarray(first.point + 1, last.point + 1);
      return (
        valueAt(reducedCosts, first) <= ceiling ||
        valueAt(reducedCosts, last) <= ceiling ||
        between.some((value) => value <= ceiling)
      );
    };
  }

  /** Adds the attractive links to the LP. Only with `isWhole` are far links priced, and is there a bound. */
  private *price(isWhole: boolean): Steps {
    const { lp, network } = this;
    const { size, terminals, roots } = network;
    const { grid } = lp;
    const pricing = new Pricing(network, grid, lp.rows);
    const least = new Float64Array(size);
    const listedFor = new Int32Array(size).fill(-1);
    let work = 0;
    for (const head of terminals) {
      // Near links come first, so that most of the far ones are ruled out at once.
      const tails = [...network.nearestTo(head), ...roots];
      for (const tail of tails) listedFor[tail] = head;
      for (let tail = 0; isWhole && tail < size; tail++) if (listedFor[tail] !== head) tails.push(tail);
      const links = pricing.cheapestInto(head, tails, ENTERING, ENTERING_MARGIN * this.nearCosts[head]);
      least[head] = links[0]?.reducedCost ?? Infinity;
      for (const link of links) lp.addColumn(link.tail, head, Math.round(valueAt(grid.loads, link)));
      if ((work += tails.length) < LINKS_IN_A_STEP) continue;
      work = 0;
      yield;
    }
    if (!isWhole) return;
    const bound = least.reduce((total, cost) => total + cost, pricing.constant);
    if (bound > this.bound) this.certificate = { bound, pricing, grid, least };
    this.bounds.push(this.bound);
  }
}
