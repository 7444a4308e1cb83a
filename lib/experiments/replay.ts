import { resolve } from 'node:path';
import type { ColumnTable } from 'arquero';
import type { DataTable } from '../core/dataframe.js';
import { InputError } from '../core/errors.js';
import type { Instance } from '../core/problem.js';
import { checkSettings, DATA } from '../core/settings.js';
import type { AnyMethod, Campaign, InstanceEntry, MethodEntry } from './campaign/campaign.js';
import { within } from './campaign/entries.js';
import { problemFrom } from './campaign/modules.js';
import { mapPaths } from './campaign/source.js';
import { runCampaign } from './run.js';
import { Samples, tableFrom, type Row } from './statistics/samples.js';
import type { RunLine, StoredRun } from './store/format.js';
import { runNamed } from './table.js';

/** What a store cannot hold. */
export interface ReplayOptions {
  /** The instance, if the campaign was given it as an object. */
  instance?: Instance;
  /** The method, if it was a function from a cell. */
  method?: AnyMethod;
  /** The parameters that held functions from a cell, such as `moves`. */
  params?: object;
}

export async function replayRuns(runs: ColumnTable, options: ReplayOptions): Promise<DataTable> {
  checkSettings({ instance: DATA, method: DATA, params: DATA }, options, 'option');
  const samples = new Samples(runs);
  const names = ['case', 'variant', 'seed'].filter((name) => samples.has(name));
  const rows: Row[] = [];
  for (const [row, id] of samples.column('run').entries()) {
    const stored = runNamed(id);
    const [again] = await within(`run ${stored.line.id}`, async () =>
      runCampaign(await campaignOf(stored, options), {}),
    );
    // A notebook's stop button was pressed.
    if (!again) break;
    rows.push({
      run: id,
      ...Object.fromEntries(names.map((name) => [name, samples.column(name)[row]])),
      cost: stored.line.cost ?? null,
      replayedCost: again.line.cost ?? null,
      ...verdictOn(stored, again),
    });
  }
  return tableFrom(rows);
}

/** The campaign of this one run. */
async function campaignOf({ line, case: ofCase, setup, folder }: StoredRun, given: ReplayOptions): Promise<Campaign> {
  const path = (file: string): string => resolve(folder, file);
  const module = setup.problemModule && path(setup.problemModule);
  const problem = await problemFrom(ofCase.problem, module);
  const missing = (what: string, option: string): InputError =>
    new InputError(`a store cannot hold its ${what}. Call experiments.replay with the option ${option}.`);
  if (!ofCase.source && !given.instance) throw missing('instance, which was an object', 'instance');
  const isBuiltIn = !setup.module && Object.hasOwn(problem.methods, setup.method);
  if (!isBuiltIn && !setup.module && !given.method) throw missing('method, which was a function', 'method');
  if (isBuiltIn && setup.fromCell && problem.module && !(given.params ?? given.method))
    throw missing('functions', 'params');

  const origin = given.instance ? { instance: given.instance } : mapPaths(problem, ofCase.source!, path);
  const instance: InstanceEntry = { ...origin, ...ofCase.limits, start: ofCase.start as object };
  const code = setup.module
    ? { module: path(setup.module), export: setup.export }
    : { method: given.method ?? setup.method };
  // Today's defaults may not be those of then.
  const params = Object.fromEntries(Object.entries(setup.options.params).filter(([, value]) => value !== null));
  const method: MethodEntry = { ...code, ...setup.limits, params: { ...params, ...setup.chosen, ...given.params } };
  const seeds = [line.seed];
  return { problem, module, instances: [instance], methods: [method], seeds, keep: [], timeout: line.overran };
}

/** Compares a stored run with the same run made again. */
function verdictOn(then: StoredRun, now: StoredRun): { verdict: 'agrees' | 'differs' | 'timed'; note: string } {
  if (then.case.hash !== now.case.hash) return { verdict: 'differs', note: 'The instance has changed since.' };
  const compared = ['status', 'cost', 'lowerBound', 'solutionHash', 'error'] as const;
  const changed = compared.filter((field) => then.line[field] !== now.line[field]);
  const { time, iterations } = then.setup.options;
  const byClock = ({ stoppedBy, overran }: RunLine): boolean => stoppedBy === 'time' || overran !== undefined;
  const code = then.setup.code === now.setup.code ? '' : ' The code has changed since.';
  // Without `iterations`, a method may pace itself by the clock although the clock does not stop it.
  if (byClock(then.line) || (changed.length > 0 && (byClock(now.line) || (time !== null && iterations === null)))) {
    const outcome = changed.length === 0 ? ', although it ended alike this time' : '';
    const note = `A timed run cannot be repeated exactly${outcome}. A budget in iterations can.${code}`;
    return { verdict: 'timed', note };
  }
  if (changed.length === 0) return { verdict: 'agrees', note: `The solution, cost and bound are the same.${code}` };
  const what = changed.map((field) => field.replace('Hash', '')).join(', ');
  return { verdict: 'differs', note: `It differs in: ${what}.${code}` };
}
