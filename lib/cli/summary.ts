import type { Cell, Columns } from '../core/dataframe.js';
import { sum } from '../core/instances.js';
import type { Instance, Problem } from '../core/problem.js';
import type { Result, StopReason } from '../core/result.js';
import { figure, percent } from './output.js';

const LONGEST_LIST = 300;
/** The summary comes with all of a solution's tables, which for a longer solution take seconds that Ctrl-C would wait for. */
const MOST_ITEMS_SUMMARISED = 100_000;

const ENDINGS: Readonly<Record<StopReason, string>> = {
  proof: 'ended on a proof',
  target: 'reached the target',
  gap: 'reached the gap',
  time: 'ran out of time',
  iterations: 'used its iterations',
  signal: 'was interrupted',
  method: 'ended by its own rule',
  fault: 'lost a thread',
};

/** A result for a person to read. */
export function summaryOf(problem: Problem, instance: Instance, result: Result): string {
  const { status, reason, cost, lowerBound, gap, method, seed, seconds, stoppedBy, solution } = result;
  const facts = [
    ['status', reason ? `${status}: ${reason}` : status],
    ['cost', figure(cost)],
    ['bound', lowerBound === null ? 'none' : `${figure(lowerBound)} (gap ${percent(gap)})`],
    ['method', `${method}, seed ${seed}; ${ENDINGS[stoppedBy]} after ${seconds.toFixed(2)} s`],
    ...Object.entries(solution ?? {}).map(([name, value]) => [name, shortened(value)]),
  ];
  return report(problem, instance, facts, solution);
}

/** The instance in a line, then labelled facts, then the problem's own summary of the solution if it has one. */
export function report(problem: Problem, instance: Instance, facts: readonly string[][], solution: unknown): string {
  const options = Object.entries(instance.options).map(([name, value]) => `${name} ${optionText(value)}`);
  const heading = `${instance.name}: ${[problem.name, `${instance.ids.length} nodes`, ...options].join(', ')}`;
  const width = Math.max(...facts.map(([label]) => label.length));
  const items = sum(Object.values(solution ?? {}).map((part) => (Array.isArray(part) ? part.length : 1)));
  const table =
    solution === null || items > MOST_ITEMS_SUMMARISED ? undefined : problem.tables?.(instance, solution).summary;
  const lines = facts.map(([label, text]) => `${label.padEnd(width)}  ${text}`);
  return [heading, '', ...lines, ...(table ? ['', ...aligned(table)] : [])].join('\n');
}

function optionText(value: unknown): string {
  if (Array.isArray(value)) return `(${value.length})`;
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

function shortened(value: unknown): string {
  if (!Array.isArray(value)) return JSON.stringify(value);
  let text = '';
  for (const [at, item] of value.entries()) {
    if (text.length > LONGEST_LIST) return `${text} and ${value.length - at} more (--out writes them all)`;
    text += (at > 0 ? ', ' : '') + (Array.isArray(item) ? item.join(' > ') : optionText(item));
  }
  return text || 'none';
}

function aligned(table: Columns): string[] {
  const text = (cell: Cell): string => (typeof cell === 'number' ? figure(cell) : String(cell ?? ''));
  const columns = Object.entries(table).map(([name, cells]) => {
    const texts = [name, ...cells.map(text)];
    const width = Math.max(...texts.map(({ length }) => length));
    return texts.map((entry) => (typeof cells[0] === 'number' ? entry.padStart(width) : entry.padEnd(width)));
  });
  return columns[0].map((_, row) => columns.map((column) => column[row]).join('  '));
}
