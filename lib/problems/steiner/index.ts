import { defineProblem, type ProblemApi } from '../../core/define.js';
import { modelMaker, type ProblemModel } from '../../milp/modelling/problem-model.js';
import { reduce, type ReduceOptions, type Reduction } from './auto/reduction.js';
import { check } from './check.js';
import { compactModel, formulation } from './exact/compact.js';
import type { Steiner, SteinerSolution } from './instance.js';
import type { SteinerRecipe } from './io/generate.js';
import * as io from './io/index.js';
import type { SteinerOptions } from './io/options.js';
import { write } from './io/text-formats.js';
import { methods, type SteinerParams } from './methods.js';
import { parts, type TreeParts } from './paper/parts.js';

export type { Steiner, SteinerSolution } from './instance.js';
export type { SteinerRecipe } from './io/generate.js';
export type { SteinerOptions, SteinerTerms } from './io/options.js';
export type { Tree, TreeChange, TreeMove } from './working/tree.js';

type CommonApi = ProblemApi<Steiner, SteinerSolution, SteinerOptions, SteinerRecipe, SteinerParams, io.Tables>;

export interface SteinerApi extends CommonApi, TreeParts {
  /** The compact model, to extend, relax and solve. `x(i, j)` is 1 if the tree goes from i to j, away from the first terminal. */
  model(instance: Steiner): ProblemModel<SteinerSolution>;
  /** The same graph with other `terminals`. Nothing is copied. A terminal connection instance loses its limits. */
  withOptions: typeof io.withOptions;
  /** Writes the instance for SteinLib (`.stp`) or OR-Library (`.txt`), or a `solution` for PACE (`.sol`). Nodes are numbered from 1. */
  write: typeof write;
  /** Shrinks the graph by the reduction tests of `auto`, and keeps each stage. An optimal tree always remains. */
  reduce(instance: Steiner, options?: ReduceOptions): Reduction;
}

const common = defineProblem<Steiner, SteinerSolution, SteinerOptions, SteinerRecipe, SteinerParams, io.Tables>({
  name: 'steiner',
  summary: 'the cheapest tree of a graph that holds all its terminals',
  module: import.meta.url,
  methods,
  check,
  compactModel,
  ...io,
});

/** The Steiner tree problem: the cheapest tree of a graph that holds all its terminals. */
export const steiner: SteinerApi = {
  ...common,
  ...parts,
  model: modelMaker(common, formulation),
  reduce,
  write,
  withOptions: io.withOptions,
};
