// Makes the stores of the capacitated tree's notebook: node scripts/campaigns/capacitated-tree.js [store]...
import { storeNamed } from './store.js';
import { lengthFirst, windFarms } from './wind-farms.js';

/** @typedef {import('./store.js').Campaign} Campaign */

const SEEDS = 5;
const FARM_SECONDS = 10;
/** The paper's restarts do not depend on each other, so the best of six single ones is a run of its method. */
const RESTARTS = 6;
/** The paper names no limit on the work for one group. */
const PAPER = { effort: 1e9 };
/** A wide cluster can be too hard to prove, so it keeps the library's limit. */
const WIDE = { nearness: 10, effort: 100 };
const MOVES = ['cut-and-paste', 'node-shift', 'node-exchange'];

/** @type {(...terminals: number[]) => Campaign['instances']} */
const grids = (...terminals) => [{ generate: {}, grid: { terminals, rootAt: ['centre', 'edge', 'random'] } }];

/** @type {(name: string, params?: object) => { name: string, method: string, params: object }} */
const oneRestart = (name, params = {}) => ({ name, method: 'grasp', params: { ...PAPER, restarts: 1, ...params } });

/** @type {(cuts: boolean) => Campaign['methods']} */
const bySize = (cuts) =>
  [10, 13, 16].map((size) =>
    oneRestart(cuts ? 'with cuts' : 'the model alone', { cuts, firstGroup: size, largestGroup: size }),
  );

/** @type {Record<string, () => Campaign | Promise<Campaign>>} */
const campaigns = {
  replication: () => ({
    instances: grids(100),
    methods: [{ name: "the paper's", method: 'grasp', params: PAPER }],
    seeds: SEEDS,
    keep: ['trace'],
  }),
  bounds: () => ({ instances: grids(100, 150), methods: ['auto'], time: 90 }),
  auto: () => ({ instances: grids(100, 150), methods: ['auto'], time: 5, seeds: SEEDS }),
  variants: () => ({
    instances: grids(100),
    methods: [
      oneRestart('groups of 30', { largestGroup: 30 }),
      oneRestart('groups of 30, wide clusters', { largestGroup: 30, ...WIDE }),
      oneRestart('groups of 30, and moves', { largestGroup: 30, moves: MOVES }),
      oneRestart('10 LPs a group', { effort: 10 }),
      // An arc of 0 leaves no group of subtrees in different directions.
      oneRestart('moves alone', { arc: 0, moves: MOVES }),
      oneRestart('moves alone, wide clusters', { arc: 0, moves: MOVES, ...WIDE }),
    ],
    seeds: RESTARTS,
  }),
  cuts: () => ({ instances: grids(30), methods: [...bySize(true), ...bySize(false)], seeds: SEEDS }),
  large: () => ({
    instances: grids(150),
    methods: [oneRestart('groups of 30', { largestGroup: 30 })],
    seeds: RESTARTS,
  }),
  farms: async () => ({ instances: await windFarms(), methods: ['auto'], time: FARM_SECONDS }),
  'length-first': async () => ({
    instances: (await windFarms()).filter(({ columns }) => columns.set === 'testbed'),
    methods: [{ name: 'length first', method: lengthFirst }],
    time: FARM_SECONDS,
    revision: '1',
  }),
};

await storeNamed(campaigns, 'capacitated-tree');
