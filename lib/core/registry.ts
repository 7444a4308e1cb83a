import { unknownName } from './errors.js';
import type { Problem } from './problem.js';

const defined = new Map<string, Problem>();

/** A later definition replaces an earlier one of its name, as when a notebook cell is run again. */
export function register(problem: Problem): void {
  defined.set(problem.name, problem);
}

export function definedProblems(): string[] {
  return [...defined.keys()];
}

/** A problem that this thread has defined, as it has for any instance that it made. */
export function problemNamed(name: string): Problem {
  const problem = defined.get(name);
  if (!problem) throw unknownName('problem', name, definedProblems());
  return problem;
}
