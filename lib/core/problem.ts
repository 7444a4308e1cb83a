import type { PlainTables } from './dataframe.js';
import type { LinearModel } from './linear-model.js';
import type { Run, RunTerms, Thread } from './run.js';
import type { Scene } from './scene.js';
import type { Defaulted, Settings } from './settings.js';

/** Text when it comes from a table, an integer when it comes from a benchmark file. */
export type NodeId = string | number;

/** Validated, immutable, plain data: it is cloned to worker threads. */
export interface Instance {
  /** The name of the problem that this is an instance of. */
  readonly problem: string;
  readonly name: string;
  /** The user's names for the nodes. Methods work with positions in this list. */
  readonly ids: readonly NodeId[];
  /** The instance options in force, as JSON data, such as `{ beta: 5 }`. */
  readonly options: Readonly<Record<string, unknown>>;
  /** What the reader assumed or ignored. Every result repeats these. */
  readonly warnings: readonly string[];
}

declare const variantOptions: unique symbol;

/** Marks a variant's instances and solutions, in their types alone, so that a scenario knows the variant's options. */
export interface OfVariant<Own> {
  readonly [variantOptions]?: Own;
}

export interface Verdict {
  /** Null when the solution is too broken to price. */
  readonly cost: number | null;
  /** Each broken rule, in the user's node names. */
  readonly violations: string[];
}

/** A method's working solution, as far as a `Run` or a plot needs to know it. */
export interface Candidate<S = unknown> {
  readonly instance: Instance;
  readonly cost: number;
  /** How far rounding may take `cost`, or a change in it, when far larger terms than `cost` itself cancel. */
  readonly rounding?: number;
  /** @internal False while it is under construction. A run refuses it then. */
  readonly isComplete?: boolean;
  toSolution(): S;
}

export interface Method<I extends Instance = Instance, S = unknown, P = Record<string, unknown>> {
  /** One line for `--help`, which also says what one iteration is. */
  readonly summary: string;
  readonly params: Settings;
  /** Values for the parameters. They take the place of any `default` in `params`. */
  defaults(instance: I): P;
  /** Seconds allowed when the caller gives neither `time` nor `iterations`. */
  readonly defaultTime?: number | ((instance: I) => number);
  /** The most threads that repay their start on this instance. One if absent. */
  threads?(instance: I): number;
  /** Throws an `InputError` if the method cannot take this instance. */
  admit?(instance: I): void;
  /** @internal It is one of ours, and loads HiGHS in `prepare` if it needs it. Any other method finds HiGHS loaded. */
  readonly isBuiltIn?: boolean;
  /** Loads what this thread will need: `run` itself is synchronous. */
  prepare?(instance: I, thread: Thread): Promise<unknown> | undefined;
  /**
   * A first search that needs no `prepare`. Where no thread is warm yet, the calling thread runs it for up to
   * `seconds`, so that a solution does not wait for threads to start. `solve` always gives it the `params`.
   */
  readonly opening?: {
    readonly seconds: number;
    /** @internal In place of `seconds`, where what repays the threads' delay depends on the terms. */
    secondsUnder?(terms: RunTerms): number;
    run(instance: I, run: Run<S>, params?: P): void;
  };
  run(instance: I, run: Run<S>, params: P): void;
}

/** A built-in problem's methods by name. Every parameter has its default in its setting. */
export type MethodTable<I extends Instance, S, Params> = {
  readonly [Name in keyof Params]: Omit<Method<I, S, Params[Name]>, 'params' | 'defaults'> & {
    readonly params: Defaulted<Params[Name], I>;
  };
};

/** A user's own method. It reports by `run.offer`, or by returning its solution. */
export type OwnMethod<I extends Instance, S, P> = (instance: I, run: Run<S>, params: P) => unknown;

/** A problem's own text formats. Each writer stands under its files' extension, such as `.stp`. */
export interface TextFormats<I extends Instance = Instance, S = unknown> {
  readonly instances: Readonly<Record<string, (instance: I) => string>>;
  readonly solutions: Readonly<Record<string, (instance: I, solution: S) => string>>;
  /** Null if the text is in none of these formats. */
  parseSolution(instance: I, text: string, file: string): S | null;
}

/** @internal */
export interface ScenarioStart {
  readonly tables: PlainTables;
  /** Every row that names one of these is dropped. */
  readonly gone: readonly NodeId[];
  /** Those that the tables do not hold. */
  readonly options: object;
}

/** All that the command line, campaigns, plots and notebooks need to know about a problem. */
export interface Problem<
  I extends Instance = Instance,
  S = unknown,
  Options = object,
  Recipe = object,
  Tables extends PlainTables = PlainTables,
> {
  /** As typed on the command line, such as `ring-star`. */
  readonly name: string;
  readonly summary: string;
  /** The URL of a module that defines this problem when imported. Without it, methods run on the caller's thread. */
  readonly module?: string;
  /** The options of `read` and `fromTables`. Each one but those of kind `data` is also a command-line flag. */
  readonly options: Settings;
  /** The options of `generate`. */
  readonly recipe?: Settings;
  readonly methods: Readonly<Record<string, Method<I, S, object>>>;

  read(path: string, options: Options): Promise<I>;
  fromTables?(tables: Readonly<Record<string, unknown>>, options: Options): I;
  generate?(recipe: Recipe): I;
  /** A recipe for a handful of rows, which `netdesign template` writes. */
  readonly example?: Recipe;
  /** The same instance under other prices or rules, for scenarios. */
  withOptions?(instance: I, changes: object): I;

  /** The problem's definition. It shares no code with any method, and trusts nothing about `solution`. */
  check(instance: I, solution: S): Verdict;
  /** The nearest feasible solution to one that was made for another version of the instance. */
  repair?(instance: I, solution: S): S;
  /** Any solution, at once. A built-in method that was stopped before its first one returns this, with a warning. */
  fallback?(instance: I): S | null;
  /** The instance's tables, and with a solution its tables too. `solution` is the one that `fromTable` reads back. */
  tables?(instance: I, solution: S | null): Tables;
  /** @internal What a scenario without the `removed` nodes starts from, where that is not just `tables` less their rows. */
  scenarioStart?(instance: I, removed: readonly NodeId[]): ScenarioStart;
  /** Reads a solution from its table: arquero, an array of rows, or a table read from a file. */
  fromTable?(instance: I, table: unknown): S;
  /** The standard compact model, for other solvers. Its optimum is the instance's. */
  compactModel?(instance: I): LinearModel;
  readonly textFormats?: TextFormats<I, S>;
  scene?(instance: I, solution: S | null): Scene;
}
