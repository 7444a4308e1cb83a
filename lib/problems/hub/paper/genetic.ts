// Two genetic algorithms that are baselines of the paper. It only sketches them, so these versions are ours.
import type { Random } from '../../../core/random.js';
import type { Run } from '../../../core/run.js';
import { acceptableRise, temperatureAt } from '../../../search/annealing.js';
import type { Hub, HubSolution } from '../instance.js';
import { Allocation, offer } from '../working/allocation.js';
import { Clusters } from '../working/clusters.js';
import { completeHubs, nearestAllocation, preferredAllocation } from '../working/nearest.js';
import { networkOf, type HubNetwork } from '../working/network.js';
import { hubOfEach } from '../working/solution.js';
import type { GeneticParams } from './params.js';

/** Each node's hub. */
type Genes = Int32Array;

type Member = { genes: Genes; cost: number };

/** How a child's nodes are allocated, once its hubs are known. This is all that the two algorithms differ in. */
type Decoder = (hubs: number[], inherited: Genes, mutates: boolean) => Clusters;

/** After Topcuoglu et al. (2005): hubs and allocations are both inherited, and a mutation also moves one spoke. */
export function genetic(instance: Hub, run: Run<HubSolution>, params: GeneticParams): void {
  const network = networkOf(instance);
  const clusters = new Clusters(network);
  evolve(network, run, params, (hubs, inherited, mutates) => {
    const hubOf = preferredAllocation(network, hubs, inherited);
    const node = run.random.integer(network.size);
    if (mutates && hubOf[node] !== node) hubOf[node] = run.random.pick(hubs);
    return clusters.allocate(hubOf);
  });
}

/** After Cunha and Silva (2007): only hubs are inherited, and each child's allocation is annealed. */
export function geneticAnnealing(instance: Hub, run: Run<HubSolution>, params: GeneticParams): void {
  const network = networkOf(instance);
  const clusters = new Clusters(network);
  evolve(network, run, params, (hubs) => anneal(clusters.allocate(nearestAllocation(network, hubs)), run.random));
}

/** Roulette selection, one-point crossover and a mutation of the hubs. The best always survives. */
function evolve(network: HubNetwork, run: Run<HubSolution>, params: GeneticParams, decode: Decoder): void {
  const { size, candidates, instance } = network;
  const { random } = run;
  const memberOf = (child: Clusters): Member => {
    if (offer(child, run)) run.recorder?.attempt('child', null).end(new Allocation(child));
    return { genes: child.hubOf.slice(), cost: child.cost };
  };
  const childOf = (hubs: number[], inherited: Genes, mutates: boolean): Member =>
    memberOf(decode(completeHubs(network, random.shuffle(hubs)), inherited, mutates));
  const hubsIn = (genes: Genes): number[] => candidates.filter((node) => genes[node] === node);

  const start = run.best && hubOfEach(instance, run.best.solution);
  let population = start ? [childOf(hubsIn(start), start, false)] : [];
  do {
    const hubs = random.shuffle([...candidates]).slice(0, instance.hubs ?? 1 + random.integer(Math.ceil(size / 4)));
    const own = params.construct?.(instance, { run });
    population.push(own ? memberOf(own.clusters) : childOf(hubs, new Int32Array(size).fill(-1), false));
  } while (population.length < params.population && !run.stopped());

  for (const _ of run.iterations()) {
    population.sort((a, b) => a.cost - b.cost);
    const fitness = population.map(({ cost }) => population.at(-1)!.cost - cost);
    const next = [population[0]];
    while (next.length < params.population && !run.stopped()) {
      const mother = population[random.weighted(fitness)].genes;
      const father = population[random.weighted(fitness)].genes;
      const cut = random.integer(size);
      const genes = mother.map((hub, node) => (node < cut ? hub : father[node]));
      const mutates = random.next() < params.mutation;
      next.push(childOf(mutates ? mutated(hubsIn(genes), candidates, random) : hubsIn(genes), genes, mutates));
    }
    population = next;
  }
}

/** One coin decides whether a random hub closes, and another whether a random candidate opens. */
function mutated(hubs: number[], candidates: readonly number[], random: Random): number[] {
  const at = random.integer(hubs.length);
  const closings = random.integer(2);
  return hubs.toSpliced(at, closings, ...(random.integer(2) ? [random.pick(candidates)] : []));
}

/** A short simulated annealing over the spokes' hubs. */
function anneal(clusters: Clusters, random: Random): Clusters {
  const { hubOf, hubs } = clusters;
  const steps = 5 * hubOf.length;
  const hottest = (0.01 * clusters.cost) / hubOf.length;
  for (let step = 0; step < steps; step++) {
    const node = random.integer(hubOf.length);
    const hub = random.pick(hubs);
    if (hubOf[node] === node || hubOf[node] === hub) continue;
    const rise = acceptableRise(temperatureAt(step / steps, hottest, hottest / 100), random);
    if (clusters.priceOne(node, hub) < rise) clusters.reallocate(node, hub);
  }
  return clusters;
}
