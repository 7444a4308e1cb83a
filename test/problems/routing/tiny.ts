import { Random, routing } from 'netdesign';

/** Up to four demands, with loops, parallel links, zeros and tight limits. Every third is a live network. */
export function tiny(seed) {
  const random = new Random(seed, 'tiny network');
  const [size, unit] = [3 + random.integer(3), random.pick([1, 0.37, 1e6])];
  const node = (at = random.integer(size)) => `n${at % size}`;
  const links = Array.from({ length: size + random.integer(3) }, (_, at) => ({
    ...(at < size ? { from: node(at), to: node(at + 1) } : { from: node(), to: node() }),
    bandwidth: unit * random.pick([0, 4, 10, 10, 25]),
    circuits: seed % 2 ? random.pick([0, 1, 2, 2, 3, null]) : null,
    delay: random.integer(4),
  }));
  const demands = Array.from({ length: 1 + random.integer(4) }, () => ({
    from: node(),
    to: node(),
    size: unit * random.integer(9),
  }));
  const instance = routing.fromTables(
    { links, demands },
    { delta: random.pick([0, 0.3, 1, 1]), rho: random.pick(['hops', 'size'] as const) },
  );
  if (seed % 3 > 0) return instance;
  const routes = pathsOf(instance).map((paths, at) => ({ demand: at + 1, links: random.pick(paths) }));
  return routing.withOptions(instance, {
    current: { routes },
    pinned: random.integer(2) ? [1] : [],
    maxMoved: random.pick([0, 1, 2, undefined]),
  });
}

export function pathsOf({ links, demands }) {
  const from = (node, target, seen) =>
    node === target
      ? [[]]
      : [...links.from.keys()].flatMap((link) => {
          const next = links.from[link] === node ? links.to[link] : links.to[link] === node ? links.from[link] : node;
          return seen.includes(next) ? [] : from(next, target, [...seen, next]).map((rest) => [link + 1, ...rest]);
        });
  return Array.from(demands.from, (source, at) => from(source, demands.to[at], [source]));
}

/** The least cost of any choice among each demand's `choices` of path, or null if none keeps the rules. */
export function enumerate(instance, choices = pathsOf(instance)) {
  const all = choices.reduce(
    (partial, paths, at) => partial.flatMap((routes) => paths.map((links) => [...routes, { demand: at + 1, links }])),
    [[]],
  );
  const costs = all
    .map((routes) => routing.check(instance, { routes }))
    .filter(({ violations }) => violations.length === 0);
  return costs.length > 0 ? Math.min(...costs.map(({ cost }) => cost)) : null;
}
