import { holdsFunction } from './plan.js';
import type { Instance, Method } from './problem.js';

let loadSolver: (() => Promise<unknown>) | null = null;

/** `milp` says here how HiGHS is loaded, since `core` cannot import it. Code that can call HiGHS has imported `milp`. */
export function provideSolver(load: () => Promise<unknown>): void {
  loadSolver = load;
}

/** Loads HiGHS before any code of the user's runs: it may call a part or solve a model, and cannot wait for it then. */
export function prepareUserCode(
  method: Method<Instance, unknown, object> | null,
  params?: object,
): Promise<unknown> | undefined {
  return method?.isBuiltIn && !holdsFunction(params) ? undefined : loadSolver?.();
}
