/**
 * Prim's queue as the paper's program keeps it: a binary heap, which holds a node again whenever it gets cheaper. Its
 * first places hold cheap entries, but only the very first is sure to be the cheapest. TCPrim owes much of its variety to that.
 */
export class PrimQueue {
  size = 0;
  readonly nodes: Int32Array;
  private readonly costs: Float64Array;

  constructor(capacity: number) {
    this.nodes = new Int32Array(capacity);
    this.costs = new Float64Array(capacity);
  }

  insert(node: number, cost: number): void {
    this.rise(this.size++, node, cost);
  }

  take(place: number): number {
    const { nodes, costs } = this;
    const taken = nodes[place];
    const last = --this.size;
    for (let child = 2 * place + 1; child < last; child = 2 * place + 1) {
      // Without a branch, which would be mispredicted half of the time. Place `last` still holds an entry.
      child += +(costs[child + 1] < costs[child]);
      if (costs[child] >= costs[last]) break;
      nodes[place] = nodes[child];
      costs[place] = costs[child];
      place = child;
    }
    if (place < last) this.rise(place, nodes[last], costs[last]);
    return taken;
  }

  private rise(place: number, node: number, cost: number): void {
    const { nodes, costs } = this;
    for (let above = (place - 1) >> 1; place > 0 && costs[above] > cost; above = (place - 1) >> 1) {
      nodes[place] = nodes[above];
      costs[place] = costs[above];
      place = above;
    }
    nodes[place] = node;
    costs[place] = cost;
  }
}
