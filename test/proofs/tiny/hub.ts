import { hub } from 'netdesign';
import { nameOf, product, range, rowsOf, total } from './numbers.js';

export function tinyHub({ random, kind, draw, square }) {
  const size = 3 + random.integer(5);
  const nodes = range(size);
  const points = random.next() < 0.3 ? nodes.map(() => ({ x: draw(), y: draw() })) : null;
  const distance =
    points?.map((a) => points.map((b) => Math.hypot(a.x - b.x, a.y - b.y))) ??
    square(size, { isSymmetric: random.next() < 0.5 });
  const density = random.pick([0.2, 0.7, 1]);
  const flowOf = ['spread', 'wide'].includes(kind) && random.next() < 0.5 ? draw : () => random.integer(20);
  const flows = nodes.map(() => nodes.map(() => (random.next() < density ? flowOf() : 0)));
  const opening = random.next() < 0.5 ? nodes.map(() => 20 * draw()) : null;
  const hubs = !opening || random.next() < 0.4 ? 1 + random.integer(size - 1) : undefined;
  const required = random.next() < 0.2 ? [0] : [];
  const forbidden = random.next() < 0.2 ? [1] : [];
  const prices = {
    collection: random.pick([0, 0.5, 1, 3]),
    transfer: random.pick([0, 0.4, 0.75, 1, 4]),
    distribution: random.pick([0, 1, 2]),
  };
  const instance = hub.fromTables(
    {
      nodes: nodes.map((node) => ({
        id: nameOf(node),
        ...points?.[node],
        ...(opening && { fixed_cost: opening[node] }),
      })),
      flows: rowsOf(flows, 'flow'),
      distances: points ? null : rowsOf(distance, 'distance'),
    },
    { hubs, ...prices, required: required.map(nameOf), forbidden: forbidden.map(nameOf) },
  );

  function* solutions() {
    for (const isOpen of product(
      nodes.map((node) => (required.includes(node) ? [1] : forbidden.includes(node) ? [0] : [0, 1])),
    )) {
      const open = nodes.filter((node) => isOpen[node]);
      if (open.length !== (hubs ?? Math.max(1, open.length))) continue;
      for (const at of product(nodes.map((node) => (isOpen[node] ? [node] : open)))) {
        let cost = total(open.map((node) => opening?.[node] ?? 0));
        for (const i of nodes) {
          for (const j of nodes) {
            cost += flows[i][j] * prices.collection * distance[i][at[i]];
            cost += flows[i][j] * prices.transfer * distance[at[i]][at[j]];
            cost += flows[i][j] * prices.distribution * distance[at[j]][j];
          }
        }
        const assigned = () => nodes.filter((node) => !isOpen[node]).map((node) => [nameOf(node), nameOf(at[node])]);
        yield { cost, solution: () => ({ hubs: open.map(nameOf), assigned: assigned() }) };
      }
    }
  }
  return { instance, solutions };
}
