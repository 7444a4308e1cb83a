import { sum } from '../../../core/instances.js';
import type { Run } from '../../../core/run.js';
import { distance } from '../../../graph/metric.js';
import { rootsOf, type CapacitatedTree } from '../instance.js';
import { networkOf } from './network.js';

/** The reason given when only a complete search shows that there is no tree. */
export function noTree({ options: { feeders, uncrossed }, linkCosts, edges }: CapacitatedTree): string {
  const limit = feeders === undefined ? '' : ` and the limit of ${counted(feeders)}`;
  const faults = [(linkCosts.length > 0 || edges) && 'a forbidden link', uncrossed && 'a crossing'].filter(Boolean);
  return `No tree keeps within the capacities${limit}${faults.length > 0 ? ` without ${faults.join(' or ')}` : ''}.`;
}

/** Ends the run, and returns true, where one terminal or the total demand shows that there is no tree. */
export function isPlainlyInfeasible(instance: CapacitatedTree, run: Run): boolean {
  const reason = oversizedDemand(instance) ?? unreachableTerminal(instance) ?? tooFewFeeders(instance);
  if (reason) run.proveInfeasible(reason);
  return reason !== null;
}

function oversizedDemand(instance: CapacitatedTree): string | null {
  const { ids, demands, lines } = instance;
  const largest = lines.at(-1)!.capacity;
  const node = demands.findIndex((demand, node) => demand > largest && !rootsOf(instance).includes(node));
  if (node < 0) return null;
  return `Terminal ${ids[node]} has a demand of ${demands[node]}, above the largest capacity, ${largest}.`;
}

/** Breadth-first search from the roots, over the links that are not forbidden. */
function unreachableTerminal(instance: CapacitatedTree): string | null {
  const { ids, metric, edges, linkCosts } = instance;
  const roots = rootsOf(instance);
  const goal = roots.length > 1 ? 'a root' : 'the root';
  const cutOff = edges
    ? ids.findIndex((_, node) => roots.every((root) => distance(metric, root, node) === Infinity))
    : -1;
  if (cutOff >= 0) return `No way along the edges joins terminal ${ids[cutOff]} to ${goal}.`;
  if (linkCosts.every(({ cost }) => cost !== null)) return null;
  const network = networkOf(instance);
  const unreached = new Set(network.terminals);
  const reached = [...roots];
  for (const from of reached) {
    for (const to of unreached)
      if (network.cost(from, to, network.demand[to]) < network.forbidden && unreached.delete(to)) reached.push(to);
  }
  const [node] = unreached;
  return node === undefined ? null : `No chain of allowed links joins terminal ${ids[node]} to ${goal}.`;
}

function tooFewFeeders(instance: CapacitatedTree): string | null {
  const { options, demands, lines } = instance;
  if (options.feeders === undefined) return null;
  const { roots, terminals, demand, capacity } = networkOf(instance);
  const needed = Math.ceil(sum(demand) / capacity);
  if (!(needed > options.feeders * roots.length)) return null;
  const total = Number(sum(Array.from(terminals, (node) => demands[node])).toPrecision(12));
  const where = roots.length > 1 ? `each of the ${roots.length} roots` : 'the root';
  const need = `A demand of ${total} needs at least ${counted(needed)} of capacity ${lines.at(-1)!.capacity}`;
  return `${need}, but ${where} may have only ${options.feeders}.`;
}

function counted(feeders: number): string {
  return feeders === 1 ? '1 feeder' : `${feeders} feeders`;
}
