import { InputError } from '../core/errors.js';
import { LinearModel } from '../core/linear-model.js';
import { writeAtomically } from '../formats/write.js';
import { checkDestination, extensionOf } from './destinations.js';
import { print, warn } from './output.js';
import { INSTANCE_OPERAND, readInstance, type ProblemCommand } from './problem-command.js';

export const exportCommand: ProblemCommand = {
  name: 'export',
  summary: "write an instance's compact model for another solver",
  operands: INSTANCE_OPERAND,
  examples: ['export hub towns.xlsx --hubs 5 --out towns.mps', 'export steiner b01.stp --out b01.lp'],
  declare: (command) => command.option('--out <file>', 'where to (.mps or .lp)'),

  async run(problem, command) {
    const { modelFile } = await import('../milp/model-file.js');
    const { out } = command.opts<{ out?: string }>();
    if (out === undefined) throw new InputError('say where to write the model, as in --out model.mps.');
    if (!problem.compactModel) throw new InputError(`${problem.name} has no compact model.`);
    await checkDestination('--out', out, ['.mps', '.lp']);
    const instance = await readInstance(problem, command);
    // Users' scripts find this file's columns by their numbers, so it has no names.
    const model = Object.assign(new LinearModel(), problem.compactModel(instance), { columnLabels: [] });
    await writeAtomically(out, await modelFile(model, extensionOf(out) === '.lp' ? 'lp' : 'mps'));
    instance.warnings.forEach(warn);
    print(`Wrote ${out}, with ${model.costs.length} columns and ${model.rowLower.length} rows.`);
  },
};
