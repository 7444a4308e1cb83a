import { inspect } from 'node:util';
import { InputError } from '../../core/errors.js';
import type { Label } from '../../core/linear-model.js';
import { nameOf } from '../model-file.js';

/** A variable, a sum of multiples of variables, or a constant. */
export type Linear = Expression | number;

/** @internal An expression multiplied out. Each variable comes once, under its label. */
export interface Expanded {
  readonly terms: Map<Label, [column: number, coefficient: number]>;
  readonly constant: number;
}

/** Two coefficients of one variable have cancelled if less than this share of them is left. */
const CANCELLED = 1e-12;
const MOST_TERMS_SHOWN = 12;

function added(earlier: number = 0, factor: number): number {
  return Math.abs((earlier + factor) / factor) < CANCELLED ? 0 : earlier + factor;
}

/** A linear expression. It never changes: each method returns a new one. */
export class Expression {
  /** @internal It is `factor` times the sum of `parts`. They are multiplied out only when used, so `plus` copies nothing. */
  constructor(
    private readonly parts: readonly Linear[],
    private readonly factor: number,
    private readonly variable?: { readonly column: number; readonly label: Label },
  ) {
    for (const part of parts) {
      if (typeof part === 'number' || part instanceof Expression) continue;
      const hint = typeof part === 'function' ? ' Give a variable its indices, as in x(i, j).' : '';
      throw new InputError(`expected a variable, a sum or a number, not ${inspect(part, { depth: 0 })}.${hint}`);
    }
  }

  /** This plus each of `others`. */
  plus(...others: Linear[]): Expression {
    return new Expression([this, ...others], 1);
  }

  /** This less each of `others`. */
  minus(...others: Linear[]): Expression {
    return this.plus(new Expression(others, -1));
  }

  /** This times a number. */
  times(factor: number): Expression {
    if (typeof factor === 'object') throw new InputError(`${this} times ${factor} is not linear: give a number.`);
    return new Expression([this], Number(factor));
  }

  /** The row `this <= other`. */
  atMost(other: Linear): Constraint {
    return new Constraint(this.minus(other), '<=');
  }

  /** The row `this >= other`. */
  atLeast(other: Linear): Constraint {
    return new Constraint(this.minus(other), '>=');
  }

  /** The row `this = other`. */
  equals(other: Linear): Constraint {
    return new Constraint(this.minus(other), '=');
  }

  /** As in `2 x(0,1) - y(1) + 5`. A long sum is cut short. */
  toString(): string {
    const { terms, constant } = this.expand();
    const shown = [...terms].slice(0, MOST_TERMS_SHOWN).map(([label, [, factor]]) => `${factor} ${nameOf(label)}`);
    if (terms.size > shown.length) shown.push(`${terms.size - shown.length} more terms`);
    if (constant !== 0 || terms.size === 0) shown.push(String(constant));
    const text = shown.map((term) => term.replace(/^(-?)1 (?!more)/, '$1')).join(' + ');
    return text.replaceAll('+ -', '- ');
  }

  /** @internal JavaScript calls this for `+`, `*` and `<=`, which would otherwise give text, NaN or false. */
  valueOf(): never {
    throw new InputError(`operators do not work on ${this}. Use plus, minus, times, atMost, atLeast and equals.`);
  }

  /** @internal */
  [inspect.custom](): string {
    return this.toString();
  }

  /** @internal */
  expand(): Expanded {
    const terms: Expanded['terms'] = new Map();
    let constant = 0;
    const uses = this.usesOfSums();
    const factors = new Map<Expression, number>();
    // It keeps its own stack, since a sum that was built by `plus` in a loop is deep.
    for (const stack: [Linear, number][] = [[this, 1]]; stack.length > 0;) {
      const [part, factor] = stack.pop()!;
      if (typeof part === 'number') constant += factor * part;
      else if (part.variable) {
        const { column, label } = part.variable;
        const coefficient = added(terms.get(label)?.[1], factor);
        if (coefficient === 0) terms.delete(label);
        else terms.set(label, [column, coefficient]);
      } else {
        // A sum is opened only at its last use, or `a = a.plus(a.times(rate))` would double the work in each round.
        const total = added(factors.get(part), factor);
        const left = uses.get(part)! - 1;
        if (left > 0) {
          uses.set(part, left);
          factors.set(part, total);
        } else for (const inner of part.parts.toReversed()) stack.push([inner, total * part.factor]);
      }
    }
    return { terms, constant };
  }

  /** How often each sum within this one is a part of another. */
  private usesOfSums(): Map<Expression, number> {
    const uses = new Map<Expression, number>([[this, 1]]);
    for (const { parts } of uses.keys())
      for (const part of parts)
        if (typeof part !== 'number' && !part.variable) uses.set(part, (uses.get(part) ?? 0) + 1);
    return uses;
  }
}

/** A row, as `atMost`, `atLeast` and `equals` make it. It counts once it is added to a model. */
export class Constraint {
  /** @internal `difference` is the left side less the right. */
  constructor(
    /** @internal */ readonly difference: Expression,
    /** @internal */ readonly sense: '<=' | '>=' | '=',
  ) {}

  /** With the variables on the left, as in `x(0,1) - y(1) <= 0`. */
  toString(): string {
    const { constant } = this.difference.expand();
    const variables = Number.isFinite(constant) ? this.difference.minus(constant) : this.difference;
    return `${variables} ${this.sense} ${Number.isFinite(constant) ? 0 - constant : 0}`;
  }

  /** @internal */
  [inspect.custom](): string {
    return this.toString();
  }
}

/** The sum of some expressions. */
export function sum(terms: Iterable<Linear>): Expression;
/** The sum of `term` over `items`, as in `sum(sites, (j) => y(i, j))`. */
export function sum<Item>(items: Iterable<Item>, term: (item: Item) => Linear): Expression;
export function sum(items: Iterable<Linear>, term: (item: Linear) => Linear = (item) => item): Expression {
  return new Expression(
    listOf(items, 'sum').map((item) => term(item)),
    1,
  );
}

/** Every way to take one item from each list, as in `product(sites, sites).filter(([i, j]) => i < j)`. */
export function product<Items extends unknown[]>(...lists: { [At in keyof Items]: Iterable<Items[At]> }): Items[] {
  let tuples: unknown[][] = [[]];
  for (const list of lists.map((items) => listOf(items, 'product')))
    tuples = tuples.flatMap((tuple) => list.map((item) => [...tuple, item]));
  return tuples as Items[];
}

/** @internal */
export function isList(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value;
}

/** An iterator, such as `list.keys()`, is empty the second time, which would silently leave rows or terms out. */
const usedIterators = new WeakSet<object>();

/** @internal */
export function listOf<Item>(items: Iterable<Item>, taker: string): Item[] {
  if (!isList(items)) throw new InputError(`${taker} needs a list, not ${inspect(items, { depth: 0 })}.`);
  if (usedIterators.has(items))
    throw new InputError(`${taker} was given an iterator that is used up. Keep a list, as in [...sites.keys()].`);
  if ('next' in items) usedIterators.add(items);
  return [...items];
}
