import { existsSync, readFileSync } from 'node:fs';
import type { Converter, Diagnostic, SideOutput } from 'tslab/dist/converter.js';
import type { Executor } from 'tslab/dist/executor.js';
import { messageOf } from '../../core/errors.js';
import { requireSetFields } from '../../core/typescript-fields.js';
import { CellRun, unbind, type Variables } from './cell-run.js';
import { explained } from './diagnostics.js';
import { allowClosuresInTables } from './expressions.js';
import { sharePackages } from './packages.js';
import { rewrite } from './rewrite.js';
import { declarationsOf, namespacesLost, parse, requiredBy } from './syntax.js';
import { createConverter, ts, tslab } from './typescript.js';

/** The global through which tslab's executor starts a cell. */
const START = '__netdesign__';

class CompileError extends Error {
  override readonly name: string = 'CompileError';

  constructor(diagnostics: readonly Diagnostic[], source: string) {
    const lines = source.split('\n');
    // The parts of one long explanation share their place.
    const texts = diagnostics.map(({ start, fileName, messageText }, at) => {
      if (start === diagnostics[at - 1]?.start) return `  ${messageText}`;
      const quote = fileName ? '' : `${lines[start.line]?.trim() ?? ''}\n  `;
      return `${fileName ? `${fileName}, ` : ''}line ${start.line + 1}: ${quote}${messageText}`;
    });
    super(texts.join('\n'));
    this.stack = '';
  }
}

/** tslab hands over a module only once, so one that is at fault becomes a module that throws when it is imported. */
function checked({ path, data }: SideOutput): SideOutput {
  const file = path.replace(/\.js$/, '.ts');
  try {
    if (existsSync(file)) requireSetFields(ts, parse(readFileSync(file, 'utf8')), file);
    return { path, data };
  } catch (error) {
    return { path, data: `throw new SyntaxError(${JSON.stringify(messageOf(error))});` };
  }
}

/**
 * Runs cells. tslab checks their types, loads the user's modules, and lets SIGINT break the code. Its own output for a
 * cell is not used: there each cell has its own copy of a variable, and lines lose their numbers.
 */
export class Interpreter {
  readonly converter: Converter;
  private readonly executor: Executor;
  /** The types of the names that earlier cells have set. */
  declarations = '';
  private readonly defined: Variables = new Map();
  /** Those that a failed cell did not get to set. The functions that it did make may use them. */
  private readonly lost: Variables = new Map();
  /** The user's modules, compiled. */
  private readonly modules = new Map<string, SideOutput>();
  private cell = { source: '', label: '' };
  /** The cell in hand, the declarations if it succeeds, and the values before it of the names that it declares again. */
  private running: { run: CellRun; declarations: string; before: Map<string, unknown> } | undefined;
  private outcome: { value?: unknown; error?: unknown } = {};

  constructor(private readonly flags: Int32Array) {
    Object.defineProperty(globalThis, START, { value: (require: unknown) => this.running!.run.start(require) });
    // Enough to reach a cell from deep in the library.
    Error.stackTraceLimit = 50;
    sharePackages(process.cwd());
    allowClosuresInTables((name) => (this.running?.run.variables ?? this.defined).get(name)?.[name]);
    this.converter = createConverter();
    const node: Converter = {
      ...this.converter,
      convert: (_, source) => this.compile(source),
      addModule: (...module) => this.requireNone(this.converter.addModule(...module)),
    };
    this.executor = tslab.executor.createExecutor(
      process.cwd(),
      { node, browser: node, close: () => {} },
      { log: (value) => (this.outcome = { value }), error: (error) => (this.outcome = { error }) },
    );
  }

  /** Resolves to the cell's last value, awaited. Errors call the cell `label`. If this fails, call `abandon`. */
  async run(source: string, label: string): Promise<unknown> {
    this.cell = { source, label };
    this.outcome = {};
    if (!(await this.executor.execute(source))) throw this.outcome.error;
    if (this.running) this.keep(this.running.run.names, this.running.declarations);
    return this.outcome.value;
  }

  /**
   * Gives up the cell in hand, which failed or was stopped. A name that it did not set is as it was before: unknown, or
   * with its earlier value and type. Returns where the cell was, and sentences that say so.
   */
  abandon(): { place?: string; notes: string[] } {
    if (!this.running) return { notes: [] };
    const { run, declarations, before } = this.running;
    const { names, unset } = run;
    const stale = unset.filter((name) => this.defined.has(name));
    const lost = unset.filter((name) => !this.defined.has(name));
    const place = run.abandon();
    this.executor.interrupt();
    for (const name of stale) this.defined.get(name)![name] = before.get(name);
    for (const [name, variable] of run.variables) {
      if (!lost.includes(name)) continue;
      unbind(variable, name);
      this.lost.set(name, variable);
    }
    this.keep(
      names.filter((name) => !unset.includes(name)),
      declarationsOf(declarations, (name) => !unset.includes(name)) +
        declarationsOf(this.declarations, (name) => unset.includes(name)),
    );
    const note = (lead: string, list: string[]): string[] => (list.length > 0 ? [`${lead}: ${list.join(', ')}.`] : []);
    return { place, notes: [...note('Not defined', lost), ...note('Still as before this cell', stale)] };
  }

  private keep(names: readonly string[], declarations: string): void {
    for (const name of names) {
      this.defined.set(name, this.running!.run.variables.get(name)!);
      this.lost.delete(name);
    }
    this.declarations = declarations;
    this.running = undefined;
  }

  private compile(source: string): ReturnType<Converter['convert']> {
    requireSetFields(ts, parse(source));
    const {
      output = '',
      declOutput = '',
      diagnostics,
      sideOutputs: compiled = [],
    } = this.converter.convert(this.declarations, source);
    const sideOutputs = compiled.map(checked);
    this.requireNone(diagnostics);
    const code = rewrite(source, { defined: this.defined, lost: this.lost, loaded: requiredBy(output) });
    const run = new CellRun(this.cell.label, source, code, this.flags, new Map(this.defined));
    for (const [name, variable] of this.lost) if (run.names.includes(name)) run.variables.set(name, variable);
    const before = new Map(run.names.map((name) => [name, this.defined.get(name)?.[name]]));
    this.running = { run, declarations: declOutput + namespacesLost(this.declarations, declOutput), before };

    // tslab loads afresh only the modules that it is handed, and any of them may import the one that was edited.
    const isEdited = sideOutputs.some(({ path, data }) => (this.modules.get(path)?.data ?? data) !== data);
    for (const module of sideOutputs) this.modules.set(module.path, module);
    return {
      output: `exports.value = await ${START}(require);`,
      hasToplevelAwait: true,
      lastExpressionVar: 'value',
      sideOutputs: isEdited ? [...this.modules.values()] : sideOutputs,
      diagnostics,
    };
  }

  private requireNone(diagnostics: Diagnostic[]): Diagnostic[] {
    if (diagnostics.length === 0) return diagnostics;
    const hasModel = /\bmilp\b|\.model\(|ProblemModel/.test(this.declarations + this.cell.source);
    throw new CompileError(explained(diagnostics, hasModel), this.cell.source);
  }
}
