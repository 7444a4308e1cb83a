import { InputError } from './errors.js';
import type { NodeId } from './problem.js';

/** Finds a node's position by its name, whether that is given as text or as a number. */
export const positionsOf = derived((ids: readonly NodeId[]): ((id: unknown) => number | undefined) => {
  let positions: Map<string, number> | undefined;
  return (id) => {
    // Nodes are often just numbered, and an index of a million names takes a second to build.
    const guess = Number(id) - 1;
    if (guess >= 0 && ids[guess] === id) return guess;
    if (!positions) {
      positions = new Map();
      for (let position = 0; position < ids.length; position++) positions.set(String(ids[position]), position);
    }
    return positions.get(String(id));
  };
});

/** Returns a user's `position` if it is one among `count` things of this `kind`, such as nodes, and otherwise throws. */
export function requirePosition(position: number, count: number, kind: string): number {
  if (Number.isInteger(position) && position >= 0 && position < count) return position;
  const shown = typeof position === 'string' ? `"${position}"` : String(position);
  throw new InputError(`there is no ${kind} at ${shown}: ${kind}s are positions from 0 to ${count - 1}.`);
}

/** Returns a user's `change`, and throws if there is none, as when a search has found no best one. */
export function requireChange<Change>(change: Change): Change {
  if (change && typeof change === 'object') return change;
  throw new InputError(`expected a change, which is an object, not ${String(change)}.`);
}

/** Returns a user's `load` if it is one, and otherwise throws. */
export function requireLoad(load: number): number {
  if (Number.isFinite(load) && load >= 0) return load;
  throw new InputError(`a load must be a number from 0, not ${String(load)}.`);
}

/** Freezes all but typed arrays, which cannot be. */
export function frozen<T>(value: T): T {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || Object.isFrozen(value)) return value;
  for (const part of Object.values(value)) frozen(part);
  return Object.freeze(value);
}

/** Derives something from an instance once, and keeps it for as long as the instance lives. */
export function derived<Key extends object, Value>(derive: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    if (!values.has(key)) values.set(key, derive(key));
    return values.get(key)!;
  };
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let at = 0; at < values.length; at++) total += values[at];
  return total;
}
