import { capacitatedTree, hub, milp, ringStar, routing, steiner, terminalConnection } from 'netdesign';

const { product } = milp;
const subsets = (items) => product(...items.map((item) => [[], [item]])).map((choice) => choice.flat());
const orders = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((first) => orders(items.filter((item) => item !== first)).map((rest) => [first, ...rest]));

function ringStars({ ids }) {
  return subsets(ids.slice(1))
    .flatMap(orders)
    .map((rest) => [ids[0], ...rest])
    .flatMap((ring) => {
      const others = ids.filter((id) => !ring.includes(id));
      return product(...others.map((id) => ring.map((to) => [id, to]))).map((assigned) => ({ ring, assigned }));
    });
}

function trees({ ids, from, to }) {
  const ends = (edge) => [ids[from[edge]], ids[to[edge]]];
  return subsets([...from.keys()]).map((edges) => ({ edges: edges.map(ends) }));
}

function accessTrees({ ids, demands, lines }) {
  const terminals = [...ids.keys()].slice(1);
  return product([0], ...terminals.map(() => [...ids.keys()])).flatMap((parents) => {
    const loads = ids.map(() => 0);
    for (const node of terminals)
      for (let at = node, steps = 0; at > 0 && steps < ids.length; at = parents[at], steps++)
        loads[at] += demands[node];
    const link = (node, { capacity }) => ({ node: ids[node], parent: ids[parents[node]], load: loads[node], capacity });
    return product(...terminals.map((node) => lines.map((line) => link(node, line)))).map((links) => ({ links }));
  });
}

function allocations({ ids }) {
  return product(...ids.map((id) => ids.map((to) => [id, to]))).map((pairs) => ({
    hubs: pairs.filter(([id, to]) => id === to).map(([id]) => id),
    assigned: pairs.filter(([id, to]) => id !== to),
  }));
}

function routings({ links, demands }) {
  const paths = (visited, target) => {
    const here = visited.at(-1);
    if (here === target) return [[]];
    return [...links.from.keys()].flatMap((link) => {
      const next = links.from[link] + links.to[link] - here;
      if (![links.from[link], links.to[link]].includes(here) || visited.includes(next)) return [];
      return paths([...visited, next], target).map((rest) => [link + 1, ...rest]);
    });
  };
  const choices = Array.from(demands.from, (source, at) =>
    paths([source], demands.to[at]).map((links) => ({ demand: at + 1, links })),
  );
  return product(...choices).map((routes) => ({ routes }));
}

/** On odd seeds two terminals have no demand, so that a cycle between them would balance. */
function accessInstance(seed) {
  const lines = '2:1,5:1.6';
  const { nodes } = capacitatedTree.tables(capacitatedTree.generate({ terminals: 4, largestDemand: 2, seed }));
  const rows = nodes.objects().map((row, at) => (seed % 2 === 1 && at > 2 ? { ...row, demand: 0 } : row));
  return capacitatedTree.fromTables({ nodes: rows }, { lines });
}

/** For each problem, a tiny instance by seed, and all its solutions with their costs, the cheapest first. */
export const ENUMERATED = [
  [ringStar, (seed) => ringStar.generate({ sites: 5, seed }), ringStars],
  [steiner, (seed) => steiner.generate({ nodes: 6, edges: 9, terminals: 3, seed }), trees],
  [terminalConnection, (seed) => terminalConnection.generate({ nodes: 6, edges: 9, terminals: 3, seed }), trees],
  [capacitatedTree, accessInstance, accessTrees],
  [hub, (seed) => hub.generate({ nodes: 5, hubs: 2, seed }), allocations],
  [routing, (seed) => routing.generate({ nodes: 4, links: 5, demands: 3, seed }), routings],
].map(([problem, make, candidates]) => ({
  name: problem.name,
  problem,
  make,
  solutionsOf: (instance) =>
    candidates(instance)
      .map((solution) => ({ solution, ...problem.check(instance, solution) }))
      .filter(({ violations }) => violations.length === 0)
      .sort((a, b) => a.cost - b.cost),
}));
