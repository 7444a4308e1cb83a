import { types } from 'node:util';
import { InputError, requireAwaited, unknownName } from './errors.js';

/** One named value that a user can give: a method's parameter, an instance option, or an option of `solve`. */
export type Setting = {
  readonly summary: string;
  /** Help shows it, and `solve` fills it in for a method's parameter, where it may be a function of the instance. */
  readonly default?: unknown;
} & (
  | { readonly kind: 'number' | 'integer'; readonly min?: number; readonly max?: number }
  | { readonly kind: 'choice'; readonly choices: readonly string[] }
  /** A list of moves, each one a user's own or one of `known`, which may be given by name. */
  | { readonly kind: 'moves'; readonly known: readonly { readonly name: string }[] }
  /** A function of the user's. */
  | {
      readonly kind: 'step';
      /** @internal A method calls the step through this, which checks what it returns. */
      guard?(name: string, step: Step, given: unknown[]): unknown;
    }
  /** `nodes` is a list of nodes' names, typed `a,b`. `mapping` pairs names with text, and is typed `a=b,c=d`. */
  | { readonly kind: 'nodes' | 'mapping' }
  /** `node` is a node's name. `data` is checked by its owner, and has no command-line form. */
  | { readonly kind: 'boolean' | 'text' | 'node' | 'file' | 'data' }
);

/** Options in which a choice may be any text, as it is typed once it has stood in a variable. It is checked when read. */
export type Loose<Options> = {
  [Name in keyof Options]?: Options[Name] | (NonNullable<Options[Name]> extends string ? string & {} : never);
};

/** A user's function, as a setting of kind `step` holds it. */
export type Step = (...given: unknown[]) => unknown;

export type Settings<Values = Record<string, unknown>> = { readonly [Name in keyof Values]-?: Setting };

// Shorthands for settings that are never flags, and so need no summary: the doc comments of their types describe them.
export const TEXT = { kind: 'text', summary: '' } as const;
export const BOOLEAN = { kind: 'boolean', summary: '' } as const;
export const NUMBER = { kind: 'number', summary: '' } as const;
export const INTEGER = { kind: 'integer', summary: '' } as const;
export const STEP = { kind: 'step', summary: 'from code only: your own function for this step' } as const;
/** Any value. The code that reads it checks it. */
export const DATA = { kind: 'data', summary: '' } as const;

/** Settings that each have a default of the right type. `I` is the instance, if a default depends on that. */
export type Defaulted<Values, I = unknown> = {
  readonly [Name in keyof Values]-?: Setting & { readonly default: Values[Name] | ((instance: I) => Values[Name]) };
};

type NamesWithDefault<Declared> = {
  [Name in keyof Declared]: Declared[Name] extends { default: unknown } ? Name : never;
}[keyof Declared];

export function defaultsOf<Values, I>(settings: Defaulted<Values, I>, instance?: I): Values {
  const declared = Object.entries<Setting>(settings).filter(([, setting]) => setting.default !== undefined);
  const valueOf = (value: unknown): unknown => (typeof value === 'function' ? value(instance) : value);
  return Object.fromEntries(declared.map(([name, setting]) => [name, valueOf(setting.default)])) as Values;
}

/** `given`, with a default for each value that it lacks. Declare `settings` with `satisfies`, so that the type knows which. */
export function withDefaults<Declared extends Settings, Values extends object>(
  settings: Declared,
  given: Values,
): Values & Required<Pick<Values, NamesWithDefault<Declared> & keyof Values>> {
  const stated = Object.entries(given).filter(([, value]) => value !== undefined);
  return { ...defaultsOf<object, never>(settings), ...Object.fromEntries(stated) } as never;
}

/** Checks `given` against `settings`, and returns it without its `undefined` entries. `kind` names them in errors. */
export function checkSettings<Values extends object>(
  settings: Settings,
  given: Values,
  kind: string,
  required: readonly (keyof Values & string)[] = [],
): Values {
  requireAwaited(given);
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    throw new InputError(`expected an object of ${kind}s, not ${show(given)}.`);
  }
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    if (types.isPromise(value)) throw new InputError(`${name} is a promise: await it.`);
    const wanted = unmetRequirement(settingNamed(settings, name, kind), value);
    if (wanted) throw new InputError(`${name} must be ${wanted}, not ${show(value)}.`);
  }
  for (const name of required) if (given[name] === undefined) throw new InputError(`the ${kind} ${name} is missing.`);
  return Object.fromEntries(entries) as Values;
}

export function settingNamed(settings: Settings, name: string, kind: string): Setting {
  if (!Object.hasOwn(settings, name)) throw unknownName(kind, name, Object.keys(settings));
  return settings[name];
}

