import type { EdgeList } from './edge-graph.js';
import { Partition } from './partition.js';

/**
 * Finds the dearest edge on the path between two nodes of a tree, in constant time. Kruskal's merges lay the nodes out
 * in a row, with each edge at the seam that it closed; a path's dearest edge is then the latest seam between its ends.
 */
export class Bottlenecks {
  /** Each tree node's place in the row. */
  readonly place: Int32Array;
  /** At level `l`, for each place, the latest of the `2 ** l` seams that follow it. */
  private readonly latest: Int32Array[];

  /** `tree` lists the edges of one tree, cheapest first. */
  constructor(
    { size, from, to }: EdgeList,
    private readonly tree: readonly number[],
  ) {
    const parts = new Partition(size);
    const first = new Int32Array(size);
    for (let node = 0; node < size; node++) first[node] = node;
    const last = first.slice();
    const next = new Int32Array(size);
    const seamAfter = new Int32Array(size);
    let whole = 0;
    for (let rank = 0; rank < tree.length; rank++) {
      const left = parts.leader(from[tree[rank]]);
      const right = parts.leader(to[tree[rank]]);
      next[last[left]] = first[right];
      seamAfter[last[left]] = rank;
      parts.join(left, right);
      whole = parts.leader(left);
      first[whole] = first[left];
      last[whole] = last[right];
    }

    this.place = new Int32Array(size);
    const seams = new Int32Array(tree.length);
    for (let at = 0, node = first[whole]; at < tree.length; at++) {
      seams[at] = seamAfter[node];
      node = next[node];
      this.place[node] = at + 1;
    }
    this.latest = [seams];
    for (let width = 1, below = seams; 2 * width <= tree.length; width *= 2) {
      const level = new Int32Array(below.length - width);
      for (let at = 0; at < level.length; at++) level[at] = Math.max(below[at], below[at + width]);
      this.latest.push((below = level));
    }
  }

  /** For two different nodes of the tree. */
  dearestBetween(a: number, b: number): number {
    const low = Math.min(this.place[a], this.place[b]);
    const high = Math.max(this.place[a], this.place[b]);
    const level = 31 - Math.clz32(high - low);
    const latest = this.latest[level];
    return this.tree[Math.max(latest[low], latest[high - (1 << level)])];
  }
}
