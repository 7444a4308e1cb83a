import type { Command } from 'commander';
import { campaignOptionSettings, type CampaignProgress } from '../experiments/options.js';
import { addFlags, valuesOf } from './flags.js';
import { print } from './output.js';
import { progressLine } from './progress-line.js';
import { stopSignal } from './solve.js';

const INTERRUPTED = 130;
const BAR_WIDTH = 24;

export function runCommand(program: Command): void {
  const { store: _store, ...settings } = campaignOptionSettings;
  const command = program
    .command('run')
    .description('run a campaign; after an interruption, the same command resumes')
    .argument('<campaign>', 'a JSON file of instances, methods, seeds and a budget')
    .requiredOption('--store <folder>', 'the folder that keeps the runs');
  addFlags(command, settings, 'Options:');
  command.action((file: string) => run(file, valuesOf(command, campaignOptionSettings)));
}

async function run(file: string, options: { store?: string }): Promise<void> {
  const experiments = await import('../experiments/api.js');
  const [line, signal] = [progressLine(), stopSignal()];
  let last = null as CampaignProgress | null;
  const onProgress = (progress: CampaignProgress): void => {
    last = progress;
    // Cleared at the end, so that warnings start on a clean line.
    if (progress.done < progress.total) line?.write(bar(progress));
    else line?.clear();
  };
  signal.addEventListener('abort', () => line?.clear());
  await experiments.run(file, { ...options, signal, onProgress }).finally(line?.clear);

  const { done = 0, total = Infinity, reused = 0 } = last ?? {};
  if (done < total) {
    print(`Stopped${last ? ` with ${done} of ${total} runs stored` : ''}. The same command resumes.`);
    process.exitCode = INTERRUPTED;
  } else {
    print(
      `${total} ${total === 1 ? 'run' : 'runs'} in ${options.store}: ${total - reused} new, ${reused} already stored.`,
    );
  }
}

function bar({ done, total, secondsLeft }: CampaignProgress): string {
  const filled = '█'.repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, '░');
  return `${filled} ${done} of ${total} runs${secondsLeft === null ? '' : `, ${clock(secondsLeft)} left`}`;
}

function clock(seconds: number): string {
  const [whole, minutes] = [Math.ceil(seconds), Math.round(seconds / 60)];
  if (whole < 100) return `${whole} s`;
  return minutes < 100 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