/** Reads a value as typed on a command line. Text that does not fit comes back as it is, for `checkSettings` to name. */
export function parseSetting(setting: Setting, text: string): unknown {
  switch (setting.kind) {
    case 'number':
    case 'integer':
      return text.trim() === '' || Number.isNaN(Number(text)) ? text : Number(text);
    case 'boolean':
      return text === 'true' ? true : text === 'false' ? false : text;
    case 'moves':
    case 'nodes':
      return listIn(text);
    case 'mapping': {
      const pairs = listIn(text).map((pair) => pair.split(/\s*=\s*(.*)/s, 2));
      return pairs.every((pair) => pair.length === 2) ? Object.fromEntries(pairs) : text;
    }
    default:
      return text;
  }
}

/** A comma that belongs to an item is typed `\,`. */
function listIn(text: string): string[] {
  const items = text.split(/(?<!\\),/).map((item) => item.replaceAll('\\,', ',').trim());
  return items.filter((item) => item !== '');
}

/** Built-in moves become their names, which can be stored and sent to a worker. */
export function withMoveNames(settings: Settings, values: object): Record<string, unknown> {
  return mapMoves(settings, values, (move, known) => known.find((other) => other === move)?.name ?? move);
}

/** The reverse of `withMoveNames`. */
export function withMoveObjects(settings: Settings, values: object): Record<string, unknown> {
  return mapMoves(settings, values, (move, known) => known.find(({ name }) => name === move) ?? move);
}

/** `values`, with each step of the user's wrapped in its setting's `guard`. */
export function withGuardedSteps(settings: Settings, values: Record<string, unknown>): Record<string, unknown> {
  for (const [name, setting] of Object.entries(settings)) {
    const step = values[name] as Step | undefined;
    if (step && setting.kind === 'step' && setting.guard)
      values = { ...values, [name]: (...given: unknown[]) => setting.guard!(name, step, given) };
  }
  return values;
}

function mapMoves(
  settings: Settings,
  values: object,
  convert: (move: unknown, known: readonly { name: string }[]) => unknown,
): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(values).map(([name, value]) => {
      const setting = settings[name] as Setting | undefined;
      return [
        name,
        setting?.kind === 'moves' ? (value as unknown[]).map((move) => convert(move, setting.known)) : value,
      ];
    }),
  );
}

/** What `value` should have been, or null if it is fine. */
function unmetRequirement(setting: Setting, value: unknown): string | null {
  switch (setting.kind) {
    case 'number':
    case 'integer': {
      const { kind, min = -Infinity, max = Infinity } = setting;
      const isOfKind = kind === 'integer' ? Number.isSafeInteger(value) : Number.isFinite(value);
      if (isOfKind && (value as number) >= min && (value as number) <= max) return null;
      const range = max < Infinity ? ` from ${min} to ${max}` : min > -Infinity ? ` of at least ${min}` : '';
      return (kind === 'integer' ? 'a whole number' : 'a number') + range;
    }
    case 'choice':
      return setting.choices.includes(value as string) ? null : `one of ${setting.choices.join(', ')}`;
    case 'moves': {
      const names = setting.known.map(({ name }) => name);
      const isMove = (move: { name?: unknown; propose?: unknown } | string | null): boolean => {
        if (typeof move !== 'string') return typeof move?.name === 'string' && typeof move.propose === 'function';
        if (!names.includes(move)) throw unknownName('move', move, names);
        return true;
      };
      return Array.isArray(value) && value.every(isMove)
        ? null
        : 'a list of moves, each with a name and a propose function';
    }
    case 'boolean':
      return typeof value === 'boolean' ? null : 'true or false';
    case 'step':
      return typeof value === 'function' ? null : 'a function';
    case 'node':
      return isNodeName(value) ? null : "a node's name";
    case 'nodes':
      return Array.isArray(value) && value.every(isNodeName) ? null : "a list of nodes' names";
    case 'mapping': {
      const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
      return isObject && Object.values(value).every((text) => typeof text === 'string') ? null : 'name=text pairs';
    }
    case 'text':
    case 'file':
      return typeof value === 'string' ? null : 'text';
    case 'data':
      return null;
  }
}

function isNodeName(value: unknown): boolean {
  return typeof value === 'string' || Number.isInteger(value);
}

/** A value as a message quotes it. */
export function show(value: unknown): string {
  if (typeof value === 'string') return `"${value}"`;
  return Array.isArray(value) ? 'this list' : typeof value === 'object' && value ? 'an object' : String(value);
}
