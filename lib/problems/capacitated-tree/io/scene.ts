import { derived, positionsOf } from '../../../core/instances.js';
import type { Scene, Segment } from '../../../core/scene.js';
import { placesOf } from '../../../graph/drawing.js';
import type { MatrixMetric } from '../../../graph/metric.js';
import { Partition } from '../../../graph/partition.js';
import { rootsOf, type CapacitatedTree, type CapacitatedTreeSolution, type TreeLink } from '../instance.js';
import { graphOf } from './edges.js';
import { ductsOf, waysOf } from './ways.js';

const ROLES: Scene['roles'] = { link: 'primary', root: 'key', terminal: 'secondary' };
const ROLES_ALONG_EDGES: Scene['roles'] = { ...ROLES, edge: 'faint', junction: 'faint' };
/** How often each junction without coordinates is moved to the mean of its neighbours. */
const PLACING_SWEEPS = 100;
/** The most colours for the numbers of cables. */
const COLOURS = 6;

type Places = ReturnType<typeof placesOf>;
type WeightOf = (capacity: number) => number;

/**
 * A link is as wide as its line type ranks, and has the colour of its subtree. Where links follow edges, an edge is as
 * wide as its largest cable, and has the colour of its number of cables.
 */
export function scene(instance: CapacitatedTree, solution: CapacitatedTreeSolution | null): Scene {
  const { ids, edges } = instance;
  const places = edges ? placesAlongEdges(instance) : placesOf(instance.drawing, instance.metric);
  const roots = new Set(rootsOf(instance));
  const capacities = [...new Set(instance.lines.map(({ capacity }) => capacity))];
  const weightOf: WeightOf = (capacity) => (capacities.indexOf(capacity) + 1) / capacities.length;
  const sizes = capacities.map((size) => ({ size, weight: weightOf(size) }));
  const links = solution?.links ?? [];
  return {
    title: instance.name,
    space: places.space,
    points: [...ids, ...(edges?.junctions ?? [])].map((id, node) => ({
      name: String(id),
      x: places.x[node],
      y: places.y[node],
      role: roots.has(node) ? 'root' : node < ids.length ? 'terminal' : 'junction',
      ...(instance.drawing && Number.isNaN(edges?.x[node - ids.length]) && { guessed: true }),
    })),
    ...(edges ? ducts(instance, links, weightOf) : straightLinks(instance, links, weightOf, places)),
    ...(sizes.length > 1 && { widths: { role: 'link', label: 'capacity', sizes } }),
  };
}

function straightLinks(
  instance: CapacitatedTree,
  links: readonly TreeLink[],
  weightOf: WeightOf,
  { x, y }: Places,
): Pick<Scene, 'segments' | 'roles'> {
  const positionOf = positionsOf(instance.ids);
  const roots = new Set(rootsOf(instance));
  const segments = links.map(({ node, parent, capacity }) => ({
    from: positionOf(node)!,
    to: positionOf(parent)!,
    role: 'link',
    weight: weightOf(capacity),
  }));
  const subtrees = new Partition(instance.ids.length);
  for (const { from, to } of segments) if (!roots.has(to)) subtrees.join(from, to);
  // Subtrees are numbered by their angle at their root, so that neighbours differ in colour.
  const angleOf = ({ from, to }: Segment): number => Math.atan2(y[from] - y[to], x[from] - x[to]);
  const feeders = segments.filter(({ to }) => roots.has(to)).sort((a, b) => a.to - b.to || angleOf(a) - angleOf(b));
  const groups = new Map(feeders.map(({ from }, group) => [subtrees.leader(from), group]));
  return {
    segments: segments.map((segment) => ({ ...segment, group: groups.get(subtrees.leader(segment.from)) ?? 0 })),
    roles: ROLES,
  };
}

function ducts(
  instance: CapacitatedTree,
  links: readonly TreeLink[],
  weightOf: WeightOf,
): Pick<Scene, 'segments' | 'roles' | 'scale'> {
  const { from, to } = instance.edges!;
  const cablesIn = ductsOf(waysOf(instance, links));
  const segments = Array.from(from, (_, edge): Segment => {
    const ends = { from: from[edge], to: to[edge] };
    const cables = cablesIn.get(edge);
    if (!cables) return { ...ends, role: 'edge' };
    const weight = Math.max(...cables.map(({ capacity }) => weightOf(capacity)));
    return { ...ends, role: 'link', weight, value: cables.length };
  });
  const most = segments.reduce((largest, { value = 1 }) => Math.max(largest, value), 1);
  const step = Math.ceil(most / COLOURS);
  const breaks = Array.from({ length: Math.ceil(most / step) - 1 }, (_, at) => (at + 1) * step);
  return { segments, roles: ROLES_ALONG_EDGES, scale: { label: 'cables', min: 0, max: most, breaks } };
}

/** A junction without coordinates is drawn between its neighbours, nearer to those of the shorter edges (Tutte, 1963). */
const placesAlongEdges = derived(({ ids, drawing, metric, edges }: CapacitatedTree): Places => {
  const own = placesOf(drawing, drawing ? metric : withFiniteLengths(metric as MatrixMetric));
  const { start, head, length } = graphOf(edges!, ids.length);
  const [x, y] = (['x', 'y'] as const).map((axis) => {
    const places = Float64Array.from([...own[axis], ...edges![axis]]);
    const free = [...places.keys()].filter((node) => Number.isNaN(places[node]));
    for (let sweep = 0; sweep < PLACING_SWEEPS; sweep++) {
      for (const node of free) {
        let total = 0;
        let pull = 0;
        for (let arc = start[node]; arc < start[node + 1]; arc++) {
          if (Number.isNaN(places[head[arc]])) continue;
          const weight = 1 / Math.max(length[arc], 1e-12);
          total += weight * places[head[arc]];
          pull += weight;
        }
        places[node] = total / pull;
      }
    }
    return places.map((place) => (Number.isNaN(place) ? places[0] : place));
  });
  return { space: own.space, x, y };
});

/** Nodes with no way between them are laid out as far apart as any two others. */
function withFiniteLengths(metric: MatrixMetric): MatrixMetric {
  const longest = metric.values.reduce((most, value) => (value < Infinity ? Math.max(most, value) : most), 1);
  return { ...metric, values: metric.values.map((value) => Math.min(value, longest)) };
}
