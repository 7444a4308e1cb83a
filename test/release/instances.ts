import { fileURLToPath } from 'node:url';

const file = (path) => fileURLToPath(new URL(`../problems/${path}`, import.meta.url));
const nodes = ['a', 'b', 'c', 'd', 'e'].map((id, at) => ({ id, x: at * at, y: 7 % (at + 2) }));
const pairs = nodes.flatMap(({ id: from }, i) =>
  nodes.slice(0, i).map(({ id: to }, j) => ({ from, to, n: i + 3 * j })),
);
const column = (name) => pairs.map(({ from, to, n }) => ({ from, to, [name]: n }));

/** Instances that use each problem's optional parts, which a generated one lacks. */
export const instancesOf = ({ capacitatedTree, hub, ringStar, routing, steiner, terminalConnection }) => ({
  'ring star, TSPLIB': () => ringStar.read(file('ring-star/fixtures/upper-row.tsp'), { beta: 3 }),
  'ring star, on the globe': () => ringStar.read(file('ring-star/fixtures/date-line.csv')),
  'ring star, constrained': () =>
    ringStar.fromTables({ nodes }, { root: 'b', forbidden: ['e'], constraints: [{ sites: ['a', 'c'], atMost: 1 }] }),
  'Steiner tree, SteinLib': () => steiner.read(file('steiner/fixtures/parallel-edges.stp')),
  'terminal connection, one limit': () =>
    terminalConnection.fromTables({ edges: column('cost'), terminals: ['a', 'e'], nodes }, { linkers: 1 }),
  'capacitated tree, link costs': () =>
    capacitatedTree.fromTables(
      { nodes, distances: column('distance'), link_costs: [{ from: 'a', to: 'c', cost: 'forbidden' }] },
      { root: 'c', lines: '1:1,4:2:0.5' },
    ),
  'hub, a matrix and rules': () =>
    hub.fromTables({ nodes, flows: column('flow'), distances: column('distance') }, { hubs: 2, required: ['a'] }),
  'routing, in service': () =>
    routing.withOptions(routing.fromTables({ links: column('bandwidth'), demands: column('size').slice(0, 2) }), {
      current: { routes: [1, 2].map((demand) => ({ demand, links: [demand] })) },
      pinned: [1],
      maxMoved: 1,
      delta: 0.5,
    }),
});
