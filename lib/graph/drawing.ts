import { derived } from '../core/instances.js';
import type { Scene } from '../core/scene.js';
import { layOut } from './layout.js';
import { EARTH_RADIUS_KM, geoDegrees, RADIANS, type Metric, type PointMetric } from './metric.js';

/** Where nodes are drawn. In a geographic drawing, `x` is longitude and `y` latitude, in decimal degrees. */
export interface Drawing {
  readonly space: 'plane' | 'geographic';
  readonly x: Float64Array;
  readonly y: Float64Array;
}

export function drawingOf({ rule, x, y }: PointMetric): Drawing {
  if (rule === 'geo') return { space: 'geographic', x: x.map(geoDegrees), y: y.map(geoDegrees) };
  return { space: rule === 'great-circle' ? 'geographic' : 'plane', x, y };
}

/**
 * A drawing's points on a plane. Points on the globe come in metres, by the gnomonic projection about the first, which
 * makes great circles straight. Those on the far half of the globe have no place there, and get NaN.
 */
export const flatPlaces = derived(({ space, x, y }: Drawing): Pick<Drawing, 'x' | 'y'> => {
  if (space === 'plane') return { x, y };
  const flat = { x: x.slice(), y: y.slice() };
  const centre = y[0] * RADIANS;
  for (const node of x.keys()) {
    const latitude = y[node] * RADIANS;
    const east = Math.cos(latitude) * Math.sin((x[node] - x[0]) * RADIANS);
    const outward = Math.cos(latitude) * Math.cos((x[node] - x[0]) * RADIANS);
    const height = Math.sin(centre) * Math.sin(latitude) + Math.cos(centre) * outward;
    const scale = height > 0 ? (1000 * EARTH_RADIUS_KM) / height : NaN;
    flat.x[node] = scale * east;
    flat.y[node] = scale * (Math.cos(centre) * Math.sin(latitude) - Math.sin(centre) * outward);
  }
  return flat;
});

/** By metric, so that instances which differ only in their options share one layout. */
const layoutOf = derived(layOut);

/** The instance's own drawing or, where it has none, one made from its distances. */
export function placesOf(drawing: Drawing | null, metric: Metric): Omit<Drawing, 'space'> & { space: Scene['space'] } {
  return drawing ?? { space: 'layout', ...layoutOf(metric) };
}
