import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../core/errors.js';
import type { Problem } from '../core/problem.js';
import { flagsFor } from './flags.js';
import { print, SUCCESS } from './output.js';
import { declareForProblems } from './problem-command.js';

export function templateCommand(program: Command): void {
  declareForProblems(program, {
    name: 'template',
    summary: 'write a small filled-in workbook to start from',
    operands: {},
    examples: ['template hub', 'template routing --out backbone.xlsx'],
    declare: (command) => void command.option('--out <file>', 'where to (default: the name of the problem, as .xlsx)'),
    run,
  });
}

async function run(problem: Problem, _: string[], command: Command): Promise<number> {
  const { writeTables } = await import('../planning/write.js');
  const { out: file = `${problem.name}.xlsx` } = command.opts<{ out?: string }>();
  if (!problem.generate) throw new InputError(`${problem.name} has no generator.`);
  if (existsSync(file))
    throw new InputError('it is there already, and may hold your work. Name another with --out.', { file });
  const instance = problem.generate(problem.example ?? {});
  await writeTables(instance, file);
  print(
    `Wrote ${file}. Put in your own rows, and then:\n  ${['netdesign solve', problem.name, file, ...flagsFor(instance.options)].join(' ')}`,
  );
  return SUCCESS;
}
