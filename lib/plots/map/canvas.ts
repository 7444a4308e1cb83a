import { InputError } from '../../core/errors.js';
import type { Scene } from '../../core/scene.js';
import { readOutline, type Outline } from './outline.js';
import { globeLines, projectedLines, projectionFor, type Position } from './projection.js';

export interface Box {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
}

/** Where an instance's points lie on the page. All of its solutions and frames share one. */
export interface Canvas {
  readonly positions: readonly Position[];
  /** What is in view at first. */
  readonly view: Box;
  readonly land: readonly Position[][];
  readonly borders: readonly Position[][];
  /** Whether one scale in kilometres holds for the whole view. */
  readonly hasScale: boolean;
  /** The lines that pass through these points in turn. */
  through(points: readonly number[]): Position[][];
  /** Drops the digits that no one could see, even zoomed in. */
  round(value: number): number;
}

export function canvasFor({ points, space }: Scene, outline?: Outline): Canvas {
  const lost = points.find(({ x, y }) => !Number.isFinite(x) || !Number.isFinite(y));
  if (lost) throw new InputError(`"${lost.name}" cannot be drawn: it has no coordinates.`);
  if (points.length === 0) throw new InputError('there is nothing to draw: the scene has no points.');
  const given = points.map(({ x, y }): Position => [x, y]);

  if (space !== 'geographic') {
    if (outline !== undefined) throw new InputError('an outline needs an instance with latitude and longitude.');
    const through: Canvas['through'] = (chain) => [chain.map((point) => given[point])];
    return { ...framing(given, [], []), land: [], borders: [], hasScale: false, through };
  }

  const { project, isRegional } = projectionFor(points);
  const positions = given.map((position) => project(position) as Position);
  const { polygons, lines } = outline === undefined ? { polygons: [], lines: [] } : readOutline(outline);
  const reach = grown(boxAround(positions), 1.5);
  const clipped = projectionFor(points).project;
  if (isRegional) {
    clipped.precision((reach.right - reach.left) / 4000).clipExtent([
      [reach.left, reach.bottom],
      [reach.right, reach.top],
    ]);
  }
  const land = projectedLines(clipped, { type: 'MultiPolygon', coordinates: polygons });
  const borders = projectedLines(clipped, { type: 'MultiLineString', coordinates: lines });
  // On a map of the world, a link may leave by one edge and return by the other, so the edge has to show.
  const globe = isRegional ? [] : globeLines(project);
  return {
    ...framing(positions, globe.flat(), [...land, ...borders].flat()),
    land,
    borders: [...globe, ...borders],
    hasScale: isRegional,
    through: (chain) => projectedLines(project, { type: 'LineString', coordinates: chain.map((at) => given[at]) }),
  };
}

/** The view holds every point and the `edge`, and as much of the outline as lies close to them. */
function framing(
  positions: Position[],
  edge: Position[],
  outline: Position[],
): Pick<Canvas, 'positions' | 'view' | 'round'> {
  const near = grown(boxAround(positions), 0.12);
  const isNear = ([x, y]: Position): boolean => x >= near.left && x <= near.right && y >= near.bottom && y <= near.top;
  const view = grown(boxAround([...positions, ...edge, ...outline.filter(isNear)]), 0.035);
  const resolution = positions.length > 500 ? 10_000 : 500;
  const decimals = Math.min(100, Math.max(0, Math.ceil(Math.log10(resolution / sizeOf(view)))));
  return { positions, view, round: (value) => Number(value.toFixed(decimals)) };
}

function boxAround(positions: readonly Position[]): Box {
  const box = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  for (const [x, y] of positions) {
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.bottom = Math.min(box.bottom, y);
    box.top = Math.max(box.top, y);
  }
  return box;
}

/** The longer side, or 1 where all points coincide. */
export function sizeOf({ left, right, bottom, top }: Box): number {
  return Math.max(right - left, top - bottom) || 1;
}

function grown(box: Box, share: number): Box {
  const by = share * sizeOf(box);
  return { left: box.left - by, right: box.right + by, bottom: box.bottom - by, top: box.top + by };
}

/** Many lines as one trace's `x` and `y`, with a gap after each. */
export function strokes(canvas: Canvas, lines: readonly (readonly Position[])[]): Record<'x' | 'y', (number | null)[]> {
  const x: (number | null)[] = [];
  const y: (number | null)[] = [];
  for (const line of lines) {
    for (const position of line) {
      x.push(canvas.round(position[0]));
      y.push(canvas.round(position[1]));
    }
    x.push(null);
    y.push(null);
  }
  // A trace with no values at all would lose its place in the legend.
  return x.length > 0 ? { x, y } : { x: [null], y: [null] };
}
