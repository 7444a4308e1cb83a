import { InputError, requireAwaited } from '../../../core/errors.js';
import { frozen, sum } from '../../../core/instances.js';
import type { NodeId } from '../../../core/problem.js';
import { checkSettings } from '../../../core/settings.js';
import { nodeNamer, type Sites } from '../../../formats/sites.js';
import type { Hub } from '../instance.js';
import { termSettings, type HubOptions, type HubTerms } from './options.js';

/** The search holds four matrices of this side, 72 MB each. */
export const MOST_HUB_NODES = 3000;

/** What a file or a generator says about the nodes, before the user's options are put on them. */
export interface HubData extends Sites {
  readonly flows: Float64Array;
  readonly fixedCosts: Float64Array | null;
  /** The file's own terms, which the user's options override. */
  readonly terms?: HubTerms;
  readonly warnings: readonly string[];
}

/** The one way in which an instance is made: checked whole, and frozen. */
export function buildInstance(name: string, given: HubData, options: HubOptions): Hub {
  const { ids, metric, drawing, ...data } = firstNodes(given, options.first);
  if (ids.length === 0) throw new InputError('there are no nodes.');
  const total = options.normalise ? sum(data.flows) : 0;
  const flows = total > 0 ? data.flows.map((flow) => flow / total) : data.flows;
  const fixedCosts = options.fixedCosts === 'none' ? null : data.fixedCosts;
  const own = data.terms ?? {};
  const hubs = options.hubs ?? (fixedCosts ? undefined : own.hubs) ?? null;
  const prices = {
    collection: options.collection ?? own.collection ?? 1,
    transfer: options.transfer ?? own.transfer ?? 0.75,
    distribution: options.distribution ?? own.distribution ?? 1,
  };
  const scale = options.scale ?? own.scale ?? 1;
  const positionOf = nodeNamer(ids);
  const [required, forbidden] = (['required', 'forbidden'] as const).map((rule) => {
    const marks = new Uint8Array(ids.length);
    for (const id of options[rule] ?? own[rule] ?? []) marks[positionOf(id, `${rule} node`)] = 1;
    return marks;
  });
  requireFeasibleRules(ids, hubs, required, forbidden);

  const freeHubs = 'Hubs cost nothing and their number is free. Give --hubs, or opening costs.';
  const warnings = [...data.warnings.filter((text) => text !== freeHubs), ...(hubs || fixedCosts ? [] : [freeHubs])];
  const inForce = {
    ...(hubs !== null && { hubs }),
    ...prices,
    ...(scale !== 1 && { scale }),
    ...(required.includes(1) && { required: ids.filter((_, node) => required[node]) }),
    ...(forbidden.includes(1) && { forbidden: ids.filter((_, node) => forbidden[node]) }),
  };
  const rules = { ...prices, scale, fixedCosts, hubs, required, forbidden };
  return frozen({ problem: 'hub', name, ids, options: inForce, warnings, flows, metric, drawing, ...rules });
}

/** The same nodes and flows under other prices or rules. Nothing is copied. An `undefined` option is reset. */
export function withOptions(instance: Hub, changes: HubTerms & { fixedCosts?: 'none' }): Hub {
  requireAwaited(instance);
  if (instance?.problem !== 'hub') throw new InputError('expected a hub instance, and then the options.');
  const fixedCosts = { kind: 'choice', choices: ['none'], summary: 'charge no opening costs' } as const;
  checkSettings({ ...termSettings, fixedCosts }, changes, 'option');
  return buildInstance(instance.name, instance, { ...instance.options, ...changes });
}

/** The option `first`: only the first `count` nodes, with the flows and distances among them. */
function firstNodes(data: HubData, count: number | undefined): HubData {
  const { ids, metric, drawing } = data;
  if (count === undefined) return data;
  if (count > ids.length) throw new InputError(`first is ${count}, but there are only ${ids.length} nodes.`);
  const corner = (matrix: Float64Array): Float64Array =>
    new Float64Array(count * count).map((_, at) => matrix[Math.floor(at / count) * ids.length + (at % count)]);
  const top = <P extends { x: Float64Array; y: Float64Array }>(points: P): P => ({
    ...points,
    x: points.x.slice(0, count),
    y: points.y.slice(0, count),
  });
  return {
    ...data,
    ids: ids.slice(0, count),
    flows: corner(data.flows),
    fixedCosts: data.fixedCosts?.slice(0, count) ?? null,
    metric: metric.rule === 'matrix' ? { rule: 'matrix', size: count, values: corner(metric.values) } : top(metric),
    drawing: drawing && top(drawing),
  };
}

function requireFeasibleRules(
  ids: readonly NodeId[],
  hubs: number | null,
  required: Uint8Array,
  forbidden: Uint8Array,
): void {
  const conflict = ids.find((_, node) => required[node] && forbidden[node]);
  if (conflict !== undefined) throw new InputError(`node ${conflict} is both required and forbidden.`);
  const least = sum(required);
  const most = ids.length - sum(forbidden);
  if (most === 0) throw new InputError('every node is forbidden as a hub.');
  if (hubs === null) return;
  const allowed = most < ids.length ? ' that are not forbidden' : '';
  if (hubs > most) throw new InputError(`${hubs} hubs are more than the ${most} nodes${allowed}.`);
  if (hubs < least) throw new InputError(`${least} nodes are required as hubs, but hubs is ${hubs}.`);
}
