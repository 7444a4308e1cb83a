import type { Command } from 'commander';
import { addExamples } from './flags.js';
import { print } from './output.js';
import { addCampaignFlags } from './run.js';
import { stopSignal } from './solve.js';

export function tuneCommand(program: Command): void {
  const command = program
    .command('tune')
    .description("race a method's configurations, and try the winner on other instances")
    .argument('<race>', 'a JSON file of instances, test instances, a method with a grid, and a budget');
  const optionsGiven = addCampaignFlags(command);
  addExamples(command, ['tune race.json --store race']);
  command.action(async (file: string) => {
    const { format, tune } = await import('../experiments/index.js');
    const { params, race, test } = await tune(file, { ...optionsGiven(), signal: stopSignal() });
    print(
      [
        format(race, { as: 'markdown' }),
        format(test, { as: 'markdown' }),
        `The winner: ${JSON.stringify(params)}`,
      ].join('\n'),
    );
  });
}
