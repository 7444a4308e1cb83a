// arquero never calls a function such as `d => d.x > limit`: it compiles the function's text, in a language of its own.
// That has no outer variables, and takes `ids.includes(d.id)` for `op.includes(d.id)`. In the kernel, a function that
// is beyond that language is run as the JavaScript that it is.
import { createRequire } from 'node:module';
import type { Node } from '@tslab/typescript-for-tslab';
import type { ColumnTable } from 'arquero';
import { InputError, messageOf, unknownName } from '../../core/errors.js';
import { asWritten } from '../display/error.js';
import { namesIn, nodesIn, parse } from './syntax.js';
import { ts } from './typescript.js';

type Expression = (row: object, params: unknown) => unknown;
type Verb = (this: ColumnTable, ...args: unknown[]) => unknown;

const require = createRequire(import.meta.url);
const aq = require('arquero') as typeof import('arquero');
const ops = require('arquero/src/op/index.js') as Record<'hasAggregate' | 'hasWindow', (name: string) => boolean>;

/** These verbs take a bare function for an expression. To the others, it selects columns. */
const BARE = ['filter', 'orderby'];
/** After their first argument, these take options. */
const WITH_OPTIONS = ['derive', 'impute', 'fold', 'spread', 'unroll'];
/** In these, `aq.escape` fails. */
const NO_ESCAPE = ['rollup', 'impute'];
const JOINS = ['join', 'semijoin', 'antijoin', 'join_left', 'join_right', 'join_full', 'lookup', 'cross'];

/** The value of a notebook's variable. */
let valueOf: (name: string) => unknown;

export function allowClosuresInTables(variables: typeof valueOf): void {
  valueOf = variables;
  const verbs = aq.ColumnTable.prototype as unknown as Record<string, Verb>;
  for (const name of [...BARE, ...WITH_OPTIONS, ...JOINS, 'groupby', 'rollup', 'dedupe', 'pivot', 'sample']) {
    const verb = verbs[name];
    verbs[name] = function (...args) {
      const given = args.map((arg, at) => {
        if (JOINS.includes(name))
          return adapted(arg, at === 1 && name !== 'cross', (expression) => withOwnText(expression, this, 'a join'));
        if (WITH_OPTIONS.includes(name) && at > 0) return arg;
        return adapted(arg, BARE.includes(name), (expression) => escapedIfNeeded(expression, this, name));
      });
      const result = verb.apply(this, given);
      return name === 'orderby' ? withFixedOrder(result as ColumnTable) : result;
    };
  }
}

/** arquero sorts only when a table is read, and by then an expression's variables may have changed. */
function withFixedOrder(table: ColumnTable): ColumnTable {
  const compare = table.comparator() as (a: number, b: number) => number;
  const ranks = new Int32Array(table.totalRows());
  table.indices().forEach((row, at, rows) => {
    ranks[row] = at > 0 && compare(rows[at - 1], row) === 0 ? ranks[rows[at - 1]] : at;
  });
  return table.create({ order: (a: number, b: number) => ranks[a] - ranks[b] });
}

/** An argument of a verb, with each expression in it put through `adapt`. */
function adapted(value: unknown, isExpression: boolean, adapt: (expression: Expression) => object): unknown {
  if (typeof value === 'function') return isExpression ? adapt(value as Expression) : value;
  if (Array.isArray(value)) return value.map((one) => adapted(one, isExpression, adapt));
  if (typeof value !== 'object' || value === null) return value;
  if (Object.getPrototypeOf(value) === Object.prototype) {
    return Object.fromEntries(Object.entries(value).map(([name, one]) => [name, adapted(one, true, adapt)]));
  }
  // What `aq.desc` and `aq.rolling` return.
  const { expr, escape } = value as { expr?: unknown; escape?: boolean };
  const inner = typeof expr === 'function' && !escape ? adapt(expr as Expression) : expr;
  return inner === expr ? value : Object.assign(inner as object, { ...value, ...(inner as object) });
}

/** The function with the text that it has in its cell, where a bare name can mean one of the table's `params`. */
function withOwnText(expression: Expression, table: ColumnTable, place: string): Expression {
  const params = (table.params() ?? {}) as Record<string, unknown>;
  // `params` changes its table in place, so a parameter may be left from an earlier value of the variable.
  for (const [, name] of String(expression).matchAll(/__var_([\w$]+)\./g))
    if (Object.hasOwn(params, name) && !Object.is(params[name], valueOf(name))) throw beyondArquero(place, name);
  const nodes = syntaxOf(expression);
  const inner = nodes
    .filter((node) => ts.isVariableDeclaration(node) || ts.isParameter(node))
    .flatMap(({ name }) => namesIn(name));
  const isOuterIndex = (node: Node): boolean =>
    isIndex(node) && !inner.includes(node.getText()) && !Object.hasOwn(params, node.getText());
  const misread = nodes.find((node) => isMisread(node) || isOuterIndex(node));
  if (misread) throw beyondArquero(place, misread.getText());
  return Object.assign(expression.bind(null), { toString: () => asWritten(String(expression)) });
}

