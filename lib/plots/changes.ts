import { InputError, requireAwaited } from '../core/errors.js';
import type { Candidate, Instance } from '../core/problem.js';
import { instanceFor, isResult, type Result } from '../core/result.js';
import { isCandidate } from '../core/run.js';
import type { Scene } from '../core/scene.js';
import type { Figure } from './figure.js';
import { hubChanges } from './hub-changes.js';
import { map, type Looks, type MapOptions } from './map/map.js';
import { FEW_POINTS } from './map/names.js';
import { colour, DOTS } from './style.js';
import { sceneOf } from './subject.js';
import { formatNumber, phrase } from './text.js';

export interface ChangesOptions extends Omit<MapOptions, 'instance'> {
  /** For results that were read from files. */
  instances?: readonly Instance[];
}

const LINK_ROLES = { added: 'key', dropped: 'primary', kept: 'primary' } as const;
const SPOKES = new Map(Object.entries({ 'new spoke': 'added', 'old spoke': 'dropped' }));

const ADDED = { color: colour.added, dash: 'solid' };
const REMOVED = { color: colour.removed, dash: DOTS };
const LOOKS: Looks = new Map(
  Object.entries({
    added: { line: ADDED },
    dropped: { line: REMOVED },
    kept: { line: { color: colour.muted, dash: 'solid' } },
    'removed node': { marker: { color: colour.removed, symbol: 'x', size: 8 } },
    'new spoke': { line: { ...ADDED, width: 1.3 } },
    'old spoke': { line: { ...REMOVED, width: 0.8 } },
    'hub moved': { line: { color: colour.ink } },
    'opened hub': { marker: { color: colour.added, symbol: 'triangle-up', size: 15 } },
    'closed hub': { marker: { color: colour.removed, symbol: 'triangle-down', size: 13 } },
  }),
);

/** Two results or working solutions on one map: the links that the second keeps, adds and drops, or its changes of hubs. */
export function changes(
  before: Result | Candidate,
  after: Result | Candidate,
  { instances = [], ...options }: ChangesOptions = {},
): Figure {
  const [old, now] = scenesOf([before, after], instances);
  const links = linkChanges([old, now]);
  const costs = `cost ${formatNumber(before.cost!)} before, ${formatNumber(after.cost!)} after`;
  const hasHubs = [old, now].every(({ points }) => points[0].hub !== undefined);
  if (!hasHubs) return map(links, { subtitle: costs, ...options }, LOOKS);
  const { scene, summary, changed } = hubChanges(old, now, links.points);
  const { labels = scene.points.length > FEW_POINTS ? changed : true } = options;
  // A hub that opened or closed has a new role here, and is still named for the role that it has in its own result.
  const namesOf = (wanted: unknown): string[] =>
    [...old.points, ...now.points].filter(({ role }) => role === wanted).map(({ name }) => name);
  const named = Array.isArray(labels) ? [...labels, ...labels.flatMap(namesOf)] : labels;
  // `labels` and `rename` take the roles of any map of changes, even those that a map of hubs does not draw.
  const roles = { ...scene.roles, ...LINK_ROLES };
  const figure = map({ ...scene, roles }, { subtitle: phrase(costs, summary), ...options, labels: named }, LOOKS);
  for (const trace of figure.data)
    trace.meta = { alias: SPOKES.get(trace.name) ?? null, undrawn: Object.keys(links.roles) };
  return figure;
}

function scenesOf(designs: readonly (Result | Candidate)[], instances: readonly (Instance | undefined)[]): Scene[] {
  requireAwaited(...designs, ...instances);
  return designs.map((design, at) => {
    if (isCandidate(design) && design.isComplete !== false) return sceneOf(design.instance, design.toSolution());
    if (!isResult(design) || design.solution === null)
      throw new InputError('expected two results, each with a solution, or two complete working solutions.');
    return sceneOf(instanceFor(design, instances[at]), design.solution);
  });
}

export function changeScene(results: readonly Result[], instances: readonly (Instance | undefined)[]): Scene {
  return linkChanges(scenesOf(results, instances));
}

/** Nodes are matched by name, and links by their ends. A link that a scene draws faintly is not in use. */
function linkChanges([before, after]: readonly Scene[]): Scene {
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
