import type { AnySolution } from '../core/define.js';
import { InputError, requireAwaited } from '../core/errors.js';
import { requirePosition } from '../core/instances.js';
import type { Candidate, Instance, Verdict } from '../core/problem.js';
import type { Random } from '../core/random.js';
import { recordingChanges } from '../core/recorder.js';
import { isResult } from '../core/result.js';
import { isCandidate, type Run } from '../core/run.js';
import { checkSettings, defaultsOf, withGuardedSteps, withMoveObjects } from '../core/settings.js';
import type { Defaulted, Settings } from '../core/settings.js';
import { descend, verifyMove, type Move, type MoveReport, type Working } from './moves.js';

/**
 * What every problem offers for writing a method: `W` is its working solution, and `Change` a change to one. No part
 * changes its arguments.
 */
export interface Parts<I, S, W, Change> {
  /** The neighbourhoods that `descend` uses by default. */
  readonly moves: readonly Move<W, Change>[];
  /** The working solution from which a construction starts. `apply` changes to it until it `isComplete`. */
  empty(instance: I): W;
  /**
   * A working solution, from a result, a solution, its table or rows, another working solution, or the problem's plain
   * array of positions: a ring's sites, a tree's edges, each node's parent or hub, or each demand's links.
   */
  working(instance: I, from: AnySolution<S> | ArrayLike<number> | readonly ArrayLike<number>[]): W;
  /** The paper's randomised construction. */
  construct(instance: I, options: { run: Run }): W;
  /** Takes improving steps by `moves` until none is left. */
  descend(working: W, options: DescendOptions<W, Change>): W;
  /** Makes `strength` random changes, whatever they cost. */
  perturb(working: W, options: PerturbOptions): W;
  /** Makes every change that `move` proposes, and throws if a `delta` differs from what `check` finds. */
  verifyMove(move: Move<W, Change>, working: W): MoveReport;
}

type DescendOptions<W, Change> = { run: Run; moves?: readonly (Move<W, Change> | string)[] };

export type PerturbOptions = { run: Run; strength?: number };

/** The options of a part: the run, and some of its method's parameters. */
export type PartOptions<Params, Names extends keyof Params> = { run: Run } & Partial<Pick<Params, Names>>;

/** A method's parameters for a part that is called by hand: its defaults, under what the caller gave beside the run. */
export function partParams<P, I, Options extends { run: Run }>(
  settings: Defaulted<P, I>,
  options: Options | undefined,
  instance?: I,
): P {
  requireAwaited(options, options?.run, instance);
  if (!options?.run)
    throw new InputError('a part needs { run }: the one that your method was given, or one from createRun.');
  const given = checkSettings(settings as Settings, { ...options, run: undefined }, 'option');
  const own = withGuardedSteps(settings as Settings, withMoveObjects(settings as Settings, given));
  return { ...defaultsOf(settings, instance), ...own };
}

type SolutionForms<I, S> = { check(instance: I, solution: S): Verdict; fromTable(instance: I, table: unknown): S };

/** What a problem says about its working solutions. */
interface WorkingForms<I, S, W, Change> extends SolutionForms<I, S> {
  empty(instance: I): W;
  /** For a solution that `check` has passed. */
  ofSolution(instance: I, solution: S): W;
  /** The problem's plain array, as a solution or as the change that fills an empty working solution. */
  ofArray(instance: I, array: never[]): { solution: S } | { change: Change };
}

/** Makes the parts that differ between problems only in `forms`. */
export function workingParts<I extends Instance, S, W extends Working<Change>, Change>(
  forms: WorkingForms<I, S, W, Change>,
): Pick<Parts<I, S, W, Change>, 'empty' | 'working' | 'verifyMove'> {
  const filled = (instance: I, form: { solution: S } | { change: Change }): W | S => {
    if ('solution' in form) return form.solution;
    const made = forms.empty(instance);
    made.apply(form.change);
    return made;
  };
  const working = (instance: I, from: unknown): W => {
    const held = isPlainArray(from) ? filled(instance, forms.ofArray(instance, Array.from(from))) : from;
    if (isCandidate(held) && held.isComplete === false && held.instance === instance) return (held as W).copy();
    return forms.ofSolution(instance, feasibleSolution(forms, instance, held));
  };
  const costOf = (each: W): number => forms.check(each.instance as I, each.toSolution() as S).cost!;
  return {
    empty: (instance) => forms.empty(anInstance(instance)),
    working: (instance, from) => recordingChanges(null, instance, () => working(anInstance(instance), from)),
    verifyMove: (move, of) => recordingChanges(null, completed(of).instance, () => verifyMove(move, of, costOf)),
  };
}

