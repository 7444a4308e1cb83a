/** Prim's queue, kept in order so that any of its first few nodes can be drawn. Rank 0 is the cheapest. */
export class PrimQueue {
  size = 0;
  /** The cheapest comes last, where taking it moves little. */
  private readonly nodes: Int32Array;
  private readonly costs: Float64Array;
  private readonly ties: Float64Array;

  constructor(capacity: number) {
    this.nodes = new Int32Array(capacity);
    this.costs = new Float64Array(capacity);
    this.ties = new Float64Array(capacity);
  }

  at(rank: number): number {
    return this.nodes[this.size - 1 - rank];
  }

  take(rank: number): number {
    const node = this.at(rank);
    this.removeAt(this.size - 1 - rank);
    return node;
  }

  /** `tie` orders nodes of one cost. */
  insert(node: number, cost: number, tie: number): void {
    const place = this.placeFor(cost, tie);
    this.nodes.copyWithin(place + 1, place, this.size++);
    this.nodes[place] = node;
    this.costs[node] = cost;
    this.ties[node] = tie;
  }

  remove(node: number): void {
    this.removeAt(this.nodes.indexOf(node, this.placeFor(this.costs[node], this.ties[node])));
  }

  private removeAt(place: number): void {
    const { nodes } = this;
    const last = --this.size;
    if (last - place > 16) nodes.copyWithin(place, place + 1, last + 1);
    else for (let at = place; at < last; at++) nodes[at] = nodes[at + 1];
  }

  /** The first place whose node is no dearer. */
  private placeFor(cost: number, tie: number): number {
    const { nodes, costs, ties } = this;
    let low = 0;
    for (let high = this.size; low < high;) {
      const middle = (low + high) >> 1;
      const other = nodes[middle];
      if (costs[other] > cost || (costs[other] === cost && ties[other] > tie)) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
