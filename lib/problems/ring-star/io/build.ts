import { InputError, requireAwaited } from '../../../core/errors.js';
import { frozen } from '../../../core/instances.js';
import type { NodeId } from '../../../core/problem.js';
import { checkSettings } from '../../../core/settings.js';
import { nodeNamer } from '../../../formats/sites.js';
import type { Drawing } from '../../../graph/drawing.js';
import type { Metric } from '../../../graph/metric.js';
import { sideConstraints } from './constraints.js';
import type { RingStar } from '../instance.js';
import { DEFAULT_BETA, termSettings, type RingStarTerms } from './options.js';

/** What a file or a generator says about the sites, before prices and rules are put on them. */
export interface Sites {
  readonly name: string;
  /** For messages. */
  readonly file?: string;
  readonly ids: readonly NodeId[];
  readonly ring: Metric;
  readonly spoke: Metric;
  readonly drawing: Drawing | null;
  readonly warnings: readonly string[];
}

/** The one way in which an instance is made: checked whole, and frozen. */
export function buildInstance(sites: Sites, terms: RingStarTerms): RingStar {
  const { name, file, ids, drawing } = sites;
  if (ids.length < 3) throw new InputError(`a ring needs at least three sites, and there are ${ids.length}.`, { file });
  const prices = pricesIn(terms);
  const { root, ...rules } = rulesIn(terms, ids);
  // The options in a canonical form, from which `withOptions` and a replay can make the instance again.
  const options = {
    ...prices.options,
    ...(root !== 0 && { root: ids[root] }),
    ...(rules.required.includes(1) && { required: ids.filter((_, site) => rules.required[site]) }),
    ...(rules.forbidden.includes(1) && { forbidden: ids.filter((_, site) => rules.forbidden[site]) }),
    ...(rules.constraints.length > 0 && { constraints: JSON.parse(JSON.stringify(terms.constraints)) as unknown }),
    ...distanceOption(sites.ring.rule === 'matrix' ? sites.spoke : sites.ring),
  };
  // Only now, since the options list the root as required only if the user did.
  rules.required[root] = 1;
  const ring = { price: prices.ring, metric: sites.ring };
  const spoke = { price: prices.spoke, metric: sites.spoke };
  const warnings = [...sites.warnings];
  return frozen({ problem: 'ring-star', name, ids, options, warnings, root, ring, spoke, ...rules, drawing });
}

/** The same sites under other prices or rules. Distances are shared, not copied. An `undefined` option is reset. */
export function withOptions(instance: RingStar, changes: RingStarTerms): RingStar {
  requireAwaited(instance);
  if (instance?.problem !== 'ring-star') throw new InputError('expected a ring-star instance, and then the options.');
  checkSettings(termSettings, changes, 'option');
  const { ring, spoke } = instance;
  const kept = instance.options as RingStarTerms;
  // One price may change alone, even where both came from beta.
  const repriced = { beta: undefined, ringPrice: ring.price, spokePrice: spoke.price };
  const changesPrice = (changes.ringPrice ?? changes.spokePrice) !== undefined;
  const terms = overridden(changesPrice ? { ...kept, ...repriced } : kept, changes);
  return buildInstance({ ...instance, ring: ring.metric, spoke: spoke.metric }, terms);
}

/** `changes` on top of `terms`. Beta and the two prices say the same thing, so the newer way replaces the older. */
export function overridden<Terms extends RingStarTerms>(terms: Terms, changes: Terms): Terms {
  if (changes.beta !== undefined) return { ...terms, ringPrice: undefined, spokePrice: undefined, ...changes };
  return { ...terms, ...((changes.ringPrice ?? changes.spokePrice) !== undefined && { beta: undefined }), ...changes };
}

function pricesIn({ beta, ringPrice, spokePrice }: RingStarTerms): { ring: number; spoke: number; options: object } {
  if (ringPrice === undefined && spokePrice === undefined) {
    const ring = beta ?? DEFAULT_BETA;
    return { ring, spoke: 10 - ring, options: { beta: ring } };
  }
  if (beta !== undefined) throw new InputError('give either beta, or a ring price and a spoke price, not both.');
  if (ringPrice === undefined || spokePrice === undefined) {
    throw new InputError('give both prices: --ring-price and --spoke-price (ringPrice and spokePrice).');
  }
  return { ring: ringPrice, spoke: spokePrice, options: { ringPrice, spokePrice } };
}

type Rules = Pick<RingStar, 'root' | 'required' | 'forbidden' | 'constraints'>;

/** The rules with sites as positions. They must leave room for a ring. */
function rulesIn(terms: RingStarTerms, ids: readonly NodeId[]): Rules {
  const positionOf = nodeNamer(ids);
  const marks = (listed: readonly NodeId[] = [], kind: string): Uint8Array => {
    const marked = new Uint8Array(ids.length);
    for (const id of listed) marked[positionOf(id, kind)] = 1;
    return marked;
  };
  const root = terms.root === undefined ? 0 : positionOf(terms.root, 'root');
  const required = marks(terms.required, 'required site');
  const forbidden = marks(terms.forbidden, 'forbidden site');
  if (forbidden[root])
    throw new InputError(`the root ${ids[root]} is forbidden on the ring. Name another with --root.`);
  const conflict = ids.find((_, site) => required[site] && forbidden[site]);
  if (conflict !== undefined) throw new InputError(`site ${conflict} is both required and forbidden.`);
  const allowed = forbidden.reduce((count, mark) => count - mark, ids.length);
  if (allowed < 3) throw new InputError(`a ring needs at least three sites, and all but ${allowed} are forbidden.`);
  const constraints = sideConstraints(terms.constraints ?? [], (id) => positionOf(id, 'site'));
  return { root, required, forbidden, constraints };
}

/** The rule, unless a table of these coordinates would imply it. */
function distanceOption(metric: Metric): { distance?: string } {
  if (metric.rule === 'matrix' || metric.rule === 'euclidean' || metric.rule === 'great-circle') return {};
  return { distance: metric.z ? `${metric.rule}-3d` : metric.rule };
}
