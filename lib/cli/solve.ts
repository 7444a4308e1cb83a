import type { Command } from 'commander';
import { methodNamed, solveSettings } from '../core/plan.js';
import type { Instance, Problem } from '../core/problem.js';
import type { Settings } from '../core/settings.js';
import { addFlags, describe, parseParams, valuesOf } from './flags.js';
import { NO_SOLUTION, print, printJson, SUCCESS, warn } from './output.js';
import { declareForProblems, INSTANCE_OPERAND, readInstance } from './problem-command.js';
import { progressLine } from './progress-line.js';
import { summaryOf } from './summary.js';

interface Flags {
  method: string;
  param?: string[];
  start?: string;
  json?: boolean;
  out?: string;
  plot?: string;
}

/** npm passes a Ctrl-C on, so that one press arrives twice. A press this much later is meant, and ends the process. */
const SECOND_PRESS_MS = 1000;

export function solveCommand(program: Command): void {
  declareForProblems(program, {
    name: 'solve',
    summary: 'solve an instance; Ctrl-C stops with the best solution so far',
    operands: INSTANCE_OPERAND,
    examples: [
      'solve ring-star towns.csv --beta 7 --time 5 --out ring.csv --plot ring.svg',
      'solve ring-star eil51.tsp --method grasp-ils --param alpha=0.5 --seed 2 --json',
    ],
    declare,
    run,
  });
}

function declare(command: Command, problem: Problem | null): void {
  if (problem) addFlags(command, problem.options, 'Instance:');
  command
    .optionsGroup('Search:')
    .option('--method <name>', 'the method', 'auto')
    .option('--param <name=value>', 'one of its parameters; repeat for more', (pair, pairs: string[] = []) => [
      ...pairs,
      pair,
    ])
    .option('--start <solution>', "a result file, or a solution's table, to begin from");
  addFlags(command, solveSettings as Settings, 'Search:');
  command
    .optionsGroup('Output:')
    .option('--json', 'print the whole result as JSON')
    .option('--out <file>', "write the result (.json), the solution's tables (.csv, .xlsx) or its map (.geojson)")
    .option('--plot <file>', 'draw the solution (.svg, .html or .pdf)')
    .optionsGroup('Help:');
  if (problem) command.addHelpText('after', () => methodsHelp(command, problem));
}

async function run(problem: Problem, [file]: string[], command: Command): Promise<number> {
  const [{ solve }, { checkDestination, extensionOf, readSparing }] = await Promise.all([
    import('../core/solve.js'),
    import('./destinations.js'),
  ]);
  const { method, param = [], start: startFile, json, out, plot } = command.opts<Flags>();
  const params = parseParams(param, methodNamed(problem, method).params);
  const writing = out === undefined ? null : await import('../planning/write.js');
  await checkDestination('--out', out, writing?.resultExtensions(problem) ?? []);
  await checkDestination('--plot', plot, ['.svg', '.html', '.pdf']);
  const instance = await readSparing({ '--out': out, '--plot': plot }, () => readInstance(problem, file, command));
  if (out !== undefined && extensionOf(out) === '.geojson') {
    (await import('../formats/geojson.js')).requireGeographic(problem.scene!(instance, null).space);
  }
  const start = startFile === undefined ? undefined : await readStart(problem, instance, startFile, command);

  const line = progressLine();
  const options = { ...valuesOf(command, solveSettings as Settings), method, params, start, onProgress: line?.show };
  const { repeat, time, iterations, target } = options as Record<string, unknown>;
  // A signal would let `repeat` run for ever, where a missing limit is far likelier to be a slip.
  const signal = repeat && (time ?? iterations ?? target) === undefined ? undefined : stopSignal();
  const result = await solve(problem, instance, { ...options, signal }).finally(line?.clear);

  if (json) printJson(result);
  else print(summaryOf(problem, instance, result));
  if (!json) result.warnings.forEach(warn);
  if (out !== undefined && result.solution === null && extensionOf(out) !== '.json')
    warn(`There is no solution, so ${out} was not written.`);
  else await writing?.writeResult(result, out!);
  if (plot !== undefined) {
    const { save } = await import('../plots/save.js');
    await save(result.solution === null ? instance : result, plot);
  }
  return result.solution === null ? NO_SOLUTION : SUCCESS;
}

async function readStart(problem: Problem, instance: Instance, file: string, command: Command): Promise<object> {
  const { readSolution } = await import('../formats/solution-file.js');
  return (await readSolution(problem, instance, file, command.opts().decimal)).solution as object;
}

export function stopSignal(): AbortSignal {
  const stop = new AbortController();
  let firstAt: number | undefined;
  const onSignal = (): void => {
    firstAt ??= performance.now();
    if (performance.now() - firstAt > SECOND_PRESS_MS) process.exit(130);
    stop.abort();
  };
  process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
  return stop.signal;
}

function methodsHelp(command: Command, { methods }: Problem): string {
  const help = command.createHelp();
  help.prepareContext({ helpWidth: process.stdout.columns });
  const items = Object.entries(methods).flatMap(([name, { summary, params }]) => [
    [name, summary],
    ...Object.entries(params).map(([param, setting]) => [`  ${param}`, describe(setting)]),
  ]);
  const width = Math.max(...items.map(([term]) => term.length));
  return [
    '\nMethods, and their parameters:',
    ...items.map(([term, text]) => help.formatItem(term, width, text, help)),
  ].join('\n');
}
