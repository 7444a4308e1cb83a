import { setImmediate } from 'node:timers/promises';
import { dataframe, type Cell, type DataTable } from '../../../core/dataframe.js';
import { InputError } from '../../../core/errors.js';
import { problemNamed } from '../../../core/registry.js';
import type { Result } from '../../../core/result.js';
import { checkSettings, withDefaults, type Settings } from '../../../core/settings.js';
import { solve } from '../../../core/solve.js';
import { feasibleSolution } from '../../../search/parts.js';
import { buildInstance } from './build.js';
import { check } from '../check.js';
import type { Routing, RoutingSolution } from '../instance.js';
import { routesOf } from '../working/solution.js';
import { fromTable } from './solution-table.js';
import { linkUsage } from './tables.js';

export interface FailureOptions {
  /** The routing before any failure. */
  routes: Result<RoutingSolution> | RoutingSolution;
  /** Whether only the demands that lost their link are rerouted, or all. */
  reroute?: 'affected' | 'all';
  /** The budget of `auto` for each failure. */
  iterations?: number;
  seed?: number;
}

const settings = {
  routes: { kind: 'data', summary: 'the routing before any failure' },
  reroute: { kind: 'choice', choices: ['affected', 'all'], default: 'affected', summary: 'which demands may move' },
  iterations: { kind: 'integer', min: 1, default: 100, summary: 'the budget for each failure' },
  seed: { kind: 'integer', summary: 'the random stream' },
} satisfies Settings<FailureOptions>;

/** What the network costs, and how full it gets, after each single link has failed. One row a link. */
export async function failures(instance: Routing, options: FailureOptions): Promise<DataTable> {
  const {
    routes: held,
    reroute,
    iterations,
    seed,
  } = withDefaults(settings, checkSettings(settings, options, 'option'));
  if (!held) throw new InputError('failures needs { routes }: the routing before any failure.');
  const before = routesOf(instance, feasibleSolution({ check, fromTable }, instance, held));
  const { ids, links, delta, rho } = instance;
  const rows: Record<string, Cell>[] = [];
  for (const link of links.from.keys()) {
    const current = before.map((route) => (route!.includes(link) ? null : route));
    const pinned = current.flatMap((route, demand) => (route && reroute === 'affected' ? [demand + 1] : []));
    const circuits = links.circuits.with(link, 0);
    const broken = buildInstance({ ...instance, links: { ...links, circuits }, current }, { delta, rho, pinned });
    // An empty watcher keeps a notebook from showing the progress of each solve.
    const result = await solve(problemNamed('routing'), broken, { iterations, seed }, { inline: true, watcher: {} });
    const { status, cost, gap, reason, solution } = result as Result<RoutingSolution>;
    const [from, to] = [links.from, links.to].map((ends) => ids[ends[link]]);
    const affected = current.filter((route) => !route).length;
    const peak = solution && linkUsage(broken, solution).peak;
    rows.push({ link: link + 1, from, to, affected, status, cost, gap, peak_utilisation: peak, reason });
    // The solves run on this thread, so this lets other work in between them.
    await setImmediate();
  }
  const names = ['link', 'from', 'to', 'affected', 'status', 'cost', 'gap', 'peak_utilisation', 'reason'] as const;
  return dataframe(Object.fromEntries(names.map((name) => [name, rows.map((row) => row[name])])));
}
