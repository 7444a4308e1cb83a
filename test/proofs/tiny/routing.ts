import { routing } from 'netdesign';
import { nameOf, product, range, total } from './numbers.js';

/** Fortz and Thorup's cost, by its slopes between shares of the bandwidth. */
const PIECES = [
  [0, 1 / 3, 1],
  [1 / 3, 2 / 3, 3],
  [2 / 3, 0.9, 10],
  [0.9, 1, 70],
  [1, 1.1, 500],
];

const congestion = (load, bandwidth) =>
  total(PIECES.map(([from, to, slope]) => slope * Math.max(0, Math.min(load, to * bandwidth) - from * bandwidth))) +
  5000 * Math.max(0, load - 1.1 * bandwidth);

export function tinyRouting({ random, draw }) {
  const size = 3 + random.integer(3);
  const isLimited = random.next() < 0.5;
  const amount = random.next() < 0.5 ? draw : () => random.integer(9);
  const links = range(size + random.integer(4)).map((at) => ({
    from: nameOf(at < size ? at : random.integer(size)),
    to: nameOf(at < size ? (at + 1) % size : random.integer(size)),
    bandwidth: random.pick([1, 2, 4]) * amount(),
    circuits: isLimited ? random.pick([0, 1, 2, 2, 3, 3, null]) : null,
    delay: draw(),
  }));
  const demands = range(1 + random.integer(5)).map(() => ({
    from: nameOf(random.integer(size)),
    to: nameOf(random.integer(size)),
    size: amount(),
  }));
  const delta = random.pick([0, 0.3, 0.99, 1, 1]);
  const rho = random.pick(['hops', 'size']);

  const pathsFrom = (node, target, seen = [node]) =>
    node === target
      ? [[]]
      : links.flatMap(({ from, to }, link) => {
          const next = from === node ? to : to === node ? from : node;
          return seen.includes(next) ? [] : pathsFrom(next, target, [...seen, next]).map((rest) => [link, ...rest]);
        });
  const paths = demands.map(({ from, to }) => pathsFrom(from, to));
  const solutionOf = (routes) => ({
    routes: routes.map((route, at) => ({ demand: at + 1, links: route.map((link) => link + 1) })),
  });

  const current = random.next() < 0.35 ? paths.map((own) => random.pick(own)) : null;
  const pinned = current && random.next() < 0.4 ? [1] : [];
  const maxMoved = current ? random.pick([0, 1, 2, undefined]) : undefined;
  const plain = routing.fromTables({ links, demands }, { delta, rho });
  const instance = current ? routing.withOptions(plain, { current: solutionOf(current), pinned, maxMoved }) : plain;

  function* solutions() {
    // A user's start may also go out and back over a link first.
    const detour = links.findIndex(({ from, to }) => from === demands[0].from || to === demands[0].from);
    for (const routes of product(paths.with(0, [...paths[0], [detour, detour, ...paths[0][0]]]))) {
      const moved = current ? routes.filter((route, at) => route !== current[at]) : [];
      if (moved.length > maxMoved || (pinned.length > 0 && routes[0] !== current[0])) continue;
      const users = links.map(() => []);
      routes.forEach((route, at) => route.forEach((link) => users[link].push(demands[at].size)));
      if (links.some(({ circuits }, link) => users[link].length > (circuits ?? Infinity))) continue;
      const costs = links.map(({ bandwidth, delay }, link) => {
        const load = total(users[link]);
        return delta * congestion(load, bandwidth) + (1 - delta) * delay * (rho === 'size' ? load : users[link].length);
      });
      yield { cost: total(costs), solution: () => solutionOf(routes) };
    }
  }
  return { instance, solutions };
}
