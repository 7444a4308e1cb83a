import type { ColumnTable } from 'arquero';
import { dataframe } from '../core/dataframe.js';
import { InputError } from '../core/errors.js';
import type { Instance } from '../core/problem.js';
import { isResult, type Result } from '../core/result.js';
import { PROOF_TOLERANCE } from '../core/tolerances.js';
import { changeScene } from '../plots/changes.js';

export interface CompareOptions {
  /** Default: the instances' names. */
  names?: readonly string[];
  /** For results that were read from files. */
  instances?: readonly Instance[];
}

/**
 * One row a result, each set against the first: its change in cost, and the links that it keeps, adds and drops. The
 * `verdict` is `cheaper` or `dearer` only where the bounds prove that of the optima, and otherwise `within the gaps`.
 */
export function compare(results: readonly Result[], { names, instances = [] }: CompareOptions = {}): ColumnTable {
  if (!Array.isArray(results) || results.length === 0 || !results.every(isResult))
    throw new InputError('compare takes a list of results.');
  const [base] = results as readonly Result[];
  const rows = (results as readonly Result[]).map((result, at) => {
    const { status, cost, gap } = result;
    const change = cost === null || base.cost === null ? null : cost - base.cost;
    const roles =
      change === null
        ? null
        : changeScene([base, result], [instances[0], instances[at]]).segments.map(({ role }) => role);
    const count = (role: string): number | null => roles && roles.filter((other) => other === role).length;
    return {
      scenario: names?.[at] ?? result.instance,
      ...{ status, cost, gap, change, percent: change === null || !base.cost ? null : (100 * change) / base.cost },
      verdict: at === 0 ? 'base' : verdictOn(result, base),
      ...{ kept: count('kept'), added: count('added'), dropped: count('dropped') },
    };
  });
  return dataframe(
    Object.fromEntries(Object.keys(rows[0]).map((name) => [name, rows.map((row) => row[name as 'cost'])])),
  );
}

function verdictOn(result: Result, base: Result): string {
  if (result.cost === null || base.cost === null) return 'no solution';
  const slack = PROOF_TOLERANCE * Math.max(result.cost, base.cost);
  if (result.cost < (base.lowerBound ?? -Infinity) - slack) return 'cheaper';
  if (base.cost < (result.lowerBound ?? -Infinity) - slack) return 'dearer';
  return result.status === 'optimal' && base.status === 'optimal' ? 'the same' : 'within the gaps';
}
