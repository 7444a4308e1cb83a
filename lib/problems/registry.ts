import { unknownName } from '../core/errors.js';
import type { Problem } from '../core/problem.js';
import { definedProblems, problemNamed } from '../core/registry.js';

/** The built-in problems, each loaded on first use. A new problem adds its line here. */
const builtIn = {
  'ring-star': () => import('./ring-star/index.js'),
  steiner: () => import('./steiner/index.js'),
  'terminal-connection': () => import('./terminal-connection/index.js'),
  'capacitated-tree': () => import('./capacitated-tree/index.js'),
  hub: () => import('./hub/index.js'),
  routing: () => import('./routing/index.js'),
};

type ExportOf<Module> = Module[keyof Module];

/** What users call for each built-in problem, by its name. */
export type BuiltIn = { [Name in keyof typeof builtIn]: ExportOf<Awaited<ReturnType<(typeof builtIn)[Name]>>> };

/** `Given` is what users call for a problem, or the problem's name. */
export type ApiOf<Given> = Given extends keyof BuiltIn ? BuiltIn[Given] : Given;

/** The built-in problems, and those that the user has defined. */
export function problemNames(): string[] {
  return [...new Set([...Object.keys(builtIn), ...definedProblems()])];
}

export async function loadProblem(name: string): Promise<Problem> {
  if (!problemNames().includes(name)) throw unknownName('problem', name, problemNames());
  if (!definedProblems().includes(name)) await builtIn[name as keyof BuiltIn]();
  return problemNamed(name);
}