/** The plain solution in a result, a working solution, a table or a solution. It refuses an infeasible one. */
export function feasibleSolution<I, S>(forms: SolutionForms<I, S>, instance: I, held: unknown): S {
  requireAwaited(instance, held);
  const given = isCandidate(held) ? held.toSolution() : isResult(held) ? held.solution : held;
  const isTable = Array.isArray(given) || Boolean((given as { columnNames?: unknown } | null)?.columnNames);
  const solution = isTable ? forms.fromTable(instance, given) : (given as S);
  const { violations } = forms.check(instance, solution);
  if (violations.length > 0) throw new InputError(`this solution is infeasible. ${violations.join(' ')}`);
  return solution;
}

/** A user's array of one node for each node, such as its parent. The entries of `roots` are passed over, and become -1. */
export function nodeForEach({ ids: { length } }: Instance, nodes: number[], ...roots: number[]): Int32Array {
  if (nodes.length !== length) throw new InputError(`expected ${length} positions, one a node, not ${nodes.length}.`);
  return Int32Array.from(nodes, (each, node) => (roots.includes(node) ? -1 : requirePosition(each, length, 'node')));
}

/** Positions, or lists of them, as against the rows of a table. */
function isPlainArray(value: unknown): value is ArrayLike<never> {
  const isList = (item: unknown): item is unknown[] => Array.isArray(item) || ArrayBuffer.isView(item);
  return isList(value) && (typeof value[0] !== 'object' || value[0] === null || isList(value[0]));
}

function anInstance<I extends Instance>(instance: I): I {
  if (Array.isArray(instance?.ids)) return instance;
  requireAwaited(instance);
  throw new InputError('expected an instance, from fromTables, generate or an awaited read.');
}

/** Returns a user's `working` if it is a working solution, and a complete one unless it `mayBeIncomplete`. */
export function completed<W extends Candidate>(working: W, mayBeIncomplete: boolean = false): W {
  requireAwaited(working);
  if (!isCandidate(working)) throw new InputError('expected a working solution. Write working(instance, from).');
  if (mayBeIncomplete || working.isComplete !== false) return working;
  throw new InputError('this working solution is incomplete. Apply changes to it until its isComplete is true.');
}

/**
 * Makes a problem's `descend`, which takes up to `tries` steps in a row by one move. It takes all the parameters of its
 * `method`, as the other parts do, so that one object of options serves them all.
 */
export function descentBy<W extends Working<Change>, Change>(
  known: readonly Move<W, Change>[],
  method: object,
  { tries = Infinity, mayBeIncomplete = false }: { tries?: number; mayBeIncomplete?: boolean } = {},
): (working: W, options: DescendOptions<W, Change>) => W {
  const settings = { ...method, moves: { kind: 'moves', known, default: known, summary: '' } } as const;
  return (working, options) => {
    const { instance } = completed(working, mayBeIncomplete);
    const params = partParams<{ moves: typeof known }, Instance, typeof options>(settings, options, instance);
    return descend(working, { tries, ...params, run: options.run });
  };
}

/** Under tight rules few changes are allowed, or none, so a perturbation gives up after this many draws for each. */
const MOST_DRAWS = 100;

const perturbSettings: Defaulted<{ strength: number }> = {
  strength: { kind: 'integer', min: 1, default: 3, summary: 'random changes in a perturbation' },
};

/** Makes a problem's `perturb`, which applies the first `strength` changes from `draw` that are allowed. */
export function perturbationBy<W extends Working<Change>, Change>(
  draw: (working: W, random: Random) => Change | null,
): (working: W, options: PerturbOptions) => W {
  return (start, options) => {
    const { strength } = partParams(perturbSettings, options);
    const { run } = options;
    const working = completed(start).copy();
    const attempt = run.recorder?.attempt('perturb', working);
    for (let made = 0, draws = 0; made < strength && draws < MOST_DRAWS * strength && !run.stopped(); draws++) {
      const change = draw(working, run.random);
      if (!change || !working.allows(change)) continue;
      working.apply(change);
      made++;
    }
    attempt?.end(working);
    return working;
  };
}
