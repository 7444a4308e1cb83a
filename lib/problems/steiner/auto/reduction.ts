// `steiner.reduce`: the reduction tests of `auto` on their own, with each stage kept for a table or a figure.
import { dataframe, type DataTable } from '../../../core/dataframe.js';
import type { AnySolution } from '../../../core/define.js';
import { InputError } from '../../../core/errors.js';
import { requireInstance, solutionIn } from '../../../core/plan.js';
import { Random } from '../../../core/random.js';
import { problemNamed } from '../../../core/registry.js';
import type { Scene, Segment } from '../../../core/scene.js';
import { checkSettings, withDefaults } from '../../../core/settings.js';
import { ROUNDING } from '../../../core/tolerances.js';
import type { Steps } from '../../../search/steps.js';
import { edgesOf, solutionOf, terminalMarks, type Steiner, type SteinerSolution } from '../instance.js';
import { scene } from '../io/scene.js';
import { graphOf, instanceOf, lift, unpack, type Ancestry, type ReducedGraph } from './graph.js';
import { ascendFromAnyRoot, treeOfAscent } from './prove/ascent.js';
import { zeroCostTest } from './reduce/degree.js';
import { GraphEdit } from './reduce/edit.js';
import { reducedCostTest } from './reduce/reduced-costs.js';
import { isSolved, simplify, type Listener } from './reduce/simplify.js';
import { treeAlong } from './tree.js';
import { TUNING } from './tuning.js';
import { WorkMeter } from './work.js';

export interface ReduceOptions {
  /** Draws the roots of the dual ascents. Default 1. */
  seed?: number;
}

/** The graph after one test. */
export interface ReductionStage {
  /** `original`, `zero cost`, `degree`, `Steiner distance`, `detour`, `nearest vertex`, `short link`, `bypass` or `reduced cost`. */
  readonly test: string;
  readonly nodes: number;
  readonly edges: number;
  readonly terminals: number;
  /** The cost of the edges that are by now known to be in an optimal tree. */
  readonly fixedCost: number;
  /** The original graph, with the edges that are fixed and those that are still open. */
  scene(): Scene;
}

export interface Reduction {
  /** The original graph, then one stage for each test that changed it. */
  readonly stages: readonly ReductionStage[];
  /** What is left. Its optimum and `fixedCost` add up to the original's. One terminal is left if the tests solved it. */
  readonly instance: Steiner;
  readonly fixedCost: number;
  /** The stages, one a row. */
  table(): DataTable;
  /** A tree of the original graph, for a tree of `instance`. It costs at most `fixedCost` more. */
  restore(solution: AnySolution<SteinerSolution>): SteinerSolution;
}

const settings = { seed: { kind: 'integer', default: 1, summary: 'the random stream' } } as const;

const ROLES = {
  terminal: 'key',
  'fixed edge': 'primary',
  'open edge': 'secondary',
  node: 'secondary',
  'removed node': 'faint',
} as const;

export function reduce(original: Steiner, options: ReduceOptions = {}): Reduction {
  const problem = problemNamed('steiner');
  requireInstance(problem, original);
  const { seed } = withDefaults(settings, checkSettings(settings, options, 'option'));
  const base = graphOf(original);
  if (!new GraphEdit(base).rebuild())
    throw new InputError('this graph has no tree: some terminals cannot reach the others.');

  const stages: ReductionStage[] = [];
  const note = (test: string, { size, edgeCount, terminals, ancestry }: ReducedGraph): void => {
    const counts = { test, nodes: size, edges: edgeCount, terminals: terminals.length, fixedCost: ancestry.fixedCost };
    stages.push({ ...counts, scene: () => stageScene(original, test, ancestry) });
  };
  note('original', base);
  const meter = WorkMeter.unlimited(new Random(seed));
  const graph = meter.spend(shrink(base, meter, note), Infinity)!.end;
  const instance = instanceOf(graph, original);
  const columns = ['test', 'nodes', 'edges', 'terminals', 'fixedCost'] as const;
  return {
    stages,
    instance,
    fixedCost: graph.ancestry.fixedCost,
    table: () => dataframe(Object.fromEntries(columns.map((name) => [name, stages.map((stage) => stage[name])]))),
    restore: (held) => {
      const solution = solutionIn(problem, instance, held) as SteinerSolution;
      const [fault] = problem.check(instance, solution).violations;
      if (fault !== undefined) throw new InputError(`this is no tree of the reduced graph. ${fault}`);
      return solutionOf(original, treeAlong(base, lift(graph.ancestry, edgesOf(instance, solution))).edges);
    },
  };
}

/**
 * Runs every test. `auto` keeps its best tree aside and removes all that cannot beat it. Here ties are kept, so that an
 * optimal tree always remains in the graph.
 */
function* shrink(base: ReducedGraph, meter: WorkMeter, listener: Listener): Steps<ReducedGraph> {
  const positive = zeroCostTest(base);
  if (positive.size < base.size) listener(base.cost.includes(0) ? 'zero cost' : 'degree', positive);
  let graph = yield* simplify(positive, meter, listener);
  let best = Infinity;
  for (let idle = 0; idle < TUNING.tightening.patience && !isSolved(graph);) {
    const ascent = yield* ascendFromAnyRoot(graph, meter);
    best = Math.min(best, graph.ancestry.fixedCost + treeOfAscent(graph, ascent, meter).cost);
    const reduced = reducedCostTest(graph, ascent, best * (1 + ROUNDING))!;
    idle = reduced.edgeCount > (1 - TUNING.leastReduction) * graph.edgeCount ? idle + 1 : 0;
    if (reduced === graph) continue;
    listener('reduced cost', reduced);
    graph = yield* simplify(reduced, meter, listener);
  }
  return graph;
}

/** What the reductions have made of a graph, drawn on its original nodes. */
function stageScene(instance: Steiner, title: string, ancestry: Ancestry): Scene {
  const { from, to } = instance;
  const { space, points } = scene(instance, null);
  const roles = new Map(unpack(ancestry.origin).map((edge) => [edge, 'open edge']));
  for (const edge of lift(ancestry, [])) roles.set(edge, 'fixed edge');
  const segments: Segment[] = [...roles].map(([edge, role]) => ({ from: from[edge], to: to[edge], role }));
  const ends = new Set(segments.flatMap(({ from, to }) => [from, to]));
  const isTerminal = terminalMarks(instance);
  const roleOf = (node: number): string => (isTerminal[node] ? 'terminal' : ends.has(node) ? 'node' : 'removed node');
  const marked = points.map((point, node) => ({ ...point, role: roleOf(node) }));
  return { title, space, points: marked, segments, roles: ROLES };
}
