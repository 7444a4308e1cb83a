// Makes the stores of the ring star's notebook: node scripts/campaigns/ring-star.js [store]...
import { ringStar, search } from 'netdesign';
import { store, storeNamed } from './store.js';

/** @typedef {import('./store.js').Campaign} Campaign */
/** @typedef {import('netdesign').RingStar} RingStar */
/** @typedef {import('netdesign').Run} Run */

const SEEDS = 5;
const PAPER = /** @type {const} */ ({ tryLimit: 'per-descent' });
const PAPERS_GAP = 0.3466;

/** @type {(count: number, layout?: string[]) => Campaign['instances']} */
const instancesOf = (count, layout = ['uniform']) => [
  {
    generate: {},
    grid: { layout, sites: [50, 75, 100], seed: Array.from({ length: count }, (_, at) => at + 1), beta: [3, 5, 7, 9] },
  },
];
const all = instancesOf(10);
const half = instancesOf(5);
const otherLayouts = instancesOf(5, ['clustered', 'grid']);
const bothMethods = ['grasp-ils', 'hybrid'].map((method) => ({ method, params: PAPER }));

/** In place of the exact phase: the ring of one greedy construction and one descent. */
const greedyRing = (/** @type {RingStar} */ instance, /** @type {{ run: Run }} */ { run }) =>
  ringStar.descend(ringStar.construct(instance, { run, alpha: 0 }), { run });

/** The hybrid with one phase replaced. A single ILS gets about as many descents as GRASP-ILS makes in all. */
const oneIls = { ...PAPER, restarts: 1, rounds: 1200 };
const otherPhases = [
  { name: 'one long ILS', method: 'hybrid', params: oneIls },
  { name: 'ILS within 1 %', method: 'hybrid', params: { ...oneIls, accept: search.acceptWithin({ share: 0.01 }) } },
  { name: 'no exact phase', method: 'hybrid', params: { ...PAPER, exact: greedyRing } },
];

const handover = {
  instances: half,
  methods: [{ method: 'hybrid', params: PAPER, grid: { handover: [0.02, 0.1, PAPERS_GAP, 1] } }],
  seeds: SEEDS,
};

/** GRASP-ILS restarts for as long as the hybrid took on the same instance, on average. */
async function equalTime() {
  const hybrid = (await store('ring-star', 'handover', handover)).filter((run) => run.handover === PAPERS_GAP);
  const instances = hybrid
    .filter((run) => run.seed === 1)
    .map(({ case: name, sites, instanceSeed, beta }) => ({
      generate: { layout: 'uniform', sites, seed: instanceSeed, beta },
      time: hybrid.reduce((total, run) => total + (run.case === name ? run.seconds : 0), 0) / SEEDS,
    }));
  return { instances, methods: [{ method: 'grasp-ils', params: PAPER }], repeat: true, seeds: SEEDS };
}

/** The last three measure time, so they need an idle machine. @type {Record<string, () => Campaign | Promise<Campaign>>} */
const campaigns = {
  optima: () => ({ instances: [...all, ...otherLayouts], methods: ['auto'], time: 300 }),
  'first-phase': () => ({ instances: all, methods: ['exact'], gap: PAPERS_GAP }),
  replication: () => ({
    instances: all,
    methods: bothMethods.map((entry) => ({ ...entry, grid: { alpha: [0.1, 0.5, 0.9] } })),
    seeds: SEEDS,
  }),
  'other-layouts': () => ({ instances: otherLayouts, methods: bothMethods, seeds: SEEDS }),
  'other-phases': () => ({ instances: half, methods: otherPhases, seeds: SEEDS, revision: 1 }),
  proofs: () => ({ instances: half, methods: ['exact', 'auto'], time: 300 }),
  handover: () => handover,
  'equal-time': equalTime,
};

await storeNamed(campaigns, 'ring-star');
