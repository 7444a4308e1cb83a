import { derived } from '../core/instances.js';
import type { Scene } from '../core/scene.js';
import { layOut } from './layout.js';
import { geoDegrees, type Metric, type PointMetric } from './metric.js';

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

/** By metric, so that instances which differ only in their options share one layout. */
const layoutOf = derived(layOut);

/** The instance's own drawing or, where it has none, one made from its distances. */
export function placesOf(drawing: Drawing | null, metric: Metric): Omit<Drawing, 'space'> & { space: Scene['space'] } {
  return drawing ?? { space: 'layout', ...layoutOf(metric) };
}
