import { ringStar } from 'netdesign';
import { nameOf, product, range, total } from './numbers.js';

export function tinyRingStar({ random, square }) {
  const size = 4 + random.integer(5);
  const ring = square(size, { isSymmetric: true });
  const spoke = square(size, { isSymmetric: false });
  const required = random.next() < 0.2 ? [0, 1] : [0];
  const forbidden = random.next() < 0.2 ? [2] : [];
  const weights = range(size).map(() => random.integer(4));
  const atLeast = random.integer(9);
  const limits = random.next() < 0.3 ? { atLeast, atMost: atLeast + random.integer(3) } : null;
  const sites = Object.fromEntries(weights.map((weight, site) => [nameOf(site), weight]));
  const instance = ringStar.fromTables(
    { nodes: range(size).map((site) => ({ id: nameOf(site) })), ring_costs: ring, spoke_costs: spoke },
    {
      required: required.map(nameOf),
      forbidden: forbidden.map(nameOf),
      constraints: limits ? [{ sites, ...limits }] : [],
    },
  );

  function* solutions(order = [0]) {
    const others = range(size).filter((site) => !order.includes(site));
    for (const next of others) if (!forbidden.includes(next)) yield* solutions([...order, next]);
    const weight = total(order.map((site) => weights[site]));
    if (order.length < 3 || order[1] > order.at(-1) || required.some((site) => others.includes(site))) return;
    if (limits && (weight < limits.atLeast || weight > limits.atMost)) return;
    const length = total(order.map((site, at) => ring[site][order.at(at - 1)]));
    // Each other site takes its cheapest hub, or its second cheapest, as an edited start might.
    const nearest = others.map((site) => order.toSorted((a, b) => spoke[site][a] - spoke[site][b]).slice(0, 2));
    for (const hubs of product(nearest)) {
      const assigned = () => others.map((site, at) => [nameOf(site), nameOf(hubs[at])]);
      const cost = length + total(others.map((site, at) => spoke[site][hubs[at]]));
      yield { cost, solution: () => ({ ring: order.map(nameOf), assigned: assigned() }) };
    }
  }
  return { instance, solutions };
}
