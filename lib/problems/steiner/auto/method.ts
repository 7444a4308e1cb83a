import type { Method } from '../../../core/problem.js';
import type { Steiner, SteinerSolution } from '../instance.js';
import { auto } from './auto.js';

/** Up to here one thread has usually proved the optimum before a second has started. */
const MOST_EDGES_FOR_ONE_THREAD = 150;
const MOST_EDGES_FOR_OPENING = 80_000;
/** Each thread holds its own copies of the graph. */
const MOST_EDGES_IN_ALL = 1e6;

export const autoMethod: Method<Steiner, SteinerSolution, Record<string, never>> = {
  summary: 'reductions, then the strongest search with a proof beside it; an iteration is a fixed amount of work',
  params: {},
  defaults: () => ({}),
  defaultTime: 10,
  threads: ({ from }) =>
    from.length <= MOST_EDGES_FOR_ONE_THREAD ? 1 : Math.max(2, Math.floor(MOST_EDGES_IN_ALL / from.length)),
  // Reductions settle most graphs of this size in less time than a thread takes to start and repeat them.
  opening: {
    seconds: 0.4,
    run: (instance, run) => instance.from.length <= MOST_EDGES_FOR_OPENING && auto(instance, run),
  },
  run: auto,
};
