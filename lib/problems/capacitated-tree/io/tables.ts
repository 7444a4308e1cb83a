import { positionsOf, sum } from '../../../core/instances.js';
import { pairTable, placeColumns } from '../../../formats/sites.js';
import { distance } from '../../../graph/metric.js';
import type { CapacitatedTree, CapacitatedTreeSolution } from '../instance.js';
import { lineCost } from '../working/lines.js';

export type Tables = ReturnType<typeof tables>;

/** The instance as `fromTables` reads it and, with a solution, `solution` and `summary`. Line types are in its options. */
export function tables(instance: CapacitatedTree, solution: CapacitatedTreeSolution | null) {
  const { ids, metric, drawing, demands, linkCosts } = instance;
  return {
    nodes: { id: [...ids], ...placeColumns(drawing), demand: [...demands] },
    ...(metric.rule === 'matrix' && { distances: pairTable(ids, metric, 'distance', false) }),
    ...(linkCosts.length > 0 && {
      link_costs: {
        from: linkCosts.map(({ from }) => ids[from]),
        to: linkCosts.map(({ to }) => ids[to]),
        capacity: linkCosts.map(({ capacity }) => capacity),
        cost: linkCosts.map(({ cost }) => cost ?? 'forbidden'),
      },
    }),
    ...(solution && solutionTables(instance, solution)),
  };
}

function solutionTables(instance: CapacitatedTree, { links }: CapacitatedTreeSolution) {
  const positionOf = positionsOf(instance.ids);
  const lengths = links.map(({ node, parent }) => distance(instance.metric, positionOf(node)!, positionOf(parent)!));
  const costs = links.map(({ node, parent, capacity }) => {
    const lines = instance.lines.filter((line) => line.capacity === capacity);
    return Math.min(...lines.map((line) => lineCost(instance, positionOf(node)!, positionOf(parent)!, line)));
  });
  const capacities = [...new Set(instance.lines.map(({ capacity }) => capacity))];
  const totals = (values: number[]): number[] => [
    ...capacities.map((capacity) => sum(values.filter((_, at) => links[at].capacity === capacity))),
    sum(values),
  ];
  return {
    solution: {
      node: links.map(({ node }) => node),
      parent: links.map(({ parent }) => parent),
      capacity: links.map(({ capacity }) => capacity),
      load: links.map(({ load }) => load),
      spare: links.map(({ capacity, load }) => Number((capacity - load).toPrecision(12))),
      distance: lengths,
      cost: costs,
    },
    summary: {
      line: [...capacities.map(String), 'total'],
      links: totals(links.map(() => 1)),
      distance: totals(lengths),
      cost: totals(costs),
    },
  };
}
