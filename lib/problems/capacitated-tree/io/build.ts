import { InputError, requireAwaited } from '../../../core/errors.js';
import { frozen, sum } from '../../../core/instances.js';
import { checkSettings } from '../../../core/settings.js';
import { requireNodeCount } from '../../../formats/limits.js';
import { nodeNamer, type Sites } from '../../../formats/sites.js';
import type { CapacitatedTree, LinkCost } from '../instance.js';
import { DEFAULT_LINES, linesText, parseLines } from './line-types.js';
import { termSettings, type CapacitatedTreeTerms } from './options.js';

export const MOST_TREE_NODES = 100_000;
const MOST_DECIMALS = 9;

/** What a file or a generator says about the nodes, before the user's options are put on them. */
export interface Terminals extends Sites {
  readonly name: string;
  /** Null for a demand of 1 each. */
  readonly demands: Float64Array | null;
  readonly linkCosts: readonly LinkCost[];
  /** The file's own terms. */
  readonly terms?: CapacitatedTreeTerms;
  readonly warnings: readonly string[];
}

/** The one way in which an instance is made: checked whole, and frozen. */
export function buildInstance(terminals: Terminals, given: CapacitatedTreeTerms): CapacitatedTree {
  const { name, ids, metric, drawing, linkCosts, terms: own = {} } = terminals;
  if (ids.length === 0) throw new InputError('there are no nodes.');
  requireNodeCount(ids.length, MOST_TREE_NODES, {});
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
  const root = rootOf(terminals, given);
  const demands = terminals.demands ?? new Float64Array(ids.length).fill(1);
  const options = { lines: linesText(lines), ...(root !== 0 && { root: ids[root] }) };
  const problem = 'capacitated-tree' as const;
  const warnings = [...terminals.warnings];
  const unit = unitOf(demands);
  return frozen({ problem, name, ids, options, warnings, root, demands, unit, lines, metric, linkCosts, drawing });
}

export function rootOf(
  { ids, terms }: Pick<Terminals, 'ids' | 'terms'>,
  { root = terms?.root }: CapacitatedTreeTerms,
): number {
  return root === undefined ? 0 : nodeNamer(ids)(root, 'root');
}

/** The same nodes under other line types, or with another root. Nothing is copied. */
export function withOptions(instance: CapacitatedTree, changes: CapacitatedTreeTerms): CapacitatedTree {
  requireAwaited(instance);
  if (instance?.problem !== 'capacitated-tree')
    throw new InputError('expected a capacitated-tree instance, and then the options.');
  return buildInstance({ ...instance, terms: instance.options }, checkSettings(termSettings, changes, 'option'));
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
