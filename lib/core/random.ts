import { createRequire } from 'node:module';

// Only the one generator, and not by `import`, which first parses a CommonJS file for its names. Every thread loads this.
const alea = createRequire(import.meta.url)('seedrandom/lib/alea.js') as (typeof import('seedrandom'))['alea'];

/** A seeded random stream. Streams with one seed and different labels are independent. */
export class Random {
  /** Uniform in [0, 1). */
  readonly next: () => number;

  constructor(seed: number, label: string = 'main') {
    // Of seedrandom's fast generators, alea is one whose consecutive seeds are uncorrelated.
    this.next = alea(`${seed}:${label}`);
  }

  /** Uniform among 0, 1, ..., `count - 1`. */
  integer(count: number): number {
    return Math.floor(this.next() * count) | 0;
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[this.integer(items.length)];
  }

  /** A position in `weights`, drawn in proportion to them. If all are 0, any. */
  weighted(weights: ArrayLike<number>): number {
    let total = 0;
    for (let at = 0; at < weights.length; at++) total += weights[at];
    let left = this.next() * total;
    for (let at = 0; at < weights.length; at++) if ((left -= weights[at]) < 0) return at;
    return this.integer(weights.length);
  }

  /** Shuffles `items` in place, and returns them. */
  shuffle<List extends { length: number; [index: number]: unknown }>(items: List): List {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.integer(last + 1);
      const item = items[last];
      items[last] = items[other];
      items[other] = item;
    }
    return items;
  }

  /** Standard normal, by the Box-Muller transform. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.next())) * Math.cos(2 * Math.PI * this.next());
  }
}
