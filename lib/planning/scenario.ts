import type { Cell, OpenRow, Operands, RowOf } from '../core/dataframe.js';
import type { ProblemApi } from '../core/define.js';
import { InputError, requireAwaited, unknownName } from '../core/errors.js';
import { frozen } from '../core/instances.js';
import type { RunOptions } from '../core/plan.js';
import type { Instance, NodeId, OfVariant, Problem, ScenarioStart } from '../core/problem.js';
import { problemNamed } from '../core/registry.js';
import { instanceFor, isResult, type Result } from '../core/result.js';
import { checkSettings, type Loose, type Settings } from '../core/settings.js';
import { solve } from '../core/solve.js';
import { gridOf } from '../formats/grid.js';
import { nodeNamer } from '../formats/sites.js';
import type { ApiOf, BuiltIn } from '../problems/registry.js';

type Row = Record<string, Cell>;

/** How a scenario differs from an instance. Tables and columns have the names that `tables(instance)` gives them. */
export interface Changes<Tables = object, Options extends object = object> {
  /** What tables and plots call it. */
  name?: string;
  /** Nodes to take out, with every row that names them. */
  remove?: readonly NodeId[];
  /** Rows to add, by table, as in `{ nodes: [{ id: 'Depot', x: 3, y: 4 }] }`. */
  add?: { readonly [Name in keyof Tables]?: object } & Readonly<Record<string, object>>;
  /** By table, a function from a row to the cells that change in it, or to null to drop the row. */
  edit?: {
    readonly [Name in keyof Tables & string]?: Edit<Operands<RowOf<NonNullable<Tables[Name]>>> & OpenRow>;
  } & Readonly<Record<string, Edit<OpenRow[string]>>>;
  /** Other prices or rules, as the problem's `withOptions` takes them. */
  options?: Options;
}

type Edit<Row> = (row: Row) => object | null | undefined;

/** TypeScript 5.4 calls this `NoInfer`, but cells have 5.0. */
type Uninferred<T> = [T][T extends unknown ? 0 : never];

type TermsOf<Api> = Api extends { withOptions(instance: never, terms: infer Terms): unknown } ? Loose<Terms> : object;

/** The changes to an instance of the problem called `Name`, or of its variant with the options `Own`. */
type ChangesOf<Name, Own> =
  ApiOf<Name> extends ProblemApi<infer _I, infer _S, infer _Options, infer _Recipe, infer _Params, infer Tables>
    ? Changes<Tables, TermsOf<ApiOf<Name>> & Partial<Uninferred<Own>> & object>
    : Changes;

type SolutionOf<Api> = Api extends { solve(...given: never): Promise<Result<infer S>> } ? S : never;
type Solutions = { [Name in keyof BuiltIn]: SolutionOf<BuiltIn[Name]> };

/** The built-in problems that have solutions of this type. Any name, if the type is none of theirs. */
type NamesOf<S> = Solutions[keyof BuiltIn] extends S
  ? string
  : { [Name in keyof BuiltIn]: [S] extends [Solutions[Name]] ? Name : never }[keyof BuiltIn];

const settings: Settings<Changes> = {
  name: { kind: 'text', summary: 'what it is called' },
  remove: { kind: 'nodes', summary: 'nodes to take out' },
  add: { kind: 'data', summary: 'rows to add' },
  edit: { kind: 'data', summary: 'how rows change' },
  options: { kind: 'data', summary: 'other prices or rules' },
};

const NODE_COLUMNS = ['id', 'from', 'to'];

/** Derives another instance from one. The first is left as it was. */
export function scenario<I extends Instance, Name extends string = string, Own = object>(
  instance: I & { problem: Name } & OfVariant<Own>,
  changes: ChangesOf<Name, Own>,
): I {
  const {
    name = `${instance?.name}, changed`,
    options,
    ...toRows
  } = checkSettings<Changes>(settings, changes, 'change');
  requireAwaited(instance);
  const problem = problemNamed(instance?.problem);
  let changed = withRowsChanged(problem, instance, toRows);
  if (options !== undefined) {
    if (!problem.withOptions) throw new InputError(`the problem ${problem.name} has no options to change.`);
    changed = problem.withOptions(changed, options);
  }
  return frozen({ ...changed, name }) as I;
}

/** Takes the instance apart into its tables, removes, edits and adds rows in that order, and reads the tables again. */
function withRowsChanged(
  problem: Problem,
  instance: Instance,
  { remove = [], add = {}, edit = {} }: Changes,
): Instance {
  if (remove.length + Object.keys({ ...add, ...edit }).length === 0) return instance;
  if (!problem.tables || !problem.fromTables)
    throw new InputError(`the problem ${problem.name} does not define tables.`);
  const start = problem.scenarioStart?.(instance, remove) ?? usualStart(problem, instance, remove);
  const gone = new Set(start.gone.map(String));
  const stays = (row: Row): boolean => !NODE_COLUMNS.some((column) => column in row && gone.has(String(row[column])));
  const tables: Record<string, Row[]> = {};
  for (const [table, columns] of Object.entries(start.tables)) tables[table] = rowsOf(columns, table).filter(stays);
  for (const [table, change] of Object.entries(edit)) {
    if (!Object.hasOwn(tables, table)) throw unknownName('table', table, Object.keys(tables));
    tables[table] = tables[table].flatMap((row) => {
      const cells = change({ ...row });
      return cells === null ? [] : [{ ...row, ...cells }];
    });
  }
  for (const [table, rows] of Object.entries(add)) tables[table] = [...(tables[table] ?? []), ...rowsOf(rows, table)];
  return problem.fromTables(tables, start.options);
}

function usualStart(problem: Problem, instance: Instance, removed: readonly NodeId[]): ScenarioStart {
  const positionOf = nodeNamer(instance.ids);
  // The tables mark these nodes themselves, and the scenario may change which.
  const { required: _required, forbidden: _forbidden, ...options } = instance.options;
  return {
    tables: problem.tables!(instance, null),
    gone: removed.map((id) => instance.ids[positionOf(id, 'node')]),
    options,
  };
}

/** Derives a scenario from a result's instance, and solves it from that result's solution. */
export async function whatIf<S, Known extends Solutions[keyof BuiltIn] = Solutions[keyof BuiltIn], Own = object>(
  result: Result<S> & (Result<Known> | Result) & ({ solution: OfVariant<Own> | null } | Result),
  changes: ChangesOf<NamesOf<Known>, Own>,
  { instance, ...options }: RunOptions<S> & { method?: string; params?: object; instance?: Instance } = {},
): Promise<Result<S>> {
  requireAwaited(result, instance);
  if (!isResult(result)) throw new InputError('expected a result, and then the changes.');
  const changed = scenario(instanceFor(result, instance), changes as Changes);
  const start = (result.solution ?? undefined) as object | undefined;
  return solve(problemNamed(result.problem), changed, { start, ...(options as RunOptions) }) as Promise<Result<S>>;
}

function rowsOf(table: object, name: string): Row[] {
  const [header, ...rows] = gridOf(table, name).rows;
  return rows.map((row) => Object.fromEntries(header.map((column, at) => [String(column), row[at]])));
}
