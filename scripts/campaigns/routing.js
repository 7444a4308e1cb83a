// Makes the stores of the routing notebook: node scripts/campaigns/routing.js [store]...
// Later stores take their starts, targets and times from earlier ones, so make them in the order below.
import { dataFile, experiments, routing } from 'netdesign';
import { storeNamed } from './store.js';

/** @typedef {import('./store.js').Campaign} Campaign */
/** @typedef {import('netdesign').experiments.InstanceEntry} Entry */
/** @typedef {import('netdesign').search.Rebuild<import('netdesign').Routes>} Rebuild */
/** @typedef {{ instance: string, method: string, seed: number, cost: number, seconds: number, solution: object }} Row */

/**
 * In the sizes of the thesis's Table 5.2.
 * @type {Entry[]}
 */
const lookAlikes = [
  ['frame', 60, 344, 250],
  ['frame', 60, 453, 500],
  ['frame', 60, 498, 750],
  ['frame', 60, 518, 1000],
  ['frame', 60, 535, 1250],
  ['two-level', 50, 148, 2450],
  ['waxman', 50, 230, 2220],
].map(([family, nodes, links, demands]) => ({
  name: `${family} ${demands}`,
  generate: { family, nodes, links, demands },
}));
const [smallest] = lookAlikes;

/** Small enough for local branching, which needs the whole model. */
const smallNetworks = [1, 2, 3, 4, 5].map((seed) => ({
  name: `small ${seed}`,
  generate: { nodes: 10, links: 20, demands: 40, seed },
}));

/** The thesis's 30 minutes hold about this many subproblems, at the mean time of its Table 5.3. */
const SUBPROBLEMS = 75;
/** The failures in a row that end the inner ILS. The thesis gives no rule. */
const ROUNDS = 5;

/** @typedef {{ name: string, method: string, params?: object, grid?: Record<string, unknown[]> }} Method */

/** @type {Method} */
const grasp = { name: 'GRASP', method: 'grasp' };
/** @type {Method} */
const vnd = { name: 'VND', method: 'grasp-vnd' };
/** @type {Method} */
const ils = { name: 'ILS', method: 'grasp-ils', params: { schedule: 'printed', rounds: ROUNDS } };
/** @type {Method} */
const n1Only = { name: 'ILS, N1 only', method: 'grasp-ils', params: { rounds: ROUNDS, pairs: 0 } };
const three = [grasp, vnd, ils];
/**
 * For runs that a time or a target ends.
 * @type {(entry: Method) => Method}
 */
const unending = (entry) => ({ ...entry, params: { ...entry.params, restarts: 1_000_000 } });
const hybrids = Object.entries({ E1: 'random', E2: 'costliest' }).map(([name, pick]) => ({
  name,
  method: 'fix-and-optimise',
  // The thesis solves each subproblem to optimality, so no cap on nodes may end one.
  params: { pick, patience: SUBPROBLEMS, nodes: 2 ** 31 - 1 },
}));

/** @type {(store: string) => Promise<Row[]>} */
async function rowsOf(store) {
  const runs = await experiments.load(dataFile(`results/routing/${store}`));
  const results = experiments.results(runs);
  return /** @type {Row[]} */ (runs.objects().map((row, at) => ({ ...row, solution: results[at]?.solution })));
}

/** @type {(store: string, entry: Entry, method: string) => Promise<Row[]>} */
const runsOf = async (store, { name }, method) =>
  (await rowsOf(store)).filter((row) => row.instance === name && row.method === method);

/** @type {(rows: Row[], field: 'cost' | 'seconds') => number} */
const mean = (rows, field) => rows.reduce((total, row) => total + row[field], 0) / rows.length;

/** @type {(method: string) => Promise<Row>} */
const bestOnSmallest = async (method) =>
  (await runsOf('smallest', smallest, method)).toSorted((a, b) => a.cost - b.cost || a.seed - b.seed)[0];

/** @type {(method: string) => Promise<Entry>} */
async function fromBestOf(method) {
  const { solution, cost } = await bestOnSmallest(method);
  return { ...smallest, start: solution, columns: { after: method, before: cost } };
}

/** As in section 5.1: a feasible routing, here a construction, with all but 20 random demands pinned. */
function pinnedInstances() {
  const whole = routing.generate(/** @type {import('netdesign').RoutingRecipe} */ (smallest.generate));
  return Promise.all(
    [1, 2, 3, 4, 5].map(async (seed) => {
      const run = await routing.createRun(whole, { seed });
      const current = routing.construct(whole, { run }).toSolution();
      const pinned = run.random.shuffle(Array.from(whole.demands.size, (_, at) => at + 1)).slice(20);
      return { name: `pinned ${seed}`, instance: routing.withOptions(whole, { current, pinned }) };
    }),
  );
}

/** Each routing on which the hybrid ended, as a start. */
const afterHybrid = async () =>
  (await rowsOf('small-hybrid')).map(({ instance, seed, cost, solution }) => ({
    ...smallNetworks.find(({ name }) => name === instance),
    name: `${instance}, start ${seed}`,
    start: solution,
    columns: { network: instance, before: cost },
  }));

