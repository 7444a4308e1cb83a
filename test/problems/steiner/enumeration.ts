import { Random } from 'netdesign';

/** A small graph with many tied and zero costs, loops and parallel edges. It need not be connected. */
export function smallGraph(seed: number) {
  const random = new Random(seed, 'small graph');
  const size = 4 + random.integer(6);
  const [spread, unit] = [random.pick([2, 4, 20]), random.pick([1, 1, 0.37, 1e9, 1e-7])];
  const name = () => `n${random.integer(size)}`;
  const edges = Array.from({ length: size + random.integer(7) }, () => ({
    from: name(),
    to: name(),
    cost: unit * random.integer(spread),
  }));
  const nodes = Array.from({ length: size }, (_, node) => ({ id: `n${node}` }));
  const terminals = Array.from({ length: 2 + random.integer(5) }, name);
  const limits = { linkers: random.pick([0, 1, 1, 2, undefined]), routers: random.pick([0, 0, 1, 2, undefined]) };
  return { tables: { edges, nodes, terminals }, limits };
}

/** The least cost over all sets of edges, or null if none is a tree within the limits. */
export function leastCost({ edges, terminals }, { linkers = Infinity, routers = Infinity } = {}) {
  let least = Infinity;
  const visit = (at: number, chosen, piece: Record<string, string>, cost: number) => {
    if (cost >= least) return;
    const pieceOf = (node: string) => (piece[node] ? pieceOf(piece[node]) : node);
    if (at < edges.length) {
      const { from, to } = edges[at];
      visit(at + 1, chosen, piece, cost);
      if (pieceOf(from) === pieceOf(to)) return;
      return visit(at + 1, [...chosen, from, to], { ...piece, [pieceOf(from)]: pieceOf(to) }, cost + edges[at].cost);
    }
    if (new Set([...chosen, ...terminals].map(pieceOf)).size > 1) return;
    const others = [...new Set(chosen)].filter((node) => !terminals.includes(node));
    const degrees = others.map((node) => Math.min(3, chosen.filter((end) => end === node).length));
    const count = (degree: number) => degrees.filter((other) => other === degree).length;
    if (count(1) === 0 && count(2) <= linkers && count(3) <= routers) least = cost;
  };
  visit(0, [], {}, 0);
  return least < Infinity ? least : null;
}
