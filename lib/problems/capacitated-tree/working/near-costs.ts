// What a short link costs. Temperatures, penalties and the steps of multipliers are shares of it.
import { derived, sum } from '../../../core/instances.js';
import type { AccessNetwork } from './network.js';

const NEAREST = 3;

/**
 * For each node, the mean over the links to its nearest few, at the load that `loadOf` gives. Where that is 0 or
 * forbidden, the mean over all nodes stands in, so that every entry is a usable scale.
 */
export function nearCostsOf(network: AccessNetwork, loadOf: (node: number) => number): Float64Array {
  const meanOver = (count: number, costOf: (at: number) => number): number => {
    let total = 0;
    let usable = 0;
    for (let at = 0; at < count; at++) {
      const cost = costOf(at);
      if (!(cost > 0 && cost < network.forbidden)) continue;
      total += cost;
      usable++;
    }
    return total / usable;
  };
  const meanTo = (others: Int32Array, node: number): number =>
    meanOver(others.length, (at) => network.cost(node, others[at], loadOf(node)));
  const costs = network.demand.map(
    (_, node) => meanTo(network.nearestTo(node, NEAREST), node) || meanTo(network.roots, node),
  );
  const overall = meanOver(costs.length, (node) => costs[node]) || 1;
  return costs.map((cost) => cost || overall);
}

/** The near costs on a line of middling size. */
export const middlingCostsOf = derived((network: AccessNetwork) => nearCostsOf(network, () => network.capacity / 4));

/** Their mean over some terminals. */
export function nearLinkCost(network: AccessNetwork, terminals: readonly number[]): number {
  const costs = middlingCostsOf(network);
  return sum(terminals.map((node) => costs[node])) / terminals.length;
}
