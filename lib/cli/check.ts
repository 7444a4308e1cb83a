import type { Command } from 'commander';
import type { Problem } from '../core/problem.js';
import { addFlags } from './flags.js';
import { figure, NO_SOLUTION, print, printJson, SUCCESS, warn } from './output.js';
import { declareForProblems, INSTANCE_OPERAND, readInstance } from './problem-command.js';
import { report } from './summary.js';

const MOST_VIOLATIONS_SHOWN = 20;

export function checkCommand(program: Command): void {
  declareForProblems(program, {
    name: 'check',
    summary: 'price a solution, and name each rule that it breaks',
    operands: {
      ...INSTANCE_OPERAND,
      solution: "a result file, or a solution's table that you may have edited or typed",
    },
    examples: ['check ring-star towns.csv ring.csv --beta 7', 'check ring-star eil51.tsp result.json --json'],
    declare: (command, problem) => {
      if (problem) addFlags(command, problem.options, 'Instance:');
      command.option('--json', 'print { cost, violations } as JSON');
    },
    run,
  });
}

async function run(problem: Problem, [file, solutionFile]: string[], command: Command): Promise<number> {
  const { readSolution } = await import('../formats/solution-file.js');
  const instance = await readInstance(problem, file, command);
  const { solution, result } = await readSolution(problem, instance, solutionFile, command.opts().decimal);
  const { cost, violations } = problem.check(instance, solution);

  instance.warnings.forEach(warn);
  const [then, now] = [result?.instanceOptions ?? instance.options, instance.options].map((set) => JSON.stringify(set));
  if (then !== now) warn(`The result was solved with ${then}, and is checked with ${now}.`);
  if (command.opts().json) printJson({ cost, violations });
  else print(report(problem, instance, facts(cost, violations), cost === null ? null : solution));
  return violations.length === 0 ? SUCCESS : NO_SOLUTION;
}

function facts(cost: number | null, violations: readonly string[]): string[][] {
  const hidden = violations.length - MOST_VIOLATIONS_SHOWN;
  return [
    ['status', violations.length === 0 ? 'feasible' : 'infeasible'],
    ['cost', figure(cost)],
    ...violations.slice(0, MOST_VIOLATIONS_SHOWN).map((violation) => ['breaks', violation]),
    ...(hidden > 0 ? [['breaks', `${hidden} more, which --json lists.`]] : []),
  ];
}
