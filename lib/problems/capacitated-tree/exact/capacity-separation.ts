// The search for violated cuts of `capacity-cuts.ts`. It is a heuristic, which grows sets of terminals greedily.
import type { Random } from '../../../core/random.js';
import type { Point } from '../../../milp/model.js';
import type { Arcs } from './arcs.js';
import { capacityCut, restOf, rounded, type Scale, type SetCut } from './capacity-cuts.js';

const LEAST_VIOLATION = 0.02;
const LARGEST_SET = 60;
/** How many sets are grown from each terminal in a round of cuts. */
const GROWTHS = 5;
/** The size of the random noise in the choice of a set's next node. */
const NOISE = 0.1;
/** In that choice, the reward for each unit of value on the columns between the node and the set. */
const COHESION = 0.05;
/** The states of a node, while a set grows. Any other node has 0. */
const ON_BORDER = 1;
const INSIDE = 2;

/** Violated cuts, best first. Each is the best that was met while growing a set from one terminal, at one scale. */
export function capacityCuts(arcs: Arcs, { values, support }: Point, random: Random): SetCut[] {
  const touching = Array.from(arcs.network.demand, (): number[] => []);
  for (const column of support) for (const end of [arcs.tail, arcs.head]) touching[end[column]].push(column);
  const growers = scalesOf(arcs).map((scale) => ({ scale, grow: grower(arcs, { values, touching }, scale, random) }));
  const found = new Map<string, { cut: SetCut; score: number }>();
  for (const seed of arcs.network.terminals) {
    for (let attempt = 0; attempt < GROWTHS; attempt++) {
      const { scale, grow } = attempt === 0 ? growers[0] : random.pick(growers);
      const { nodes, score } = grow(seed);
      if (score === 0) continue;
      const cut = capacityCut(arcs, nodes, scale);
      found.set(cut.key, { cut, score });
    }
  }
  return [...found.values()].sort((a, b) => b.score - a.score).map(({ cut }) => cut);
}

/** An LP point, with the columns of its support listed under each of their two ends. */
type Support = { values: Float64Array; touching: number[][] };
type ScoredSet = { nodes: number[]; score: number };

/**
 * A function that grows a set from a seed, a node at a time, and returns the stage with the best score: its cut's
 * violation, discounted for its size. Rounding up a coefficient on the set's boundary adds slack to the cut, so the next
 * node is the neighbour that leaves the least slack there.
 */
function grower(arcs: Arcs, { values, touching }: Support, scale: Scale, random: Random): (seed: number) => ScoredSet {
  const { tail, head, least, most, loads, network } = arcs;
  const [times, per] = scale;
  const slack = (load: number): number => Math.ceil((load * times) / per) - (load * times) / per;
  const slackIn = loads.map(slack);
  const slackOut = loads.map((load) => slack(-load));
  const slackAt = (node: number, at: number): number => (head[at] === node ? slackIn[most[at]] : slackOut[least[at]]);
  const slackAlone = Float64Array.from(touching, (columns, node) =>
    columns.reduce((total, at) => total + values[at] * slackAt(node, at), 0),
  );
  const states = new Uint8Array(network.size);
  // How the slack would change if each node joined the set.
  const changes = new Float64Array(network.size);
  // The value of the columns that enter and that leave the set, by their place in `loads`.
  const entering = new Float64Array(loads.length);
  const leaving = new Float64Array(loads.length);
  return (seed) => {
    for (const array of [states, entering, leaving]) array.fill(0);
    changes.set(slackAlone);
    const nodes: number[] = [];
    const border = [seed];
    let demand = 0;
    let bestSize = 0;
    let bestScore = 0;
    for (let next = 0; border.length > 0 && nodes.length < LARGEST_SET;) {
      // Take the node in. Its columns to the set drop out of the boundary, and its others join it.
      const node = border[next];
      border[next] = border[border.length - 1];
      border.pop();
      for (const at of touching[node]) {
        const other = tail[at] + head[at] - node;
        if (states[other] === INSIDE) {
          if (head[at] === node) leaving[least[at]] -= values[at];
          else entering[most[at]] -= values[at];
          continue;
        }
        if (head[at] === node) entering[most[at]] += values[at];
        else leaving[least[at]] += values[at];
        changes[other] -= values[at] * (slackIn[most[at]] + slackOut[least[at]] + COHESION);
        if (states[other] === ON_BORDER || other === network.root) continue;
        states[other] = ON_BORDER;
        changes[other] += NOISE * random.next();
        border.push(other);
      }
      states[node] = INSIDE;
      nodes.push(node);
      demand += network.demand[node];
      const violation = violationOf(arcs, entering, leaving, demand, scale);
      const score = violation > LEAST_VIOLATION ? violation / Math.sqrt(Math.sqrt(nodes.length)) : 0;
      if (score > bestScore) {
        bestSize = nodes.length;
        bestScore = score;
      }
      next = 0;
      for (let place = 1; place < border.length; place++)
        if (changes[border[place]] < changes[border[next]]) next = place;
    }
    return { nodes: nodes.slice(0, bestSize), score: bestScore };
  };
}

function violationOf(
  { loads }: Arcs,
  entering: Float64Array,
  leaving: Float64Array,
  demand: number,
  scale: Scale,
): number {
  const rest = restOf(demand, scale);
  let violation = rounded(demand, scale, rest);
  for (let at = 0; at < loads.length; at++) {
    if (entering[at] > 1e-9) violation -= entering[at] * rounded(loads[at], scale, rest);
    if (leaving[at] > 1e-9) violation -= leaving[at] * rounded(-loads[at], scale, rest);
  }
  return violation;
}

/**
 * The scales to draw from, of which the first is 1 over the largest capacity. Where that capacity is small, `per` is any
 * whole number up to it, and otherwise the capacity of some line.
 */
function scalesOf({ network: { capacity, capacities }, isExact }: Arcs): Scale[] {
  const pers =
    isExact && capacity <= 20 ? Array.from({ length: capacity }, (_, at) => capacity - at) : [...capacities].reverse();
  const scales = new Map<number, Scale>();
  for (const per of pers) {
    for (let times = 1; times <= Math.max(1, Math.min(per - 1, isExact ? 9 : 3)); times++)
      if (!scales.has(times / per)) scales.set(times / per, [times, per]);
  }
  return [...scales.values()];
}
