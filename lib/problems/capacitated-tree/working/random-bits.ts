import type { Random } from '../../../core/random.js';

/** Draws from the exponential distribution, since a logarithm for each trial would cost as much as the trial. */
const RISES = Float64Array.from({ length: 1024 }, (_, at) => -Math.log((at + 0.5) / 1024));

/** Marsaglia's xorshift, seeded from the run's stream. Drawing from that stream itself makes `auto` a quarter slower or more. */
export class RandomBits {
  private state: number;

  constructor(random: Random) {
    this.state = 1 + random.integer(2 ** 30);
  }

  next(): number {
    let state = this.state;
    state ^= state << 13;
    state ^= state >>> 17;
    return (this.state = state ^ (state << 5));
  }

  /** From the lowest 16 bits: a place in a list of `count` neighbours, more often a near one. */
  rank(bits: number, count: number): number {
    return ((bits & 255) * ((bits >>> 8) & 255) * count) >>> 16;
  }

  /** From the next 10 bits: the largest rise in cost to accept, at a temperature of 1. */
  rise(bits: number): number {
    return RISES[(bits >>> 16) & 1023];
  }
}