function escapedIfNeeded(given: Expression, table: ColumnTable, verb: string): object {
  const nodes = syntaxOf(given);
  const onlyArquero = nodes.some(isAggregate) ? 'an aggregate or a window function' : NO_ESCAPE.includes(verb) && verb;
  const expression = onlyArquero ? withOwnText(given, table, onlyArquero) : given;
  let obstacle = nodes.find(isMisread)?.getText();
  try {
    aq.parse({ expression }, { table });
  } catch (error) {
    const message = messageOf(error);
    if (/^(Invalid (variable|function|member)|Variable|Expression parse)|not allowed/.test(message)) {
      obstacle ??= /"(.*)"/.exec(message)?.[1] ?? 'this syntax';
    }
  }
  if (onlyArquero && obstacle) throw beyondArquero(onlyArquero, obstacle);
  if (onlyArquero || !(obstacle || nodes.some(mayBeMisread))) return expression;
  // A misspelt column must stay an error, or it would silently keep no rows.
  const get = (row: Record<string | symbol, unknown>, name: string | symbol): unknown => {
    if (typeof name === 'symbol' || name in row || name === 'toJSON') return row[name];
    throw unknownName('column', name, table.columnNames());
  };
  return aq.escape((row: object, params: unknown) => expression(new Proxy(row, { get }), params));
}

const syntaxOf = (expression: object): Node[] => nodesIn(parse(`(${asWritten(String(expression))})`), () => false);

/** The function that a call names, and what it is a method of. */
function callOf(node: Node): { name: string; owner?: string } | null {
  if (!ts.isCallExpression(node)) return null;
  const { expression: callee } = node;
  if (ts.isPropertyAccessExpression(callee)) return { name: callee.name.text, owner: callee.expression.getText() };
  return { name: callee.getText() };
}

/** Whether a call is known to be of something else than arquero's `op`, which is all that arquero takes it for. */
function isForeign({ name, owner }: { name: string; owner?: string }): boolean {
  if (!owner) return typeof valueOf(name) === 'function' && valueOf(name) !== Reflect.get(aq.op, name);
  if (/(^|\.)op$/.test(owner)) return false;
  // An unknown name is a function's own variable, which may well hold `op`.
  return !/^[\w$]+$/.test(owner) || (valueOf(owner) ?? Reflect.get(globalThis, owner) ?? aq.op) !== aq.op;
}

function isAggregate(node: Node): boolean {
  const call = callOf(node);
  if (!call || isForeign(call)) return false;
  return ops.hasAggregate(call.name) || ops.hasWindow(call.name) || call.name === 'row_object';
}

/** A call that is not arquero's, or a variable that it would take for a constant of `Math`. */
function isMisread(node: Node): boolean {
  if (ts.isIdentifier(node)) {
    const isColumn = (one: Node): boolean => ts.isBindingElement(one) && one.name.getText() === 'E';
    const isOuter = node.text === 'E' && !nodesIn(node.getSourceFile(), () => false).some(isColumn);
    return isOuter && (node.parent as { name?: Node }).name !== node;
  }
  const call = callOf(node);
  if (!call?.owner) return !!call && isForeign(call) && valueOf(call.name) !== Reflect.get(Math, call.name);
  return !/(^|\.)op$|^Math$/.test(call.owner) && valueOf(call.owner) !== aq.op && !isAggregate(node);
}

/** arquero overlooks the variable `k` in `list[k]`. */
const isIndex = (node: Node): boolean =>
  ts.isIdentifier(node) && ts.isElementAccessExpression(node.parent) && node.parent.argumentExpression === node;

/** A function's own `length(a, b)` would be taken for `op.length`. */
const mayBeMisread = (node: Node): boolean =>
  isIndex(node) || (ts.isCallExpression(node) && ts.isIdentifier(node.expression));

function beyondArquero(place: string, obstacle: string): InputError {
  return new InputError(
    `arquero cannot use ${obstacle} in an expression with ${place}. Derive a column from it first. Or pass variables ` +
      'by table.params({ ids }), and write methods with op: (d, $) => op.includes($.ids, d.id).',
  );
}
