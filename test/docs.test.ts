import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import typescript from 'typescript';
import { expect, test } from 'vitest';
import { scratch } from './support/scratch.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const textOf = (page) => readFileSync(join(root, page), 'utf8');
const TEACHING = ['docs/extending.md', 'docs/modelling.md'];
const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const snippetsOf = (page) => [...textOf(page).matchAll(/```ts\n(.*?)```/gs)].map(([, code]) => code);
const { folder, path, write } = scratch();
mkdirSync(path('node_modules'));
symlinkSync(root, path('node_modules/netdesign'), 'junction');

test.each([
  'README.md',
  ...['ring-star', 'capacitated-tree', 'hub', 'routing', 'planning', 'extending', 'modelling', 'types'].map(
    (name) => `docs/${name}.md`,
  ),
])('the code in %s runs', (page) => {
  const snippets = snippetsOf(page);
  expect(snippets.length).toBeGreaterThan(0);
  for (const code of snippets) {
    const script = write('snippet.mjs', typescript.transpile(code, { target: typescript.ScriptTarget.ESNext }));
    const { status, stdout, stderr } = spawnSync(process.execPath, [script], { cwd: folder, encoding: 'utf8' });
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    if (!TEACHING.includes(page)) continue;
    const promised = [...code.matchAll(/^console\.log\(.*\); \/\/ (.*)$/gm)].map(([, line]) => line);
    expect(stripVTControlCharacters(stdout).split('\n')).toEqual(expect.arrayContaining(promised));
  }
});

test('the code that teaches the toolkit compiles as strict TypeScript', () => {
  const files = TEACHING.flatMap(snippetsOf).map((code, at) => write(`snippet-${at}.mts`, code));
  const program = typescript.createProgram(files, {
    strict: true,
    skipLibCheck: true,
    module: typescript.ModuleKind.NodeNext,
    typeRoots: [join(root, 'node_modules/@types')],
    types: ['node'],
  });
  const errors = typescript.getPreEmitDiagnostics(program);
  expect(errors.map(({ messageText }) => typescript.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
});

test.each(pages)('the links of %s lead to files', (page) => {
  const prose = textOf(page).replace(/^ {4}.*|`[^`\n]*`/gm, '');
  const targets = [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);
  const files = targets.map((target) => join(root, dirname(page), target));
  // The API reference is written when the package is packed, and package.test.ts looks for it there.
  const reference = join(root, JSON.parse(textOf('typedoc.json')).out, 'index.html');
  expect(files.filter((file) => file !== reference && !existsSync(file))).toEqual([]);
});

test.each(pages)('the links of %s lead to headings', (page) => {
  const anchorsOf = (file) =>
    [...textOf(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const links = [...textOf(page).matchAll(/\]\(([\w/-]+\.md)?#([\w-]+)\)/g)];
  const broken = links.filter(
    ([, file, anchor]) => !anchorsOf(file ? join(dirname(page), file) : page).includes(anchor),
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the reading path gives the length of each file', () => {
  const rows = [...textOf('docs/architecture.md').matchAll(/\]\(\.\.\/(lib\/[^)]+)\) +\| +(\d+) \|/g)];
  expect(rows.length).toBeGreaterThan(10);
  for (const [, file, stated] of rows) {
    const lines = textOf(file).split('\n').length;
    expect(Math.abs(lines - stated), file).toBeLessThanOrEqual(10 + 0.15 * lines);
  }
});
