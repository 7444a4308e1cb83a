import type { Plane } from './crossings.js';
import type { AccessNetwork } from './network.js';

/** How often a tree breaks the rules: each feeder too many counts once, and so does each pair of links that cross. */
export class Violations {
  count = 0;
  /** How many links cross the one above each node. */
  readonly crossings: Int32Array;
  /** -1 for a node whose link is taken out. It goes on past the network's nodes, with the plane's fixed links. */
  private readonly parent: Int32Array;
  /** How many links each root has. */
  private readonly feeders: Int32Array;
  /** Each link's bounding box: left, right, bottom and top. Most pairs of links are told apart by these. */
  private readonly boxes: Float64Array;
  private readonly plane: Plane | null;
  private readonly oldParents: Int32Array;

  constructor(private readonly network: AccessNetwork) {
    this.plane = network.plane;
    const places = this.plane?.x.length ?? network.size;
    this.crossings = new Int32Array(places);
    this.parent = new Int32Array(places);
    this.feeders = new Int32Array(network.size);
    this.boxes = new Float64Array(4 * places);
    this.oldParents = new Int32Array(network.size + 2);
  }

  setTo(parents: ArrayLike<number>): this {
    const { network, plane, parent } = this;
    parent.fill(-1);
    this.boxes.fill(Infinity);
    for (let end = plane?.firstFixed ?? Infinity; end < parent.length; end += 2) this.place(end, end + 1);
    this.crossings.fill(0);
    this.feeders.fill(0);
    this.count = 0;
    for (const node of network.terminals) this.put(node, parents[node]);
    return this;
  }

  /** By how much the count could fall if the link above `node` were gone. */
  dueTo(node: number): number {
    const { feeders } = this.network;
    const parent = this.parent[node];
    return (
      this.crossings[node] +
      Number(feeders !== null && this.network.isRoot(parent) && this.feeders[parent] > feeders[parent])
    );
  }

  /** Gives the first `count` of `nodes` the parents that `parents` has for them, unless the count would rise by over `most`. */
  follow(nodes: Int32Array, count: number, parents: ArrayLike<number>, most: number): boolean {
    const { oldParents } = this;
    const limit = this.count + most;
    for (let at = 0; at < count; at++) oldParents[at] = this.take(nodes[at]);
    let done = 0;
    for (; done < count && this.count <= limit; done++) this.put(nodes[done], parents[nodes[done]]);
    if (this.count <= limit) return true;
    for (let at = 0; at < done; at++) this.take(nodes[at]);
    for (let at = 0; at < count; at++) this.put(nodes[at], oldParents[at]);
    return false;
  }

  /** Whether the count would rise under these links. It changes nothing. */
  wouldRise(links: readonly (readonly [node: number, parent: number])[]): boolean {
    const before = this.count;
    const old = links.map(([node, parent]) => [node, this.move(node, parent)]);
    const rises = this.count > before;
    for (const [node, parent] of old.reverse()) this.move(node, parent);
    return rises;
  }

  /** Whether a link between two nodes would cross any but that above `leaving`. */
  crosses(a: number, b: number, leaving: number): boolean {
    return this.parent.some((parent, node) => parent >= 0 && node !== leaving && this.plane!.cross(a, b, node, parent));
  }

  private move(node: number, parent: number): number {
    const old = this.take(node);
    this.put(node, parent);
    return old;
  }

  /** Returns the parent that it had. */
  private take(node: number): number {
    const parent = this.parent[node];
    const { feeders } = this.network;
    if (feeders && this.network.isRoot(parent) && this.feeders[parent]-- > feeders[parent]) this.count--;
    if (this.crossings[node] > 0) this.countCrossings(node, -1);
    this.parent[node] = -1;
    this.boxes[4 * node] = Infinity;
    return parent;
  }

  private put(node: number, parent: number): void {
    const { feeders } = this.network;
    if (feeders && this.network.isRoot(parent) && ++this.feeders[parent] > feeders[parent]) this.count++;
    this.place(node, parent);
    if (this.plane) this.countCrossings(node, 1);
  }

  private place(node: number, parent: number): void {
    const { plane, boxes } = this;
    this.parent[node] = parent;
    if (!plane) return;
    const { x, y } = plane;
    boxes[4 * node] = Math.min(x[node], x[parent]);
    boxes[4 * node + 1] = Math.max(x[node], x[parent]);
    boxes[4 * node + 2] = Math.min(y[node], y[parent]);
    boxes[4 * node + 3] = Math.max(y[node], y[parent]);
  }

  private countCrossings(node: number, sign: number): void {
    const { boxes, parent, crossings } = this;
    const plane = this.plane!;
    const left = boxes[4 * node];
    const right = boxes[4 * node + 1];
    const bottom = boxes[4 * node + 2];
    const top = boxes[4 * node + 3];
    for (let other = 0, at = 0; other < parent.length; other++, at += 4) {
      // One test of all four sides, since a branch for each would often be mispredicted.
      if (+(boxes[at] >= right) | +(boxes[at + 1] <= left) | +(boxes[at + 2] >= top) | +(boxes[at + 3] <= bottom))
        continue;
      if (!plane.cross(node, parent[node], other, parent[other])) continue;
      crossings[node] += sign;
      crossings[other] += sign;
      this.count += sign;
    }
  }
}
