// A variant is a problem with a side constraint. It takes its files, tables, pictures, parts and model from its base.
import { defineProblem, type ProblemApi } from '../core/define.js';
import { InputError } from '../core/errors.js';
import { derived, frozen } from '../core/instances.js';
import { requireInstance } from '../core/plan.js';
import type { Instance, OfVariant, Problem } from '../core/problem.js';
import { definedProblems, problemNamed } from '../core/registry.js';
import { checkSettings, DATA, settingNamed, TEXT, type Setting, type Settings } from '../core/settings.js';
import { nodeFinder } from '../formats/nodes.js';
import { Constraint } from '../milp/modelling/expression.js';
import type { ProblemModel } from '../milp/modelling/problem-model.js';
import type { Move, Working } from '../search/moves.js';
import type { Parts } from '../search/parts.js';
import { ConstrainedSearch, type Base } from './descent.js';
import { methodsOf } from './methods.js';

/** A side constraint. `Own` are its options. */
export interface VariantDefinition<I, S, Own> {
  /** The new problem's name, such as `hop-limited-tree`. */
  name: string;
  /** The constraint's own options with their defaults, such as `{ maxHops: 3 }`. They join `instance.options`. */
  options?: Own;
  /**
   * The faults of a solution that keeps the base problem's rules, or an empty list. Give a message for each fault, since
   * the descent mends a solution by lowering their number.
   */
  check(instance: I, solution: S): readonly string[];
  /** Adds the constraint to the base problem's model. Without rows, `exact` has to cut solutions off one by one. */
  rows?(model: ProblemModel<S>, instance: I): void;
  /** `import.meta.url`, in a module. Solves and campaigns then run on worker threads. */
  module?: string;
}

type Modelled<I, S> = { model(instance: I): ProblemModel<S> };
type Adjustable<I, Terms> = { withOptions(instance: I, changes: Terms): I };
type WithOwn<I, Own> = I & { readonly options: Own } & OfVariant<Own>;
type SearchParams<W, Change> = { moves: readonly (Move<W, Change> | string)[] };

/** A variant's functions. `moves`, `construct`, `descend` and `perturb` keep the side constraint. */
export interface Variant<I extends Instance, S, Options, Recipe, Tables, W, Change, Terms, Own>
  extends
    ProblemApi<
      WithOwn<I, Own>,
      S & OfVariant<Own>,
      Options & Partial<Own>,
      Recipe & Partial<Own>,
      Record<'auto' | 'descent' | 'exact', SearchParams<W, Change>>,
      Tables
    >,
    Parts<WithOwn<I, Own>, S, W, Change> {
  /** The base problem's model, with the constraint's rows. */
  model(instance: WithOwn<I, Own>): ProblemModel<S>;
  /** An instance of the variant, from one of the variant or of its base, under other options of either. */
  withOptions(instance: I, changes: Partial<Terms & Own>): WithOwn<I, Own>;
  /** Whether a change would keep every rule. A working solution's own `allows` knows only those of the base. */
  allows(working: W, change: Change): boolean;
}

const SETTINGS: Settings<VariantDefinition<never, never, never>> = {
  name: TEXT,
  options: DATA,
  check: DATA,
  rows: DATA,
  module: TEXT,
};

const KINDS: Readonly<Record<string, 'number' | 'boolean' | 'text'>> = {
  number: 'number',
  boolean: 'boolean',
  string: 'text',
};

/** The fields of the problems' solutions that name no node. */
const WITHOUT_IDS = ['load', 'capacity', 'routes'];
const finderOf = derived((instance: Instance) => nodeFinder(instance.ids));

/** A start may spell the node `'1'` as `1`, and the base accepts that. A user's `check` would not know the node. */
function withOwnIds(instance: Instance, part: unknown): unknown {
  if (Array.isArray(part)) return part.map((one) => withOwnIds(instance, one));
  if (typeof part !== 'object' || part === null) return instance.ids[finderOf(instance)(part) ?? -1] ?? part;
  return Object.fromEntries(
    Object.entries(part).map(([name, one]) => [name, WITHOUT_IDS.includes(name) ? one : withOwnIds(instance, one)]),
  );
}

/** Derives a problem with a side constraint. Its methods are `auto`, `descent` and `exact`. */
export function defineVariant<
  I extends Instance,
  S,
  Options,
  Recipe,
  Params,
  Tables,
  W,
  Change,
  Terms,
  Own extends object = object,
