import type { Adjacency } from '../../../graph/adjacency.js';
import type { Costs } from '../../../graph/costs.js';
import type { Tour } from '../../../graph/tour.js';
import type { Editor } from './editor.js';

const MOST_FLIPS = Number(process.env.DEPTH ?? 3);
/** How many alternatives to follow at the first levels of a chain. Deeper levels follow only the best. */
const BREADTH = (process.env.BR ?? '3,2').split(',').map(Number);
const WIDEST = 5;
const ALT = Number(process.env.ALT ?? 0);
/** How many of a site's neighbours on the ring are candidates for a new edge. */
const CANDIDATES = Number(process.env.CAND ?? 6);

/**
 * Lin and Kernighan's chains of 2-opt flips, with the Or-opt start that moves a segment whole.
 *
 * Most chains lead nowhere, and a flip in an array is slow. So a chain's flips are only listed, as ranges of positions,
 * and a site's position is found by mirroring it through them. The ring itself changes only for a gain.
 */
export class LinKernighan {
  private readonly tour: Tour;
  private readonly costs: Costs;
  private readonly neighbours: Adjacency;
  private flips = 0;
  /** Per flip: the first and last position that it mirrors. */
  private readonly ranges = new Int32Array(2 * (MOST_FLIPS + 3));
  /** Per flip: its four sites, as `Tour.exchange` takes them. */
  private readonly ends = new Int32Array(4 * (MOST_FLIPS + 3));
  /** Per level: the alternatives t3 and t4, best first, and what each adds to the gain. */
  private readonly thirds = new Int32Array(WIDEST * (MOST_FLIPS + 1));
  private readonly fourths = new Int32Array(WIDEST * (MOST_FLIPS + 1));
  private readonly promises = new Float64Array(WIDEST * (MOST_FLIPS + 1));
  private bestGain = 0.5;
  private bestFlips = 0;
  /** The gain of the chain so far, by level. Passing it as an argument would box it on the heap. */
  private readonly gains = new Float64Array(MOST_FLIPS + 3);

  constructor(private readonly editor: Editor) {
    this.tour = editor.ring.tour;
    this.costs = editor.ring.network.ring;
    this.neighbours = editor.ring.network.neighbours;
  }

  /** Makes a chain that starts by breaking an edge of `t1`, if it finds one that gains more than `tolerance`. */
  improve(t1: number, tolerance: number): boolean {
    const { tour, ends } = this;
    if (tour.size < 4) return false;
    this.bestGain = tolerance;
    this.bestFlips = this.flips = 0;
    for (let side = 0; side < 2 && this.bestFlips === 0; side++) {
      const t2 = side === 0 ? tour.next(t1) : tour.previous(t1);
      this.gains[0] = this.costs.between(t1, t2);
      this.extend(0, t1, t2);
      if (this.bestFlips === 0) this.moveSegment(t1, t2, side === 0);
    }
    for (let at = 0; at < 4 * this.bestFlips; at += 4)
      this.editor.exchange(ends[at], ends[at + 1], ends[at + 2], ends[at + 3]);
    return this.bestFlips > 0;
  }

  /** With the edge t1-t2 broken: joins t2 to some t3, breaks t3-t4, and goes on from t4. */
  private extend(level: number, t1: number, t2: number): void {
    const { thirds, fourths, promises } = this;
    const first = WIDEST * level;
    const last = first + this.listAlternatives(level, t1, t2);
    for (let at = first; at < last; at++) {
      this.flip(t1, t2, fourths[at], thirds[at]);
      this.gains[level + 1] = this.gains[level] + promises[at];
      this.closeOrExtend(level + 1, t1, fourths[at]);
      if (this.bestFlips > 0) return;
      this.flips--;
    }
  }

  private closeOrExtend(level: number, t1: number, end: number): void {
    const closed = this.gains[level] - this.costs.between(end, t1);
    if (closed > this.bestGain) {
      this.bestGain = closed;
      this.bestFlips = this.flips;
    }
    if (this.flips < MOST_FLIPS) this.extend(level, t1, end);
  }

  private listAlternatives(level: number, t1: number, t2: number): number {
    const { thirds, fourths, promises, tour } = this;
    const { start, head, cost } = this.neighbours;
    const room = this.gains[level] - this.bestGain;
    if (cost[start[t2]] >= room) return 0;
    const first = WIDEST * level;
    const breadth = level < BREADTH.length ? BREADTH[level] : 1;
    const size = tour.size;
    const ahead = this.positionOf(t2) - this.positionOf(t1);
    const back = ahead === 1 || ahead < -1 ? -1 : 1;
    let count = 0;
    for (
      let arc = start[t2], end = start[t2 + 1], seen = 0;
      arc < end && cost[arc] < room && seen < CANDIDATES;
      arc++
    ) {
      const t3 = head[arc];
      if (t3 === t1 || !tour.has(t3)) continue;
      seen++;
      const place = this.positionOf(t3) + back;
      const t4 = this.siteAt(place < 0 ? size - 1 : place === size ? 0 : place);
      if (t4 === t2) continue;
      const promise = this.costs.between(t3, t4) - cost[arc];
      if ((count === breadth && promise <= promises[first + count - 1]) || this.wasAdded(t3, t4)) continue;
      let at = first + (count < breadth ? count++ : count - 1);
      for (; at > first && promises[at - 1] < promise; at--) {
        thirds[at] = thirds[at - 1];
        fourths[at] = fourths[at - 1];
        promises[at] = promises[at - 1];
      }
      thirds[at] = t3;
      fourths[at] = t4;
      promises[at] = promise;
    }
    return count;
  }

