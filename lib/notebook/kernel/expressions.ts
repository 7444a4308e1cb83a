// arquero never calls a function such as `d => d.x > limit`: it compiles the function's text, in a language of its own.
// That has no outer variables, and takes `ids.includes(d.id)` for `op.includes(d.id)`. In the kernel, a function that
// is beyond that language is run as the JavaScript that it is.
import { createRequire } from 'node:module';
import type { Node } from '@tslab/typescript-for-tslab';
import type { ColumnTable } from 'arquero';
import { InputError, messageOf, unknownName } from '../../core/errors.js';
import { asWritten } from '../display/error.js';
import { nodesIn, parse } from './syntax.js';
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
const JOINS = ['join', 'semijoin', 'antijoin', 'join_left', 'join_right', 'join_full'];

export function allowClosuresInTables(): void {
  const verbs = aq.ColumnTable.prototype as unknown as Record<string, Verb>;
  for (const name of [...BARE, ...WITH_OPTIONS, ...JOINS, 'groupby', 'rollup', 'dedupe', 'pivot']) {
    const verb = verbs[name];
    verbs[name] = function (...args) {
      const isJoin = JOINS.includes(name);
      const misread = isJoin && typeof args[1] === 'function' && syntaxOf(args[1]).find(isMisread);
      if (misread) throw beyondArquero('a join', misread.getText());
      const count = isJoin ? 0 : WITH_OPTIONS.includes(name) ? 1 : args.length;
      return verb.apply(
        this,
        args.map((arg, at) => (at < count ? adapted(arg, this, BARE.includes(name)) : arg)),
      );
    };
  }
}

/** An argument of a verb, with each expression in it escaped if it must be. */
function adapted(value: unknown, table: ColumnTable, isExpression: boolean): unknown {
  if (typeof value === 'function') return isExpression ? escapedIfNeeded(value as Expression, table) : value;
  if (Array.isArray(value)) return value.map((one) => adapted(one, table, isExpression));
  if (typeof value !== 'object' || value === null) return value;
  if (Object.getPrototypeOf(value) === Object.prototype) {
    return Object.fromEntries(Object.entries(value).map(([name, one]) => [name, adapted(one, table, true)]));
  }
  // What `aq.desc` and `aq.rolling` return.
  const { expr, escape } = value as { expr?: unknown; escape?: boolean };
  const inner = typeof expr === 'function' && !escape ? escapedIfNeeded(expr as Expression, table) : expr;
  return inner === expr ? value : Object.assign(inner as object, { ...value, ...(inner as object) });
}

function escapedIfNeeded(expression: Expression, table: ColumnTable): unknown {
  const nodes = syntaxOf(expression);
  let obstacle = nodes.find(isMisread)?.getText();
  try {
    aq.parse({ expression }, { table });
  } catch (error) {
    const message = messageOf(error);
    if (/^(Invalid (variable|function|member)|Variable|Expression parse)|not allowed/.test(message)) {
      obstacle ??= /"(.*)"/.exec(message)?.[1] ?? 'this syntax';
    }
  }
  const aggregates = nodes.some(isAggregate);
  if (aggregates && obstacle) throw beyondArquero('an aggregate or a window function', obstacle);
  // A user's own `length(a, b)` would be taken for `op.length`.
  const callsFunction = nodes.some((node) => ts.isCallExpression(node) && ts.isIdentifier(node.expression));
  if (aggregates || !(obstacle || callsFunction)) return expression;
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

function isAggregate(node: Node): boolean {
  const { name = '', owner } = callOf(node) ?? {};
  return owner !== 'Math' && (ops.hasAggregate(name) || ops.hasWindow(name));
}

/** A method, whose object arquero would drop, or a variable that it would take for a constant of `Math`. */
function isMisread(node: Node): boolean {
  if (ts.isIdentifier(node)) return node.text === 'E' && (node.parent as { name?: Node }).name !== node;
  const owner = callOf(node)?.owner;
  return owner !== undefined && !/(^|\.)op$|^Math$/.test(owner) && !isAggregate(node);
}

function beyondArquero(place: string, obstacle: string): InputError {
  return new InputError(
    `arquero cannot use ${obstacle} in an expression with ${place}. Derive a column from it first. Or pass variables ` +
      'by table.params({ ids }), and write methods with op: (d, $) => op.includes($.ids, d.id).',
  );
}
