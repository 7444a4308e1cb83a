import { randomUUID } from 'node:crypto';
import { InputError } from '../../core/errors.js';
import { holdsFunction, planSolve, storedOptions } from '../../core/plan.js';
import type { Problem } from '../../core/problem.js';
import { variantOf, type SetupLine } from '../store/format.js';
import type { Case, Folders } from './cases.js';
import { moduleCode, solverCode } from './code.js';
import type { Contestant } from './contestants.js';
import { fingerprint } from './fingerprint.js';
import { rebased } from './source.js';

/** Whether it holds a function that exists only in this process, where no hash can follow its helpers. */
export function isFromCell(problem: Problem, { method, params, module }: Contestant): boolean {
  if (problem.module === undefined) return true;
  if (typeof method === 'function') return module === null || holdsFunction(params);
  const settings = problem.methods[method]?.params ?? {};
  return Object.entries(params).some(([name, value]) => {
    const setting = settings[name];
    const known: readonly unknown[] = setting?.kind === 'moves' ? setting.known : [];
    return holdsFunction(Array.isArray(value) ? value.filter((move) => !known.includes(move)) : value);
  });
}

/** Describes and identifies what one campaign's contestants do on its cases. */
export class Setups {
  /** A race is fair: if one contestant must run in this process, all do. */
  readonly inProcess: boolean;
  private readonly code: string;
  /** Part of the id of code that cannot be identified, so that no stored run matches it. */
  private readonly unique = randomUUID();
  private readonly owners = new Map<string, Contestant>();
  private readonly lines = new Map<string, SetupLine>();

  constructor(
    private readonly problem: Problem,
    private readonly contestants: readonly Contestant[],
    private readonly folders: Folders,
    /** The file that defines a user's own problem. */
    private readonly problemFile: string | undefined,
  ) {
    this.inProcess = contestants.some((contestant) => isFromCell(problem, contestant));
    const { hash, edited } = solverCode(problem);
    this.code = this.inProcess && edited ? fingerprint(this.unique) : hash;
  }

  /** A new thread loads the code as it is now, which must be the code that its runs will be stored under. */
  requireUnedited(): void {
    const modules = [...new Set(this.contestants.flatMap(({ module }) => module ?? []))];
    if (
      solverCode(this.problem).hash === this.code &&
      modules.every(({ file, code }) => moduleCode(file).hash === code)
    )
      return;
    throw new InputError("the solver's code was edited while the campaign ran. Run it again to use the new code.");
  }

  /** Throws an `InputError` for anything that `solve` would refuse. */
  describe({ instance, line: { limits, start } }: Case, contestant: Contestant): SetupLine {
    const { method, params, module, revision } = contestant;
    if (this.inProcess && module?.edited) {
      const cause = 'it was edited after this process loaded it. Restart the kernel to race it in this process.';
      throw new InputError(cause, { file: module.file });
    }
    const given = { ...limits, ...contestant.limits, method, params, start: start as object };
    const plan = planSolve(this.problem, instance, given, true);
    const { start: _start, threads: _threads, ...options } = storedOptions(plan);
    const fromCell = isFromCell(this.problem, contestant);
    const path = (file: string): string => rebased(file, this.folders.campaign, this.folders.store);
    const line: Omit<SetupLine, 'id'> = {
      kind: 'setup',
      name: contestant.name ?? plan.methodName,
      method: plan.methodName,
      chosen: Object.fromEntries(Object.keys(params).map((name) => [name, options.params[name]])),
      limits: contestant.limits,
      options,
      code: module || fromCell ? fingerprint([this.code, module?.code, method]) : this.code,
      revision,
      fromCell,
      inProcess: this.inProcess,
      ...(module && { module: path(module.file), export: module.export }),
      ...(this.problemFile && { problemModule: path(this.problemFile) }),
    };
    this.requireDistinct(variantOf(line), contestant);

    const identity = [line.method, line.chosen, line.limits, plan.params, options, line.code, revision, line.inProcess];
    let id = fingerprint([identity, fromCell && revision === null ? this.unique : null]);
    // Names are left out of the id, so that renaming runs nothing again, unless they are all that two differ by.
    if ((this.owners.get(id) ?? contestant) !== contestant) id = fingerprint([id, line.name]);
    this.owners.set(id, contestant);
    if (!this.lines.has(id)) this.lines.set(id, { ...line, id });
    return this.lines.get(id)!;
  }

  private requireDistinct(variant: string, contestant: Contestant): void {
    const owner = this.owners.get(variant) ?? contestant;
    if (owner !== contestant) {
      throw new InputError(`${owner.place} has the same name and parameters. Give each a name of its own.`);
    }
    this.owners.set(variant, contestant);
  }
}
