import FlatQueue from 'flatqueue';
import { Random } from '../../../../core/random.js';
import type { Effort, Steps } from '../effort.js';
import type { Network } from '../network.js';

/** A feasible solution to the dual of the directed-cut LP. */
export interface Ascent {
  readonly root: number;
  /** With the root, it repeats the ascent. */
  readonly seed: number;
  /** No tree costs less. The network's fixed cost is included. */
  readonly bound: number;
  /** By arc, directed away from the root. */
  readonly reduced: Float64Array;
}

export interface AscentOptions {
  readonly root: number;
  /** Breaks the ties between terminals. */
  readonly seed: number;
  /** Called when `node` is found in the set of the terminal at `index`, whose earlier sets are worth `raised`. */
  onJoin?(index: number, node: number, raised: number): void;
  /** Called when that terminal's last set has been raised. */
  onEnd?(index: number, raised: number): void;
}

/** A terminal keeps its turn until its cut is this many times the next smallest. */
const PATIENCE = 1.25;
const WORK_PER_STEP = 2e6;

/**
 * Wong's dual ascent. A terminal's set is the nodes that reach it by arcs of reduced cost 0. The set with the fewest
 * arcs entering it is raised, until each holds the root or another terminal that is still growing.
 */
export function* dualAscent(network: Network, effort: Effort, options: AscentOptions): Steps<Ascent> {
  const ascent = new Ascender(network, options);
  const { root, seed } = options;
  const random = new Random(seed);
  const queue = new FlatQueue<number>();
  network.terminals.forEach((terminal, index) => {
    if (terminal !== root) queue.push(index, network.degree(terminal) + random.next());
  });
  while (queue.length > 0) {
    const index = queue.pop()!;
    const cutSize = ascent.grow(index, PATIENCE * (queue.peekValue() ?? Infinity));
    if (cutSize > 0) queue.push(index, cutSize + random.next());
    if (ascent.work < WORK_PER_STEP && queue.length > 0) continue;
    effort.work += ascent.work;
    ascent.work = 0;
    yield;
  }
  const { reduced: inward, raised } = ascent;
  const reduced = new Float64Array(inward.length);
  for (let arc = 0; arc < inward.length; arc++) reduced[arc] = inward[network.twin[arc]];
  return { root, seed, bound: raised.reduce((sum, value) => sum + value, network.descent.fixedCost), reduced };
}

class Ascender {
  work = 0;
  /** At each arc, the reduced cost of its twin, so that the arcs into a node lie together. */
  readonly reduced: Float64Array;
  readonly raised: Float64Array;
  private readonly isGrowing: Uint8Array;
  private readonly turnOf: Int32Array;
  private turn = 0;
  private readonly open: Int32Array;
  private readonly cut: Int32Array;

  constructor(
    private readonly network: Network,
    private readonly options: AscentOptions,
  ) {
    this.reduced = network.length.slice();
    this.raised = new Float64Array(network.terminals.length);
    this.isGrowing = network.isTerminal.slice();
    this.turnOf = new Int32Array(network.size);
    this.open = new Int32Array(network.size);
    this.cut = new Int32Array(network.length.length);
  }

  /** Raises a terminal's sets while their cuts are within `limit`. Returns the size of its cut, or 0 when it is done. */
  grow(index: number, limit: number): number {
    const { reduced, raised, isGrowing, turnOf, open, cut } = this;
    const { start, head, terminals } = this.network;
    const { onJoin, onEnd } = this.options;
    const terminal = terminals[index];
    const turn = ++this.turn;
    let work = 20;
    let cutSize = 0;
    let openCount = 1;
    open[0] = terminal;
    turnOf[terminal] = turn;
    for (;;) {
      while (openCount > 0) {
        const node = open[--openCount];
        onJoin?.(index, node, raised[index]);
        if (isGrowing[node] && node !== terminal) {
          isGrowing[terminal] = 0;
          onEnd?.(index, raised[index]);
          this.work += work;
          return 0;
        }
        const end = start[node + 1];
        work += end - start[node];
        for (let arc = start[node]; arc < end; arc++) {
          if (turnOf[head[arc]] === turn) continue;
          if (reduced[arc] > 0) cut[cutSize++] = arc;
          else turnOf[(open[openCount++] = head[arc])] = turn;
        }
      }

      let least = Infinity;
      let kept = 0;
      for (let at = 0; at < cutSize; at++) {
        const arc = cut[at];
        if (turnOf[head[arc]] === turn) continue;
        cut[kept++] = arc;
        if (reduced[arc] < least) least = reduced[arc];
      }
      work += cutSize >> 1;
      cutSize = kept;
      if (cutSize > limit || work > 10 * WORK_PER_STEP) break;

      raised[index] += least;
      for (let at = 0; at < cutSize; at++) {
        const arc = cut[at];
        if ((reduced[arc] -= least) === 0 && turnOf[head[arc]] !== turn) turnOf[(open[openCount++] = head[arc])] = turn;
      }
    }
    this.work += work;
    return cutSize;
  }
}
