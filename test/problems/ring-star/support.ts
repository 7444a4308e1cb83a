import { Random, ringStar } from 'netdesign';

const square = (size, entry) =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => (i === j ? 0 : entry(i, j))));

const symmetric = (matrix) => square(matrix.length, (i, j) => matrix[Math.min(i, j)][Math.max(i, j)]);

/** Ring and spoke costs of the kinds that trip solvers: ties, zeros, no triangle inequality, and extreme scales. */
const KINDS = {
  plane: (size, random) => planeCosts(size, random, () => 100 * random.next()),
  coincident: (size, random) => planeCosts(size, random, () => random.integer(3)),
  minute: (size, random) => planeCosts(size, random, () => 1e-6 * random.next()),
  huge: (size, random) => planeCosts(size, random, () => 1e10 * random.next()),
  clustered: (size, random) => planeCosts(size, random, () => 1000 * random.integer(3) + random.next()),
  tied: (size, random) => freeCosts(size, () => random.integer(4)),
  free: (size, random) => freeCosts(size, () => 1 + random.integer(100)),
  blocked: (size, random) => freeCosts(size, () => (random.next() < 0.3 ? 1e10 : 1e-3 + random.next())),
};

export const kinds = Object.keys(KINDS);

function planeCosts(size, random, coordinate) {
  const points = Array.from({ length: size }, () => [coordinate(), coordinate()]);
  const beta = random.pick([0, 1, 3, 5, 6.5, 7, 8, 9, 10]);
  const length = (i, j) => Math.hypot(points[i][0] - points[j][0], points[i][1] - points[j][1]);
  return {
    ring: square(size, (i, j) => beta * length(i, j)),
    spoke: square(size, (i, j) => (10 - beta) * length(i, j)),
  };
}

function freeCosts(size, cost) {
  return { ring: symmetric(square(size, cost)), spoke: square(size, cost) };
}

/** A seeded instance, with its raw costs and rules beside it for an independent solver. */
export function randomCase(kind, size, seed) {
  const random = new Random(seed, kind);
  const { ring, spoke } = KINDS[kind](size, random);
  const [root, ...others] = random.shuffle(Array.from({ length: size }, (_, site) => site));
  const forbidden = others.splice(0, random.next() < 0.4 ? random.integer(size - 2) : 0);
  const required = others.splice(0, random.next() < 0.4 ? random.integer(3) : 0);
  const name = (site) => `s${site}`;
  const instance = ringStar.fromTables(
    { nodes: ring.map((_, site) => ({ id: name(site) })), ring_costs: ring, spoke_costs: spoke },
    { root: name(root), required: required.map(name), forbidden: forbidden.map(name) },
  );
  return { instance, ring, spoke, root, required, forbidden };
}

/** The optimum over every set of ring sites that `allows`, each with its best order by Held and Karp's recursion. */
export function optimum({ ring, spoke, root, required, forbidden }, allows = (_sites) => true) {
  const everySite = ring.map((_, site) => site);
  const paths = Array.from({ length: 1 << ring.length }, () => everySite.map(() => Infinity));
  paths[1 << root][root] = 0;
  let best = Infinity;
  paths.forEach((endingAt, set) => {
    const sites = everySite.filter((site) => set & (1 << site));
    if (!sites.includes(root)) return;
    for (const last of sites) {
      for (const next of everySite.filter((site) => !(set & (1 << site)))) {
        const longer = paths[set | (1 << next)];
        longer[next] = Math.min(longer[next], endingAt[last] + ring[last][next]);
      }
    }
    const isLegal = required.every((site) => sites.includes(site)) && !forbidden.some((site) => sites.includes(site));
    if (sites.length < 3 || !isLegal || !allows(sites)) return;
    const cycle = Math.min(...sites.map((last) => endingAt[last] + ring[last][root]));
    best = Math.min(
      best,
      spoke.reduce((sum, row) => sum + Math.min(...sites.map((hub) => row[hub])), cycle),
    );
  });
  return best;
}

export const isClose = (a, b) => Math.abs(a - b) <= 1e-7 * Math.max(Math.abs(a), Math.abs(b));
