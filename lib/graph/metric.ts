/**
 * How distance follows from coordinates. `euclidean` is unrounded and `great-circle` is in kilometres. The others are
 * TSPLIB's integer rules: `rounded` is EUC_2D and EUC_3D, `ceiling` is CEIL_2D, `manhattan` is MAN and `maximum` is
 * MAX.
 */
export type DistanceRule =
  'euclidean' | 'great-circle' | 'rounded' | 'ceiling' | 'att' | 'geo' | 'manhattan' | 'maximum';

/**
 * For `great-circle`, `x` is longitude and `y` latitude, in degrees. For `geo` too, but as TSPLIB's degrees.minutes.
 */
export interface PointMetric {
  readonly rule: DistanceRule;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z?: Float64Array;
}

export interface MatrixMetric {
  readonly rule: 'matrix';
  readonly size: number;
  /** Row by row: from `i` to `j` is at `i * size + j`. */
  readonly values: Float64Array;
}

/** The distances between an instance's nodes, as plain data. */
export type Metric = PointMetric | MatrixMetric;

export const EARTH_RADIUS_KM = 6371.0088;
export const RADIANS = Math.PI / 180;

export function sizeOf(metric: Metric): number {
  return metric.rule === 'matrix' ? metric.size : metric.x.length;
}

/** The definition of every distance. Searches go through `Costs`, which is faster. */
export function distance(metric: Metric, i: number, j: number): number {
  if (i === j) return 0;
  if (metric.rule === 'matrix') return metric.values[i * metric.size + j];
  const { x, y, z } = metric;
  const dx = Math.abs(x[i] - x[j]);
  const dy = Math.abs(y[i] - y[j]);
  const dz = z ? Math.abs(z[i] - z[j]) : 0;
  const squared = dx * dx + dy * dy + dz * dz;
  switch (metric.rule) {
    case 'euclidean':
      return Math.sqrt(squared);
    case 'rounded':
      return Math.floor(Math.sqrt(squared) + 0.5);
    case 'ceiling':
      return Math.ceil(Math.sqrt(squared));
    case 'att':
      return Math.ceil(Math.sqrt(squared / 10));
    case 'manhattan':
      return Math.floor(dx + dy + dz + 0.5);
    case 'maximum':
      return Math.floor(Math.max(dx, dy, dz) + 0.5);
    case 'great-circle': {
      const across = Math.cos(y[i] * RADIANS) * Math.cos(y[j] * RADIANS) * Math.sin((dx * RADIANS) / 2) ** 2;
      return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(Math.sin((dy * RADIANS) / 2) ** 2 + across)));
    }
    case 'geo': {
      const q1 = Math.cos(geoRadians(x[i]) - geoRadians(x[j]));
      const q2 = Math.cos(geoRadians(y[i]) - geoRadians(y[j]));
      const q3 = Math.cos(geoRadians(y[i]) + geoRadians(y[j]));
      return Math.floor(6378.388 * Math.acos(Math.min(1, ((1 + q1) * q2 - (1 - q1) * q3) / 2)) + 1);
    }
  }
}

type Places = Pick<PointMetric, 'x' | 'y'>;

/**
 * A drawing's points on a plane. Points on the globe come in metres, by the gnomonic projection about the first, which
 * makes great circles straight. Those on the far half of the globe have no place there, and get NaN.
 */
export function flatPlaces({ space, x, y }: Places & { space: 'plane' | 'geographic' }): Places {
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
}

/** TSPLIB's degrees.minutes as decimal degrees. */
export function geoDegrees(value: number): number {
  const whole = Math.trunc(value);
  return whole + (5 * (value - whole)) / 3;
}

/** TSPLIB's published tour lengths depend on this short value of pi. */
export function geoRadians(value: number): number {
  return (3.141592 * geoDegrees(value)) / 180;
}
