import { Random } from '../../../core/random.js';
import { REAL_ZERO, type Forest, type Subtree } from '../working/forest.js';
import type { AccessNetwork } from '../working/network.js';

/** A subtree that hangs off a root by one link, as a column of the set-partitioning LP. */
export interface Column {
  nodes: readonly number[];
  parents: readonly number[];
  cost: number;
  readonly root: number;
  /** Its cost less the duals of its nodes and of its root, when it was last priced. */
  reducedCost: number;
  /** In the last LP. */
  value: number;
}

const MOST_COLUMNS = 30_000;

/** The subtrees that a search has met, each with the cheapest tree known on its nodes. */
export class Pool {
  private readonly byHash = new Map<number, Column>();
  /** A set's hash is the sum of its nodes' keys. Two sets that share one only lose a column. */
  private readonly keys: Float64Array;

  constructor(readonly network: AccessNetwork) {
    const random = new Random(0, 'pool');
    this.keys = network.demand.map(() => random.integer(2 ** 24) * 2 ** 22 + random.integer(2 ** 22));
  }

  get columns(): Iterable<Column> {
    return this.byHash.values();
  }

  /** The first `count` of `nodes` hang off `root` by `top`. Where links may not cross, each feeder makes its own column. */
  hashOf(nodes: ArrayLike<number>, count: number, top: number, root: number): number {
    const { keys } = this;
    let hash = keys[root] + (this.network.plane ? keys[top] : 0);
    for (let at = 0; at < count; at++) hash += keys[nodes[at]];
    return hash;
  }

  /** Whether a subtree would be new, or cheaper than the one that is known. */
  wants(hash: number, cost: number): boolean {
    return cost * (1 + 1e-12) < (this.byHash.get(hash)?.cost ?? this.network.forbidden);
  }

  /** Returns the column if it is new. One that is known changes in place. */
  store(hash: number, { nodes, parents, cost }: Subtree, root: number): Column | null {
    const known = this.byHash.get(hash);
    const column = { nodes, parents, cost, root, reducedCost: REAL_ZERO, value: REAL_ZERO };
    if (known) Object.assign(known, { nodes, parents, cost });
    else this.byHash.set(hash, column);
    return known ? null : column;
  }

  /** Adds the subtrees of a forest that keep the rules. `names` are its nodes' positions in the pool's network. */
  collect(forest: Forest, names: ArrayLike<number>): Column[] {
    const { parent, load, network } = forest;
    return forest.subtrees().flatMap((own) => {
      if (load[own[0]] > network.capacity) return [];
      const cost = own.reduce((total, node) => total + network.cost(node, parent[node], load[node]), 0);
      const nodes = own.map((node) => names[node]);
      const root = names[parent[own[0]]];
      const hash = this.hashOf(nodes, nodes.length, nodes[0], root);
      if (this.wants(hash, cost)) {
        const subtree = { nodes, parents: own.map((node) => names[parent[node]]), cost };
        if (!this.cross(subtree, subtree)) this.store(hash, subtree, root);
      }
      return this.byHash.get(hash) ?? [];
    });
  }

  /** Whether a link of one crosses a link of the other, where that is not allowed. */
  cross(one: Subtree, other: Subtree): boolean {
    const { plane } = this.network;
    for (let i = 0; plane && i < one.nodes.length; i++) {
      for (let j = 0; j < other.nodes.length; j++)
        if (plane.cross(one.nodes[i], one.parents[i], other.nodes[j], other.parents[j])) return true;
    }
    return false;
  }

  /** Once there are too many columns, keeps those of least reduced cost, up to half the limit. */
  trim(duals: Float64Array): void {
    if (this.byHash.size <= MOST_COLUMNS) return;
    for (const column of this.columns) price(column, duals);
    const limit = Float64Array.from(this.columns, ({ reducedCost }) => reducedCost).sort()[MOST_COLUMNS / 2];
    for (const [hash, { reducedCost }] of this.byHash) if (reducedCost >= limit) this.byHash.delete(hash);
  }
}

export function price(column: Column, duals: Float64Array): void {
  const { nodes } = column;
  let cost = column.cost - duals[column.root];
  for (let at = 0; at < nodes.length; at++) cost -= duals[nodes[at]];
  column.reducedCost = cost;
}
