import { capacitatedTree } from 'netdesign';
import { nameOf, product, range, rowsOf, total } from './numbers.js';

export function tinyCapacitatedTree({ random, draw, square }) {
  const size = 3 + random.integer(4);
  const terminals = range(size).slice(1);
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
  const instance = capacitatedTree.fromTables({
    nodes: demands.map((demand, node) => ({ id: nameOf(node), demand })),
    distances: distance,
    lines,
    link_costs:
      linkCosts.length > 0
        ? linkCosts.map((row) => ({ ...row, cost: row.cost < Infinity ? row.cost : 'forbidden' }))
        : null,
  });
  const priceOf = (a, b, line) => own[Math.max(a, b)][Math.min(a, b)] ?? line.fixed_cost + line.price * distance[a][b];

  function loadsUnder(parents) {
    const loads = demands.map(() => 0);
    for (const terminal of terminals) {
      for (let node = terminal, steps = 0; node !== 0; node = parents[node - 1]) {
        if (steps++ > size) return null;
        loads[node] += demands[terminal];
      }
    }
    return loads;
  }

  function* solutions() {
    for (const parents of product(terminals.map((node) => range(size).filter((other) => other !== node)))) {
      const loads = loadsUnder(parents);
      if (!loads) continue;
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
