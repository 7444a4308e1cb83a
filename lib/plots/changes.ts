import { InputError, requireAwaited } from '../core/errors.js';
import type { Instance } from '../core/problem.js';
import { instanceFor, isResult, type Result } from '../core/result.js';
import type { Scene } from '../core/scene.js';
import type { Figure } from './figure.js';
import { map, type MapOptions } from './map/map.js';
import { sceneOf } from './subject.js';
import { formatNumber } from './text.js';

export interface ChangesOptions extends Omit<MapOptions, 'instance'> {
  /** For results that were read from files. */
  instances?: readonly Instance[];
}

const LINK_ROLES = { added: 'key', dropped: 'primary', kept: 'secondary' } as const;

/** Two results on one map, with the links that the second keeps, adds and drops. */
export function changes(before: Result, after: Result, { instances = [], ...options }: ChangesOptions = {}): Figure {
  const scene = changeScene([before, after], instances);
  const subtitle = `cost ${formatNumber(before.cost!)} before, ${formatNumber(after.cost!)} after`;
  return map(scene, { subtitle, ...options });
}

/** Nodes are matched by name, and links by their ends. A link that a scene draws faintly is not in use. */
export function changeScene(results: readonly Result[], instances: readonly (Instance | undefined)[]): Scene {
  requireAwaited(...results, ...instances);
  if (!results.every((result) => isResult(result) && result.solution !== null))
    throw new InputError('expected two results, each with a solution.');
  const [before, after] = results.map((result, at) => sceneOf(instanceFor(result, instances[at]), result.solution));
  const staying = new Set(after.points.map(({ name }) => name));
  const removed = before.points.filter(({ name }) => !staying.has(name));
  const points = [...after.points, ...removed.map((point) => ({ ...point, role: 'removed node' }))];
  const places = new Map(points.map(({ name }, at) => [name, at]));
  const [old, now] = [before, after].map((scene) => {
    const inUse = scene.segments.filter(({ role }) => scene.roles[role] !== 'faint');
    const ends = inUse.map(({ from, to }) =>
      [from, to].map((end) => places.get(scene.points[end].name)!).sort((a, b) => a - b),
    );
    return new Map(ends.map((pair) => [String(pair), pair]));
  });
  const roleOf = (key: string): string => (!now.has(key) ? 'dropped' : old.has(key) ? 'kept' : 'added');
  const segments = [...new Map([...old, ...now])].map(([key, [from, to]]) => ({ from, to, role: roleOf(key) }));
  const pointRoles = Object.entries(after.roles).filter(([role]) => after.points.some((point) => point.role === role));
  const roles = { ...LINK_ROLES, ...Object.fromEntries(pointRoles), 'removed node': 'key' } as const;
  return { title: after.title, space: after.space, points, segments, roles };
}
