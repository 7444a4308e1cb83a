// Makes the stores of the Steiner notebook: node scripts/campaigns/steiner.js [problem/store]...
// The instances must be under the folder that NETDESIGN_DATA names.
import { byPaths } from './steiner-rebuild.js';
import { storeNamed } from './store.js';

/** @typedef {import('./store.js').Campaign} Campaign */

const SEEDS = 5;
/** As many as the paper has, so that the best of them can be set beside its best. */
const PAPERS_SEEDS = 10;
const PAPER = /** @type {const} */ ({ slack: 'printed' });
const MODELS = { method: 'exact', grid: { model: ['spanning-tree', 'directed-cut'] } };

/** @type {(prefix: string, count: number, name: string) => Campaign['instances']} */
const numbered = (prefix, count, name) =>
  Array.from({ length: count }, (_, at) => ({
    benchmark: prefix + String(at + 1).padStart(2, '0'),
    columns: { class: name },
  }));
const graphs = (/** @type {string} */ classes) =>
  [...classes].flatMap((name) => numbered(name.toLowerCase(), 20, name));
const limited = (/** @type {string} */ classes) =>
  [...classes].flatMap((name) => numbered(`tcp_${name}`, name === 'E' ? 18 : 20, name));

/** @type {(name: string, y: number, params?: object) => { name: string, method: string, params: object }} */
const lns = (name, y, params = {}) => ({ name, method: 'lns', params: { ...PAPER, y, ...params } });

/** The first four measure time, so they need an idle machine. @type {Record<string, () => Campaign>} */
const campaigns = {
  'steiner/proofs': () => ({ instances: graphs('C'), methods: [MODELS], time: 10 }),
  'terminal-connection/proofs': () => ({ instances: limited('ED'), methods: [MODELS], time: 10 }),
  'steiner/auto': () => ({ instances: graphs('CDE'), methods: ['auto'], time: 30 }),
  'steiner/rebuilds': () => ({
    instances: graphs('CD'),
    methods: [
      lns('TCPrim, y = 25', 25),
      lns('TCPrim, y = 250', 250),
      lns('paths, no routers kept', 25, { rebuild: byPaths(0) }),
      lns('paths', 25, { rebuild: byPaths(0.9) }),
    ],
    seeds: SEEDS,
    revision: 1,
  }),
  'terminal-connection/rebuilds': () => ({
    instances: limited('ED'),
    methods: [lns('paths', 50, { rebuild: byPaths(0.9) })],
    seeds: SEEDS,
    revision: 1,
  }),
  'steiner/alpha': () => ({
    instances: graphs('C'),
    methods: [lns('formula', 50), { ...lns('fixed', 50), grid: { alpha: [0, 0.01, 0.03, 0.1, 0.3, 1] } }],
    seeds: SEEDS,
  }),
  'steiner/patience': () => ({
    instances: graphs('C'),
    methods: [{ method: 'lns', params: PAPER, grid: { y: [16, 250, 500, 1000, 2000, 8000] } }],
    seeds: PAPERS_SEEDS,
  }),
  'terminal-connection/readings': () => ({
    instances: limited('ED'),
    methods: [lns('slack reversed', 500, { slack: 'reversed' })],
    seeds: SEEDS,
  }),
  'terminal-connection/resets': () => ({
    instances: limited('E'),
    methods: [lns('reset as printed', 500, { reset: 'printed' })],
    iterations: 200_000,
    seeds: SEEDS,
  }),
  'terminal-connection/replication': () => ({ instances: limited('EDCBAS'), methods: [lns('lns', 500)], seeds: SEEDS }),
  'steiner/dense': () => ({
    instances: [{ benchmark: 'e18' }, { benchmark: 'e19' }],
    methods: [lns('alpha 0.0005', 2000, { alpha: 0.0005 })],
    seeds: SEEDS,
  }),
  'steiner/replication': () => ({ instances: graphs('DE'), methods: [lns('lns', 2000)], seeds: SEEDS }),
};

await storeNamed(campaigns);
