/**
 * Minimum cuts by Dinic's maximum flow algorithm (1970): number the nodes by a breadth-first search of the residual
 * network, saturate all shortest paths, and repeat. Once the sink is out of reach, the nodes reached are a minimum
 * cut's source side. Separation asks for many cuts in one network, and only for light ones, so the flow stops at a
 * threshold.
 */
export class FlowNetwork {
  /** Each node's arcs are a linked list, which ends in -1. */
  private readonly firstArc: Int32Array;
  private readonly nextArc: number[] = [];
  /** Arcs come in pairs: the reverse of `arc` is `arc ^ 1`. */
  private readonly head: number[] = [];
  private readonly capacities: number[] = [];
  /** `capacities` as a typed array, from which `residual` is quickly reset for each cut. */
  private fullResidual = new Float64Array(0);
  private residual = new Float64Array(0);
  private readonly level: Int32Array;
  /** Each node's first arc that has not yet proved useless at these levels. */
  private readonly currentArc: Int32Array;
  private readonly path: Int32Array;
  private readonly queue: Int32Array;
  /** How many nodes the last search put in `queue`. */
  private reached = 0;

  /** A residual capacity of up to `negligible` counts as none. */
  constructor(
    size: number,
    private readonly negligible: number = 1e-9,
  ) {
    this.firstArc = new Int32Array(size).fill(-1);
    this.level = new Int32Array(size).fill(-1);
    this.currentArc = new Int32Array(size);
    this.path = new Int32Array(size);
    this.queue = new Int32Array(size);
  }

  addEdge(from: number, to: number, capacity: number, backwardCapacity: number = capacity): void {
    this.addArc(from, to, capacity);
    this.addArc(to, from, backwardCapacity);
  }

  /** The smallest source side of a minimum cut, or null if every cut has a capacity of at least `below`. */
  minimumCut(source: number, sink: number, below: number): number[] | null {
    if (this.fullResidual.length !== this.capacities.length) {
      this.fullResidual = new Float64Array(this.capacities);
      this.residual = new Float64Array(this.capacities);
    }
    this.residual.set(this.fullResidual);
    for (let wanted = below; wanted > this.negligible; wanted -= this.blockingFlow(source, sink, wanted)) {
      if (!this.findLevels(source, sink)) return Array.from(this.queue.subarray(0, this.reached));
    }
    return null;
  }

  private addArc(from: number, to: number, capacity: number): void {
    this.nextArc.push(this.firstArc[from]);
    this.firstArc[from] = this.head.length;
    this.head.push(to);
    this.capacities.push(capacity);
  }

  /** Numbers the nodes by their distance from the source, as far as the sink. False if it cannot be reached. */
  private findLevels(source: number, sink: number): boolean {
    const { firstArc, nextArc, head, residual, level, queue, currentArc, negligible } = this;
    for (let at = 0; at < this.reached; at++) level[queue[at]] = -1;
    let reached = 1;
    queue[0] = source;
    level[source] = 0;
    for (let at = 0; at < reached && level[sink] < 0; at++) {
      const node = queue[at];
      for (let arc = firstArc[node]; arc >= 0; arc = nextArc[arc]) {
        if (residual[arc] <= negligible || level[head[arc]] >= 0) continue;
        level[head[arc]] = level[node] + 1;
        queue[reached++] = head[arc];
      }
    }
    for (let at = 0; at < reached; at++) currentArc[queue[at]] = firstArc[queue[at]];
    this.reached = reached;
    return level[sink] >= 0;
  }

  /**
   * Sends a blocking flow, one that saturates every shortest path, or stops at `wanted`. The depth-first search runs
   * back from the sink, since every numbered node has a path from the source, while few have one to the sink.
   */
  private blockingFlow(source: number, sink: number, wanted: number): number {
    const { nextArc, head, residual, level, currentArc, path, negligible } = this;
    let pushed = 0;
    let depth = 0;
    for (let node = sink; pushed < wanted;) {
      if (node === source) {
        let amount = Infinity;
        for (let at = 0; at < depth; at++) amount = Math.min(amount, residual[path[at]]);
        for (let at = 0; at < depth; at++) {
          residual[path[at]] -= amount;
          residual[path[at] ^ 1] += amount;
        }
        pushed += amount;
        // Go on from the first arc of the path that is now saturated.
        for (depth = 0; residual[path[depth]] > negligible;) depth++;
        node = head[path[depth]];
        continue;
      }
      let arc = currentArc[node];
      while (arc >= 0 && (level[head[arc]] !== level[node] - 1 || residual[arc ^ 1] <= negligible)) arc = nextArc[arc];
      currentArc[node] = arc;
      if (arc >= 0) {
        path[depth++] = arc ^ 1;
        node = head[arc];
      } else {
        if (depth === 0) break;
        // A dead end: take the node out of the levels, and step back.
        level[node] = -1;
        node = head[path[--depth]];
      }
    }
    return pushed;
  }
}
