import { defineProblem, type ProblemApi } from '../../core/define.js';
import { reduce, type ReduceOptions, type Reduction } from './auto/reduction.js';
import { buildSteiner } from './build.js';
import { check } from './check.js';
import type { Steiner, SteinerSolution } from './instance.js';
import { methods, type SteinerParams } from './methods.js';
import { optionSettings, type SteinerOptions } from './options.js';
import { readListing } from './read.js';

export type { Steiner, SteinerSolution } from './instance.js';
export type { SteinerOptions } from './options.js';

export interface SteinerApi extends ProblemApi<Steiner, SteinerSolution, SteinerOptions, object, SteinerParams> {
  /** Shrinks the graph by the reduction tests of `auto`, and keeps each stage. An optimal tree always remains. */
  reduce(instance: Steiner, options?: ReduceOptions): Reduction;
}

/** The Steiner tree problem: the cheapest tree of a graph that holds all its terminals. */
export const steiner: SteinerApi = {
  ...defineProblem<Steiner, SteinerSolution, SteinerOptions, object, SteinerParams>({
    name: 'steiner',
    summary: 'the cheapest tree of a graph that holds all its terminals',
    module: import.meta.url,
    options: optionSettings,
    methods,
    read: async (path, options) => buildSteiner(await readListing(path, options)),
    check,
  }),
  reduce,
};
