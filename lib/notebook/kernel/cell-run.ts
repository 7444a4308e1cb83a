import { SourceMap, type SourceMapPayload, type SourceMapping } from 'node:module';
import { types } from 'node:util';
import { runInThisContext } from 'node:vm';
import { cellPlaces } from '../display/error.js';
import { Interrupted, scopes } from '../scope.js';
import { HALTED, STOP } from './flags.js';
import type { Rewritten } from './rewrite.js';
import { ts } from './typescript.js';

/** For each name, an object whose one property, of that name, reads and writes the variable. */
export type Variables = Map<string, Record<string, unknown>>;

const compilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.CommonJS,
  esModuleInterop: true,
  experimentalDecorators: true,
  sourceMap: true,
};

/** Cuts a variable loose from a declaration that never ran. It has no value until it is next set. */
export function unbind(variable: Record<string, unknown>, name: string): void {
  let value: unknown;
  let isSet = false;
  Reflect.deleteProperty(variable, name);
  Object.defineProperty(Object.getPrototypeOf(variable), name, {
    get(): unknown {
      if (isSet) return value;
      throw new ReferenceError(`Cannot access '${name}' before initialization`);
    },
    set(given: unknown): void {
      value = given;
      isSet = true;
    },
  });
}

/** One run of a cell's code, and how far it got. The rewritten cell knows it as `__cell`. */
export class CellRun {
  /** How many of its statements have ended. The cell counts them. */
  done = 0;
  private isAbandoned = false;

  constructor(
    private readonly label: string,
    private readonly source: string,
    private readonly code: Rewritten,
    private readonly flags: Int32Array,
    /** Those of earlier cells. The cell adds its new ones. */
    readonly variables: Variables,
  ) {}

  get names(): string[] {
    return [...new Set(this.code.statements.flatMap(({ names }) => names))];
  }

  /** The names whose declarations have not run to their end. */
  get unset(): string[] {
    const set = this.code.statements.slice(0, this.done).flatMap(({ names }) => names);
    return this.names.filter((name) => !set.includes(name));
  }

  /** Resolves to the cell's last value. */
  async start(require: unknown): Promise<unknown> {
    const { outputText, sourceMapText } = ts.transpileModule(this.code.typescript, { compilerOptions });
    const map = new SourceMap(JSON.parse(sourceMapText!) as SourceMapPayload);
    const script = `netdesign-cell-${cellPlaces.size}`;
    cellPlaces.set(script, (line, column) => this.place((map.findEntry(line, column) as SourceMapping).originalLine));
    const bind = runInThisContext(outputText, { filename: script }) as (...given: unknown[]) => () => unknown;
    const value = await bind(require, this, this.flags)();
    for (const name of this.names.filter((one) => types.isPromise(this.variables.get(one)![one]))) {
      process.stderr.write(`${name} is a promise. For its value, write: const ${name} = await ...\n`);
    }
    return value;
  }

  /** Keeps the cell from going on if it wakes later. Returns the place of the statement in hand. */
  abandon(): string {
    this.isAbandoned = true;
    return this.place(this.code.statements[this.done]?.line ?? 0);
  }

  resume(awaited: unknown): unknown {
    return this.isAbandoned ? this.halt() : awaited;
  }

  isCancelled(): boolean {
    return this.flags[STOP] === HALTED || scopes.getStore()?.signal.aborted === true;
  }

  halt(): never {
    throw new Interrupted();
  }

  /** Gives an imported name its value. If `isLive`, it follows the module's variable until it is declared again. */
  link(name: string, module: Record<string, unknown>, key: string, isLive: boolean): void {
    const variable = this.variables.get(name)!;
    // The default export of a CommonJS module is the module itself.
    const get = (): unknown => (key === '*' || (key === 'default' && !module.__esModule) ? module : module[key]);
    const set = (value: unknown): void => {
      Reflect.deleteProperty(variable, name);
      variable[name] = value;
    };
    variable[name] = get();
    if (isLive) Object.defineProperty(variable, name, { get, set, configurable: true });
  }

  private place(line: number): string {
    return `${this.label}, line ${line + 1}: ${this.source.split('\n')[line]?.trim().slice(0, 120) ?? ''}`;
  }
}
