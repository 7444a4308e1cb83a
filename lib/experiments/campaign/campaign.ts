import type { ProblemApi } from '../../core/define.js';
import type { Instance } from '../../core/problem.js';
import { solveSettings } from '../../core/plan.js';
import { DATA, TEXT, type Loose, type Settings } from '../../core/settings.js';
import type { ApiOf } from '../../problems/registry.js';
import { DETAILS } from '../store/format.js';

export const CAMPAIGN_FORMAT = 1;

/** Options of `solve`. An instance's replace the campaign's, and a method's replace both. */
export interface Limits {
  time?: number;
  iterations?: number;
  target?: number;
  gap?: number;
  repeat?: boolean;
  debug?: boolean;
}

/** Each name's values. Every combination is made. */
export type Grid = Readonly<Record<string, readonly unknown[]>>;

/** Give one of `file`, `benchmark`, `generate` and `instance`. */
export interface InstanceEntry<Options = object, Recipe = object> extends Limits {
  file?: string;
  /** A public benchmark's name, such as `eil51`, found under the folder that NETDESIGN_DATA names. */
  benchmark?: string;
  /** The options of `read`. */
  options?: Options | Recipe;
  /** A recipe for `generate`. */
  generate?: Recipe;
  instance?: Instance;
  /** Options, or parts of the recipe, to vary. */
  grid?: Grid;
  /** Replaces the instance's own name. */
  name?: string;
  /** More columns for this instance's rows, such as its class, or a `reference` cost. */
  columns?: Readonly<Record<string, string | number | boolean | null>>;
  /** A solution to begin from, as `solve` takes it, or the path of its file. */
  start?: object | string;
}

// Any problem's own method fits here, and one written in place needs no annotations.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type AnyMethod = (instance: any, run: any, params: any) => unknown;

/** Give one of `method` and `module`. */
export interface MethodEntry<Method = string | AnyMethod, Params = object> extends Limits {
  /** A built-in method's name, or your own function, which makes the whole campaign run in this process. */
  method?: Method;
  /** The path of a JavaScript or TypeScript module that exports your own method. It runs on workers. */
  module?: string;
  /** Which of the module's exports. Default: its default export. */
  export?: string;
  params?: Params | object;
  /** Parameters to vary. */
  grid?: Grid;
  /** What tables call it. */
  name?: string;
  /** Stored runs of a function from a cell are reused only under a revision. Change it when the code changes. */
  revision?: string | number;
}

export type AnyProblem = string | { readonly name: string };

/** What a campaign may say about `Problem`. Its methods' names and parameters are offered, and only the run checks them. */
type Known<Problem> =
  ApiOf<Problem> extends ProblemApi<infer _I, infer _S, infer Options, infer Recipe, infer Params, infer _Tables>
    ? { options: Loose<Options>; recipe: Loose<Recipe>; name: keyof Params; params: Partial<Params[keyof Params]> }
    : { options: object; recipe: object; name: never; params: object };

type MethodOf<Problem> = Known<Problem>['name'] | (string & {}) | AnyMethod;

export type MethodEntryOf<Problem> = MethodEntry<MethodOf<Problem>, Known<Problem>['params']>;

/** Every method on every instance with every seed. `Problem`, such as `typeof ringStar`, types the entries. */
export interface Campaign<Problem extends AnyProblem = AnyProblem> extends Limits {
  format?: number;
  /** A problem, such as `ringStar`, or its name. */
  problem: Problem;
  /** The path of the module that defines the problem, if it is your own. */
  module?: string;
  instances: readonly (string | Instance | InstanceEntry<Known<Problem>['options'], Known<Problem>['recipe']>)[];
  methods: readonly (MethodOf<Problem> | MethodEntryOf<Problem>)[];
  /** A list, or `n` for 1 to `n`. */
  seeds?: number | readonly number[];
  /** Seconds after which a run is ended as failed. Default: half as long again as its `time`, and 2 s more. */
  timeout?: number;
  /** The bulky parts of a result to store. */
  keep?: readonly ('solution' | 'trace')[];
  /** The `revision` of each method that has none. */
  revision?: string | number;
}

const { time, iterations, target, gap, repeat, debug } = solveSettings;
/** Without their defaults: a limit that is filled in would be stored, and would change the ids of a campaign's cases. */
const limitSettings: Settings<Limits> = {
  time,
  iterations,
  target,
  gap: { ...gap, default: undefined },
  repeat: { ...repeat, default: undefined },
  debug: { ...debug, default: undefined },
};

export const campaignSettings = {
  format: DATA,
  problem: DATA,
  module: TEXT,
  instances: DATA,
  methods: DATA,
  seeds: { kind: 'data', default: 1, summary: 'a list, or how many' },
  timeout: { kind: 'number', min: 0.001, summary: 'seconds after which a run has failed' },
  keep: { kind: 'data', default: DETAILS, summary: 'the bulky parts of a result to store' },
  revision: DATA,
  ...limitSettings,
} satisfies Settings<Campaign>;

export const instanceSettings: Settings<InstanceEntry> = {
  file: TEXT,
  benchmark: TEXT,
  options: DATA,
  generate: DATA,
  instance: DATA,
  grid: DATA,
  name: TEXT,
  columns: DATA,
  start: DATA,
  ...limitSettings,
};

export const methodSettings: Settings<MethodEntry> = {
  method: DATA,
  module: TEXT,
  export: TEXT,
  params: DATA,
  grid: DATA,
  name: TEXT,
  revision: DATA,
  ...limitSettings,
};

export function limitsIn(entry: Limits): Limits {
  return Object.fromEntries(Object.entries(entry).filter(([name]) => Object.hasOwn(limitSettings, name)));
}
