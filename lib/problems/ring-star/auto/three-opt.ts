import type { Adjacency } from '../../../graph/adjacency.js';
import type { Costs } from '../../../graph/costs.js';
import type { Tour } from '../../../graph/tour.js';
import type { Editor } from './editor.js';

/** How many of a site's nearest ring sites are candidates for a new edge. */
const CANDIDATES = 6;

/**
 * Every sequential exchange of two or three ring edges, Or-opt included. In Lin and Kernighan's names, it breaks t1-t2,
 * joins t2-t3, breaks t3-t4, joins t4-t5, breaks t5-t6 and closes with t6-t1, while the gain so far stays positive.
 * Deeper chains gain more a kick, but no more a second.
 */
export class ThreeOpt {
  private readonly tour: Tour;
  private readonly costs: Costs;
  private readonly neighbours: Adjacency;
  /** Fields, since a number that is passed to a call is boxed on the heap. */
  private tolerance = Infinity;
  private gain = Infinity;

  constructor(private readonly editor: Editor) {
    this.tour = editor.ring.tour;
    this.costs = editor.ring.network.ring;
    this.neighbours = editor.ring.network.neighbours;
  }

  /** Makes the first exchange found that breaks an edge of `t1` and gains more than `tolerance`. */
  improve(t1: number, tolerance: number): boolean {
    this.tolerance = tolerance;
    return this.tour.size > 3 && (this.open(t1, true) || this.open(t1, false));
  }

  private step(site: number, isForward: boolean): number {
    return isForward ? this.tour.next(site) : this.tour.previous(site);
  }

  private open(t1: number, isForward: boolean): boolean {
    const { tour, costs } = this;
    const { start, head, cost } = this.neighbours;
    const t2 = this.step(t1, isForward);
    const broken = costs.between(t1, t2);
    for (
      let arc = start[t2], end = start[t2 + 1], seen = 0;
      arc < end && cost[arc] < broken && seen < CANDIDATES;
      arc++
    ) {
      const t3 = head[arc];
      if (t3 === t1 || !tour.has(t3)) continue;
      const behind = this.step(t3, !isForward);
      if (behind === t2) continue;
      seen++;
      this.gain = broken - cost[arc] + costs.between(t3, behind);
      if (this.gain - costs.between(behind, t1) > this.tolerance) {
        this.editor.exchange(t1, t2, behind, t3);
        return true;
      }
      if (this.closeAfterFlip(t1, t2, t3, behind, isForward)) return true;
      const ahead = this.step(t3, isForward);
      this.gain = broken - cost[arc] + costs.between(t3, ahead);
      if (this.closeLoop(t1, t2, t3, ahead, isForward)) return true;
    }
    return false;
  }

  /** With t4 behind t3, what is left is a path from t4 to t1, on which t2..t4 has turned round. */
  private closeAfterFlip(t1: number, t2: number, t3: number, t4: number, isForward: boolean): boolean {
    const { tour, costs, gain } = this;
    const { start, head, cost } = this.neighbours;
    for (
      let arc = start[t4], end = start[t4 + 1], seen = 0;
      arc < end && cost[arc] < gain && seen < CANDIDATES;
      arc++
    ) {
      const t5 = head[arc];
      if (t5 === t1 || t5 === t3 || !tour.has(t5)) continue;
      const t6 = this.step(t5, this.isBetween(t2, t5, t4, isForward) === isForward);
      if (t6 === t4) continue;
      seen++;
      if (gain - cost[arc] + costs.between(t5, t6) - costs.between(t6, t1) <= this.tolerance) continue;
      this.editor.exchange(t1, t2, t4, t3);
      this.editor.exchange(t1, t4, t6, t5);
      return true;
    }
    return false;
  }

  /** With t4 ahead of t3, t2..t3 has become a loop of its own, which t5-t6 must open. */
  private closeLoop(t1: number, t2: number, t3: number, t4: number, isForward: boolean): boolean {
    const { tour, costs, gain, editor } = this;
    const { start, head, cost } = this.neighbours;
    for (
      let arc = start[t4], end = start[t4 + 1], seen = 0;
      arc < end && cost[arc] < gain && seen < CANDIDATES;
      arc++
    ) {
      const t5 = head[arc];
      if (t5 === t3 || !tour.has(t5)) continue;
      seen++;
      if (!this.isBetween(t2, t5, t3, isForward)) continue;
      const ahead = this.step(t5, isForward);
      if (gain - cost[arc] + costs.between(t5, ahead) - costs.between(ahead, t1) > this.tolerance) {
        editor.exchange(t1, t2, t3, t4);
        editor.exchange(t1, t3, ahead, t5);
        editor.exchange(t3, t5, t2, t4);
        return true;
      }
      const behind = this.step(t5, !isForward);
      if (t5 !== t2 && gain - cost[arc] + costs.between(t5, behind) - costs.between(behind, t1) > this.tolerance) {
        editor.exchange(t1, t2, behind, t5);
        editor.exchange(t2, t5, t3, t4);
        return true;
      }
    }
    return false;
  }

  /** Whether `site` is met on the way from `first` to `last`, both included. */
  private isBetween(first: number, site: number, last: number, isForward: boolean): boolean {
    const { position } = this.tour;
    const from = position[isForward ? first : last];
    const to = position[isForward ? last : first];
    const at = position[site];
    return from <= to ? from <= at && at <= to : from <= at || at <= to;
  }
}
