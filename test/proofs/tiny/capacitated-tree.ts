import { capacitatedTree } from 'netdesign';
import { nameOf, product, range, rowsOf, total } from './numbers.js';

export function tinyCapacitatedTree({ random, draw, square }) {
  const size = 3 + random.integer(4);
  const distance = square(size, { isSymmetric: true });
  // A common factor of 2 leaves the smallest line with room for nothing, and a million leaves a slack of one unit.
  const unit = random.pick([1, 1, 2, 50, 1e6]);
  const amount = (units) => unit * units + (unit > 2 ? random.integer(3) : 0);
  const demands = range(size).map((node) => (node === 0 ? 0 : amount(random.pick([0, 1, 1, 1, 2, 3]))));
  const capacities = [...new Set([amount(3 + random.integer(4)), 1, amount(2)].slice(0, 1 + random.integer(3)))];
  const lines = capacities.map((capacity) => ({
    capacity,
    price: 1 + random.integer(4),
    fixed_cost: random.next() < 0.3 ? draw() : 0,
  }));
  const share = random.pick([0, 0, 0.4]);
  const own = range(size).map((node) =>
    range(node).map(() => (random.next() < share ? random.pick([draw(), Infinity]) : null)),
  );
  const linkCosts = rowsOf(own, 'cost').filter(({ cost }) => cost !== null);
  // Half of the instances have rules. On so small a grid many links touch, or overlap along a line.
  const hasRules = random.next() < 0.5;
  const roots = range(hasRules ? random.pick([1, 2]) : 1);
  const feeders = hasRules ? random.pick([undefined, 1, 2, 3]) : undefined;
  const uncrossed = hasRules && random.next() < 0.6;
  const places = range(size).map(() => ({ x: random.integer(5), y: random.integer(5) }));
  const terminals = range(size).slice(roots.length);
  const tables = {
    nodes: demands.map((demand, node) => ({ id: nameOf(node), demand, ...places[node] })),
    distances: distance,
    lines,
    link_costs:
      linkCosts.length > 0
        ? linkCosts.map((row) => ({ ...row, cost: row.cost < Infinity ? row.cost : 'forbidden' }))
        : null,
  };
  const instance = capacitatedTree.fromTables(tables, { roots: roots.map(nameOf), feeders, uncrossed });
  const priceOf = (a, b, line) => own[Math.max(a, b)][Math.min(a, b)] ?? line.fixed_cost + line.price * distance[a][b];

  function loadsUnder(parents) {
    const loads = demands.map(() => 0);
    for (const terminal of terminals) {
      for (let node = terminal, steps = 0; node >= roots.length; node = parents[node - roots.length]) {
        if (steps++ > size) return null;
        loads[node] += demands[terminal];
      }
    }
    return loads;
  }

  function keepsRules(parents) {
    if (roots.some((root) => parents.filter((parent) => parent === root).length > feeders)) return false;
    const links = terminals.map((node, at) => [places[node], places[parents[at]]]);
    const turn = ([a, b], c) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
    const splits = (link, [c, d]) => turn(link, c) * turn(link, d) < 0;
    return !uncrossed || !links.some((one) => links.some((other) => splits(one, other) && splits(other, one)));
  }

  function* solutions() {
    for (const parents of product(terminals.map((node) => range(size).filter((other) => other !== node)))) {
      const loads = loadsUnder(parents);
      if (!loads || !keepsRules(parents)) continue;
      for (const chosen of product(terminals.map((node) => lines.filter(({ capacity }) => capacity >= loads[node])))) {
        const cost = total(terminals.map((node, at) => priceOf(node, parents[at], chosen[at])));
        const link = (node, at) => ({
          node: nameOf(node),
          parent: nameOf(parents[at]),
          load: loads[node],
          capacity: chosen[at].capacity,
        });
        if (cost < Infinity) yield { cost, solution: () => ({ links: terminals.map(link) }) };
      }
    }
  }
  return { instance, solutions };
}
