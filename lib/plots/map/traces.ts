import { InputError } from '../../core/errors.js';
import type { Scene, Segment } from '../../core/scene.js';
import type { Attributes } from '../figure.js';
import { colour } from '../style.js';
import { literal } from '../text.js';
import { strokes, type Canvas } from './canvas.js';
import { chains } from './chains.js';
import { tenths, type RoleStyle } from './roles.js';

/** The most marks of one role that are drawn at once. Zooming in brings out the rest. */
export const MOST_MARKS = 2000;

/** A trace has one width, so weights are drawn in this many steps. */
const WIDTHS = 6;

export const LINES = { type: 'scatter', mode: 'lines', hoverinfo: 'skip' } as const;

export function backdrop(canvas: Canvas): Attributes[] {
  const style = { ...LINES, showlegend: false, line: { color: colour.coast, width: 0.7 } };
  const land = { ...style, ...strokes(canvas, canvas.land), fill: 'toself', fillcolor: colour.land };
  const borders = { ...style, ...strokes(canvas, canvas.borders) };
  return [...(canvas.land.length > 0 ? [land] : []), ...(canvas.borders.length > 0 ? [borders] : [])];
}

export function segmentStrokes(canvas: Canvas, segments: readonly Segment[]): Attributes {
  const stray = segments.find(({ from, to }) => !canvas.positions[from] || !canvas.positions[to]);
  if (stray) throw new InputError(`the segment from ${stray.from} to ${stray.to} ends at no point of its scene.`);
  return strokes(canvas, chains(segments).flatMap(canvas.through));
}

export function pointPositions(canvas: Canvas, points: readonly number[]): Attributes {
  if (points.length === 0) return { x: [null], y: [null] };
  const along = (axis: 0 | 1): number[] => points.map((point) => canvas.round(canvas.positions[point][axis]));
  return { x: along(0), y: along(1) };
}

export function pointsOfRole({ points }: Scene, role: string): number[] {
  return [...points.keys()].filter((point) => points[point].role === role);
}

export function legendEntry({ role, rank }: RoleStyle): Attributes {
  return { name: literal(role), legendrank: rank };
}

/** One trace for each width in use. Only the widest is in the legend, and a click there hides them all. */
export function segmentTraces(canvas: Canvas, segments: readonly Segment[], style: RoleStyle): Attributes[] {
  const stepOf = ({ weight = 1 }: Segment): number => Math.min(WIDTHS, Math.max(1, Math.ceil(weight * WIDTHS)));
  const own = segments.filter(({ role }) => role === style.role);
  const steps = [...new Set(own.map(stepOf))].sort((a, b) => b - a);
  // Where width carries meaning, the range is wider, so that the thinnest line can still be seen.
  const widest = style.line.width * (steps.some((step) => step < WIDTHS) ? 2 : 1);
  return steps.map((step, index) => ({
    ...LINES,
    ...legendEntry(style),
    ...segmentStrokes(
      canvas,
      own.filter((segment) => stepOf(segment) === step),
    ),
    ...(steps.length > 1 && { legendgroup: style.role, showlegend: index === 0 }),
    line: { ...style.line, width: tenths((widest * step) / WIDTHS) },
  }));
}

export function pointTrace(canvas: Canvas, scene: Scene, style: RoleStyle): Attributes {
  const points = pointsOfRole(scene, style.role);
  return {
    type: 'scatter',
    mode: 'markers',
    ...legendEntry(style),
    ...pointPositions(canvas, points),
    text: points.map((point) => literal(scene.points[point].name)),
    hovertemplate: `<b>%{text}</b><br>${literal(style.role)}<extra></extra>`,
    marker: { ...style.marker, ...(points.length > MOST_MARKS && { maxdisplayed: MOST_MARKS }) },
  };
}
