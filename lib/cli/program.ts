import { Command, CommanderError } from 'commander';
import { InputError } from '../core/errors.js';
import { version } from '../core/version.js';
import { checkCommand } from './check.js';
import { dataCommand } from './data.js';
import { exportCommand } from './export.js';
import { addExamples } from './flags.js';
import { generateCommand } from './generate.js';
import { infoCommand } from './info.js';
import { initCommand } from './init.js';
import { kernelCommand } from './kernel.js';
import { labCommand } from './lab.js';
import { mergeCommand } from './merge.js';
import { notebooksCommand } from './notebooks.js';
import { harmless, tolerateClosedPipes } from './output.js';
import { replayCommand } from './replay.js';
import { reportCommand } from './report.js';
import { runCommand } from './run.js';
import { solveCommand } from './solve.js';
import { templateCommand } from './template.js';
import { tuneCommand } from './tune.js';
import { workerCommand } from './worker.js';

const BAD_INPUT = 2;

/** One file per command. Each only declares its flags, and imports what it needs once it runs, so that --help is quick. */
const commands: ((program: Command) => void)[] = [
  solveCommand,
  checkCommand,
  infoCommand,
  templateCommand,
  generateCommand,
  exportCommand,
  dataCommand,
  runCommand,
  workerCommand,
  mergeCommand,
  tuneCommand,
  reportCommand,
  replayCommand,
  notebooksCommand,
  initCommand,
  labCommand,
  kernelCommand,
];

const program = new Command('netdesign')
  .description('Network design: solvers with proven bounds, experiments and notebooks')
  .version(version)
  .exitOverride();
for (const declare of commands) declare(program);
addExamples(program, ['template hub', 'solve hub hub.xlsx --plot hubs.svg', 'solve hub --help']);

tolerateClosedPipes();
try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof InputError) console.error(`netdesign: ${harmless(error.message)}`);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : BAD_INPUT;
}
