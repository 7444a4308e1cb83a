// Makes the campaigns in data/results whose targets come from earlier runs: node scripts/store-campaigns.js <problem>
import { benchmarkFile, hub as api } from 'netdesign';
import { store as storeOf } from './campaigns/store.js';

/** @typedef {import('netdesign').experiments.InstanceEntry} Entry */

const [problem] = process.argv.slice(2);

const store = storeOf.bind(null, problem);

/** The paper's protocol on 56 instances of its sizes, at a hundredth of its times. */
async function hub() {
  /** @type {(Entry & { columns: { nodes: number } })[]} */
  const instances = [];
  for (const nodes of [10, 20, 25, 40, 50, 100, 200]) {
    for (const costs of ['L', 'T']) {
      const [file, fixedCosts] = [nodes === 200 ? 'APdata200' : `${nodes}.3`, `Fcost${costs}.${nodes}`].map((name) =>
        benchmarkFile('hub', name),
      );
      if (!file || !fixedCosts) throw new Error('Fetch the data first: netdesign data fetch australia-post');
      for (const transfer of [0.2, 0.4, 0.6, 0.8]) {
        // As objects, so that the store holds no path of the machine that made it.
        const instance = await api.read(file, { fixedCosts, transfer });
        instances.push({ instance, name: `AP${nodes}${costs}-${10 * transfer}`, columns: { nodes } });
      }
    }
  }
  const optima = await store('optima', { instances, methods: ['auto'], time: 60 });
  /** @type {(perNode: number, targets?: Record<string, number>[]) => Entry[]} */
  const budgeted = (perNode, targets) =>
    instances.map((entry, at) => ({
      ...entry,
      columns: { ...entry.columns, reference: optima[at].cost },
      time: perNode * entry.columns.nodes,
      ...(targets && { target: targets[at].cost * (1 + 1e-9) }),
    }));
  await store('scores', { instances: budgeted(0.002), methods: ['gvnd', 'grc', 'ga', 'ga-annealing'], seeds: 5 });
  await store('to-optimum', { instances: budgeted(0.03, optima), methods: ['gvnd', 'grc'], seeds: 5 });
  const three = budgeted(0.03, optima).filter(({ name = '' }) => ['AP40L-6', 'AP50L-4', 'AP100T-4'].includes(name));
  await store('time-to-target', { instances: three, methods: ['gvnd', 'grc'], seeds: 200 });
  const tabu = await store('tabu', { instances: budgeted(0.005), methods: ['tabu'] });
  await store('against-tabu', { instances: budgeted(0.005, tabu), methods: ['grc'], seeds: 10 });
}

async function routing() {
  const frames = [
    [338, 250],
    [453, 500],
    [498, 750],
    [518, 1000],
    [535, 1250],
  ].map(([links, demands]) => ({ family: 'frame', nodes: 60, links, demands }));
  const recipes = [
    ...frames,
    { family: 'two-level', nodes: 50, links: 148, demands: 2450 },
    { family: 'waxman', nodes: 50, links: 230, demands: 2220 },
  ];
  const instances = recipes.map((generate) => ({ generate }));
  await store('look-alikes', {
    instances,
    methods: ['grasp', 'grasp-vnd', 'grasp-ils', 'grasp-pr', 'auto'],
    seeds: 2,
    time: 2,
  });
  const hybrids = [
    { method: 'grasp-vnd', iterations: 1 },
    { method: 'fix-and-optimise', grid: { pick: ['random', 'costliest'] }, time: 20 },
  ];
  await store('hybrid', { instances: instances.slice(0, 1), methods: hybrids });
}

const make = { hub, routing }[problem];
if (!make) throw new Error('Name hub or routing.');
await make();
