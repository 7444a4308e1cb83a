// The Steiner notebook's rebuilding by shortest paths, for its stored runs. A test holds the two to the same trees.
import { graph, steiner } from 'netdesign';

/** @type {(routerChance: number) => import('netdesign').search.Rebuild<import('netdesign').Tree>} */
export const byPaths =
  (routerChance) =>
  (tree, { run, freed }) => {
    const { from, to, cost, ids } = tree.instance;
    const edges = freed.map((at) => ({ from: from[at], to: to[at], length: cost[at] * (1 + run.random.next() / 2) }));
    const source = tree.nodes.filter(
      (node) => tree.isTerminal(node) || (tree.degree(node) > 2 && run.random.next() < routerChance),
    );
    const nodeCount = ids.length;
    const { distances } = graph.shortestPaths(edges, { nodeCount, source, weight: 'length' });
    const weight = (/** @type {(typeof edges)[number]} */ { from, to, length }) => {
      const [near, far] = [distances[from], distances[to]].sort((a, b) => a - b);
      return near + length === far ? 0 : near + length + far;
    };
    const chosen = graph.spanningTree(edges, { nodeCount, weight }).edges.map((at) => freed[at]);
    return steiner.working(tree.instance, chosen);
  };
