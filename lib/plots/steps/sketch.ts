// Draws a sketch: a state that is no solution, such as the fractional optimum of an LP and the cuts that it violates.
import type { Segment, Sketch } from '../../core/scene.js';
import type { Attributes } from '../figure.js';
import { markScale, roleStyles, tenths } from '../map/roles.js';
import { LINES, MARKS } from '../map/traces.js';
import { colour } from '../style.js';
import { literal } from '../text.js';
import { groupLayers } from './groups.js';
import { DEPTH, LAST_RANK, sceneLayers, type Layer, type PlayerContext } from './layers.js';

/** An LP's value within this of 0 or 1 is whole. */
const TOLERANCE = 1e-3;
const isWhole = (weight = 1): boolean => weight >= 1 - TOLERANCE;
const isFractional = (weight = 1): boolean => weight > TOLERANCE && !isWhole(weight);

/** A still sketch writes this many values beside their links. More would cover each other. */
const MOST_WRITTEN = 12;

/** A fractional state: whole parts as a solution has them, and the rest dashed, sized by their values. */
export function sketchLayers(context: PlayerContext, sketch: Sketch, groupRoles: readonly string[]): Layer[] {
  const whole = sketch.segments.filter(({ weight }) => isWhole(weight)).map((one) => ({ ...one, weight: 1 }));
  const fractional = sketch.segments.filter(({ weight }) => isFractional(weight));
  const pointStyles = roleStyles(context.scene, context.scene.points);
  // Beside solutions, a role of the bare instance looks as one of theirs does, and needs no legend entry of its own.
  const isAlone = context.pointStyles.length === 0;
  const isListed = ({ name, marker }: Attributes): boolean =>
    !marker || isAlone || context.pointStyles.some(({ role }) => role === name);
  const unlisted = (layer: Layer): Layer =>
    isListed(layer.style) ? layer : { ...layer, style: { ...MARKS, marker: layer.style.marker, showlegend: false } };
  // A sketch's links have no sizes, so the key to widths does not hold for them.
  const scene = { ...context.scene, segments: whole, widths: undefined };
  return [
    ...sceneLayers({ ...context, pointStyles }, scene)
      .map(unlisted)
      .map(aliased),
    ...fractionalLayers(context, fractional, isAlone),
    ...weightLayers(context, sketch.weights ?? [], isAlone),
    ...groupRoles.flatMap((role, index) => groupLayers(context, sketch, role, index)),
  ];
}

/** Programs written when these links were drawn as fractional still rename them by that word. */
function aliased(layer: Layer): Layer {
  if (!['link held fixed', 'open edge'].includes(layer.style.name)) return layer;
  return { ...layer, style: { ...layer.style, meta: { alias: 'fractional' } } };
}

/** Dashed lines in three widths, amber for the main role, and unseen marks at their middles that show each value. */
function fractionalLayers(
  { canvas, segmentStyles }: PlayerContext,
  segments: readonly Segment[],
  isAlone: boolean,
): Layer[] {
  const hasSeveral = segmentStyles.filter(({ layer }) => layer > 0).length > 1;
  const lines = segmentStyles.flatMap((role) =>
    [3, 2, 1].map((thirds) => {
      const own = segments.filter((one) => one.role === role.role && Math.ceil(3 * one.weight!) === thirds);
      const color = role === segmentStyles.at(-1) ? colour.amber : colour.slate;
      const line = { color, width: tenths(role.line.width * (0.25 + 0.3 * thirds)), dash: '5px,2px' };
      const meta = { alias: 'fractional', suffix: hasSeveral ? ` ${role.role}` : '' };
      const style = {
        ...LINES,
        name: literal(meta.alias + meta.suffix),
        meta,
        legendrank: LAST_RANK - role.layer,
        line,
      };
      return { depth: DEPTH.segments + role.layer, style, values: canvas.links(own) };
    }),
  );
  const values = { ...canvas.midpoints(segments), text: segments.map(({ weight }) => Number(weight!.toPrecision(2))) };
  const written = isAlone && segments.length <= MOST_WRITTEN && { mode: 'markers+text', textposition: 'top right' };
  const hover = { ...MARKS, hoverinfo: 'text', showlegend: false, marker: { opacity: 0, size: 1 }, ...written };
  return [...lines, { depth: DEPTH.halos, style: hover, values }];
}

/** The points that are chosen in full, in blue, and those chosen in part, in amber. */
function weightLayers({ canvas, scene }: PlayerContext, weights: readonly number[], isAlone: boolean): Layer[] {
  const size = tenths(8.5 * markScale(scene.points.length));
  const layer = (has: typeof isWhole, color: string, legend: Attributes): Layer => {
    const points = [...weights.keys()].filter((point) => has(weights[point]));
    const marker = { color, size, opacity: 1, line: { color: colour.paper, width: 1 } };
    return { depth: DEPTH.points + 2.5, style: { ...MARKS, ...legend, marker }, values: canvas.marks(points) };
  };
  return [
    layer(isWhole, colour.blue, isAlone ? { name: 'chosen', legendrank: LAST_RANK + 4 } : { showlegend: false }),
    layer(isFractional, colour.amber, { name: 'partly chosen', legendrank: LAST_RANK + 5 }),
  ];
}
