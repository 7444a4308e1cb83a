import { defineProblem, type ProblemApi } from '../../core/define.js';
import { modelMaker, type ProblemModel } from '../../milp/modelling/problem-model.js';
import { check } from './check.js';
import { compactModel, formulation } from './exact/compact.js';
import type { RingStar, RingStarSolution } from './instance.js';
import type { RingStarRecipe } from './io/generate.js';
import * as io from './io/index.js';
import type { RingStarOptions } from './io/options.js';
import { methods, type RingStarParams } from './methods.js';
import { parts, type RingStarParts } from './paper/parts.js';

export type { RingStar, RingStarSolution } from './instance.js';
export type { RingStarRecipe } from './io/generate.js';
export type { RingStarConstraint, RingStarOptions, RingStarTerms } from './io/options.js';
export type { Ring, RingChange, RingMove } from './working/ring.js';

type CommonApi = ProblemApi<RingStar, RingStarSolution, RingStarOptions, RingStarRecipe, RingStarParams, io.Tables>;

// Written out, since an inferred type would lose the doc comments that a notebook's hover help shows.
export interface RingStarApi extends CommonApi, RingStarParts {
  /** The compact model, to extend, relax and solve. `x(i, j)` is 1 if the ring goes from i to j, and `y(i, j)` if i hangs off j. `y(i, i)` puts i on the ring. */
  model(instance: RingStar): ProblemModel<RingStarSolution>;
  /** The same sites under other prices or rules. Distances are shared, not copied. An `undefined` option is reset. */
  withOptions: typeof io.withOptions;
}

const common: CommonApi = defineProblem({
  name: 'ring-star',
  summary: 'a ring through the root, off which every other site hangs',
  module: import.meta.url,
  methods,
  check,
  compactModel,
  ...io,
});

/** The ring star problem: a ring through the root, off which every other site hangs, at the least total cost. */
export const ringStar: RingStarApi = {
  ...common,
  ...parts,
  model: modelMaker(common, formulation),
  withOptions: io.withOptions,
};
