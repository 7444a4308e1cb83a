const NEGLIGIBLE = 1e-9;

/** A network for many minimum cuts of small value, as separation needs. It augments along shortest paths. */
export class FlowNetwork {
  private readonly firstArc: Int32Array;
  private readonly nextArc: number[] = [];
  /** Arcs come in pairs: the reverse of `arc` is `arc ^ 1`. */
  private readonly head: number[] = [];
  private readonly capacity: number[] = [];
  private residual = new Float64Array(0);
  private readonly reachedBy: Int32Array;
  private readonly queue: Int32Array;
  private reached = 0;

  constructor(size: number) {
    this.firstArc = new Int32Array(size).fill(-1);
    this.reachedBy = new Int32Array(size).fill(-1);
    this.queue = new Int32Array(size);
  }

  addEdge(from: number, to: number, capacity: number, backwardCapacity: number = capacity): void {
    this.addArc(from, to, capacity);
    this.addArc(to, from, backwardCapacity);
  }

  /** The smallest source side of a minimum cut, or null if every cut has a capacity of at least `below`. */
  minimumCut(source: number, sink: number, below: number): number[] | null {
    const { head, reachedBy } = this;
    if (this.residual.length !== head.length) this.residual = new Float64Array(head.length);
    const { residual } = this;
    residual.set(this.capacity);
    for (let flow = 0; flow < below;) {
      if (!this.findPath(source, sink)) return Array.from(this.queue.subarray(0, this.reached));
      let amount = Infinity;
      for (let node = sink; node !== source; node = head[reachedBy[node] ^ 1])
        amount = Math.min(amount, residual[reachedBy[node]]);
      for (let node = sink; node !== source; node = head[reachedBy[node] ^ 1]) {
        residual[reachedBy[node]] -= amount;
        residual[reachedBy[node] ^ 1] += amount;
      }
      flow += amount;
    }
    return null;
  }

  private addArc(from: number, to: number, capacity: number): void {
    this.nextArc.push(this.firstArc[from]);
    this.firstArc[from] = this.head.length;
    this.head.push(to);
    this.capacity.push(capacity);
  }

  private findPath(source: number, sink: number): boolean {
    const { firstArc, nextArc, head, residual, reachedBy, queue } = this;
    for (let at = 0; at < this.reached; at++) reachedBy[queue[at]] = -1;
    let reached = 1;
    queue[0] = source;
    reachedBy[source] = 0;
    for (let at = 0; at < reached && reachedBy[sink] < 0; at++) {
      for (let arc = firstArc[queue[at]]; arc >= 0; arc = nextArc[arc]) {
        if (residual[arc] <= NEGLIGIBLE || reachedBy[head[arc]] >= 0) continue;
        reachedBy[head[arc]] = arc;
        queue[reached++] = head[arc];
      }
    }
    this.reached = reached;
    return reachedBy[sink] >= 0;
  }
}
