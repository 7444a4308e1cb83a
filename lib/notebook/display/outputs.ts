import { inspect } from 'node:util';
import type { Instance } from '../../core/problem.js';
import { isResult } from '../../core/result.js';
import type { MimeBundle } from '../ipynb.js';
import { instanceSummary, resultSummary } from './summary.js';
import { isTable, tableOutput } from './table.js';

/** An object with a method of this name shows as the MIME bundle that it returns. */
export const DISPLAY: unique symbol = Symbol.for('Jupyter.display');

export function isInstance(value: unknown): value is Instance {
  const { problem, ids, options, warnings } = (value ?? {}) as Partial<Instance>;
  return typeof problem === 'string' && Array.isArray(ids) && typeof options === 'object' && Array.isArray(warnings);
}

/** The outputs by which a value shows itself. */
export function outputsOf(value: unknown): MimeBundle[] {
  if (typeof value === 'string') return [{ 'text/plain': value }];
  const own = (value as { [DISPLAY]?: unknown } | null)?.[DISPLAY];
  if (typeof own === 'function') {
    const data = own.call(value) as MimeBundle;
    return Object.keys(data).length > 0 ? [data] : [];
  }
  if (isTable(value)) return [tableOutput(value)];
  if (isResult(value)) return [resultSummary(value)];
  if (isInstance(value)) return [instanceSummary(value)];
  return [{ 'text/plain': inspect(value, { depth: 3, breakLength: 100 }) }];
}
