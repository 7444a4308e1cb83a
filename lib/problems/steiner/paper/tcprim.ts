// TCPrim (Libório, 2019, Algorithms 2 and 3): Prim's algorithm, randomised. The next node is drawn from the head of the
// queue, and with `classify` the draw prefers nodes whose attachment makes no new linker or router. Branches without
// terminals are pruned at the end.
import type { Random } from '../../../core/random.js';
import type { TerminalNetwork } from '../working/network.js';
import { Tree } from '../working/tree.js';
import type { TcPrimParams } from './params.js';
import { PrimQueue } from './prim-queue.js';

/** What a node would be attached to, in Algorithm 3's order. */
const TERMINAL = 0;
const ROUTER = 1;
const LINKER = 2;
const LEAF = 3;
/** What each kind becomes when a node is attached to it. */
const WITH_CHILD = Uint8Array.of(TERMINAL, ROUTER, ROUTER, LINKER);

/** Builds trees on parts of the graph. It keeps its arrays from one tree to the next. */
export class TcPrim {
  private readonly queue: PrimQueue;
  private readonly firstArc: Int32Array;
  /** The edge at place `at` of the given list has the arcs `2 * at` and `2 * at + 1`. */
  private readonly nextArc: Int32Array;
  private readonly head: Int32Array;
  private readonly length: Float64Array;
  /** The cost of a node's cheapest attachment so far, or minus infinity once it is in the tree. */
  private readonly key: Float64Array;
  private readonly parentArc: Int32Array;
  private readonly parent: Int32Array;
  private readonly kind: Uint8Array;
  /** The nodes after the first, in the order in which they joined. */
  private readonly joined: Int32Array;
  private readonly isNeeded: Uint8Array;
  private readonly places: Int32Array;

  constructor(
    private readonly network: TerminalNetwork,
    private readonly random: Random,
  ) {
    const { size, from } = network;
    this.queue = new PrimQueue(from.length);
    this.nextArc = new Int32Array(2 * from.length);
    this.head = new Int32Array(2 * from.length);
    this.length = new Float64Array(from.length);
    this.key = new Float64Array(size);
    this.places = new Int32Array(from.length);
    [this.kind, this.isNeeded] = [0, 1].map(() => new Uint8Array(size));
    [this.firstArc, this.parentArc, this.parent, this.joined] = [0, 1, 2, 3].map(() => new Int32Array(size));
  }

  /** A tree on the whole graph, whose terminals must be connected. */
  buildOnAll(params: TcPrimParams): Tree {
    return this.build([...new Set(this.network.edge)], params)!;
  }

  /** Grows a tree from a random terminal along `edges`, which are distinct. Null if they leave the terminals apart. */
  build(edges: ArrayLike<number>, { alpha, classify, slack }: TcPrimParams): Tree | null {
    const { queue, parent, key, kind, joined, random } = this;
    const { instance, terminals, isTerminal, limits } = this.network;
    this.reset(edges);
    const sign = slack === 'printed' ? 1 : -1;
    let count = 0;
    let { linkers: spareLinkers, routers: spareRouters } = limits;
    this.enter(random.pick(terminals));
    // Whatever joined after the last terminal would be pruned again.
    for (let left = terminals.length - 1; left > 0;) {
      if (queue.size === 0) return null;
      const choices = Math.max(1, Math.ceil(alpha * queue.size));
      const preference = sign * (spareLinkers - spareRouters);
      const node = queue.take(classify ? this.choose(choices, preference) : random.integer(choices));
      // The queue keeps outdated entries, for nodes that are in the tree by now.
      if (key[node] < 0) continue;
      const was = kind[parent[node]];
      spareLinkers += +(was === LINKER) - +(was === LEAF);
      spareRouters -= +(was === LINKER);
      kind[parent[node]] = WITH_CHILD[was];
      joined[count++] = node;
      left -= isTerminal[node];
      this.enter(node);
    }
    return new Tree(instance, this.pruned(edges, count), true, true);
  }

  /** Algorithm 3. A positive `preference` would rather make a router, and a negative one a linker. */
  private choose(choices: number, preference: number): number {
    if (choices === 1) return 0;
    let count = this.listPlaces(choices, TERMINAL) || this.listPlaces(choices, ROUTER);
    if (count === 0 && preference > 0) count = this.listPlaces(choices, LINKER);
    if (count === 0 && preference < 0) count = this.listPlaces(choices, LEAF);
    return count > 0 ? this.places[this.random.integer(count)] : this.random.integer(choices);
  }

  /** Lists those of the queue's first places whose node would be attached to the `wanted` kind, and counts them. */
  private listPlaces(choices: number, wanted: number): number {
    const { places, kind, parent } = this;
    const { nodes } = this.queue;
    let count = 0;
    for (let place = 0; place < choices; place++) {
      // Without a branch, which would often be mispredicted.
      places[count] = place;
      count += +(kind[parent[nodes[place]]] === wanted);
    }
    return count;
  }

  /** The edges that lead to terminals. A node joined after its parent, so one pass from the last node finds them. */
  private pruned(edges: ArrayLike<number>, count: number): number[] {
    const { joined, parent, parentArc, isNeeded } = this;
    isNeeded.set(this.network.isTerminal);
    // The needed nodes gather at the end of `joined`, from `first` on.
    let first = count;
    for (let at = count - 1; at >= 0; at--) {
      const node = joined[at];
      isNeeded[parent[node]] |= isNeeded[node];
      joined[first - 1] = node;
      first -= isNeeded[node];
    }
    const kept: number[] = [];
    for (let at = first; at < count; at++) kept.push(edges[parentArc[joined[at]] >> 1]);
    return kept;
  }

  /** Puts a node in the tree, and queues each neighbour that it offers a cheaper attachment. */
  private enter(node: number): void {
    const { queue, key, nextArc, head, length } = this;
    this.kind[node] = this.network.isTerminal[node] ? TERMINAL : LEAF;
    key[node] = -Infinity;
    for (let arc = this.firstArc[node]; arc >= 0; arc = nextArc[arc]) {
      const other = head[arc];
      if (key[other] <= length[arc >> 1]) continue;
      key[other] = length[arc >> 1];
      this.parent[other] = node;
      this.parentArc[other] = arc;
      queue.insert(other, key[other]);
    }
  }

  /** Lists the arcs of `edges` by node, as linked lists. */
  private reset(edges: ArrayLike<number>): void {
    const { firstArc, nextArc, head, length } = this;
    const { from, to, cost } = this.network;
    firstArc.fill(-1);
    this.key.fill(Infinity);
    this.queue.size = 0;
    for (let at = 0; at < edges.length; at++) {
      const one = (head[2 * at + 1] = from[edges[at]]);
      const other = (head[2 * at] = to[edges[at]]);
      length[at] = cost[edges[at]];
      nextArc[2 * at] = firstArc[one];
      nextArc[2 * at + 1] = firstArc[other];
      firstArc[one] = 2 * at;
      firstArc[other] = 2 * at + 1;
    }
  }
}
