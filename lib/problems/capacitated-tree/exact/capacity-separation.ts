// The search for violated cuts of `capacity-cuts.ts`. It is a heuristic, which grows sets of terminals greedily.
import { sum } from '../../../core/instances.js';
import type { Random } from '../../../core/random.js';
import { edgeGraph, type EdgeGraph } from '../../../graph/edge-graph.js';
import type { AccessNetwork } from '../working/network.js';
import { capacityCut, type Scale } from './capacity-cuts.js';
import type { TreeRow, UsedLink } from './rows.js';

const LEAST_VIOLATION = 0.02;
/** The size of the random noise in the choice of a set's next node. */
const NOISE = 0.2;
/** In that choice, the reward for each unit of value on the links between the node and the set. */
const COHESION = 0.05;
/** Up to this capacity, a scale's `per` may be any whole number. */
const SMALL_CAPACITY = 20;
/** The largest `times` of a scale. */
const MOST_TIMES = 9;
/** The share of the sets that are grown at 1 over the capacity of some line. */
const PLAIN_SHARE = 0.3;
/** The states of a node, while a set grows. Any other node has 0. */
const ON_BORDER = 1;
const INSIDE = 2;

export interface Effort {
  /** How many sets are grown from each terminal. */
  readonly growths: number;
  readonly largestSet: number;
  readonly mostCuts: number;
  /** The keys of cuts that are not wanted. */
  readonly held?: ReadonlySet<string>;
}

/** Violated cuts, best first. Each is the best that was met while growing a set from one terminal, at one scale. */
export function capacityCuts(
  network: AccessNetwork,
  used: readonly UsedLink[],
  random: Random,
  effort: Effort,
): TreeRow[] {
  const support = supportOf(network, used);
  const scales = scalesOf(network);
  const growers: Grower[] = [];
  const found: (ScoredSet & { scale: Scale })[] = [];
  for (const seed of network.terminals) {
    for (let attempt = 0; attempt < effort.growths; attempt++) {
      const at = random.integer(random.next() < PLAIN_SHARE ? network.levels : scales.length);
      const { nodes, score } = (growers[at] ??= new Grower(network, support, scales[at], random)).grow(
        seed,
        effort.largestSet,
      );
      if (score > 0) found.push({ nodes, score, scale: scales[at] });
    }
  }
  const cuts = new Map<string, TreeRow>();
  for (const { nodes, scale } of found.sort((a, b) => b.score - a.score)) {
    if (cuts.size >= effort.mostCuts) break;
    const cut = capacityCut(network, nodes, scale);
    if (!effort.held?.has(cut.key)) cuts.set(cut.key, cut);
  }
  return [...cuts.values()];
}

/** The used links as a graph, whose lengths are their values. */
interface Support {
  readonly graph: EdgeGraph;
  /** The different loads, with a minus sign for a link that leaves a set. */
  readonly loads: Float64Array;
  /** For each arc, its link's place in `loads` when only the arc's own node is in the set. */
  readonly place: Int32Array;
}

type ScoredSet = { nodes: number[]; score: number };

function supportOf({ size }: AccessNetwork, used: readonly UsedLink[]): Support {
  const from = Int32Array.from(used.map(({ tail }) => tail));
  const to = Int32Array.from(used.map(({ head }) => head));
  const graph = edgeGraph({ size, from, to, cost: Float64Array.from(used.map(({ value }) => value)) });
  const places = new Map<number, number>();
  const place = graph.edge.map((link, arc) => {
    const load = graph.head[arc] === from[link] ? used[link].most : -used[link].least;
    return places.get(load) ?? places.set(load, places.size).size - 1;
  });
  return { graph, loads: Float64Array.from(places.keys()), place };
}

/**
 * Grows a set from a seed, a node at a time, and finds the stage with the best score: its cut's violation, discounted
 * for its size. Rounding up a coefficient on the set's boundary adds slack to the cut, so the next node is the neighbour
 * that leaves the least slack there.
 */
class Grower {
  /** For each of the support's loads q: floor(r q), and what that leaves, times the scale's `per`. */
  private readonly wholes: Float64Array;
  private readonly rests: Float64Array;
  private readonly slacks: Float64Array;
  private readonly slackAlone: Float64Array;
  private readonly states: Uint8Array;
  /** How the slack would change if each node on the border joined the set. */
  private readonly changes: Float64Array;
  /** The value of the links on the set's boundary, by their place in `loads`. */
  private readonly boundary: Float64Array;

