// The set-partitioning step: column generation and a diving heuristic (Sadykov, Vanderbeck, Pessoa, Tahiri and Uchoa,
// "Primal heuristics for branch and price: the assets of diving methods", 2019). It fixes a column of large value, looks
// for new columns on the terminals that are left, and repeats. At each depth a short search tries to finish at once.
import type { Run } from '../../../core/run.js';
import { nearLinkCost } from '../working/near-costs.js';
import type { Forest } from '../working/forest.js';
import { ColumnSearch } from './column-search.js';
import { Master } from './master.js';
import { Obstacles } from './obstacles.js';
import type { Column, Pool } from './pool.js';

/** Rounds of column generation on the whole region, and at each depth of a dive. */
const ROUNDS = { first: 2, diving: 1 };
/** A dive fixes the column of largest value, give or take the noise, and with it all that are nearly whole. */
const DIVING_NOISE = 0.3;
const NEARLY_WHOLE = 0.85;
/** The work of a depth-first search, in columns looked at: on the whole region, and within a dive. */
const COVER_WORK = { first: 1_000_000, diving: 100_000 };
/** A dive tries that search once so few subtrees are left. */
const FEW_SUBTREES = 8;
/** A dive ends at so few subtrees or terminals, which annealing packs better. */
const LAST = { subtrees: 3, terminals: 20 };

export class Partitioner {
  private readonly pricer: ColumnSearch;
  private readonly duals: Float64Array;
  /** Whether each terminal has been in an LP, and so has a dual. */
  private readonly isPriced: Uint8Array;

  constructor(
    private readonly pool: Pool,
    private readonly run: Run,
  ) {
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
    const { roots, feeders, plane } = pool.network;
    const inside = new Set(terminals);
    const subtrees = pool.collect(tree, [...tree.parent.keys()]).filter(({ nodes }) => inside.has(nodes[0]));
    const obstacles = plane && new Obstacles(plane, [...roots, ...terminals]);
    const around = [...pool.network.terminals].filter((node) => !inside.has(node));
    obstacles?.add({ nodes: around, parents: around.map((node) => tree.parent[node]) });
    const ceiling = terminals.reduce((total, node) => total + tree.paid[node], 0);
    const isNew = terminals.some((node) => this.isPriced[node] === 0);
    for (const column of subtrees) this.setFirstDuals(column, tree);
    const left = feeders ? pool.network.feedersFor(inside, tree.parent) : [];
    const limits = new Map(Array.from(left, (limit, at) => [roots[at], limit]));
    const shared = { pool, pricer, obstacles, unit: nearLinkCost(pool.network, terminals), run, work: 0 };
    const master = new Master(shared, {
      open: terminals,
      fixed: [],
      columns: pool.columns,
      feeders: limits,
      duals,
      centre: duals,
    });
    for (let pass = isNew ? 2 : 1; pass > 0; pass--) {
      master.improve(ROUNDS.first);
      master.centre = master.duals.slice();
    }
    // The duals of a small region are far from unique, and would mislead the next LP.
    if (isNew || isDive) duals.set(master.duals);
    const values = master.columns.map(({ value }) => value);
    const perSubtree = terminals.length / Math.max(1, subtrees.length);
    const columns = master.cover(ceiling, COVER_WORK.first) ?? (isDive ? this.dive(master, ceiling, perSubtree) : []);
    values.forEach((value, at) => (master.columns[at].value = value));
    pool.trim(duals);
    return { columns, work: shared.work };
  }

  private dive(start: Master, ceiling: number, perSubtree: number): readonly Column[] {
    const { run } = this;
    const last = Math.max(LAST.terminals, LAST.subtrees * perSubtree);
    let master = start;
    while (!run.stopped() && master.open.length > last) {
      const scored = master.used.map((column) => ({ column, score: column.value + DIVING_NOISE * run.random.next() }));
      if (scored.length === 0) break;
      const parent = master;
      for (const { column } of scored.sort((a, b) => b.score - a.score)) {
        const isWanted = master === parent || (column.value > NEARLY_WHOLE && master.open.length > last);
        if (isWanted && master.columns.includes(column)) master = master.with(column);
      }
      master.improve(ROUNDS.diving);
      const found = master.open.length <= FEW_SUBTREES * perSubtree && master.cover(ceiling, COVER_WORK.diving);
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
      for (let above = node; parent[above] >= 0; above = parent[above])
        duals[node] += (paid[above] * network.demand[node]) / load[above];
    }
  }
}
