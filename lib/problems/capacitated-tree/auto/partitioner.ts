// The set-partitioning step: column generation and a diving heuristic (Sadykov, Vanderbeck, Pessoa, Tahiri and Uchoa,
// "Primal heuristics for branch and price: the assets of diving methods", 2019). It fixes a column of large value, looks
// for new columns on the terminals that are left, and repeats. At each depth a short search tries to finish at once.
import type { Run } from '../../../core/run.js';
import { nearLinkCost } from '../working/cooling.js';
import type { Forest } from '../working/forest.js';
import { ColumnSearch } from './column-search.js';
import { Master, type Shared } from './master.js';
import type { Column, Pool } from './pool.js';

const ENV = { ...process.env };
const E = (name: string, value: number): number => Number(ENV[name] ?? value);
const FIRST_ROUNDS = E('FR', 2);
const DIVING_ROUNDS = E('DR', 1);
const NEARLY_WHOLE = E('NW', 0.85);
const DIVING_NOISE = E('DN', 0.3);
/** The work of one depth-first search, in columns looked at. */
const COVER_WORK = E('CW', 100_000);

export class Partitioner {
  private readonly pricer: ColumnSearch;
  private readonly duals: Float64Array;
  /** Whether each terminal has been in an LP, and so has a dual. */
  private readonly isPriced: Uint8Array;

  constructor(private readonly pool: Pool, private readonly run: Run) {
    const { size } = pool.network;
    this.pricer = new ColumnSearch(pool, run.random);
    this.duals = new Float64Array(size);
    this.isPriced = new Uint8Array(size);
  }

  /**
   * Columns for `terminals`, which are whole subtrees of `tree`. They are a cheaper partition, or none. With `isDive` they
   * may also be what a dive has fixed, which leaves a few subtrees' worth of terminals open.
   */
  partition(tree: Forest, terminals: readonly number[], isDive: boolean): { columns: readonly Column[]; work: number } {
    const { pool, duals, run, pricer } = this;
    const { roots, feeders } = pool.network;
    const inside = new Set(terminals);
    const subtrees = pool.collect(tree, [...tree.parent.keys()]).filter(({ nodes }) => inside.has(nodes[0]));
    const ceiling = terminals.reduce((total, node) => total + tree.paid[node], 0);
    const isNew = terminals.some((node) => this.isPriced[node] === 0);
    for (const column of subtrees) this.setFirstDuals(column, tree);
    const taken = (root: number): number => tree.parent.filter((parent, node) => parent === root && !inside.has(node)).length;
    const limits = new Map(Array.from(feeders ? roots : [], (root) => [root, Math.max(0, feeders![root] - taken(root))]));
    const shared = { pool, pricer, unit: nearLinkCost(pool.network, terminals), run, work: 0 };
    const master = new Master(shared, { open: terminals, fixed: [], columns: pool.columns, feeders: limits, duals, centre: duals });
    for (let pass = isNew ? 2 : 1; pass > 0; pass--) {
      master.improve(FIRST_ROUNDS);
      master.centre = master.duals.slice();
    }
    // The duals of a small region are far from unique, and would mislead the next LP.
    if (isNew || isDive) duals.set(master.duals);
    const values = master.columns.map(({ value }) => value);
    const perSubtree = terminals.length / Math.max(1, subtrees.length);
    const columns = master.cover(ceiling, E('CW0', 1_000_000)) ?? (isDive ? this.dive(master, ceiling, perSubtree) : []);
    values.forEach((value, at) => (master.columns[at].value = value));
    pool.trim(duals);
    return { columns, work: shared.work };
  }

  private dive(start: Master, ceiling: number, perSubtree: number): readonly Column[] {
    const { run } = this;
    const last = Math.max(E('LAST', 20), E('LASTK', 3) * perSubtree);
    let master = start;
    while (!run.stopped() && master.open.length > last) {
      const scored = master.used.map((column) => ({ column, score: column.value + DIVING_NOISE * run.random.next() }));
      if (scored.length === 0) break;
      const parent = master;
      for (const { column } of scored.sort((a, b) => b.score - a.score)) {
        const isWanted = master === parent || (column.value > NEARLY_WHOLE && master.open.length > last);
        if (isWanted && master.columns.includes(column)) master = master.with(column);
      }
      master.improve(DIVING_ROUNDS);
      const found = master.open.length <= E('CK', 8) * perSubtree && master.cover(ceiling, COVER_WORK);
      if (found) return found;
    }
    return master.fixed;
  }

  /** A new terminal's dual is its share of the links on its way to the root. */
  private setFirstDuals(column: Column, { parent, load, paid, network }: Forest): void {
    const { duals } = this;
    for (const node of column.nodes) {
      if (this.isPriced[node] === 1) continue;
      this.isPriced[node] = column.value = 1;
      for (let above = node; parent[above] >= 0; above = parent[above]) duals[node] += (paid[above] * network.demand[node]) / load[above];
    }
  }
}