  constructor(
    private readonly network: AccessNetwork,
    private readonly support: Support,
    private readonly scale: Scale,
    private readonly random: Random,
  ) {
    const { loads, place } = support;
    const { start, length } = support.graph;
    const [times, per] = scale;
    this.wholes = loads.map((load) => Math.floor((load * times) / per));
    this.rests = loads.map((load, at) => load * times - this.wholes[at] * per);
    this.slacks = this.rests.map((rest) => (rest > 0 ? 1 - rest / per : 0));
    this.slackAlone = new Float64Array(network.size);
    for (let node = 0; node < network.size; node++) {
      for (let arc = start[node]; arc < start[node + 1]; arc++)
        this.slackAlone[node] += length[arc] * this.slacks[place[arc]];
    }
    this.states = new Uint8Array(network.size);
    this.changes = new Float64Array(network.size);
    this.boundary = new Float64Array(loads.length);
  }

  grow(seed: number, largest: number): ScoredSet {
    const { changes, states } = this;
    this.boundary.fill(0);
    const nodes: number[] = [];
    const border = [seed];
    let demand = 0;
    let bestSize = 0;
    let bestScore = 0;
    while (border.length > 0 && nodes.length < largest) {
      let next = 0;
      for (let at = 1; at < border.length; at++) if (changes[border[at]] < changes[border[next]]) next = at;
      const node = border[next];
      border[next] = border[border.length - 1];
      border.pop();
      this.takeIn(node, border);
      nodes.push(node);
      demand += this.network.demand[node];
      const violation = this.violation(demand);
      const score = violation > LEAST_VIOLATION ? violation / Math.sqrt(Math.sqrt(nodes.length)) : 0;
      if (score <= bestScore) continue;
      bestSize = nodes.length;
      bestScore = score;
    }
    for (const node of nodes) states[node] = 0;
    for (const node of border) states[node] = 0;
    return { nodes: nodes.slice(0, bestSize), score: bestScore };
  }

  /** The node's links to the set drop out of the boundary, and its others join it. */
  private takeIn(node: number, border: number[]): void {
    const { states, changes, boundary, slacks } = this;
    const { place, graph } = this.support;
    const { start, head, twin, length } = graph;
    for (let arc = start[node]; arc < start[node + 1]; arc++) {
      const other = head[arc];
      if (states[other] === INSIDE) {
        boundary[place[twin[arc]]] -= length[arc];
        continue;
      }
      boundary[place[arc]] += length[arc];
      if (states[other] !== ON_BORDER) {
        if (this.network.isRoot(other)) continue;
        states[other] = ON_BORDER;
        changes[other] = this.slackAlone[other] + NOISE * this.random.next();
        border.push(other);
      }
      changes[other] -= length[arc] * (slacks[place[arc]] + slacks[place[twin[arc]]] + COHESION);
    }
    states[node] = INSIDE;
  }

  private violation(demand: number): number {
    const { boundary, wholes, rests, scale } = this;
    const lower = Math.ceil((demand * scale[0]) / scale[1]);
    const share = 1 / (demand * scale[0] - (lower - 1) * scale[1]);
    let total = 0;
    for (let at = 0; at < boundary.length; at++) {
      const part = rests[at] * share;
      total += boundary[at] * (wholes[at] + (part < 1 ? part : 1));
    }
    return lower - total;
  }
}

/** The scales to draw from. The first ones are 1 over each line's capacity. */
function scalesOf({ capacity, capacities, demand }: AccessNetwork): Scale[] {
  const mostTimes = Math.min(MOST_TIMES, Number.MAX_SAFE_INTEGER / (sum(demand) + capacity));
  const scales = new Map(Array.from(capacities, (per): [number, Scale] => [1 / per, [1, per]]));
  const pers = capacity <= SMALL_CAPACITY ? Array.from({ length: capacity }, (_, at) => capacity - at) : capacities;
  for (const per of pers) {
    for (let times = 1; times <= Math.min(per - 1, mostTimes); times++)
      if (!scales.has(times / per)) scales.set(times / per, [times, per]);
  }
  return [...scales.values()];
}
