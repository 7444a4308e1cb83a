import { InputError, unknownName } from '../../core/errors.js';
import { groupBy } from '../../core/group-by.js';
import type { Index, Label } from '../../core/linear-model.js';
import { nameOf } from '../model-file.js';
import { Expression, sum } from './expression.js';

/** The variables of one name. Call it for one of them, as in `x(i, j)`. */
export interface Variables<T extends Index = number> {
  (...index: T[]): Expression;
  readonly name: string;
  /** The indices of each variable, in the order of declaration. */
  readonly indices: readonly (readonly T[])[];
  /** Whether there is a variable with these indices. */
  has(...index: T[]): boolean;
  /** The sum of those that match, or 0 if none does. `'*'` matches any index, as does one that is left off the end. */
  sum(...pattern: (T | '*')[]): Expression;
}

/** Indices are compared as text, as node names are. */
export function keyOf(index: readonly Index[]): string {
  return index.join('\0');
}

/** The places of the labels that have this name. It throws if none has. */
export function placesNamed(labels: readonly Label[], name: string, kind: 'variable' | 'row'): number[] {
  const places: number[] = [];
  for (let at = 0; at < labels.length; at++) if (labels[at][0] === name) places.push(at);
  if (places.length === 0) throw unknownName(kind, name, [...new Set(labels.map(([other]) => other))]);
  return places;
}

export function variablesOf(name: string, labels: readonly Label[], columns: readonly number[]): Variables<Index> {
  const indices = columns.map((column) => labels[column].slice(1));
  const variableAt = (at: number): Expression =>
    new Expression([], 1, { column: columns[at], label: labels[columns[at]] });
  const unknown = (index: readonly Index[]): InputError => {
    const example = columns.length > 0 ? `The first is ${variableAt(0)}.` : 'Its list of indices was empty.';
    return new InputError(`there is no variable ${nameOf([name, ...index.map(String)])}. ${example}`);
  };

  /** The variables are grouped once for each set of places that a pattern fixes, so that a sum scans nothing. */
  const groupings = new Map<string, Map<string, number[]>>();
  const matching = (pattern: readonly Index[], fixed: number[]): number[] => {
    const keyAt = (index: readonly Index[]): string => keyOf(fixed.map((place) => index[place]));
    const shape = keyOf(fixed);
    if (!groupings.has(shape))
      groupings.set(
        shape,
        groupBy(indices.keys(), (at) => keyAt(indices[at])),
      );
    return groupings.get(shape)!.get(keyAt(pattern)) ?? [];
  };
  const find = (index: Index[]): number | undefined => {
    if (Array.isArray(index[0])) throw new InputError(`give ${name} its indices one by one, as in ${name}(...key).`);
    return matching(index, [...index.keys()]).find((at) => indices[at].length === index.length);
  };

  const variables = (...index: Index[]): Expression => {
    const at = find(index);
    if (at === undefined) throw unknown(index);
    return variableAt(at);
  };
  return Object.assign(Object.defineProperty(variables, 'name', { value: name }), {
    indices,
    has: (...index: Index[]) => find(index) !== undefined,
    sum: (...pattern: Index[]) => {
      if (pattern.length > indices[0]?.length || !pattern.every(isIndex)) throw unknown(pattern);
      const fixed = [...pattern.keys()].filter((place) => pattern[place] !== '*');
      return sum(matching(pattern, fixed), variableAt);
    },
  });
}

export function isIndex(value: unknown): value is Index {
  return typeof value === 'string' || Number.isFinite(value);
}
