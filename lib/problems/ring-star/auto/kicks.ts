import type { Random } from '../../../core/random.js';
import type { Ring } from '../ring.js';
import type { Descent } from './descent.js';
import type { Editor } from './editor.js';

const E = (name: string, value: number): number => Number(process.env[name] ?? value);
const WALK = E('WALK', 10);
const LONGEST_DROP = E('LD', 8);
const MOST_ADDED = E('MA', 3);
const BRIDGE_SHARE = E('BS', 0.2);
const DROP_SHARE = E('DS', 0.5);
const PIN = E('PIN', 1);

export type Kick = 'double bridge' | 'drop a stretch' | 'add sites';

/** Local perturbations: each changes the ring around one random site, so that the descent after it is short. */
export class Kicks {
  private readonly ring: Ring;
  private readonly cuts = new Int32Array(4);

  constructor(
    private readonly editor: Editor,
    private readonly descent: Descent,
    private readonly random: Random,
  ) {
    this.ring = editor.ring;
  }

  /** Draws a kind of kick that suits the ring. */
  choose(): Kick {
    const { tour, network } = this.ring;
    const { random } = this;
    const isWholeTour = network.density === 1 && tour.size > 0.98 * network.allowed.length;
    if (tour.size >= 8 && random.next() < (isWholeTour ? 0.95 : BRIDGE_SHARE)) return 'double bridge';
    return tour.size > 3 && (tour.size === network.allowed.length || random.next() < DROP_SHARE)
      ? 'drop a stretch'
      : 'add sites';
  }

  kick(kind: Kick): void {
    const { tour, network } = this.ring;
    if (kind === 'drop a stretch') this.dropStretch(tour.order[this.random.integer(tour.size)]);
    else if (kind === 'add sites') this.addSites(this.random.pick(network.allowed));
    else this.doubleBridge(this.random.pick(network.allowed));
  }

  /** Cuts four edges that lie close together, and reorders the three parts between them. No chain of flips undoes that. */
  private doubleBridge(centre: number): void {
    const { cuts, editor } = this;
    const { tour, assignment } = this.ring;
    for (let found = 0, site = centre; found < 4; found++) {
      site = this.wander(site, WALK);
      let position = tour.position[assignment.first[site]];
      while (found > 0 && cuts.lastIndexOf(position, found - 1) >= 0) position = (position + 1) % tour.size;
      cuts[found] = position;
    }
    cuts.sort();
    const a = tour.order[cuts[0]];
    const b = tour.order[cuts[1]];
    const c = tour.order[cuts[2]];
    const d = tour.order[cuts[3]];
    const afterA = tour.next(a);
    const afterB = tour.next(b);
    const afterC = tour.next(c);
    const afterD = tour.next(d);
    editor.exchange(a, afterA, d, afterD);
    editor.exchange(a, d, afterC, c);
    editor.exchange(d, c, afterB, b);
    editor.exchange(c, b, afterA, afterD);
  }

  private dropStretch(first: number): void {
    const { tour, instance } = this.ring;
    let site = first;
    for (let left = 1 + this.random.integer(1 + this.random.integer(LONGEST_DROP)); left > 0 && tour.size > 3; left--) {
      const next = tour.next(site);
      if (instance.required[site] === 0) {
        this.editor.remove(site);
        if (PIN) this.descent.pinned.add(site);
      }
      site = next;
    }
  }

  private addSites(centre: number): void {
    const { descent } = this;
    const { tour } = this.ring;
    let site = centre;
    for (let left = 1 + this.random.integer(MOST_ADDED), steps = 0; left > 0 && steps < 20; steps++) {
      if (!tour.has(site)) {
        descent.findPlace(site);
        this.editor.insert(site, descent.place, tour.next(descent.place));
        if (PIN) descent.pinned.add(site);
        left--;
      }
      site = this.wander(site, 1);
    }
  }

  /** A random walk along the neighbour lists. */
  private wander(from: number, steps: number): number {
    const { start, head } = this.ring.network.neighbours;
    let site = from;
    for (let step = 0; step < steps; step++)
      site = head[start[site] + this.random.integer(start[site + 1] - start[site])];
    return site;
  }
}
