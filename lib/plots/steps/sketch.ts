import Delaunator from 'delaunator';
import type { Segment, Sketch } from '../../core/scene.js';
import { sizeOf, strokes, type Canvas } from '../map/canvas.js';
import type { Position } from '../map/projection.js';
import { fineness, rolesOf, roleStyles, tenths } from '../map/roles.js';
import { midpoints, segmentStrokes } from '../map/segments.js';
import { legendEntry, LINES, MARKS, pointPositions } from '../map/traces.js';
import { colour, translucent } from '../style.js';
import { literal } from '../text.js';
import { DEPTH, LAST_RANK, sceneLayers, type Layer, type Stage } from './layers.js';

/** An LP's value within this of 0 or 1 is whole. */
const SLACK = 1e-3;

const GROUP_COLOURS = [colour.purple, colour.green, colour.rose, colour.sky];

/** A fractional state: whole parts as a solution has them, and the rest in amber, sized by their values. */
export function sketchLayers(stage: Stage, sketch: Sketch, groupRoles: readonly string[]): Layer[] {
  const whole = sketch.segments.filter(({ weight = 1 }) => weight >= 1 - SLACK).map((one) => ({ ...one, weight: 1 }));
  const partial = sketch.segments.filter(({ weight = 1 }) => weight > SLACK && weight < 1 - SLACK);
  // The bare instance's points look as a solution's do, so they need no legend entries of their own.
  const pointStyles = roleStyles(stage.scene, rolesOf(stage.scene.points));
  const unlisted = (layer: Layer): Layer =>
    layer.style.marker ? { ...layer, style: { ...MARKS, marker: layer.style.marker, showlegend: false } } : layer;
  return [
    ...sceneLayers({ ...stage, pointStyles }, { ...stage.scene, segments: whole }).map(unlisted),
    ...fractionalLayers(stage, partial),
    ...weightLayers(stage, sketch.weights ?? []),
    ...groupRoles.flatMap((role, index) => {
      const groups = (sketch.groups ?? []).filter((group) => group.role === role && group.points.length > 0);
      const color = GROUP_COLOURS[index % GROUP_COLOURS.length];
      const look = { line: { color, width: 1 }, fill: 'toself', fillcolor: translucent(color, 0.1) };
      const style = { ...LINES, ...look, name: literal(role), legendrank: LAST_RANK + 10 + index };
      const outlines = groups.map(({ points }) => outlineOf(stage.canvas, points));
      return groups.length > 0 ? [{ depth: DEPTH.groups, style, values: strokes(stage.canvas, outlines) }] : [];
    }),
  ];
}

function fractionalLayers({ canvas, segmentStyles }: Stage, segments: readonly Segment[]): Layer[] {
  if (segments.length === 0) return [];
  const lines = segmentStyles.flatMap((role) =>
    [3, 2, 1].flatMap((thirds) => {
      const own = segments.filter((one) => one.role === role.role && Math.ceil(3 * one.weight!) === thirds);
      const line = { color: colour.amber, width: tenths(role.line.width * (0.25 + 0.25 * thirds)), dash: '5px,2px' };
      const style = { ...LINES, ...legendEntry({ ...role, role: 'fractional', rank: LAST_RANK - role.layer }), line };
      return own.length > 0 ? [{ depth: DEPTH.segments + role.layer, style, values: segmentStrokes(canvas, own) }] : [];
    }),
  );
  const values = { ...midpoints(canvas, segments), text: segments.map(({ weight }) => Number(weight!.toPrecision(2))) };
  const hover = { ...MARKS, hoverinfo: 'text', showlegend: false, marker: { opacity: 0 } };
  return [...lines, { depth: DEPTH.halos, style: hover, values }];
}

function weightLayers({ canvas, scene }: Stage, weights: readonly number[]): Layer[] {
  const size = 8.5 * fineness(scene.points.length);
  const kinds = [
    { entry: { showlegend: false }, color: colour.blue, has: (weight: number) => weight >= 1 - SLACK },
    {
      entry: { name: 'partly chosen', legendrank: LAST_RANK + 5 },
      color: colour.amber,
      has: (weight: number) => weight > SLACK && weight < 1 - SLACK,
    },
  ];
  return kinds.flatMap(({ entry, color, has }) => {
    const points = [...weights.keys()].filter((point) => has(weights[point]));
    const marker = { color, size: tenths(size), opacity: 1, line: { color: colour.paper, width: 1 } };
    const style = { ...MARKS, ...entry, marker };
    return points.length > 0 ? [{ depth: DEPTH.points + 2.5, style, values: pointPositions(canvas, points) }] : [];
  });
}

/** The convex hull of a small circle around each point. */
function outlineOf(canvas: Canvas, points: readonly number[]): Position[] {
  const radius = sizeOf(canvas.view) / 45;
  const around = points.flatMap((point) => {
    const [x, y] = canvas.positions[point];
    const angles = Array.from({ length: 12 }, (_, twelfth) => (twelfth * Math.PI) / 6);
    return angles.map((angle): Position => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]);
  });
  const { hull } = Delaunator.from(around);
  return [...hull, hull[0]].map((corner) => around[corner]);
}
