// The steps of a method that a user may replace through its `params`, and the checks on what they return.
import { InputError } from '../core/errors.js';
import type { Candidate, Instance, Verdict } from '../core/problem.js';
import { isCandidate, type Run } from '../core/run.js';
import { show, STEP, type Setting, type Step } from '../core/settings.js';

/** Makes a first solution. A problem's own `construct` is one. */
export type Construct<W extends Candidate> = (instance: W['instance'], options: { run: Run }) => W;

/** Makes a solution near `current`, for a descent to begin from. A problem's own `perturb` is one. */
export type Perturb<W> = (current: W, options: { run: Run }) => W;

/**
 * Solves a part of `current` again, by a heuristic or a model. `freed` holds the positions of that part's nodes, edges
 * or demands. It returns the whole new solution, or null if it found none.
 */
export type Rebuild<W> = (current: W, options: { run: Run; freed: readonly number[] }) => W | null;

/** An acceptance rule: whether the search goes on from `candidate`, in place of `current`. It must change neither. */
export type Accept<W = { readonly cost: number }> = (candidate: W, current: W, options: { run: Run }) => boolean;

/** A working solution, as far as a search that does not change it needs to know it. */
export interface Copyable extends Candidate {
  /** A solution that can be changed apart from this one. */
  copy(): this;
}

/** The steps that go by the same names in every problem. Each problem's page says where its methods take them. */
interface Steps<W extends Candidate> {
  /** Your own construction. */
  construct: Construct<W>;
  /** Your own perturbation. */
  perturb: Perturb<W>;
  /** Your own way to solve the `freed` part of a solution again. */
  rebuild: Rebuild<W>;
  /** Your own rule for going on from a new solution. */
  accept: Accept<W>;
}

/** The parameters by which a user replaces the steps `Names`. */
export type Replaceable<W extends Candidate, Names extends keyof Steps<W>> = Partial<Pick<Steps<W>, Names>>;

/**
 * Settings for the steps `names`, which check what a step returns. A step that makes a solution is given copies, and the
 * method keeps a copy of what it returns, so that either may change its own in place.
 */
export function stepSettings<I extends Instance, S, Name extends string>(
  check: (instance: I, solution: S) => Verdict,
  ...names: Name[]
): Record<Name, Setting & { readonly default: undefined }> {
  const guard = (name: string, step: Step, given: unknown[]): unknown => {
    if (name === 'accept' || name === 'admit') return requireAnswer(name, step(...given));
    const current = isCandidate(given[0]) ? (given[0] as Copyable) : null;
    const instance = (current?.instance ?? given[0]) as I;
    const options = { ...(given[1] as { run: Run; guide?: Copyable }) };
    if (options.guide) options.guide = options.guide.copy();
    const call = (): Copyable => step(current?.copy() ?? instance, options) as Copyable;
    const found = takeStep<Copyable>(name, current ?? instance, options.run, call);
    if (found === null) return null;
    const { violations } = check(instance, found.toSolution() as S);
    if (violations.length === 0) return found.copy();
    throw new InputError(`the step "${name}" returned an infeasible solution. ${violations.slice(0, 3).join(' ')}`);
  };
  return Object.fromEntries(names.map((name) => [name, { ...STEP, guard }])) as never;
}

/** Calls the step `name`, which must make a working solution out of `from`. If it records no frame, this records one. */
export function takeStep<W extends Candidate>(name: string, from: W | Instance, { recorder }: Run, call: () => W): W {
  const before = isCandidate(from) ? from : null;
  const stepsBefore = recorder?.steps;
  const found = call();
  const mayFail = name === 'rebuild' || name === 'exact';
  if (found === null && mayFail) return found;
  if (!isCandidate(found)) throw wrongReturn(name, found, `a working solution${mayFail ? ' or null' : ''}`);
  if (found.instance !== (before?.instance ?? from))
    throw new InputError(`the step "${name}" returned a solution of another instance. Use the one that it is given.`);
  const isUnseen = recorder && recorder.steps === stepsBefore && !recorder.isAttempting;
  if (isUnseen && found.cost !== before?.cost) recorder.attempt(name, before).end(found);
  return found;
}

/** What the step `name` returned, if that is true or false. */
export function requireAnswer(name: string, answer: unknown): boolean {
  if (typeof answer === 'boolean') return answer;
  throw wrongReturn(name, answer, 'true or false');
}

export function wrongReturn(name: string, value: unknown, wanted: string): InputError {
  const got = (value as { then?: unknown } | null)?.then ? 'a promise: it must not be async' : show(value);
  return new InputError(`the step "${name}" must return ${wanted}, not ${got}.`);
}
