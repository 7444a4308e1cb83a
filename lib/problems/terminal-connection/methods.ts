import type { Method } from '../../core/problem.js';
import { loadHighs } from '../../milp/runtime.js';
import type { SteinerSolution } from '../steiner/instance.js';
import { sharedMethods, type SharedParams } from '../steiner/shared-methods.js';
import { auto, isProver } from './auto/auto.js';
import type { TerminalConnection } from './instance.js';

/** Each method's parameters. */
export interface TerminalConnectionParams extends SharedParams {
  auto: Record<string, never>;
}

/** Up to here one thread proves the optimum before a second has started. */
const MOST_NODES_FOR_ONE_THREAD = 200;

export const methods: {
  [Name in keyof TerminalConnectionParams]: Method<TerminalConnection, SteinerSolution, TerminalConnectionParams[Name]>;
} = {
  auto: {
    summary: 'annealing beside a proof; an iteration is a batch of moves and one step of the proof, such as an LP',
    params: {},
    defaults: () => ({}),
    defaultTime: 10,
    threads: ({ ids }) => (ids.length <= MOST_NODES_FOR_ONE_THREAD ? 1 : Infinity),
    prepare: (_, thread) => (isProver(thread) ? loadHighs() : undefined),
    run: auto,
  },
  ...sharedMethods,
};
