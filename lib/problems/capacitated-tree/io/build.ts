import { InputError, requireAwaited } from '../../../core/errors.js';
import { frozen, sum } from '../../../core/instances.js';
import type { NodeId } from '../../../core/problem.js';
import { checkSettings } from '../../../core/settings.js';
import { requireNodeCount } from '../../../formats/limits.js';
import { nodeNamer, type Sites } from '../../../formats/sites.js';
import { flatPlaces, type Metric } from '../../../graph/metric.js';
import type { CapacitatedTree, Edges, LinkCost } from '../instance.js';
import { alongEdges } from './edges.js';
import { DEFAULT_LINES, linesText, parseLines } from './line-types.js';
import { termSettings, type CapacitatedTreeTerms } from './options.js';

export const MOST_TREE_NODES = 100_000;
const MOST_UNCROSSED_NODES = 6000;
const MOST_DECIMALS = 9;

/** What a file or a generator says about the nodes, before the user's options are put on them. */
export interface Terminals extends Omit<Sites, 'metric'> {
  readonly name: string;
  /** Null where it has yet to be measured along `edges`. */
  readonly metric: Metric | null;
  readonly edges?: Edges;
  /** Null for a demand of 1 each. */
  readonly demands: Float64Array | null;
  readonly linkCosts: readonly LinkCost[];
  /** The file's own terms. */
  readonly terms?: CapacitatedTreeTerms;
  readonly warnings: readonly string[];
}

/** The one way in which an instance is made: checked whole, and frozen. */
export function buildInstance(input: Terminals, given: CapacitatedTreeTerms): CapacitatedTree {
  const { name, terms: own = {} } = input;
  if (input.ids.length === 0) throw new InputError('there are no nodes.');
  requireNodeCount(input.ids.length, MOST_TREE_NODES, {});
  const terminals = input.edges ? alongEdges(input, rootsAmong(input, given)) : input;
  const { ids, metric, drawing, linkCosts, edges } = terminals;
  const { lines: text, capacity } = (given.lines ?? given.capacity) === undefined ? own : given;
  if (text !== undefined && capacity !== undefined) throw new InputError('give either lines or capacity, not both.');
  const lines = parseLines(capacity === undefined ? (text ?? DEFAULT_LINES) : `${capacity}:1`);
  const stray = linkCosts.find(
    (link) => link.capacity !== null && lines.every((line) => line.capacity !== link.capacity),
  );
  if (stray) {
    throw new InputError(
      `the link from ${ids[stray.from]} to ${ids[stray.to]} has a cost for capacity ${stray.capacity}, which no line type has.`,
    );
  }
  const roots = rootsAmong(terminals, given);
  const root = ids.indexOf(roots[0]);
  const { feeders = own.feeders, uncrossed = own.uncrossed } = given;
  if (uncrossed) requireStraightLinks(terminals);
  const demands = terminals.demands ?? new Float64Array(ids.length).fill(1);
  // A rule that is not in force leaves no key, so that it does not count in the instance's hash.
  const options = {
    lines: linesText(lines),
    ...(roots.length > 1 ? { roots } : root !== 0 && { root: ids[root] }),
    ...(feeders !== undefined && { feeders }),
    ...(uncrossed && { uncrossed }),
  };
  const problem = 'capacitated-tree' as const;
  const warnings = [...terminals.warnings];
  const unit = unitOf(demands);
  const data = { root, demands, unit, lines, metric: metric!, linkCosts, drawing, ...(edges && { edges }) };
  return frozen({ problem, name, ids, options, warnings, ...data });
}

/** The roots that the options name, or else the file's own, or else the first node. A junction can be made a root. */
export function rootsAmong(
  { ids, edges, terms = {} }: Pick<Terminals, 'ids' | 'edges' | 'terms'>,
  given: CapacitatedTreeTerms,
): NodeId[] {
  const { root, roots } = (given.root ?? given.roots) === undefined ? terms : given;
  if (root !== undefined && roots !== undefined) throw new InputError('give either root or roots, not both.');
  if (roots?.length === 0) throw new InputError('there is no root: the list of roots is empty.');
  if ((root ?? roots) === undefined) return [ids[0]];
  const all = [...ids, ...(edges?.junctions ?? [])];
  const positionOf = nodeNamer(all);
  return [...new Set((roots ?? [root!]).map((id) => all[positionOf(id, 'root')]))];
}

function requireStraightLinks({ ids, drawing, edges }: Terminals): void {
  if (edges) throw new InputError('uncrossed is for straight links. Links that follow edges may share them.');
  if (ids.length > MOST_UNCROSSED_NODES)
    throw new InputError(`${ids.length} nodes are more than the limit of ${MOST_UNCROSSED_NODES} for uncrossed links.`);
  if (!drawing) throw new InputError('uncrossed needs coordinates: x and y, or latitude and longitude.');
  const far = flatPlaces(drawing).x.findIndex(Number.isNaN);
  if (far >= 0)
    throw new InputError(
      `uncrossed needs all nodes on one half of the globe, but ${ids[far]} is too far from ${ids[0]}.`,
    );
}

/** The same nodes under other line types, roots or rules. `feeders: Infinity` lifts the limit. */
export function withOptions(instance: CapacitatedTree, changes: CapacitatedTreeTerms): CapacitatedTree {
  requireAwaited(instance);
  if (instance?.problem !== 'capacitated-tree')
    throw new InputError('expected a capacitated-tree instance, and then the options.');
  const lifted = changes?.feeders === Infinity && { feeders: undefined };
  const given = checkSettings(termSettings, lifted ? { ...changes, ...lifted } : changes, 'option');
  return buildInstance({ ...instance, terms: { ...instance.options, ...lifted } }, given);
}

/** The least power of ten that makes every demand whole. The sums must stay exact after `wholeLoads` has scaled them. */
function unitOf(demands: Float64Array): number {
  const zeros = demands.filter((demand) => demand === 0).length;
  for (let unit = 1; unit <= 10 ** MOST_DECIMALS && sum(demands) * unit * (zeros + 1) < 2 ** 52; unit *= 10) {
    if (demands.every((demand) => Math.abs(demand * unit - Math.round(demand * unit)) <= 1e-14 * demand * unit))
      return unit;
  }
  throw new InputError('the demands have too many digits to be added up exactly. Round them, or use a larger unit.');
}
