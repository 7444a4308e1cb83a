import type { DataTable } from '../../core/dataframe.js';
import { defineProblem, type ProblemApi } from '../../core/define.js';
import { modelMaker, type ProblemModel } from '../../milp/modelling/problem-model.js';
import { compactModel, formulation } from '../steiner/exact/compact.js';
import type { SteinerSolution, TerminalGraph } from '../steiner/instance.js';
import type { LimitOptions, SteinerTerms } from '../steiner/io/options.js';
import { write } from '../steiner/io/text-formats.js';
import { parts, type TreeParts } from '../steiner/paper/parts.js';
import { repair } from './auto/repair.js';
import { check } from './check.js';
import type { TerminalConnection } from './instance.js';
import type { TerminalConnectionOptions as Options } from './io/build.js';
import * as io from './io/index.js';
import { tradeOff, type TradeOffOptions } from './io/trade-off.js';
import { methods, type TerminalConnectionParams as Params } from './methods.js';
import {
  generate,
  generateLimits,
  recipeSettings,
  type LimitRecipe,
  type TerminalConnectionRecipe,
} from './paper/generate.js';

export type { TerminalConnectionRecipe } from './paper/generate.js';
export type { TerminalConnection } from './instance.js';
export type { TerminalConnectionOptions } from './io/build.js';

type CommonApi = ProblemApi<TerminalConnection, SteinerSolution, Options, TerminalConnectionRecipe, Params, io.Tables>;

export interface TerminalConnectionApi extends CommonApi, TreeParts {
  /** The compact model, to extend, relax and solve. `x(i, j)` is 1 if the tree goes from i to j, away from the first terminal. */
  model(instance: TerminalConnection): ProblemModel<SteinerSolution>;
  /** The graph of a Steiner or terminal connection instance under other limits or `terminals`. An `undefined` limit is lifted. */
  withOptions(instance: TerminalGraph, changes: LimitOptions & SteinerTerms): TerminalConnection;
  /** The graph under limits from the paper's generator, which some tree is known to meet. */
  generateLimits(instance: TerminalGraph, recipe?: LimitRecipe): TerminalConnection;
  /** The least cost for each budget of linkers and routers, one row a budget. The instance's own limits do not count. */
  tradeOff(instance: TerminalGraph, options?: TradeOffOptions): Promise<DataTable>;
  /** Writes the instance with its limits (`.txt`), or a `solution` for PACE (`.sol`). Nodes are numbered from 1. */
  write: typeof write;
}

const common = defineProblem<TerminalConnection, SteinerSolution, Options, TerminalConnectionRecipe, Params, io.Tables>(
  {
    name: 'terminal-connection',
    summary: 'the cheapest Steiner tree with at most so many linkers and routers',
    module: import.meta.url,
    methods,
    check,
    compactModel,
    recipe: recipeSettings,
    generate,
    repair,
    ...io,
  },
);

const extras = { withOptions: io.withOptions, generateLimits, tradeOff, write };

/** Terminal connection: the cheapest Steiner tree with at most so many linkers and routers. */
export const terminalConnection: TerminalConnectionApi = {
  ...common,
  ...parts,
  model: modelMaker(common, formulation),
  ...extras,
};
