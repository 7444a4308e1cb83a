import { capacitatedTree, hub, ringStar, routing, steiner, terminalConnection } from 'netdesign';
import { tinyCapacitatedTree } from '../proofs/tiny/capacitated-tree.js';
import { tinyHub } from '../proofs/tiny/hub.js';
import { range } from '../proofs/tiny/numbers.js';
import { tinyRingStar } from '../proofs/tiny/ring-star.js';
import { tinyRouting } from '../proofs/tiny/routing.js';
import { tinySteiner, tinyTerminalConnection } from '../proofs/tiny/steiner.js';

const some = (random, count, most) => random.shuffle(range(count)).slice(0, random.integer(most + 1));

/** A random walk from the demand's source, which often ends at its target. */
function walk(routes, demand, random) {
  const { from, to } = routes.instance.demands;
  const links = [];
  for (let here = from[demand]; here !== to[demand] && links.length < 4;) {
    const { link, neighbour } = random.pick(routes.linksAt(here));
    links.push(link);
    here = neighbour;
  }
  return links;
}

const treeCase = {
  released: 'treeOf',
  recipe: { nodes: 30, terminals: 8 },
  tuning: { alpha: 0.1 },
  arrayOf: (tree) => tree.edges,
  draw: ({ instance }, random) => ({
    add: some(random, instance.from.length, 4),
    remove: some(random, instance.from.length, 2),
  }),
};

/** For each problem: its plain array, a parameter of its construction, and `draw`, a blind change that may break any rule. */
export const CASES = [
  {
    problem: ringStar,
    released: 'ringOf',
    recipe: { sites: 20 },
    tuning: { alpha: 0.1 },
    tiny: tinyRingStar,
    arrayOf: (ring) => ring.sites,
    draw: ({ instance: { ids } }, random) => ({ sites: some(random, ids.length, ids.length) }),
  },
  { ...treeCase, problem: steiner, tiny: tinySteiner },
  {
    ...treeCase,
    problem: terminalConnection,
    tiny: tinyTerminalConnection,
    recipe: { nodes: 30, terminals: 8, linkers: 30, routers: 30 },
  },
  {
    problem: capacitatedTree,
    released: 'treeOf',
    recipe: { terminals: 10 },
    tuning: { effort: 5 },
    tiny: tinyCapacitatedTree,
    arrayOf: (tree) => tree.instance.ids.map((_, node) => tree.parentOf(node)),
    draw: ({ instance: { ids } }, random) => ({
      links: some(random, ids.length, 3).map((node) => [node, random.integer(ids.length)]),
    }),
  },
  {
    problem: hub,
    released: 'allocationOf',
    recipe: { nodes: 12, hubs: 3 },
    tuning: { lambda: 0.2 },
    tiny: tinyHub,
    arrayOf: (allocation) => allocation.instance.ids.map((_, node) => allocation.hubOf(node)),
    draw: ({ instance: { ids }, hubs }, random) => ({
      open: some(random, ids.length, 1),
      close: some(random, hubs.length, 1).map((at) => hubs[at]),
      assign: some(random, ids.length, 1).map((node) => [node, random.integer(ids.length)]),
      nearest: random.next() < 0.5,
    }),
  },
  {
    problem: routing,
    released: 'routesOf',
    recipe: { nodes: 8, links: 14, demands: 12 },
    tuning: { candidates: 3 },
    tiny: tinyRouting,
    arrayOf: (routes) => Array.from(routes.instance.demands.size, (_, demand) => routes.linksOf(demand)),
    draw: (routes, random) => ({
      routes: some(random, routes.instance.demands.size.length, 2).map((demand) => [
        demand,
        walk(routes, demand, random),
      ]),
    }),
  },
].map((each) => ({ ...each, name: each.problem.name }));
