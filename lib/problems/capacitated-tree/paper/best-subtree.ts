// The cheapest way to join a given set of terminals to a root, when they all fit on one line of the largest type.
import type { Subtree } from '../working/forest.js';
import type { AccessNetwork } from '../working/network.js';

/** The dynamic programme takes about 3 to the power of the number of terminals, times that number, in steps. */
const MOST_FOR_PROGRAMME = 11;

/**
 * A tree on `nodes` and `root`. With one line type it is their minimum spanning tree, which is optimal. With several
 * it is optimal for a few nodes, and otherwise only a spanning tree of short links.
 */
export function bestSubtree(network: AccessNetwork, nodes: readonly number[], root: number): Subtree {
  const isSmall = nodes.length > 0 && nodes.length <= MOST_FOR_PROGRAMME;
  return network.levels > 1 && isSmall ? bySubsets(network, nodes, root) : byPrim(network, nodes, root);
}

/** Prim's algorithm. It prices links to the root on the largest line, and all others on the smallest. */
function byPrim(network: AccessNetwork, given: readonly number[], root: number): Subtree {
  const nodes = [...given];
  const parents = nodes.map(() => root);
  const costs = nodes.map((node) => network.costAt(node, root, network.levels - 1));
  for (let joined = 0; joined < nodes.length; joined++) {
    let next = joined;
    for (let at = joined + 1; at < nodes.length; at++) if (costs[at] < costs[next]) next = at;
    [nodes[joined], nodes[next]] = [nodes[next], nodes[joined]];
    [parents[joined], parents[next]] = [parents[next], parents[joined]];
    costs[next] = costs[joined];
    for (let at = joined + 1; at < nodes.length; at++) {
      const cost = network.costAt(nodes[at], nodes[joined], 0);
      if (cost >= costs[at]) continue;
      costs[at] = cost;
      parents[at] = nodes[joined];
    }
  }
  const loads = nodes.map((node) => network.demand[node]);
  let cost = 0;
  for (let at = nodes.length - 1; at >= 0; at--) {
    cost += network.cost(nodes[at], parents[at], loads[at]);
    if (network.levels > 1 && parents[at] !== root) loads[nodes.indexOf(parents[at])] += loads[at];
  }
  return { nodes, parents, cost };
}

// The programme's tables, which every call reuses. A set is a bit mask, and its entry for a node is at `set * WIDTH + node`.
const WIDTH = MOST_FOR_PROGRAMME + 1;
const asOne = new Float64Array(WIDTH << MOST_FOR_PROGRAMME);
const asMany = new Float64Array(WIDTH << MOST_FOR_PROGRAMME);
const loadOf = new Float64Array(1 << MOST_FOR_PROGRAMME);

/**
 * A dynamic programme over subsets. For a set S and a node v outside it, one(S, v) is the least cost of hanging S off v
 * by a single link, and many(S, v) by any number of links:
 *
 *     one(S, v)  = min over t in S of  cost(t, v, demand of S) + many(S - t, t)
 *     many(S, v) = min over the parts P of S that hold its first node of  one(P, v) + many(S - P, v)
 *
 * An empty set costs 0, and the answer is many(all nodes, root).
 */
function bySubsets(network: AccessNetwork, nodes: readonly number[], root: number): Subtree {
  const count = nodes.length;
  const all = (1 << count) - 1;
  const { levels } = network;
  const places = [...nodes, root];
  const prices = new Float64Array(levels * WIDTH * WIDTH);
  for (let level = 0; level < levels; level++) {
    for (let a = 0; a < count; a++)
      for (let b = 0; b <= count; b++)
        prices[(level * WIDTH + a) * WIDTH + b] = network.costAt(places[a], places[b], level);
  }
  for (let set = 1; set <= all; set++) {
    const lowest = set & -set;
    loadOf[set] = loadOf[set ^ lowest] + network.demand[nodes[31 - Math.clz32(lowest)]];
    fill(set, (2 * all + 1) ^ set, prices, network.levelOf(loadOf[set]) * WIDTH * WIDTH);
  }

  const parents = nodes.slice();
  // Traces the choices back, by finding again the terms that gave each minimum.
  const hang = (set: number, above: number): void => {
    if (set === 0) return;
    let part = set;
    while (asOne[part * WIDTH + above] + asMany[(set ^ part) * WIDTH + above] > asMany[set * WIDTH + above])
      part = (part - 1) & set;
    const row = network.levelOf(loadOf[part]) * WIDTH * WIDTH;
    const top = nodes.findIndex(
      (_, at) =>
        (part >> at) & 1 &&
        prices[row + at * WIDTH + above] + asMany[(part ^ (1 << at)) * WIDTH + at] <= asOne[part * WIDTH + above],
    );
    parents[top] = places[above];
    hang(part ^ (1 << top), top);
    hang(set ^ part, above);
  };
  hang(all, count);
  return { nodes, parents, cost: asMany[all * WIDTH + count] };
}

/** Computes both recurrences for `set`, below each node of `outside`. `row` is where the prices for its load begin. */
function fill(set: number, outside: number, prices: Float64Array, row: number): void {
  const lowest = set & -set;
  const others = set ^ lowest;
  for (let left = outside; left > 0; left &= left - 1) {
    const above = 31 - Math.clz32(left & -left);
    let best = Infinity;
    for (let rest = set; rest > 0; rest &= rest - 1) {
      const top = 31 - Math.clz32(rest & -rest);
      const cost = prices[row + top * WIDTH + above] + asMany[(set ^ (1 << top)) * WIDTH + top];
      if (cost < best) best = cost;
    }
    asOne[set * WIDTH + above] = best;
    for (let part = others; part > 0; part = (part - 1) & others) {
      const cost = asOne[(set ^ part) * WIDTH + above] + asMany[part * WIDTH + above];
      if (cost < best) best = cost;
    }
    asMany[set * WIDTH + above] = best;
  }
}
