import { dataframe, type Cell, type DataTable } from '../../../core/dataframe.js';
import { InputError } from '../../../core/errors.js';
import { solveSettings, type RunOptions } from '../../../core/plan.js';
import { problemNamed } from '../../../core/registry.js';
import type { Result, Status } from '../../../core/result.js';
import { checkSettings } from '../../../core/settings.js';
import { solve } from '../../../core/solve.js';
import { provesOptimal } from '../../../core/tolerances.js';
import type { Limits, SteinerSolution, TerminalGraph } from '../../steiner/instance.js';
import { treeOfSolution, type Tree } from '../../steiner/working/tree.js';
import { withOptions } from './build.js';

const DEFAULT_BUDGETS = 6;

/** `time` and `iterations` hold for each solve. */
export interface TradeOffOptions extends Pick<
  RunOptions,
  'seed' | 'time' | 'iterations' | 'gap' | 'threads' | 'signal'
> {
  /** The budgets to try. Default: up to six, from 0 to what the cheapest tree of all uses. */
  linkers?: readonly number[];
  routers?: readonly number[];
}

/** What the solves so far have shown. A tree serves every budget that it fits, and a bound every tighter one. */
class Findings {
  private readonly trees: Tree[] = [];
  private readonly bounds: (Limits & { bound: number })[] = [];

  constructor(private readonly graph: TerminalGraph) {}

  add(budget: Limits, { solution, status, lowerBound }: Result<SteinerSolution>): void {
    if (solution) this.trees.push(treeOfSolution(this.graph, solution));
    this.bounds.push({ ...budget, bound: status === 'infeasible' ? Infinity : (lowerBound ?? 0) });
  }

  about(budget: Limits): { tree: Tree | undefined; bound: number; status: Status } {
    const [tree] = this.trees.filter((each) => isWithin(each, budget)).sort((a, b) => a.cost - b.cost);
    const bound = this.bounds.reduce((most, each) => (isWithin(budget, each) ? Math.max(most, each.bound) : most), 0);
    if (!tree) return { tree, bound, status: bound === Infinity ? 'infeasible' : 'unknown' };
    const isOptimal = provesOptimal(bound, tree.cost);
    return { tree, bound: isOptimal ? tree.cost : bound, status: isOptimal ? 'optimal' : 'feasible' };
  }
}

export async function tradeOff(instance: TerminalGraph, options: TradeOffOptions = {}): Promise<DataTable> {
  const { seed, time, iterations, gap, threads, signal, start: list } = solveSettings;
  const settings = { seed, time, iterations, gap, threads, signal, linkers: list, routers: list };
  const { linkers, routers, ...terms } = checkSettings(settings, options, 'option');
  const given = {
    linkers: linkers && budgetsIn(linkers, 'linkers'),
    routers: routers && budgetsIn(routers, 'routers'),
  };
  const graph = withOptions(instance, { linkers: undefined, routers: undefined });
  const findings = new Findings(graph);
  let isStopped = false;
  const settle = async (budget: Limits): Promise<void> => {
    const { tree, status } = findings.about(budget);
    if (isStopped || status === 'optimal' || status === 'infeasible') return;
    const limited = budget.linkers === Infinity ? graph : withOptions(graph, budget);
    const result = await solve(problemNamed(graph.problem), limited, { ...terms, start: tree });
    findings.add(budget, result as Result<SteinerSolution>);
    isStopped = result.stoppedBy === 'signal';
  };

  const unlimited = { linkers: Infinity, routers: Infinity };
  await settle(unlimited);
  const axis = (kind: keyof Limits): number[] => given[kind] ?? spread(findings.about(unlimited).tree?.[kind] ?? 0);
  const budgets = axis('linkers').flatMap((linkers) => axis('routers').map((routers) => ({ linkers, routers })));
  for (const budget of budgets.toReversed()) await settle(budget);

  const rows = budgets.map((budget) => ({ ...budget, ...findings.about(budget) }));
  return dataframe({
    linkers: rows.map((row) => row.linkers),
    routers: rows.map((row) => row.routers),
    status: rows.map(({ status }) => status),
    cost: rows.map(({ tree }) => tree?.cost ?? null),
    lowerBound: rows.map(({ bound }) => (bound < Infinity ? bound : null)),
    linkersUsed: rows.map(({ tree }) => tree?.linkers ?? null),
    routersUsed: rows.map(({ tree }) => tree?.routers ?? null),
    solution: rows.map(({ tree }) => (tree?.toSolution() ?? null) as Cell),
  });
}

function isWithin(counts: Limits, budget: Limits): boolean {
  return counts.linkers <= budget.linkers && counts.routers <= budget.routers;
}

function budgetsIn(given: readonly number[], kind: string): number[] {
  if (!Array.isArray(given) || given.length === 0 || !given.every((most) => Number.isSafeInteger(most) && most >= 0)) {
    throw new InputError(`${kind} must be a list of whole numbers of at least 0.`);
  }
  return [...new Set<number>(given)].sort((a, b) => a - b);
}

/** Evenly spaced whole numbers from 0 to `most`. */
function spread(most: number): number[] {
  const budgets = Array.from({ length: DEFAULT_BUDGETS }, (_, at) => Math.round((most * at) / (DEFAULT_BUDGETS - 1)));
  return [...new Set(budgets)];
}
