import { FlowNetwork } from '../../../graph/min-cut.js';
import { Partition } from '../../../graph/partition.js';
import type { Point } from '../../../milp/model.js';
import type { Columns } from './columns.js';
import { blossomCut, LEAST_VIOLATION, type Cut } from './cuts.js';

/**
 * Violated blossoms, after Letchford, Reinelt and Theis. With each edge weighing its distance from a whole value, a
 * handle has a light border: it is a component of the fractional edges, or a minimum cut within one.
 */
export function blossomCuts(columns: Columns, { values, support }: Point): Cut[] {
  const { sites: size, from, to } = columns;
  const edges = support.filter((column) => columns.isEdge(column));
  const weightOf = (edge: number): number => Math.min(values[edge], 1 - values[edge]);
  const fractional = edges.filter((edge) => weightOf(edge) > 1e-6);
  const network = new FlowNetwork(size);
  const components = new Partition(size);
  for (const edge of fractional) {
    network.addEdge(from[edge], to[edge], weightOf(edge));
    components.join(from[edge], to[edge]);
  }

  const cuts = new Map<string, Cut>();
  const tryHandle = (handle: number[], isInside: Uint8Array): void => {
    const border = edges.filter((edge) => isInside[from[edge]] !== isInside[to[edge]]);
    if (border.length < 3) return;
    let teeth = border.filter((edge) => values[edge] > 0.5);
    let slack = border.reduce((sum, edge) => sum + weightOf(edge), 0);
    if (teeth.length % 2 === 0) {
      const evenest = border.reduce((best, edge) => (weightOf(edge) > weightOf(best) ? edge : best));
      teeth = teeth.includes(evenest) ? teeth.filter((edge) => edge !== evenest) : [...teeth, evenest];
      slack += 1 - 2 * weightOf(evenest);
    }
    if (teeth.length >= 3 && slack < 1 - 2 * LEAST_VIOLATION)
      cuts.set(border.join(), blossomCut(columns, handle, teeth, (1 - slack) / 2));
  };
  const membership = (sites: number[]): Uint8Array => {
    const isInside = new Uint8Array(size);
    for (const site of sites) isInside[site] = 1;
    return isInside;
  };

  for (const component of components.groups(new Set(fractional.flatMap((edge) => [from[edge], to[edge]])))) {
    tryHandle(component, membership(component));
    // Gusfield's order of minimum cuts, which meets a lightest cut between every two sites.
    const partner = component.map(() => component[0]);
    for (let at = 1; at < component.length; at++) {
      const side = network.minimumCut(component[at], partner[at], 1);
      if (!side) continue;
      const isInside = membership(side);
      for (let later = at + 1; later < component.length; later++) {
        if (partner[later] === partner[at] && isInside[component[later]]) partner[later] = component[at];
      }
      const rest = component.filter((site) => !isInside[site]);
      tryHandle(side, isInside);
      tryHandle(rest, membership(rest));
    }
  }
  return [...cuts.values()];
}
