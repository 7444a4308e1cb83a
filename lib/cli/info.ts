import type { Command } from 'commander';
import type { Problem } from '../core/problem.js';
import { addFlags } from './flags.js';
import { print, SUCCESS } from './output.js';
import { declareForProblems, INSTANCE_OPERAND, readInstance } from './problem-command.js';
import { report } from './summary.js';

export function infoCommand(program: Command): void {
  declareForProblems(program, {
    name: 'info',
    summary: 'say what was understood of a file: sizes, columns and assumptions',
    operands: INSTANCE_OPERAND,
    examples: ['info hub towns.xlsx --gravity population --hubs 5'],
    declare: (command, problem) => problem && addFlags(command, problem.options, 'Instance:'),
    run,
  });
}

async function run(problem: Problem, [file]: string[], command: Command): Promise<number> {
  const { noteColumnsRead } = await import('../formats/table.js');
  const columnsRead = noteColumnsRead();
  const instance = await readInstance(problem, file, command);
  const tables = Object.entries(problem.tables?.(instance, null) ?? {});
  const facts = [
    ...tables.map(([name, columns]) => [
      name,
      `${Object.values(columns)[0].length} rows of ${Object.keys(columns).join(', ')}`,
    ]),
    ...[...columnsRead].flatMap(([{ grid, headers }, names]) => {
      const read = [...names].map(([column, name]) =>
        headers[column] === name ? name : `"${headers[column]}" as ${name}`,
      );
      const others = headers.filter((header, column) => header !== '' && !names.has(column));
      // The other columns of a square table are its nodes.
      return names.size < 2
        ? []
        : [
            ['read', `${grid.source}: ${read.join(', ')}`],
            ...(others.length > 0 ? [['not read', others.join(', ')]] : []),
          ];
    }),
    ...(instance.warnings.length > 0 ? instance.warnings : ['nothing']).map((warning) => ['assumed', warning]),
  ];
  print(report(problem, instance, facts, null));
  return SUCCESS;
}
