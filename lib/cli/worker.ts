import { availableParallelism } from 'node:os';
import type { Command } from 'commander';
import { checkSettings, type Settings } from '../core/settings.js';
import { campaignOptionSettings } from '../experiments/options.js';
import { addExamples, addFlags, valuesOf } from './flags.js';
import { flush, print } from './output.js';
import { queueOption } from './run.js';
import { stopSignal } from './solve.js';

const settings: Settings = {
  workers: campaignOptionSettings.workers,
  lock: {
    kind: 'number',
    min: 0.5,
    summary: "seconds of silence after which this worker's runs go to others (default 30)",
  },
};

export function workerCommand(program: Command): void {
  const command = program.command('worker').description('make the runs that are on a queue, until Ctrl-C');
  command.addOption(queueOption().makeOptionMandatory());
  addFlags(command, settings, 'Options:');
  addExamples(command, ['worker --queue redis://lab-server:6379']);
  command.action(async ({ queue }: { queue: string }) => {
    const { workers = availableParallelism(), lock = 30 } = checkSettings(
      settings,
      valuesOf(command, settings),
      'option',
    ) as Record<string, number>;
    const { serve } = await import('../experiments/queue/serve.js');
    await serve(queue, { workers, lock, signal: stopSignal(), say: print });
    await flush();
    // A connection that is waiting for a lost server would keep the process alive.
    process.exit();
  });
}
