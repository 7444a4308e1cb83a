import type { Converter, Diagnostic } from 'tslab/dist/converter.js';
import type { Executor } from 'tslab/dist/executor.js';
import { Interrupted, scopes } from '../scope.js';
import { explained } from './diagnostics.js';
import { HALTED, STOP } from './flags.js';
import { sharePackages } from './packages.js';
import { hasTopLevelForAwait, HOOK, withPlainNames, withStoppableLoops, type Hook } from './rewrite.js';
import { tslab } from './typescript.js';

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

/** tslab's compiler and executor, made to return a cell's value and to throw its error. */
export class Interpreter {
  readonly converter: Converter;
  private readonly executor: Executor;
  /** The types of earlier cells. tslab's own record omits a cell that was stopped, though its variables exist. */
  declarations = '';
  private source = '';
  private outcome: { value?: unknown; error?: unknown } = {};

  constructor(flags: Int32Array) {
    const isCancelled = (): boolean => flags[STOP] === HALTED || scopes.getStore()?.signal.aborted === true;
    const halt = (): never => {
      throw new Interrupted();
    };
    Object.defineProperty(globalThis, HOOK, { value: { flags, isCancelled, halt } satisfies Hook });
    sharePackages(process.cwd());
    this.converter = tslab.converter.createConverter();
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

  /** Resolves to the cell's last value, awaited. */
  async run(source: string): Promise<unknown> {
    const { locals } = this.executor;
    const before = { ...locals };
    this.source = source;
    this.outcome = {};
    if (await this.executor.execute(source)) return this.outcome.value;
    // A cell begins by clearing the names that it declares. Those that it never reached get their values back.
    for (const [name, value] of Object.entries(before)) if (locals[name] === undefined) locals[name] = value;
    throw this.outcome.error;
  }

  /** Stops waiting for the cell in hand. */
  abandon(): void {
    this.executor.interrupt();
  }

  private compile(source: string): ReturnType<Converter['convert']> {
    const converted = this.converter.convert(this.declarations, withPlainNames(source));
    const { output = '', declOutput = '', diagnostics, hasToplevelAwait } = converted;
    this.requireNone(diagnostics);
    this.declarations = declOutput;
    return {
      ...converted,
      output: withStoppableLoops(output),
      hasToplevelAwait: hasToplevelAwait || hasTopLevelForAwait(output),
    };
  }

  private requireNone(diagnostics: Diagnostic[]): Diagnostic[] {
    if (diagnostics.length > 0) throw new CompileError(explained(diagnostics), this.source);
    return diagnostics;
  }
}
