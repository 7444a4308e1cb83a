import { Random } from '../../../core/random.js';
import { bestSubtree, type Subtree } from '../best-subtree.js';
import type { Forest } from '../forest.js';
import type { Network } from '../network.js';

export interface Column {
  nodes: readonly number[];
  parents: readonly number[];
  cost: number;
  /** Whether `bestSubtree` has been tried on its nodes. */
  isPolished: boolean;
  /** Its cost less its nodes' duals, when it was last priced. */
  reducedCost: number;
}

const MOST_COLUMNS = 60_000;

/** The root subtrees that a search has met, each with the cheapest tree known on its nodes. */
export class Pool {
  private readonly byHash = new Map<number, Column>();
  /** A set's hash is the sum of its nodes' keys. Two sets that share one only lose a column. */
  private readonly keys: Float64Array;

  constructor(private readonly network: Network) {
    const random = new Random(0, 'pool');
    this.keys = network.demand.map(() => random.integer(2 ** 22) * 2 ** 20 + random.integer(2 ** 20));
  }

  get columns(): Iterable<Column> {
    return this.byHash.values();
  }

  /** Adds the feasible subtrees of a forest. `names` are its nodes' positions in the pool's network. */
  collect(forest: Forest, names: readonly number[]): Column[] {
    const { parent, load, paid, network } = forest;
    return forest.subtrees().flatMap((nodes) => {
      let [hash, cost] = [0, 0];
      for (const node of nodes) {
        hash += this.keys[names[node]];
        cost += paid[node];
      }
      if (load[nodes[0]] > network.capacity || cost >= network.forbidden) return [];
      const known = this.byHash.get(hash);
      if (known && known.cost <= cost * (1 + 1e-12)) return [known];
      return [this.store(hash, { nodes: nodes.map((node) => names[node]), parents: nodes.map((node) => names[parent[node]]), cost })];
    });
  }

  polish(column: Column): void {
    const best = bestSubtree(this.network, column.nodes);
    if (best.cost < column.cost) Object.assign(column, best, { reducedCost: column.reducedCost + best.cost - column.cost });
    column.isPolished = true;
  }

  /** Drops the half that promised least, once there are too many. */
  trim(): void {
    if (this.byHash.size <= MOST_COLUMNS) return;
    const ranked = [...this.byHash].sort(([, a], [, b]) => a.reducedCost - b.reducedCost);
    for (const [hash] of ranked.slice(MOST_COLUMNS / 2)) this.byHash.delete(hash);
  }

  private store(hash: number, { nodes, parents, cost }: Subtree): Column {
    const known = this.byHash.get(hash);
    if (known) return Object.assign(known, { nodes, parents, cost });
    const column = { nodes, parents, cost, isPolished: false, reducedCost: 0 };
    this.byHash.set(hash, column);
    return column;
  }
}
