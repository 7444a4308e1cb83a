import type { Run } from '../../../core/run.js';
import { temperatureAt } from '../../../search/annealing.js';
import { Negotiation } from '../feasibility.js';
import type { RoutingSolution } from '../instance.js';
import { isSamePath, type Network, type Path } from '../network.js';
import { withOwnMoves } from '../paper/local-search.js';
import { Router } from '../router.js';
import { offer, Routes, trafficOf, type RoutesMove } from '../routes.js';
import type { Traffic } from '../traffic.js';
import { Annealer } from './annealer.js';
import type { Bounding } from './bounding.js';

const env = (name: string, value: number): number => +(process.env[name] ?? value);
/** Temperatures, as shares of the gap for each link. */
const [HOTTEST, COLDEST] = [env('HOT', 1), env('COLD', 0.05)];
const TRIALS_IN_A_STEP = 20_000;
/** Trials for each demand with a choice, in the first spell of cooling. Each spell is longer than the last. */
const [FIRST_SPELL, GROWTH] = [20, 3];
/** Demands whose cheapest path is sought in one go. */
const MOST_REROUTED = 5000;
const NEGOTIATION_ROUNDS = 40;

/** Rounds the relaxation, and anneals over its paths. It yields after each step. */
export class Search {
  private readonly router: Router;
  private best: Traffic | null = null;

  constructor(
    private readonly network: Network,
    private readonly bounding: Bounding,
    private readonly run: Run<RoutingSolution>,
    private readonly ownMoves: readonly RoutesMove[],
  ) {
    this.router = new Router(network);
  }

  /** Each demand takes its largest share's path, or a random one by share. Limits are then negotiated. */
  round(isRandom: boolean): Traffic {
    const { network, run } = this;
    const { paths, shares } = this.bounding.relaxation;
    const choose = (own: number[]): number => (own.length === 1 ? 0 : isRandom ? run.random.weighted(own) : own.indexOf(Math.max(...own)));
    const traffic = trafficOf(network, paths.map((own, demand) => own[choose(shares[demand])]));
    if (traffic.excess > 0) new Annealer(traffic, paths, run.random).sweep(10 * network.free.length, 0);
    const negotiation = new Negotiation(network);
    if (!negotiation.mend(traffic, NEGOTIATION_ROUNDS, () => run.stopped()) && !run.best) {
      const reason = negotiation.obstacle();
      if (reason) run.proveInfeasible(reason);
    }
    return traffic;
  }

  /** A rounding with a brief descent, for an early answer. */
  quickly(): void {
    const traffic = this.round(true);
    const annealer = this.annealerFor(traffic);
    annealer.sweep(Math.min(5 * annealer.size, 5 * TRIALS_IN_A_STEP), 0);
    this.keep(traffic, 'rounding');
  }

  *spells(): Generator<void, never> {
    const { run, network } = this;
    for (let length = FIRST_SPELL, lastShare = 0; ; length *= GROWTH) {
      const begun = run.budgetUsed;
      // The last spell that fits is stretched to the end of the budget.
      const room = begun + lastShare * GROWTH * (1 + GROWTH / 2) > 1 ? 0.97 - begun : Infinity;
      const traffic = !this.best || (length > FIRST_SPELL && env('FRESH', 0)) ? this.round(false) : trafficOf(network, this.best.paths);
      const gap = Math.max(Math.min(traffic.cost, run.cost) - Math.max(this.bounding.bound, run.lowerBound), 1e-9 * traffic.cost);
      const unit = Math.min(gap, 0.1 * traffic.cost) / network.linkCount;
      let annealer = this.annealerFor(traffic);
      for (let [progress, trials, stage] = [0, 0, 0]; progress < 1;) {
        const step = Math.min(TRIALS_IN_A_STEP, (length * annealer.size) / 20 + 1);
        annealer.sweep(step, unit * temperatureAt(progress, HOTTEST, COLDEST));
        trials += step;
        const byBudget = (run.budgetUsed - begun) / Math.max(1e-9, 0.97 - begun);
        progress = begun > 0.96 ? trials / (FIRST_SPELL * annealer.size) : room < Infinity ? byBudget : Math.max(byBudget, trials / (length * annealer.size));
        if (progress * env('STG', 8) > stage + 1 && trials > 10 * (stage + 1) * annealer.size) {
          stage++;
          this.learnPaths(traffic);
          annealer = this.annealerFor(traffic);
        }
        yield;
      }
      annealer.sweep(Math.min(3 * annealer.size, TRIALS_IN_A_STEP), 0);
      for (const demand of this.someDemands()) if (traffic.excess === 0) this.router.improve(traffic, demand);
      if (process.env.V) console.log(run.seconds.toFixed(2), 'spell', length, annealer.size, traffic.cost.toFixed(0), traffic.excess);
      this.keep(traffic, 'annealing');
      lastShare = run.budgetUsed - begun;
      yield;
    }
  }

  /** Adds the cheapest path of some demands to their choices. */
  private learnPaths(traffic: Traffic): void {
    const { relaxation } = this.bounding;
    for (const demand of traffic.excess === 0 ? this.someDemands() : []) {
      const old = traffic.paths[demand];
      if (!this.router.improve(traffic, demand)) continue;
      relaxation.offer(demand, traffic.route(demand, old));
    }
  }

  private someDemands(): readonly number[] {
    const { free } = this.network;
    return free.length <= MOST_REROUTED ? free : Array.from({ length: MOST_REROUTED }, () => free[Math.floor(free.length * this.run.random.next() ** 3)]);
  }

  /** The traffic's own paths join the choices. */
  private annealerFor(traffic: Traffic): Annealer {
    const { relaxation } = this.bounding;
    for (const demand of this.network.free) {
      const known = (): Path | undefined => relaxation.paths[demand].find((path) => isSamePath(path, traffic.paths[demand]));
      if (!relaxation.paths[demand].includes(traffic.paths[demand]) && !known()) relaxation.offer(demand, traffic.paths[demand]);
    }
    return new Annealer(traffic, relaxation.paths, this.run.random);
  }

  private keep(found: Traffic, move: string): void {
    const { run } = this;
    if (found.excess > 0) return;
    const routes = withOwnMoves(new Routes(found), run, { moves: this.ownMoves });
    if (run.debug) run.audit(routes, move);
    if (routes.cost >= (this.best?.cost ?? Infinity)) return;
    run.recorder?.attempt(move, this.best && new Routes(this.best)).end(routes);
    offer((this.best = routes.traffic), run);
  }
}
