import type { ColumnTable } from 'arquero';
import { dataframe, type Dataframes, type PlainTables } from './dataframe.js';
import { InputError } from './errors.js';
import { interrupted } from './observer.js';
import { planSolve, requireInstance, solutionIn, type RunOptions } from './plan.js';
import { prepareUserCode } from './prepare.js';
import type { Candidate, Instance, Method, MethodTable, OwnMethod, Problem, Verdict } from './problem.js';
import { register } from './registry.js';
import { instanceFor, isResult, type Result } from './result.js';
import { now, Run } from './run.js';
import type { Scene } from './scene.js';
import { checkSettings } from './settings.js';
import { solve } from './solve.js';

/** A solution in any form that a user may hold: a result, a working solution, plain data, or the solution's table. */
export type AnySolution<S> = Result<S> | Candidate<S> | S | ColumnTable | readonly object[];

/** Any text is taken for a method's name: a list of names has that type, and `solve` answers a wrong one better. */
type SolveOptions<I extends Instance, S, Params, Name, P> = RunOptions<S> &
  (
    | {
        method?: keyof Params | (Name & PropertyKey);
        params?: Partial<Params[Name & keyof Params]> | (Name extends keyof Params ? never : object);
      }
    | { method: OwnMethod<I, S, P>; params?: P }
  );

type TablesByName<Tables> = { readonly [Name in keyof Tables]?: unknown } & Readonly<Record<string, unknown>>;

/** What users call. `Params` maps each method's name to its parameters, and `Tables` each table's to its columns. */
export interface ProblemApi<I extends Instance, S, Options, Recipe, Params, Tables = PlainTables> {
  /** The problem's name on the command line and in campaigns. */
  readonly name: string;
  /** Reads a file, a workbook or a folder of tables. The format is recognised from the content. */
  read(path: string, options?: Options): Promise<I>;
  /** Makes an instance from tables: arquero tables, or arrays of rows. */
  fromTables(tables: TablesByName<Tables>, options?: Options): I;
  /** Makes a random instance. One recipe always gives the same one. */
  generate(recipe?: Recipe): I;
  /** Solves with `auto`. */
  solve(instance: I): Promise<Result<S>>;
  // The two signatures differ in their number of arguments, so that a mistake is reported against one of them alone.
  /** Solves with a built-in method, by default `auto`, or with your own function, which runs on this thread. */
  solve<Name extends PropertyKey | object = 'auto', P extends object = Name extends object ? Name : object>(
    instance: I,
    options: SolveOptions<I, S, Params, Name, P> | undefined,
  ): Promise<Result<S>>;
  /** Prices a solution by the problem's definition, and names each rule that it breaks. */
  check(instance: I, solution: AnySolution<S> | null): Verdict;
  /** The instance's tables and, given a solution, its tables too. A result alone stands for its own instance and solution. */
  tables(instance: I | Result<S>, solution?: AnySolution<S> | null): Dataframes<Tables>;
  /** The instance or a solution as plain points and segments. */
  scene(instance: I, solution?: AnySolution<S> | null): Scene;
  /** A run for calling a method's parts by hand, with HiGHS loaded. Its clock starts now. */
  createRun(
    instance: I,
    options?: Pick<RunOptions, 'seed' | 'time' | 'iterations' | 'target' | 'gap' | 'debug'>,
  ): Promise<Run<S>>;
}

/** A table of methods, as a `Problem` takes them. */
export function defineMethods<I extends Instance, S, Params>(
  table: MethodTable<I, S, Params>,
): Record<string, Method<I, S, object>> {
  const methods = Object.entries(table as Record<string, Omit<Method<I, S, object>, 'defaults'>>);
  return Object.fromEntries(
    methods.map(([name, method]) => [name, { ...method, isBuiltIn: true, defaults: () => ({}) }]),
  );
}

/** Makes a problem known to the command line, campaigns and plots, and returns the functions that users call. */
export function defineProblem<
  I extends Instance,
  S,
  Options extends object,
  Recipe extends object,
  Params = Record<string, object>,
  Tables extends PlainTables = PlainTables,
>(definition: Problem<I, S, Options, Recipe, Tables>): ProblemApi<I, S, Options, Recipe, Params, Tables> {
  const problem = definition as unknown as Problem;
  register(problem);

  const part = <Name extends 'fromTables' | 'generate' | 'tables' | 'scene'>(
    name: Name,
  ): NonNullable<(typeof definition)[Name]> => {
    const found = definition[name];
    if (!found) throw new InputError(`the problem ${problem.name} does not define ${name}.`);
    return found;
  };
  const plain = (instance: I, held: unknown): S | null => {
    requireInstance(problem, instance);
    return held === undefined || held === null ? null : (solutionIn(problem, instance, held) as S);
  };

  return {
    name: problem.name,
    read: async (path, options = {} as Options) =>
      definition.read(path, checkSettings(problem.options, options, 'option')),
    fromTables: (tables, options = {} as Options) =>
      part('fromTables')(tables, checkSettings(problem.options, options, 'option')),
    generate: (recipe = {} as Recipe) => part('generate')(checkSettings(problem.recipe ?? {}, recipe, 'option')),
    solve: (instance: I, options?: object) => solve(problem, instance, options) as Promise<Result<S>>,
    check: (instance, solution) => definition.check(instance, plain(instance, solution) as S),
    tables: (subject, given) => {
      const instance = (isResult(subject) ? instanceFor(subject, undefined) : subject) as I;
      const solution = plain(instance, isResult(subject) ? (given ?? subject.solution) : given);
      if (isResult(given)) requireFitting(definition.check(instance, solution!), instance);
      const tables = part('tables')(instance, solution);
      return Object.fromEntries(
        Object.entries(tables).map(([name, columns]) => [name, dataframe(columns)]),
      ) as Dataframes<Tables>;
    },
    scene: (instance, solution) => part('scene')(instance, plain(instance, solution)),
    createRun: async (instance, options = {}) => {
      const { terms } = planSolve(problem, instance, { ...options, method: () => {} }, true);
      const thread = { index: 0, count: 1 };
      await prepareUserCode(null);
      await Promise.all(Object.values(problem.methods).map((method) => method.prepare?.(instance, thread)));
      return new Run<S>(
        { ...terms, thread, startedAt: now() },
        { check: (solution) => definition.check(instance, solution), interrupted },
      );
    },
  };
}

/** A result of another instance, such as a scenario's, may be too foreign to price. Its tables would hold NaN. */
function requireFitting({ cost, violations }: Verdict, { name }: Instance): void {
  if (cost !== null) return;
  throw new InputError(`this result does not fit ${name}. ${violations[0]} For its own tables, write tables(result).`);
}
