import { defineProblem, type ProblemApi } from '../../core/define.js';
import { modelMaker, type ProblemModel } from '../../milp/modelling/problem-model.js';
import { check } from './check.js';
import { flowModel, formulation } from './exact/flow-model.js';
import type { Hub, HubSolution } from './instance.js';
import type { HubRecipe } from './io/generate.js';
import * as io from './io/index.js';
import type { HubOptions } from './io/options.js';
import { methods, type HubParams } from './methods.js';
import { parts, type HubParts } from './paper/parts.js';

export type { Hub, HubSolution } from './instance.js';
export type { HubRecipe } from './io/generate.js';
export type { HubOptions, HubTerms } from './io/options.js';
export type { Allocation, HubChange, HubMove } from './working/allocation.js';

type CommonApi = ProblemApi<Hub, HubSolution, HubOptions, HubRecipe, HubParams, io.Tables>;

// Spelt out, since an inferred type would lose the doc comments that a notebook's hover help shows.
export interface HubApi extends CommonApi, HubParts {
  /** The compact model, to extend, relax and solve. `z(i, k)` is 1 if node i is allocated to hub k, and `z(k, k)` opens k. */
  model(instance: Hub): ProblemModel<HubSolution>;
  /** The same nodes and flows under other prices or rules. Nothing is copied. An `undefined` option is reset. */
  withOptions: typeof io.withOptions;
}

const common: CommonApi = defineProblem({
  name: 'hub',
  summary: 'hubs through which all flows travel, with each node allocated to one',
  module: import.meta.url,
  methods,
  check,
  compactModel: flowModel,
  ...io,
});

/** Hub location: open hubs and give each node one, so that all flows travel through them at the least total cost. */
export const hub: HubApi = { ...common, ...parts, model: modelMaker(common, formulation), withOptions: io.withOptions };
