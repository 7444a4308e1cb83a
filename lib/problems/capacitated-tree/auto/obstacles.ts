import type { Plane } from '../working/crossings.js';
import type { Subtree } from '../working/forest.js';

const BLOCKED = -1;

/** The links that a new column must not cross: those around its region, and those that a dive has fixed. */
export class Obstacles {
  /** In pairs. */
  private readonly ends: number[] = [];
  private readonly placeOf: Int32Array;
  /** For each link among `nodes`, how many obstacles it is known to clear, or `BLOCKED`. */
  private readonly cleared: Int32Array;

  /** Only links among `nodes` can be asked about. */
  constructor(
    private readonly plane: Plane,
    private readonly nodes: readonly number[],
  ) {
    this.placeOf = new Int32Array(plane.x.length);
    nodes.forEach((node, at) => (this.placeOf[node] = at));
    this.cleared = new Int32Array(nodes.length ** 2);
  }

  add({ nodes, parents }: Pick<Subtree, 'nodes' | 'parents'>): void {
    nodes.forEach((node, at) => this.ends.push(node, parents[at]));
  }

  block({ nodes, parents }: Subtree): boolean {
    for (let at = 0; at < nodes.length; at++) if (this.blockLink(nodes[at], parents[at])) return true;
    return false;
  }

  blockLink(from: number, to: number): boolean {
    const { ends, cleared, placeOf, plane } = this;
    const link = placeOf[from] * this.nodes.length + placeOf[to];
    while (cleared[link] !== BLOCKED && 2 * cleared[link] < ends.length) {
      const at = 2 * cleared[link];
      cleared[link] = plane.cross(from, to, ends[at], ends[at + 1]) ? BLOCKED : cleared[link] + 1;
    }
    return cleared[link] === BLOCKED;
  }
}
