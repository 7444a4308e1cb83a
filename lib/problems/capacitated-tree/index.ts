import { defineProblem, type ProblemApi } from '../../core/define.js';
import { modelMaker, type ProblemModel } from '../../milp/modelling/problem-model.js';
import { check } from './check.js';
import { formulation } from './exact/formulation.js';
import { compactModel } from './exact/compact.js';
import type { CapacitatedTree, CapacitatedTreeSolution } from './instance.js';
import type { CapacitatedTreeRecipe } from './io/generate.js';
import * as io from './io/index.js';
import type { CapacitatedTreeOptions } from './io/options.js';
import { methods, type CapacitatedTreeParams } from './methods.js';
import { parts, type CapacitatedTreeParts } from './paper/parts.js';

export type { CapacitatedTree, CapacitatedTreeSolution } from './instance.js';
export type { CapacitatedTreeRecipe } from './io/generate.js';
export type { CapacitatedTreeOptions, CapacitatedTreeTerms } from './io/options.js';
export type { AccessChange, AccessMove, AccessTree } from './working/access-tree.js';

type CommonApi = ProblemApi<
  CapacitatedTree,
  CapacitatedTreeSolution,
  CapacitatedTreeOptions,
  CapacitatedTreeRecipe,
  CapacitatedTreeParams,
  io.Tables
>;

// Spelt out, since an inferred type would lose the doc comments that a notebook's hover help shows.
export interface CapacitatedTreeApi extends CommonApi, CapacitatedTreeParts {
  /** The compact model, to extend, relax and solve. `x(node, parent, load, capacity)` is 1 for each link of the tree. */
  model(instance: CapacitatedTree): ProblemModel<CapacitatedTreeSolution>;
  /** The same nodes under other line types, roots or rules. `feeders: Infinity` lifts the limit. */
  withOptions: typeof io.withOptions;
}

const common: CommonApi = defineProblem({
  name: 'capacitated-tree',
  summary: 'a tree from every terminal to a root, on lines that carry their loads',
  module: import.meta.url,
  methods,
  check,
  compactModel,
  ...io,
});

/** The multi-level capacitated tree: join every terminal to the root, on lines that carry their loads, at the least cost. */
export const capacitatedTree: CapacitatedTreeApi = {
  ...common,
  ...parts,
  model: modelMaker(common, formulation),
  withOptions: io.withOptions,
};
