import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { ColumnTable } from 'arquero';
import { dataframe, type Cell, type DataTable } from '../core/dataframe.js';
import { PROOF_TOLERANCE } from '../core/tolerances.js';
import { dataFile } from '../formats/data-files.js';
import { readTable } from '../formats/read-table.js';
import { Samples } from './statistics/samples.js';
import type { StoredRun } from './store/format.js';
import { tableOf, type Runs } from './table.js';

const FACTS = ['best', 'proved', 'source'];

/**
 * Joins known values to runs. `values` has the columns `instance` and `best`, and may have `proved` and `source`. Any
 * other, such as `beta`, must agree with the run's too. The runs gain `reference`, `proved` and `source`, and one that
 * contradicts what is known gets the status `error`.
 */
export function withPublished(runs: ColumnTable, values: ColumnTable): DataTable {
  return joined(runs, values, () => true);
}

/** One row a run, with the best known values that ship for its problem, where there are any for its instances. */
export async function tableWithPublished(runs: readonly StoredRun[]): Promise<Runs> {
  let table = tableOf(runs);
  for (const problem of new Set(runs.map((run) => run.case.problem))) {
    const file = join(dataFile('published'), problem, 'best-known.csv');
    if (!existsSync(file)) continue;
    const values = await readTable(file);
    const names = values.columnNames();
    // An option that the values do not mention, such as another root, makes it another instance.
    const isPlain = ({ case: one }: StoredRun): boolean =>
      one.problem === problem && Object.keys(one.options).every((name) => names.includes(name));
    const listed = new Set(values.array('instance'));
    if (!runs.some((run) => listed.has(run.case.name))) continue;
    table = joined(table, values, (row) => isPlain(runs[row]));
  }
  return table;
}

/** A run matches the row of `values` that agrees with it in every column but the `FACTS`. */
function joined(runs: ColumnTable, values: ColumnTable, mayMatch: (row: number) => boolean): DataTable {
  const ours = new Samples(runs);
  const theirs = new Samples(values);
  const optional = (samples: Samples, name: string): Cell[] =>
    samples.has(name) ? [...samples.column(name)] : samples.column('instance').map(() => null);
  const keys = values.columnNames().filter((name) => !FACTS.includes(name));
  const keysIn = (samples: Samples): string[] => {
    const columns = keys.map((name) => optional(samples, name));
    return samples.column('instance').map((_, row) => columns.map((column) => column[row]).join('\0'));
  };
  const rowOfKey = new Map(keysIn(theirs).map((key, row) => [key, row]));
  const bests = theirs.numbers('best');
  const proofs = optional(theirs, 'proved');
  const sources = optional(theirs, 'source');
  const costs = ours.numbers('cost');
  const bounds = optional(ours, 'lowerBound') as (number | null)[];
  const names = ['reference', 'proved', 'source', 'status', 'error'] as const;
  const [reference, proved, source, status, error] = names.map((name) => optional(ours, name));

  const faults: string[] = [];
  keysIn(ours).forEach((key, row) => {
    const at = rowOfKey.get(key);
    if (at === undefined || bests[at] === null || !mayMatch(row)) return;
    reference[row] = bests[at];
    proved[row] = proofs[at] === true;
    source[row] = sources[at];
    const fault = contradiction(costs[row], bounds[row], status[row], bests[at], proofs[at] === true);
    if (fault === null) return;
    status[row] = 'error';
    error[row] = fault;
    faults.push(`on ${ours.column('instance')[row]}: ${fault}`);
  });
  if (faults.length > 0)
    console.warn(`${faults.length} of the runs contradict a known value. The first is ${faults[0]}`);
  return runs.reify().assign(dataframe({ reference, proved, source, status, error }));
}

/** How a run contradicts the best known cost, or null if it does not. */
function contradiction(
  cost: number | null,
  bound: number | null,
  status: Cell,
  best: number,
  proved: boolean,
): string | null {
  // A value with decimals was rounded to its last one.
  const decimals = String(best).split('.')[1]?.length;
  const slack = Math.max(PROOF_TOLERANCE * Math.abs(best), decimals ? 0.5 * 10 ** -decimals : 0);
  if (proved && cost !== null && cost < best - slack)
    return `The cost of ${cost} is below the proven optimum of ${best}.`;
  if (bound !== null && bound > best + slack) return `The bound of ${bound} is above the known cost of ${best}.`;
  return status === 'infeasible' ? `It is called infeasible, but a solution of cost ${best} is known.` : null;
}
