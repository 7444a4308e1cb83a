import { InputError } from '../core/errors.js';
import { solutionIn } from '../core/plan.js';
import type { Instance, Problem } from '../core/problem.js';
import { isResult, RESULT_FORMAT, type Result } from '../core/result.js';
import { isRecord } from './grid.js';
import { gridsIn, openSource } from './source.js';

/** Reads a result file, a plain solution in JSON, or a solution's table. `result` is null but for the first. */
export async function readSolution(
  problem: Problem,
  instance: Instance,
  file: string,
): Promise<{ solution: unknown; result: Result | null }> {
  const source = await openSource(file);
  if (source.kind === 'json' && isRecord(source.value)) {
    const { value } = source;
    if (!isResult(value)) return { solution: isRecord(value.solution) ? value.solution : value, result: null };
    try {
      if (value.format !== RESULT_FORMAT) {
        throw new InputError(`its format is ${JSON.stringify(value.format)}, and this version reads ${RESULT_FORMAT}.`);
      }
      return { solution: solutionIn(problem, instance, value), result: value };
    } catch (thrown) {
      throw thrown instanceof InputError ? new InputError(thrown.message, { file }) : thrown;
    }
  }
  if (!problem.fromTable) throw new InputError(`a solution of ${problem.name} must be JSON.`, { file });
  const { solution } = await gridsIn(source, ['solution']);
  return { solution: problem.fromTable(instance, solution), result: null };
}
