import type { Effort, Steps } from '../effort.js';
import type { Network } from '../network.js';
import { bypassTest } from './bypass.js';
import { degreeTest } from './degree.js';
import { detourTest, steinerDistanceTest } from './long-edges.js';
import { nearestVertexTest, shortLinkTest } from './short-edges.js';

/** A test that keeps at least one optimal tree. It takes a connected network with two terminals or more. */
export interface Test {
  readonly name: string;
  apply(network: Network): Network;
  /** Its work for each arc. */
  readonly work: number;
}

export const TESTS: readonly Test[] = [
  { name: 'Steiner distance', apply: steinerDistanceTest, work: 12 },
  { name: 'detour', apply: detourTest, work: 10 },
  { name: 'nearest vertex', apply: nearestVertexTest, work: 6 },
  { name: 'short link', apply: shortLinkTest, work: 4 },
  { name: 'bypass', apply: bypassTest, work: 40 },
];

/** A test that removes less than this share of the edges is not run again. */
const LEAST_GAIN = 0.01;

/** Hears of each test that changed the network. */
export type Listener = (test: string, network: Network) => void;

export function isSolved(network: Network): boolean {
  return network.terminals.length === 1;
}

export function exhaustDegreeTests(start: Network, effort: Effort, listener?: Listener): Network {
  let network = start;
  for (let before = Infinity; network.edgeCount < before * (1 - LEAST_GAIN / 4) && !isSolved(network);) {
    before = network.edgeCount;
    effort.work += 6 * before + 200;
    network = degreeTest(network);
  }
  if (network !== start) listener?.('degree', network);
  return network;
}

/** Runs the tests that need no bound, each for as long as it pays. */
export function* simplify(start: Network, effort: Effort, listener?: Listener): Steps<Network> {
  let network = exhaustDegreeTests(start, effort, listener);
  const sizeOf = (): number => network.size + network.edgeCount;
  /** A test is due once the network is this small. */
  const dueAt = TESTS.map(() => Infinity);
  for (let isDue = true; isDue;) {
    isDue = false;
    for (const [at, test] of TESTS.entries()) {
      const before = sizeOf();
      if (isSolved(network) || before > dueAt[at]) continue;
      yield;
      isDue = true;
      effort.work += test.work * 2 * network.edgeCount + 500;
      const reduced = test.apply(network);
      if (reduced !== network) {
        listener?.(test.name, reduced);
        network = exhaustDegreeTests(reduced, effort, listener);
      }
      dueAt[at] = sizeOf() < before * (1 - LEAST_GAIN) ? Infinity : sizeOf() * (1 - 10 * LEAST_GAIN);
    }
  }
  return network;
}
