import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

export const PROBLEMS = ['ring-star', 'steiner', 'terminal-connection', 'capacitated-tree', 'hub', 'routing'];

/** Every command, flag, method and parameter that a build's help names, one to a line. */
export function commandFacts(root: string, words: string[] = []): string[] {
  const help = execFileSync(process.execPath, [join(root, 'dist/cli/main.js'), ...words, '--help'], {
    encoding: 'utf8',
  });
  const section = (title) => help.split(/\n(?=\S)/).find((text) => text.startsWith(title)) ?? '';
  const all = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);
  // The name of a flag's value is only help, but whether it takes one is a promise.
  const flags = all(help, /^ {2}((?:-\w, )?--[\w-]+(?: [<[]\S+)?)/gm).map((flag) => flag.replace(/[<[]\S+/, 'VALUE'));
  let method = '';
  const methods = all(section('Methods'), /^ {2}((?: {2})?[\w-]+)/gm).map((name) =>
    name.startsWith(' ') ? `--method ${method} --param ${name.trim()}` : `--method ${(method = name)}`,
  );
  const takesProblem = words.length === 1 && help.includes('<problem>');
  const below = takesProblem ? PROBLEMS : all(section('Commands'), /^ {2}([\w-]+)/gm).filter((name) => name !== 'help');
  return [
    ...[...flags, ...methods].map((fact) => ['netdesign', ...words, fact].join(' ')),
    ...below.flatMap((word) => commandFacts(root, [...words, word])),
  ];
}
