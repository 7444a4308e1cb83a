import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import cellCompiler from '@tslab/typescript-for-tslab';
import projectCompiler from 'typescript';
import { describe, expect, test } from 'vitest';

const path = (name) => fileURLToPath(new URL(name, import.meta.url)).replaceAll('\\', '/');
const PRELUDE = `import { ringStar } from 'netdesign';\nconst instance = ringStar.generate();\n`;

describe.each([
  ['a strict program', projectCompiler, { strict: true, module: projectCompiler.ModuleKind.NodeNext }],
  [
    'a cell',
    cellCompiler,
    {
      module: cellCompiler.ModuleKind.ESNext,
      moduleResolution: cellCompiler.ModuleResolutionKind.Node10,
      paths: { netdesign: [path('../../dist/index.d.ts')] },
      declaration: true,
    },
  ],
])('the types, in %s', (_, ts, options) => {
  const file = path('scratch.ts');
  let source = '';
  let version = 0;
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({ ...options, target: ts.ScriptTarget.ES2022, types: [], skipLibCheck: true }),
    getScriptFileNames: () => [file],
    getScriptVersion: (name) => (name === file ? String(version) : ''),
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === file ? source : readFileSync(name, 'utf8')),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  const edit = (text) => {
    source = text;
    version++;
  };
  const errorsIn = (text) => {
    edit(text);
    return service.getSemanticDiagnostics(file).map(({ start, messageText }) => {
      return `line ${text.slice(0, start).split('\n').length}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
    });
  };

  test.each(['typed.ts', 'released.ts'])('%s compiles', (name) => {
    expect(errorsIn(readFileSync(path(name), 'utf8'))).toEqual([]);
  });

  test('a wrong method is left for solve to name', () => {
    expect(errorsIn(`${PRELUDE}await ringStar.solve(instance, { method: 'grasp', params: { alpha: 1 } });`)).toEqual(
      [],
    );
  });

  test.each([
    [`{ tiem: 1 }`, /'tiem' does not exist/],
    [`{ method: 'hybrid', time: '1' }`, /'string' is not assignable to type 'number/],
    [`{ method: 'hybrid', params: { alpah: 1 } }`, /Did you mean to write 'alpha'/],
    [`{ method: () => {}, seeds: 1 }`, /Did you mean to write 'seed'/],
  ])('%s gets one short message', (given, message) => {
    const errors = errorsIn(`${PRELUDE}await ringStar.solve(instance, ${given});`);
    expect(errors).toEqual([expect.stringMatching(message)]);
    expect(errors[0]).not.toMatch(/overload/i);
  });

  if (ts !== cellCompiler) return;
  test.each([
    [`ringStar.solve(instance, { method: '|' })`, 'grasp-ils'],
    [`ringStar.solve(instance, { method: 'hybrid', params: { | } })`, 'handover'],
    [`ringStar.tables(instance).|`, 'nodes'],
    [`ringStar.fromTables({ | })`, 'distances'],
    [`ringStar.tables(instance).links.filter((d) => d.|)`, 'cost'],
    [`experiments.run({ problem: ringStar, instances: [], methods: ['|'] })`, 'hybrid'],
    [`experiments.run({ problem: ringStar, instances: [], methods: [{ method: 'hybrid', params: { | } }] })`, 'alpha'],
    [`whatIf(await ringStar.solve(instance), { add: { | } })`, 'nodes'],
  ])('%s completes to %s', (code, name) => {
    const text = `import { experiments, whatIf } from 'netdesign';\n${PRELUDE}${code}`;
    edit(text.replace('|', ''));
    const entries = service.getCompletionsAtPosition(file, text.indexOf('|'), {})?.entries ?? [];
    expect(entries.map((entry) => entry.name)).toContain(name);
  });
});