/** @type {Rebuild} */
const thenN1 = (routes, { run, freed }) =>
  routing.descend(routing.rebuild(routes, { run, freed }), { run, moves: ['reroute'] });
/** @type {Rebuild} */
const perturbedFirst = (routes, { run, freed }) => thenN1(routing.perturb(routes, { run }), { run, freed });

/** @type {Record<string, () => Campaign | Promise<Campaign>>} */
const campaigns = {
  smallest: () => ({ instances: [smallest], methods: three, seeds: 10, iterations: 100, keep: ['solution'] }),
  larger: () => ({ instances: lookAlikes.slice(1), methods: three, seeds: 10, iterations: 100 }),
  // With one seed all four begin from the same construction.
  unperturbed: () => ({
    instances: lookAlikes,
    methods: [
      grasp,
      ils,
      {
        ...ils,
        name: 'ILS, unperturbed',
        params: { ...ils.params, perturb: (/** @type {object} */ routes) => routes },
      },
      n1Only,
    ],
    seeds: 20,
    iterations: 1,
    revision: '1',
  }),
  bounds: () => ({ instances: lookAlikes, methods: ['auto'], seeds: 5, time: 3 }),
  'equal-time': async () => ({
    instances: await Promise.all(
      lookAlikes.map(async (entry) => {
        const runs = await runsOf(entry === smallest ? 'smallest' : 'larger', entry, grasp.name);
        return { ...entry, time: Number(mean(runs, 'seconds').toFixed(1)) };
      }),
    ),
    methods: [
      ...three,
      { name: 'VND, large pairs first', method: 'grasp-vnd', params: { pairOrder: 'large-first' } },
      n1Only,
      { name: 'path relinking', method: 'grasp-pr' },
    ].map(unending),
    seeds: 5,
  }),
  hybrids: async () => ({
    instances: await Promise.all(three.map(({ name }) => fromBestOf(name))),
    methods: hybrids,
    seeds: 10,
    iterations: SUBPROBLEMS,
  }),
  targets: async () => {
    const bests = await Promise.all(three.map(({ name }) => bestOnSmallest(name)));
    const targets = {
      "The thesis's target": 1.1 * Math.max(...bests.map(({ cost }) => cost)),
      'A harder target': mean(await runsOf('smallest', smallest, grasp.name), 'cost'),
    };
    return {
      instances: Object.entries(targets).map(([name, target]) => ({ ...smallest, name, target })),
      methods: three.map(unending),
      seeds: 100,
    };
  },
  pinned: async () => ({ instances: await pinnedInstances(), methods: three, seeds: 10, iterations: 10 }),
  'pinned-optima': async () => ({ instances: await pinnedInstances(), methods: ['exact'], time: 600 }),
  parameters: () => ({
    instances: lookAlikes.slice(0, 2),
    methods: [{ ...grasp, grid: { candidates: [1, 8, 50], lambda: [0, 0.3, 0.6] } }],
    seeds: 5,
    iterations: 100,
  }),
  stops: () => ({
    instances: [smallest],
    methods: /** @type {Method[]} */ ([
      grasp,
      { ...vnd, grid: { pairs: [500, 5000, 50_000], pairOrder: ['printed', 'large-first'] } },
      { ...ils, params: { schedule: 'printed' }, grid: { rounds: [2, 5, 10] } },
    ]),
    seeds: 20,
    iterations: 1,
  }),
  refinements: () => ({
    instances: lookAlikes.slice(0, 2),
    methods: Object.entries({
      none: {},
      'reactive list': { candidates: 10_000, alphaRule: 'reactive' },
      bias: { bias: 'exponential' },
      'partial search': { partial: 3 },
      memory: { intensity: 0.5 },
      noise: { noise: 0.2 },
      filter: { hashing: true, filter: 1 },
    }).map(([name, params]) => ({ name, method: 'grasp', params })),
    seeds: 5,
    iterations: 100,
  }),
  'small-optima': () => ({ instances: smallNetworks, methods: ['auto'], time: 120 }),
  'small-hybrid': () => ({
    instances: smallNetworks,
    methods: [{ ...hybrids[0], params: { ...hybrids[0].params, k: 10, patience: 300 } }],
    seeds: 5,
    keep: ['solution'],
  }),
  branching: async () => ({ instances: await afterHybrid(), methods: ['local-branching'], iterations: 1 }),
  'no-branching': async () => {
    const runs = await rowsOf('branching');
    return {
      instances: (await afterHybrid()).map((entry) => ({
        ...entry,
        time: Number(runs.find(({ instance }) => instance === entry.name)?.seconds.toFixed(1)),
      })),
      methods: [{ name: 'more subproblems', method: 'fix-and-optimise', params: { k: 10, patience: 1_000_000 } }],
      // No earlier run had this seed, so no subproblem is merely repeated.
      seeds: [6],
    };
  },
  perturbed: async () => ({
    instances: [await fromBestOf(ils.name)],
    methods: Object.entries({ 'then N1': thenN1, 'perturbed, then N1': perturbedFirst }).map(([name, rebuild]) => ({
      ...hybrids[0],
      name,
      params: { ...hybrids[0].params, rebuild },
    })),
    seeds: 5,
    iterations: SUBPROBLEMS,
    revision: '1',
  }),
};

await storeNamed(campaigns, 'routing');
