// Drives the relaxation of relaxation.ts through its two stages, and reports what follows from it. With L for a round's
// bound, and the rest of the notation as in pattern-prices.ts, there are four kinds of claim.
//
// - THE BOUND is the greatest L so far. Each is valid by itself, in either stage.
// - INFEASIBILITY follows if L exceeds what any routing could cost.
// - A CUT for the integer model is the definition of a link's knapsack value K[e], read the other way. In every routing,
//   f[e](load) >= K[e] + sum_k pi[e, j(k)] x[k,e].
// - REDUCED-COST FIXING. If a demand must use some arc, only its own term in L changes, from its shortest path to its
//   shortest one through that arc. If this lifts L above the incumbent, no better routing gives that arc to that demand.
import { sum } from '../../../core/instances.js';
import type { Run } from '../../../core/run.js';
import { PROOF_TOLERANCE } from '../../../core/tolerances.js';
import { noRouting, prove } from '../exact/exact.js';
import { ArcModel } from '../exact/model.js';
import type { RoutingSolution } from '../instance.js';
import type { Path, RoutingNetwork } from '../working/network.js';
import { routerOf } from '../working/router.js';
import { Traffic } from '../working/traffic.js';
import { LoadPrices } from './load-prices.js';
import { PatternPrices } from './pattern-prices.js';
import { Relaxation } from './relaxation.js';
import { TUNING } from './tuning.js';

const tuning = TUNING.bounding;

export class Bounding {
  readonly relaxation: Relaxation;
  /** The best bound of this thread's own rounds. */
  bound = 0;
  private readonly loadPrices: LoadPrices;
  private patternPrices: PatternPrices | null = null;
  /** The bound of each round of the present stage. */
  private history: number[] = [];
  /** The demands' different sizes, rising. */
  private readonly sizes: number[];
  /** Whether a second stage is still to come. It suits demands that are large and have few sizes. */
  private arePatternsAhead: boolean;
  /** Twice the cost of every demand on every link. */
  private readonly beyondAnyCost: number;

  constructor(
    readonly network: RoutingNetwork,
    start: readonly Path[],
    private readonly run: Run<RoutingSolution>,
  ) {
    const { sizes, bandwidth, instance } = network;
    this.sizes = [...new Set(sizes)].sort((a, b) => a - b);
    this.loadPrices = new LoadPrices(network, this.sizes);
    this.relaxation = new Relaxation(network, start, this.loadPrices);
    const load = sum(sizes);
    const dearest = network.perCircuit.map((delay, link) => delay * sizes.length + network.loadCost(link, load));
    this.beyondAnyCost = 2 * sum(dearest);
    const areLarge = load / sizes.length >= tuning.leastDemandShare * (sum(bandwidth) / bandwidth.length);
    this.arePatternsAhead = instance.delta > 0 && areLarge && this.sizes.length <= tuning.mostSizes;
  }

  /** Whether the last stage has been reached, and its bound has lately moved by less than this share. */
  hasSettled(share: number): boolean {
    return !this.arePatternsAhead && this.isTailingOff(share);
  }

  /** One round of the relaxation. */
  advance(): void {
    const { network, run, history } = this;
    const bound = this.relaxation.round(run);
    history.push(bound);
    this.bound = Math.max(this.bound, bound);
    if (this.bound > this.beyondAnyCost) return run.proveInfeasible(noRouting(network.instance));
    run.raiseBound(this.bound);
    const isStageOver = this.isTailingOff(tuning.handoverGain) || history.length > tuning.mostSplittableRounds;
    if (!this.arePatternsAhead || !isStageOver) return;
    this.patternPrices = new PatternPrices(network, this.sizes, this.loadPrices);
    this.relaxation.switchTo(this.patternPrices);
    this.arePatternsAhead = false;
    this.history = [];
  }

  /** Solves the integer model, with cuts and, where there are pattern prices, with reduced-cost fixing. */
  finishExactly(): void {
    const { network, patternPrices: prices, run } = this;
    // Prices that have had no round yet give no cuts, and rule out no arc.
    if (prices && this.history.length === 0) this.advance();
    const usefulArcs = prices && network.moveLink < 0 ? (demand: number) => this.usefulArcs(demand, prices) : undefined;
    const arcs = new ArcModel(new Traffic(network), network.free, usefulArcs);
    if (!prices) arcs.addSingleDemandCuts();
    prices?.knapsackValues.forEach((value, link) => {
      const priceOf = (demand: number): number => prices.multiplier(link, prices.kindOf[demand]);
      const addPinned = (total: number, path: Path, demand: number): number =>
        total + (path.includes(link) ? priceOf(demand) : 0);
      arcs.addCostCut(link, arcs.fixed.paths.reduce(addPinned, value), priceOf);
    });
    prove(arcs, run, { countsNodes: run.thread.count === 1, hasGoodStart: run.cost < Infinity });
  }

  /** For each arc, whether the demand could use it in a routing that is no dearer than the incumbent. */
  private usefulArcs(demand: number, prices: PatternPrices): boolean[] {
    const { network, run, history } = this;
    const weights = network.withoutClosed(prices.weights(prices.kindOf[demand]));
    const detour = run.cost * (1 + PROOF_TOLERANCE) - (history.at(-1) ?? -Infinity);
    return routerOf(network).arcsWithin(demand, weights, detour);
  }

  /** Whether the bounds of the last quarter of this stage's rounds lie within this share of the best. */
  private isTailingOff(share: number): boolean {
    const { history } = this;
    const recent = history.slice(-Math.max(tuning.window, history.length >> 2));
    return history.length > tuning.window && Math.max(...recent) - Math.min(...recent) <= share * this.bound;
  }
}
