import { InputError } from '../core/errors.js';
import type { Scene } from '../core/scene.js';

type Position = [longitude: number, latitude: number];

/** A scene as GeoJSON: a point for each node and a line for each link, with their names and roles. */
export function toGeoJson({ space, points, segments, scale }: Scene): string {
  requireGeographic(space);
  const positions = points.map(({ x, y }): Position => [x > 180 ? x - 360 : x, y]);
  const feature = (geometry: object, properties: object): object => ({ type: 'Feature', geometry, properties });
  const features = [
    ...points.map(({ name, role, guessed }, at) =>
      feature({ type: 'Point', coordinates: positions[at] }, { name, role, guessed }),
    ),
    ...segments.map(({ from, to, role, weight, group, value }) =>
      feature(lineBetween(positions[from], positions[to]), {
        from: points[from].name,
        to: points[to].name,
        role,
        weight,
        group,
        [scale?.label ?? 'value']: value,
      }),
    ),
  ];
  return `${JSON.stringify({ type: 'FeatureCollection', features })}\n`;
}

export function requireGeographic(space: Scene['space'] | undefined): void {
  if (space !== 'geographic') throw new InputError('GeoJSON needs nodes with a latitude and a longitude.');
}

/** A line. One that crosses the date line is cut there, as RFC 7946 asks. */
function lineBetween(from: Position, to: Position): object {
  if (Math.abs(from[0] - to[0]) <= 180) return { type: 'LineString', coordinates: [from, to] };
  const edge = 180 * Math.sign(from[0]);
  const latitude = from[1] + ((to[1] - from[1]) * (edge - from[0])) / (to[0] + 2 * edge - from[0] || 1);
  return {
    type: 'MultiLineString',
    coordinates: [
      [from, [edge, latitude]],
      [[-edge, latitude], to],
    ],
  };
}