  /** The start that flips alone cannot make: breaking t3's other edge leaves the loop t2..t3, which t5-t6 opens again. */
  private moveSegment(t1: number, t2: number, isForward: boolean): void {
    const { tour, costs } = this;
    const { position, size } = tour;
    const { start, head, cost } = this.neighbours;
    const opening = costs.between(t1, t2);
    const direction = isForward ? 1 : -1;
    for (let arc = start[t2]; arc < start[t2 + 1] && cost[arc] < opening; arc++) {
      const t3 = head[arc];
      if (t3 === t1 || !tour.has(t3)) continue;
      const t4 = isForward ? tour.next(t3) : tour.previous(t3);
      const loop = (direction * (position[t3] - position[t2]) + size) % size;
      const gain = opening - cost[arc] + costs.between(t3, t4);
      let best5 = -1;
      let best6 = -1;
      let bestGain = 0;
      for (let next = start[t4]; next < start[t4 + 1] && cost[next] < gain; next++) {
        const t5 = head[next];
        if (t5 === t3 || !tour.has(t5) || (direction * (position[t5] - position[t2]) + size) % size > loop) continue;
        for (let side = 0; side < (t5 === t2 ? 1 : 2); side++) {
          const t6 = isForward === (side === 0) ? tour.next(t5) : tour.previous(t5);
          const open = gain - cost[next] + costs.between(t5, t6);
          if (open - costs.between(t6, t1) > this.bestGain)
            return this.trySegment(t1, t2, t3, t4, t5, t6, isForward, open);
          if (open <= bestGain) continue;
          best5 = t5;
          best6 = t6;
          bestGain = open;
        }
      }
      if (best5 >= 0 && ALT) this.trySegment(t1, t2, t3, t4, best5, best6, isForward, bestGain);
      if (this.bestFlips > 0) return;
    }
  }

  private trySegment(
    t1: number,
    t2: number,
    t3: number,
    t4: number,
    t5: number,
    t6: number,
    isForward: boolean,
    gain: number,
  ): void {
    if (t6 === (isForward ? this.tour.next(t5) : this.tour.previous(t5))) {
      this.flip(t1, t2, t3, t4);
      this.flip(t1, t3, t6, t5);
      this.flip(t3, t5, t2, t4);
    } else {
      this.flip(t1, t2, t6, t5);
      this.flip(t2, t5, t3, t4);
    }
    this.gains[2] = gain;
    this.closeOrExtend(2, t1, t6);
    this.flips = 0;
  }

  private flip(a: number, b: number, c: number, d: number): void {
    const { ranges, ends, flips } = this;
    const one = this.edgePosition(a, b);
    const other = this.edgePosition(c, d);
    ranges[2 * flips] = (one < other ? one : other) + 1;
    ranges[2 * flips + 1] = one < other ? other : one;
    ends[4 * flips] = a;
    ends[4 * flips + 1] = b;
    ends[4 * flips + 2] = c;
    ends[4 * flips + 3] = d;
    this.flips++;
  }

  /** The position of the edge's earlier end. For the edge that wraps round, that is the last position. */
  private edgePosition(a: number, b: number): number {
    const p = this.positionOf(a);
    const q = this.positionOf(b);
    return q - p === 1 || p - q > 1 ? p : q;
  }

  private positionOf(site: number): number {
    const { ranges } = this;
    let position = this.tour.position[site];
    for (let at = 0, end = 2 * this.flips; at < end; at += 2) {
      if (position >= ranges[at] && position <= ranges[at + 1]) position = ranges[at] + ranges[at + 1] - position;
    }
    return position;
  }

  private siteAt(position: number): number {
    const { ranges } = this;
    for (let at = 2 * this.flips - 2; at >= 0; at -= 2) {
      if (position >= ranges[at] && position <= ranges[at + 1]) position = ranges[at] + ranges[at + 1] - position;
    }
    return this.tour.order[position];
  }

  /** A chain never breaks an edge that it has made. */
  private wasAdded(a: number, b: number): boolean {
    const { ends } = this;
    for (let at = 0, end = 4 * this.flips; at < end; at += 4) {
      if ((ends[at + 1] === a && ends[at + 3] === b) || (ends[at + 1] === b && ends[at + 3] === a)) return true;
    }
    return false;
  }
}
