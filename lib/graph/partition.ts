import { groupBy } from '../core/group-by.js';

/** Union-find, with path halving: disjoint sets of nodes, each known by one member, its leader. */
export class Partition {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size).map((_, node) => node);
  }

  leader(node: number): number {
    const { parent } = this;
    while (parent[node] !== node) node = parent[node] = parent[parent[node]];
    return node;
  }

  /** Unites the sets of `a` and `b`. False if they were in one set already. */
  join(a: number, b: number): boolean {
    const leaderOfA = this.leader(a);
    const leaderOfB = this.leader(b);
    this.parent[leaderOfA] = leaderOfB;
    return leaderOfA !== leaderOfB;
  }

  /** Makes `node` a set of its own again. Do so for every member of its set, or for none. */
  separate(node: number): void {
    this.parent[node] = node;
  }

  /** `nodes`, grouped by their sets. */
  groups(nodes: Iterable<number>): number[][] {
    return [...groupBy(nodes, (node) => this.leader(node)).values()];
  }
}
