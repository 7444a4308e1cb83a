import type { Scene, Segment } from '../../core/scene.js';
import type { Attributes } from '../figure.js';
import type { Canvas } from '../map/canvas.js';
import { fineness, tenths, type RoleStyle } from '../map/roles.js';
import { lightened, segmentStrokes, segmentTraces } from '../map/segments.js';
import { legendEntry, LINES, MARKS, MOST_MARKS, pointPositions, pointsOfRole } from '../map/traces.js';
import { colour, translucent } from '../style.js';

/** One trace of one frame. Frames share a trace by its `style`, and store only its `values`. */
export interface Layer {
  /** Higher is drawn later. */
  readonly depth: number;
  readonly style: Attributes;
  readonly values: Attributes;
}

export const DEPTH = { groups: 0, changes: 10, segments: 20, halos: 30, points: 40 } as const;

/** After every role in the legend. */
export const LAST_RANK = 500;

/** What the frames of one player have in common. */
export interface Stage {
  readonly canvas: Canvas;
  /** The instance with no solution. */
  readonly scene: Scene;
  readonly segmentStyles: readonly RoleStyle[];
  readonly pointStyles: readonly RoleStyle[];
}

export function sceneLayers({ canvas, segmentStyles, pointStyles }: Stage, scene: Scene): Layer[] {
  const light = lightened(scene).scene;
  const lines = segmentStyles.flatMap((role) =>
    segmentTraces(canvas, light, role).map(({ x, y, ...style }) => ({
      depth: DEPTH.segments + role.layer,
      style,
      values: { x, y },
    })),
  );
  const marks = pointStyles.flatMap((role) => {
    const points = pointsOfRole(scene, role.role);
    const marker = { ...role.marker, ...(scene.points.length > MOST_MARKS && { maxdisplayed: MOST_MARKS }) };
    const style = { ...MARKS, ...legendEntry(role), marker };
    return points.length > 0
      ? [{ depth: DEPTH.points + role.layer, style, values: pointPositions(canvas, points) }]
      : [];
  });
  return [...lines, ...marks];
}

/** A glow under each segment that the move added, dots where it removed one, and a halo on each point that it changed. */
export function changeLayers({ canvas, segmentStyles }: Stage, before: Scene, after: Scene): Layer[] {
  const scale = fineness(after.points.length);
  const added = missingFrom(before, after.segments);
  const removed = missingFrom(after, before.segments);
  const changed = [...after.points.keys()].filter((point) => after.points[point].role !== before.points[point].role);
  const glow = translucent(colour.green, 0.42);

  // A change to a slight segment is marked slightly, so that a move's spokes do not hide its ring.
  const isSlight = ({ role }: Segment): boolean => segmentStyles.some((one) => one.role === role && one.layer < 2);
  const marked = (name: string, segments: Segment[], line: Attributes, rank: number): Layer[] =>
    [false, true].flatMap((slight) => {
      const own = segments.filter((segment) => isSlight(segment) === slight);
      const width = tenths(line.width * scale * (slight ? 0.36 : 1));
      const style = { ...LINES, name, legendrank: LAST_RANK + rank, line: { ...line, width } };
      return own.length > 0 ? [{ depth: DEPTH.changes + rank, style, values: segmentStrokes(canvas, own) }] : [];
    });
  const halo = {
    ...MARKS,
    showlegend: false,
    marker: { size: tenths(20 * scale), color: translucent(colour.amber, 0.45) },
  };
  return [
    ...marked('added', added, { color: glow, width: 9 }, 0),
    ...marked('removed', removed, { color: colour.vermilion, width: 2.4, dash: '3px,3px' }, 1),
    ...(changed.length > 0 ? [{ depth: DEPTH.halos, style: halo, values: pointPositions(canvas, changed) }] : []),
  ];
}

/** The segments that `scene` lacks, in either direction. */
function missingFrom(scene: Scene, segments: readonly Segment[]): Segment[] {
  const keyOf = ({ from, to, role }: Segment): string => `${Math.min(from, to)} ${Math.max(from, to)} ${role}`;
  const present = new Set(scene.segments.map(keyOf));
  return segments.filter((segment) => !present.has(keyOf(segment)));
}
