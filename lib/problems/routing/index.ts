import { defineProblem, type ProblemApi } from '../../core/define.js';
import { modelMaker, type ProblemModel } from '../../milp/modelling/problem-model.js';
import { check } from './check.js';
import { formulation } from './exact/formulation.js';
import { wholeModel } from './exact/model.js';
import type { Routing, RoutingSolution } from './instance.js';
import { failures } from './io/failures.js';
import type { RoutingRecipe } from './io/generate.js';
import * as io from './io/index.js';
import type { RoutingOptions } from './io/options.js';
import { methods, type RoutingParams } from './methods.js';
import { parts, type RoutingParts } from './paper/parts.js';
import { networkOf } from './working/network.js';

export type { Routing, RoutingSolution } from './instance.js';
export type { RoutingRecipe } from './io/generate.js';
export type { RoutingOptions, RoutingTerms } from './io/options.js';
export type { Routes, RoutesChange, RoutesMove } from './working/routes.js';

type CommonApi = ProblemApi<Routing, RoutingSolution, RoutingOptions, RoutingRecipe, RoutingParams, io.Tables>;

// Spelt out, since an inferred type would lose the doc comments that a notebook's hover help shows.
export interface RoutingApi extends CommonApi, RoutingParts {
  /** The compact model, to extend, relax and solve. `x(demand, link, to)` is 1 if the demand takes the link towards the node `to`. */
  model(instance: Routing): ProblemModel<RoutingSolution>;
  /** The same network under other weights or rules. `current` gives the routes in service. An `undefined` option is reset. */
  withOptions: typeof io.withOptions;
  /** What the network costs, and how full it gets, after each single link has failed. One row a link. */
  failures: typeof failures;
}

const common: CommonApi = defineProblem({
  name: 'routing',
  summary: 'one path for each demand, at the least cost in congestion and delay',
  module: import.meta.url,
  methods,
  check,
  compactModel: (instance) => wholeModel(networkOf(instance)).model,
  ...io,
});

/** Circuit routing: one path for each demand, within the circuit limits, at the least cost in congestion and delay. */
export const routing: RoutingApi = {
  ...common,
  ...parts,
  model: modelMaker(common, formulation),
  withOptions: io.withOptions,
  failures,
};
