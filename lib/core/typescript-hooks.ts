// Node's module hooks for a user's TypeScript files. Node runs them on a thread of their own.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire, type LoadHook, type ResolveHook } from 'node:module';
import { dirname, resolve as resolvePath } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { InputError } from './errors.js';
import { requireSetFields } from './typescript-fields.js';

/** A path or a URL of a TypeScript file. */
export const TYPESCRIPT = /\.m?ts(\?\w*)?$/;

/** The TypeScript file that a relative import in another one means. It may be written `./a.ts`, `./a.js` or `./a`. */
export function typescriptImport(specifier: string, from: string): string | undefined {
  if (!specifier.startsWith('.') || !TYPESCRIPT.test(from)) return undefined;
  const path = resolvePath(dirname(from), specifier);
  const files = [path.replace(/(\.m?)js$/, '$1ts'), `${path}.ts`, resolvePath(path, 'index.ts')];
  return files.find((file) => TYPESCRIPT.test(file) && existsSync(file));
}

export const resolve: ResolveHook = (specifier, context, next) => {
  const { parentURL = '' } = context;
  if (!TYPESCRIPT.test(parentURL)) return next(specifier, context);
  // As in a cell, these are our own copies, in any folder.
  if (['netdesign', 'arquero'].includes(specifier)) return next(specifier, { ...context, parentURL: import.meta.url });
  const file = typescriptImport(specifier, fileURLToPath(parentURL));
  // The query is the version of the user's code, so that an edited import is loaded again.
  return next(file ? pathToFileURL(file).href + new URL(parentURL).search : specifier, context);
};

/** Types are removed, and not checked. */
export const load: LoadHook = (url, context, next) => {
  if (!TYPESCRIPT.test(url)) return next(url, context);
  const ts: typeof import('@tslab/typescript-for-tslab') = createRequire(import.meta.url)(
    '@tslab/typescript-for-tslab',
  );
  const file = fileURLToPath(url);
  const compilerOptions = { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2022, inlineSourceMap: true };
  const text = readFileSync(file, 'utf8');
  requireSetFields(ts, ts.createSourceFile(file, text, compilerOptions.target), file);
  const compiled = ts.transpileModule(text, {
    compilerOptions,
    fileName: file,
    reportDiagnostics: true,
  });
  const fault = compiled.diagnostics?.[0];
  if (!fault) return { format: 'module', source: compiled.outputText, shortCircuit: true };
  const line = fault.file!.getLineAndCharacterOfPosition(fault.start!).line + 1;
  throw new InputError(ts.flattenDiagnosticMessageText(fault.messageText, ' '), { file, line });
};
