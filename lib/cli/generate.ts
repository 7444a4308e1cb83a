import type { Command } from 'commander';
import { InputError } from '../core/errors.js';
import type { Problem } from '../core/problem.js';
import { checkSettings } from '../core/settings.js';
import { addFlags, flagsFor, valuesOf } from './flags.js';
import { print, SUCCESS } from './output.js';
import { declareForProblems } from './problem-command.js';

export function generateCommand(program: Command): void {
  declareForProblems(program, {
    name: 'generate',
    summary: 'write a random instance',
    operands: {},
    examples: ['generate ring-star --sites 75 --seed 3 --layout clustered --out sites.json'],
    declare: (command, problem) => {
      if (problem) addFlags(command, problem.recipe ?? {}, 'Recipe:');
      command.option('--out <file>', 'where to: .json holds the tables and the options, .xlsx the tables, .csv one');
    },
    run,
  });
}

async function run(problem: Problem, _: string[], command: Command): Promise<number> {
  const [{ checkDestination, extensionOf }, { toCsv }, { INSTANCE_FORMAT }, { writeAtomically }] = await Promise.all([
    import('./destinations.js'),
    import('../formats/csv.js'),
    import('../formats/json.js'),
    import('../formats/write.js'),
  ]);
  const { out } = command.opts<{ out?: string }>();
  const { recipe = {} } = problem;
  if (!problem.generate || !problem.tables) throw new InputError(`${problem.name} has no generator.`);
  if (out === undefined) throw new InputError('say where to write the instance, as in --out sites.json.');
  const writers = problem.textFormats?.instances ?? {};
  await checkDestination('--out', out, ['.json', '.csv', '.xlsx', ...Object.keys(writers)]);
  const instance = problem.generate(checkSettings(recipe, valuesOf(command, recipe), 'option'));
  const { name, options } = instance;
  const tables = problem.tables(instance, null);
  const written = `Wrote ${name}, with ${instance.ids.length} nodes, to ${out}.`;

  const isTable = ['.csv', '.xlsx'].includes(extensionOf(out));
  if (!isTable) {
    const stored = { format: INSTANCE_FORMAT, problem: problem.name, options, tables };
    await writeAtomically(out, writers[extensionOf(out)]?.(instance) ?? `${JSON.stringify(stored)}\n`);
    print(written);
    return SUCCESS;
  }
  const [only, second] = Object.values(tables);
  if (extensionOf(out) === '.xlsx') await (await import('../planning/write.js')).writeTables(instance, out);
  else if (second)
    throw new InputError('this instance has several tables, and CSV holds one. Write .json.', { file: out });
  else await writeAtomically(out, toCsv(only));
  const flags = flagsFor(options);
  print(flags.length > 0 ? `${written} A table holds no options, so solve it with ${flags.join(' ')}` : written);
  return SUCCESS;
}
