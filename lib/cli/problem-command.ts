import { Command } from 'commander';
import { InputError, unknownName } from '../core/errors.js';
import type { Instance, Problem } from '../core/problem.js';
import { checkSettings } from '../core/settings.js';
import { loadProblem, problemNames } from '../problems/registry.js';
import { addExamples, valuesOf } from './flags.js';
import { flush } from './output.js';

export interface ProblemCommand {
  readonly name: string;
  readonly summary: string;
  /** The arguments after the problem's name, each with its line of help. */
  readonly operands: Readonly<Record<string, string>>;
  readonly examples: readonly string[];
  /** Adds flags and help: those of the problem too, once it is known. */
  declare(command: Command, problem: Problem | null): void;
  /** Gives the exit status. */
  run(problem: Problem, operands: string[], command: Command): Promise<number>;
}

export const INSTANCE_OPERAND = { file: 'a benchmark file, a table, a workbook or a folder of tables' };

/** Reads an instance under the options that were given as flags. */
export async function readInstance(problem: Problem, file: string, command: Command): Promise<Instance> {
  return problem.read(file, checkSettings(problem.options, valuesOf(command, problem.options), 'option'));
}

/** Declares a command whose flags depend on its problem. The line is read once to find that, and then in earnest. */
export function declareForProblems(program: Command, spec: ProblemCommand): void {
  const outer = configured(program.command(spec.name), spec, null)
    .helpOption(false)
    .option('-h, --help', 'display help; after a problem, with its own flags')
    .allowUnknownOption();

  outer.action(async () => {
    const words = program.args.slice(1);
    const name = words.find((word) => problemNames().includes(word));
    if (name === undefined) {
      if (outer.opts().help) outer.help();
      const [typed] = outer.args;
      if (typed !== undefined && !typed.startsWith('-')) throw unknownName('problem', typed, problemNames());
      throw new InputError(`name a problem, as in: netdesign ${spec.examples[0]}`);
    }
    const problem = await loadProblem(name);
    const inner = configured(new Command(`netdesign ${spec.name}`).exitOverride(), spec, problem);
    inner.configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, 'netdesign:')) });
    inner.parse(words.toSpliced(words.indexOf(name), 1), { from: 'user' });
    const status = await spec.run(problem, inner.args, inner);
    await flush();
    // Now, and not once a thread that is deep inside HiGHS has noticed that it was stopped.
    process.exit(status);
  });
}

function configured(command: Command, spec: ProblemCommand, problem: Problem | null): Command {
  const operands = Object.keys(spec.operands).map((name) => `<${name}>`);
  command.description(problem ? `${spec.summary}\n${problem.name}: ${problem.summary}` : spec.summary);
  command.usage([problem?.name ?? '<problem>', ...operands, '[options]'].join(' '));
  // What is missing is reported at the second reading, so that --help needs no file.
  if (!problem) command.argument('[problem]', problemNames().join(', ')).allowExcessArguments();
  for (const [name, help] of Object.entries(spec.operands)) command.argument(problem ? `<${name}>` : `[${name}]`, help);
  spec.declare(command, problem);
  return addExamples(command, spec.examples);
}
