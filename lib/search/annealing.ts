import type { Random } from '../core/random.js';

/** Geometric cooling, as `progress` goes from 0 to 1. */
export function temperatureAt(progress: number, hottest: number, coldest: number): number {
  return hottest > 0 ? hottest * (coldest / hottest) ** progress : 0;
}

/** The Metropolis rule, drawn ahead of the move: the largest rise in cost to accept. */
export function acceptableRise(temperature: number, random: Random): number {
  return -temperature * Math.log(1 - random.next());
}
