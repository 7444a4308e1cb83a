import { InputError, requireAwaited } from '../../../core/errors.js';
import type { NodeId } from '../../../core/problem.js';
import { checkSettings } from '../../../core/settings.js';
import { nodeNamer } from '../../../formats/sites.js';
import type { Steiner, TerminalGraph } from '../instance.js';
import { edgesAmong, simpleEdges } from '../working/edge-lists.js';
import { termSettings, type LimitOptions, type SteinerTerms } from './options.js';

/** What a file or a generator says, with nodes as positions. It may hold loops, parallel edges and repeated terminals. */
export interface Listing extends Pick<TerminalGraph, 'name' | 'drawing' | 'warnings'> {
  /** For messages. */
  readonly file?: string;
  readonly ids: readonly NodeId[];
  readonly from: ArrayLike<number>;
  readonly to: ArrayLike<number>;
  readonly cost: ArrayLike<number>;
  readonly terminals: Iterable<number>;
  /** The limits that the file states. */
  readonly limits?: LimitOptions;
}

/** The one way in which a graph is made: checked whole, and simple. */
export function buildGraph(listing: Listing): Omit<TerminalGraph, 'problem' | 'options'> {
  const { name, file, drawing } = listing;
  const terminals = Int32Array.from(new Set(listing.terminals));
  if (terminals.length === 0) {
    throw new InputError('there are no terminals. Add a table of terminals, or give --terminals FILE.', { file });
  }
  const listed = {
    size: listing.ids.length,
    from: new Int32Array(listing.from),
    to: new Int32Array(listing.to),
    // Adding zero turns -0 into 0.
    cost: new Float64Array(listing.cost).map((cost) => cost + 0),
  };
  const { from, to, cost } = edgesAmong(listed, simpleEdges(listed).sort());
  const ids = Object.freeze(listing.ids);
  return { name, ids, warnings: Object.freeze([...listing.warnings]), from, to, cost, terminals, drawing };
}

/** The graph of a Steiner or terminal connection instance, without any limits, and perhaps with other terminals. */
export function withOptions(instance: TerminalGraph, changes: SteinerTerms): Steiner {
  requireAwaited(instance);
  if (instance?.problem !== 'steiner' && instance?.problem !== 'terminal-connection') {
    throw new InputError('expected a steiner or terminal-connection instance, and then the options.');
  }
  const { name, ids, warnings, from, to, cost, drawing } = instance;
  const named = checkSettings(termSettings, changes, 'option').terminals;
  if (named?.length === 0) throw new InputError('terminals must name at least one node.');
  const positionOf = nodeNamer(ids);
  const terminals = named ? Int32Array.from(new Set(named.map((id) => positionOf(id, 'node')))) : instance.terminals;
  // In the order of `buildGraph`, which counts in the instance's hash.
  const graph = { name, ids, warnings, from, to, cost, terminals, drawing };
  return Object.freeze({ problem: 'steiner', options: Object.freeze({}), ...graph });
}

export function buildSteiner(listing: Listing): Steiner {
  const hasLimits = (listing.limits?.linkers ?? listing.limits?.routers) !== undefined;
  const ignored = hasLimits ? ['The limits on linkers and routers were ignored: terminal-connection keeps them.'] : [];
  const graph = buildGraph({ ...listing, warnings: [...listing.warnings, ...ignored] });
  return Object.freeze({ problem: 'steiner', options: Object.freeze({}), ...graph });
}
