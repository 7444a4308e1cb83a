export type { Dataframe } from './core/dataframe.js';
export { defineProblem, type AnySolution, type ProblemApi } from './core/define.js';
export { InputError } from './core/errors.js';
export type { RunOptions } from './core/plan.js';
export type { Candidate, Instance, Method, NodeId, OwnMethod, Problem, Verdict } from './core/problem.js';
export { Random } from './core/random.js';
export type { Frame, MoveTally, Recording } from './core/recorder.js';
export type { Progress, Result, Status, StopReason, TracePoint } from './core/result.js';
export type { Run } from './core/run.js';
export type { Scene, Sketch } from './core/scene.js';
export type { Setting, Settings } from './core/settings.js';
export { benchmarkFile, dataFile } from './formats/data-files.js';
export * as experiments from './experiments/index.js';
export * as milp from './milp/index.js';
export { readTable, type ReadTableOptions } from './formats/read-table.js';
export {
  ringStar,
  type Ring,
  type RingChange,
  type RingMove,
  type RingStar,
  type RingStarConstraint,
  type RingStarOptions,
  type RingStarRecipe,
  type RingStarSolution,
  type RingStarTerms,
} from './problems/ring-star/index.js';
export {
  steiner,
  type Steiner,
  type SteinerOptions,
  type SteinerRecipe,
  type SteinerSolution,
  type SteinerTerms,
  type Tree,
  type TreeChange,
  type TreeMove,
} from './problems/steiner/index.js';
export {
  terminalConnection,
  type TerminalConnection,
  type TerminalConnectionOptions,
  type TerminalConnectionRecipe,
} from './problems/terminal-connection/index.js';
export {
  capacitatedTree,
  type AccessChange,
  type AccessMove,
  type AccessTree,
  type CapacitatedTree,
  type CapacitatedTreeOptions,
  type CapacitatedTreeRecipe,
  type CapacitatedTreeSolution,
  type CapacitatedTreeTerms,
} from './problems/capacitated-tree/index.js';
export {
  hub,
  type Allocation,
  type Hub,
  type HubChange,
  type HubMove,
  type HubOptions,
  type HubRecipe,
  type HubSolution,
  type HubTerms,
} from './problems/hub/index.js';
export {
  routing,
  type Routes,
  type RoutesChange,
  type RoutesMove,
  type Routing,
  type RoutingOptions,
  type RoutingRecipe,
  type RoutingSolution,
  type RoutingTerms,
} from './problems/routing/index.js';
export * as graph from './graph/index.js';
export * as search from './search/index.js';
export type { Parts } from './search/parts.js';
export { defineVariant, type Variant, type VariantDefinition } from './variants/define.js';
export { compare, type CompareOptions } from './planning/compare.js';
export { scenario, whatIf, type Changes } from './planning/scenario.js';
export { writeResult, writeTables } from './planning/write.js';
export type { Figure } from './plots/figure.js';
export { plot } from './plots/plot.js';
export { save } from './plots/save.js';
export { stepTables } from './plots/steps/record.js';
export { choice, seedButton, toggle } from './notebook/controls/choice.js';
export type { Control } from './notebook/controls/control.js';
export { explore, type Exploration } from './notebook/controls/explore.js';
export { slider } from './notebook/controls/slider.js';
export { show } from './notebook/show.js';
