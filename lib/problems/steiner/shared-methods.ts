import type { Method } from '../../core/problem.js';
import { loadHighs } from '../../milp/runtime.js';
import { MODELS, solveExactly, type ExactParams } from './exact/exact.js';
import type { SteinerSolution, TerminalGraph } from './instance.js';
import { lns, tcPrim } from './paper/lns.js';
import { lnsDefaults, lnsSettings, tcPrimDefaults, tcPrimSettings, type LnsParams } from './paper/params.js';
import type { TcPrimParams } from './paper/tcprim.js';

/** The parameters of the methods that serve both with and without limits on linkers and routers. */
export interface SharedParams {
  tcprim: TcPrimParams;
  lns: LnsParams;
  exact: ExactParams;
}

export const sharedMethods: {
  [Name in keyof SharedParams]: Method<TerminalGraph, SteinerSolution, SharedParams[Name]>;
} = {
  tcprim: {
    summary: "the paper's randomised Prim, pruned; an iteration is one tree",
    params: tcPrimSettings,
    defaults: tcPrimDefaults,
    run: tcPrim,
  },
  lns: {
    summary: "the paper's large neighbourhood search; an iteration grows the tree and builds it again",
    params: lnsSettings,
    defaults: lnsDefaults,
    run: lns,
  },
  exact: {
    summary: 'branch-and-cut; an iteration is one LP',
    params: {
      model: {
        kind: 'choice',
        choices: Object.keys(MODELS),
        summary: "spanning-tree is the paper's (default directed-cut, which is far stronger)",
      },
    },
    defaults: () => ({ model: 'directed-cut' }),
    defaultTime: 60,
    prepare: loadHighs,
    run: solveExactly,
  },
};
