import { checkSettings } from '../../../core/settings.js';
import type { TerminalGraph } from '../../steiner/instance.js';
import { buildGraph, withOptions as withTerminals, type Listing } from '../../steiner/io/build.js';
import { listingOfTables } from '../../steiner/io/from-tables.js';
import { limitSettings, optionSettings, termSettings } from '../../steiner/io/options.js';
import type { LimitOptions, SteinerOptions, SteinerTerms } from '../../steiner/io/options.js';
import { readListing } from '../../steiner/io/read.js';
import type { TerminalConnection } from '../instance.js';

export interface TerminalConnectionOptions extends SteinerOptions, LimitOptions {}

export const options = { ...limitSettings, ...optionSettings };

export async function read(path: string, given: TerminalConnectionOptions): Promise<TerminalConnection> {
  return buildInstance(await readListing(path, given), given);
}

export function fromTables(tables: Record<string, unknown>, given: TerminalConnectionOptions): TerminalConnection {
  return buildInstance(listingOfTables(tables, given), given);
}

/** The options override the limits that the file states. */
export function buildInstance(listing: Listing, given: LimitOptions): TerminalConnection {
  const { linkers = listing.limits?.linkers, routers = listing.limits?.routers } = given;
  return limited(buildGraph(listing), { linkers, routers });
}

export function withOptions(instance: TerminalGraph, changes: LimitOptions & SteinerTerms): TerminalConnection {
  const graph = withTerminals(instance, { terminals: changes?.terminals });
  checkSettings({ ...limitSettings, ...termSettings }, changes, 'option');
  return limited(graph, { ...instance.options, ...changes });
}

function limited(graph: ReturnType<typeof buildGraph>, { linkers, routers }: LimitOptions): TerminalConnection {
  // Listed one by one, since their order counts in the instance's hash.
  const { name, ids, warnings, from, to, cost, terminals, drawing } = graph;
  return Object.freeze({
    problem: 'terminal-connection',
    options: Object.freeze({ ...(linkers !== undefined && { linkers }), ...(routers !== undefined && { routers }) }),
    ...{ name, ids, warnings, from, to, cost, terminals, drawing },
    linkers: linkers ?? Infinity,
    routers: routers ?? Infinity,
  });
}
