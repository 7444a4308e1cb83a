import { arquero, type DataTable } from '../core/dataframe.js';
import { InputError, requireAwaited } from '../core/errors.js';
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

const ROLES = ['kept', 'added', 'dropped'];

/**
 * One row a result, each set against the first: its change in cost, and the links that it keeps, adds and drops. The
 * `verdict` is `cheaper` or `dearer` only where the bounds prove that of the optima, and otherwise `within the gaps`.
 */
export function compare(results: readonly Result[], { names, instances = [] }: CompareOptions = {}): DataTable {
  requireAwaited(...[results, instances].flat());
  if (!Array.isArray(results) || results.length === 0 || !results.every(isResult))
    throw new InputError('compare takes a list of results.');
  const base: Result = results[0];
  const rows = results.map((result: Result, at) => {
    const { status, cost, gap } = result;
    const scenario = names?.[at] ?? result.instance;
    const change = cost === null || base.cost === null ? null : cost - base.cost;
    const percent = change === null || !base.cost ? null : (100 * change) / base.cost;
    const verdict = at === 0 ? 'base' : verdictOn(result, base);
    const links = change === null ? null : changeScene([base, result], [instances[0], instances[at]]).segments;
    const counts = ROLES.map((role) => [role, links && links.filter((link) => link.role === role).length]);
    return { scenario, status, cost, gap, change, percent, verdict, ...Object.fromEntries(counts) };
  });
  return arquero().from(rows);
}

/** One optimum is surely below another when its cost is below the other's lower bound. */
function verdictOn(result: Result, base: Result): string {
  if (result.cost === null || base.cost === null) return 'no solution';
  const slack = PROOF_TOLERANCE * Math.max(result.cost, base.cost);
  if (result.cost < (base.lowerBound ?? -Infinity) - slack) return 'cheaper';
  if (base.cost < (result.lowerBound ?? -Infinity) - slack) return 'dearer';
  return result.status === 'optimal' && base.status === 'optimal' ? 'the same' : 'within the gaps';
}
