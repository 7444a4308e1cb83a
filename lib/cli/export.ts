import type { Command } from 'commander';
import { InputError } from '../core/errors.js';
import type { Problem } from '../core/problem.js';
import { addFlags } from './flags.js';
import { print, SUCCESS, warn } from './output.js';
import { declareForProblems, INSTANCE_OPERAND, readInstance } from './problem-command.js';

export function exportCommand(program: Command): void {
  declareForProblems(program, {
    name: 'export',
    summary: "write an instance's compact model for another solver",
    operands: INSTANCE_OPERAND,
    examples: ['export hub towns.xlsx --hubs 5 --out towns.mps', 'export steiner b01.stp --out b01.lp'],
    declare: (command, problem) => {
      if (problem) addFlags(command, problem.options, 'Instance:');
      command.option('--out <file>', 'where to (.mps or .lp)');
    },
    run,
  });
}

async function run(problem: Problem, [file]: string[], command: Command): Promise<number> {
  const [{ checkDestination, extensionOf, readSparing }, { modelFile }, { writeAtomically }] = await Promise.all([
    import('./destinations.js'),
    import('../milp/mip.js'),
    import('../formats/write.js'),
  ]);
  const { out } = command.opts<{ out?: string }>();
  if (out === undefined) throw new InputError('say where to write the model, as in --out model.mps.');
  if (!problem.compactModel) throw new InputError(`${problem.name} has no compact model.`);
  await checkDestination('--out', out, ['.mps', '.lp']);
  const instance = await readSparing({ '--out': out }, () => readInstance(problem, file, command));
  const model = problem.compactModel(instance);
  await writeAtomically(out, await modelFile(model, extensionOf(out) === '.lp' ? 'lp' : 'mps'));
  instance.warnings.forEach(warn);
  print(`Wrote ${out}, with ${model.costs.length} columns and ${model.rowLower.length} rows.`);
  return SUCCESS;
}
