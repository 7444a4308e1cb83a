import { createRequire } from 'node:module';
import type { GeoPermissibleObjects, GeoProjection } from 'd3-geo';
import type { ScenePoint } from '../../core/scene.js';

export type Position = [x: number, y: number];

const EARTH_RADIUS_KM = 6371.0088;

/** Sites further than this from their centre, in radians, get a map of the world. */
const REGION = 1.2;

export function d3(): typeof import('d3-geo') {
  return createRequire(import.meta.url)('d3-geo') as typeof import('d3-geo');
}

/** An equal-area projection to kilometres, north up. It is centred on the points, so the date line is no edge. */
export function projectionFor(points: readonly ScenePoint[]): { project: GeoProjection; isRegional: boolean } {
  const { geoAzimuthalEqualArea, geoBounds, geoDistance, geoEqualEarth } = d3();
  const coordinates = points.map(({ x, y }): Position => [x, y]);
  const [[west, south], [east, north]] = geoBounds({ type: 'MultiPoint', coordinates });
  const centre: Position = [(west + east) / 2 + (east < west ? 180 : 0), (south + north) / 2];
  const isRegional = coordinates.every((position) => geoDistance(centre, position) < REGION);
  const project = isRegional
    ? geoAzimuthalEqualArea().rotate([-centre[0], -centre[1]])
    : geoEqualEarth().rotate([-centre[0], 0]);
  project.scale(EARTH_RADIUS_KM).translate([0, 0]).reflectY(true).precision(10);
  return { project, isRegional };
}

/** The edge of the world, with its meridians and parallels. */
export function globeLines(project: GeoProjection): Position[][] {
  const graticule = d3().geoGraticule().step([30, 30]).precision(6)();
  return [...projectedLines(project, { type: 'Sphere' }), ...projectedLines(project, graticule)];
}

/** A shape's lines on the map. They follow great circles, and are cut where they leave it. */
export function projectedLines(project: GeoProjection, shape: GeoPermissibleObjects): Position[][] {
  const lines: Position[][] = [];
  const last = (): Position[] => lines[lines.length - 1];
  d3().geoPath(project, {
    moveTo: (x, y) => void lines.push([[x, y]]),
    lineTo: (x, y) => void last().push([x, y]),
    closePath: () => void last().push(last()[0]),
    beginPath: () => {},
    arc: () => {},
  })(shape);
  return lines;
}