>(
  base: ProblemApi<I, S, Options, Recipe, Params, Tables> &
    Pick<Parts<I, S, W, Change>, 'moves'> &
    Modelled<I, S> &
    Adjustable<I, Terms>,
  definition: VariantDefinition<WithOwn<I, Own>, S, Own>,
): Variant<I, S, Options, Recipe, Tables, W, Change, Terms, Own>;
export function defineVariant(given: object, definition: VariantDefinition<Instance, unknown, object>): object {
  const api = given as Base;
  const { name, options: defaults = {}, check, rows, module } = checkSettings(SETTINGS, definition, 'field');
  if (typeof api?.model !== 'function')
    throw new InputError('defineVariant needs a built-in problem, such as hub, first.');
  const isTaken =
    name === api.name || (definedProblems().includes(name!) && problemNamed(name!).methods.auto?.isBuiltIn);
  if (!name || isTaken) throw new InputError('a variant needs a name of its own.');
  if (typeof check !== 'function')
    throw new InputError(`${name} needs check, a function that lists a solution's faults.`);
  if (rows && typeof rows !== 'function') throw new InputError(`the rows of ${name} must be a function of its model.`);
  const base = problemNamed(api.name);
  const own = Object.entries(defaults).map(([option, value]): [string, Setting] => {
    if (option in { ...base.options, ...base.recipe })
      throw new InputError(`${base.name} has an option ${option} already.`);
    return [option, { kind: KINDS[typeof value] ?? 'data', default: value, summary: `an option of ${name}` }];
  });
  const ownSettings = Object.fromEntries(own);
  const pick = (options: object, isOwn: boolean): Record<string, unknown> =>
    Object.fromEntries(Object.entries(options).filter(([option]) => Object.hasOwn(defaults, option) === isOwn));
  const asVariant = (instance: Instance, given: object): Instance => {
    const chosen = structuredClone({ ...defaults, ...checkSettings(ownSettings, pick(given, true), 'option') });
    return frozen({ ...instance, problem: name, options: { ...instance.options, ...chosen } });
  };
  const asBase = derived((instance: Instance): Instance =>
    frozen({ ...instance, problem: base.name, options: pick(instance.options, false) }),
  );

  const withOptions = (instance: Instance, changes: object = {}): Instance => {
    const original = instance?.problem === name ? asBase(instance) : instance;
    requireInstance(base, original);
    for (const option of Object.keys(changes)) settingNamed({ ...base.options, ...ownSettings }, option, 'option');
    const ofBase = pick(changes, false);
    const isChanged = Object.keys(ofBase).length > 0;
    return asVariant(isChanged ? base.withOptions!(original, ofBase) : original, { ...instance.options, ...changes });
  };
  const verdict: Problem['check'] = (instance, solution) => {
    const { cost, violations } = base.check(asBase(instance), solution);
    const faults = violations.length > 0 ? violations : check(instance, solution);
    if (Array.isArray(faults) && faults.every((fault) => typeof fault === 'string'))
      return { cost, violations: [...faults] };
    throw new InputError(`the check of ${name} must return a list of messages, which is empty where nothing is wrong.`);
  };
  const model = (instance: Instance): ProblemModel<unknown> => {
    requireInstance(problemNamed(name), instance);
    const extended = api.model(asBase(instance));
    const { costs, offset } = extended.linear.copy();
    const returned: unknown = rows?.(extended, instance);
    if (returned instanceof Promise || [returned].flat()[0] instanceof Constraint)
      throw new InputError(`the rows of ${name} must call model.add, and neither return rows nor be async.`);
    if (extended.linear.offset === offset && extended.linear.costs.every((cost, at) => cost === (costs[at] ?? 0)))
      return extended;
    throw new InputError(`the rows of ${name} change the objective. A variant has the cost of its base.`);
  };

  const search = new ConstrainedSearch(api, name, verdict);
  const variant = defineProblem({
    ...base,
    name,
    summary: `${base.summary}, under a side constraint`,
    module,
    options: { ...base.options, ...ownSettings },
    recipe: { ...base.recipe, ...ownSettings },
    methods: methodsOf({ base, asBase, search, model }),
    read: async (path, options) => asVariant(await base.read(path, pick(options, false)), options),
    fromTables: (tables, options) => asVariant(base.fromTables!(tables, pick(options, false)), options),
    generate: (recipe) => asVariant(base.generate!(pick(recipe, false)), recipe),
    withOptions,
    check: (instance, solution) => verdict(instance, withOwnIds(instance, solution)),
    repair: (instance, solution) => base.repair!(asBase(instance), solution),
    compactModel: (instance) => model(instance).linear,
  });
  const { empty, working, verifyMove } = api;
  const allows = (of: Working<unknown>, change: unknown): boolean => search.allows(of, change);
  return { ...variant, empty, working, verifyMove, ...search.parts(), allows, model, withOptions };
}
