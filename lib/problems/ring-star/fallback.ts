import { distance } from '../../graph/metric.js';
import type { RingStar, RingStarSolution } from './instance.js';

const MOST_HUBS_TRIED = 50;

/** Every allowed site on a ring that sweeps the map in strips. It needs no neighbour lists, which take time to build. */
export function fallback({ ids, forbidden, drawing, spoke }: RingStar): RingStarSolution {
  const sites = [...ids.keys()];
  const ring = sites.filter((site) => !forbidden[site]);
  if (drawing) {
    const { x, y } = drawing;
    const width = Math.ceil(Math.sqrt(3 * ring.length));
    const strips = new Int32Array(ids.length);
    ring.sort((a, b) => x[a] - x[b]).forEach((site, rank) => (strips[site] = rank / width));
    ring.sort((a, b) => strips[a] - strips[b] || (strips[a] % 2 ? y[b] - y[a] : y[a] - y[b]));
  }
  const hubs = ring.filter((_, at) => at % Math.ceil(ring.length / MOST_HUBS_TRIED) === 0);
  const hubOf = (site: number): number =>
    hubs.reduce((best, hub) => (distance(spoke.metric, site, hub) < distance(spoke.metric, site, best) ? hub : best));
  return {
    ring: ring.map((site) => ids[site]),
    assigned: sites.filter((site) => forbidden[site]).map((site) => [ids[site], ids[hubOf(site)]]),
  };
}
