/** An end that lies this near to another link's line only touches it. */
const TOUCHING = 1e-3;

/** Where the nodes lie, for telling whether links cross. */
export class Plane {
  readonly x: Float64Array;
  readonly y: Float64Array;

  /** In a part of a network, the places from `firstFixed` on are the ends of the links around it, in pairs. */
  constructor(
    { x, y }: { x: Float64Array; y: Float64Array },
    readonly firstFixed: number = x.length,
  ) {
    this.x = x;
    this.y = y;
  }

  /** Whether the link between `a` and `b` crosses that between `c` and `d`. */
  cross(a: number, b: number, c: number, d: number): boolean {
    return this.straddles(a, b, c, d) && this.straddles(c, d, a, b);
  }

  /** The plane of `nodes` alone, around which the links above `others` stay as they are. */
  part(nodes: readonly number[], others: readonly number[], parents: Int32Array): Plane {
    const overlapsOn = (axis: Float64Array): ((node: number) => boolean) => {
      const least = nodes.reduce((low, node) => Math.min(low, axis[node]), Infinity);
      const most = nodes.reduce((high, node) => Math.max(high, axis[node]), -Infinity);
      return (node) =>
        Math.max(axis[node], axis[parents[node]]) > least && Math.min(axis[node], axis[parents[node]]) < most;
    };
    const near = others.filter(overlapsOn(this.x)).filter(overlapsOn(this.y));
    const all = [...nodes, ...near.flatMap((node) => [node, parents[node]])];
    const along = (axis: Float64Array): Float64Array => Float64Array.from(all, (node) => axis[node]);
    return new Plane({ x: along(this.x), y: along(this.y) }, nodes.length);
  }

  /** Whether `c` and `d` lie to either side of the line through `a` and `b`. */
  private straddles(a: number, b: number, c: number, d: number): boolean {
    const { x, y } = this;
    const dx = x[b] - x[a];
    const dy = y[b] - y[a];
    const first = dx * (y[c] - y[a]) - dy * (x[c] - x[a]);
    const second = dx * (y[d] - y[a]) - dy * (x[d] - x[a]);
    if (first * second >= 0) return false;
    return Math.min(Math.abs(first), Math.abs(second)) > TOUCHING * Math.sqrt(dx * dx + dy * dy);
  }
}
