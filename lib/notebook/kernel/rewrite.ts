import type { Node, SourceFile } from '@tslab/typescript-for-tslab';
import { CELL, HALTED, STOP } from './flags.js';
import { ts } from './typescript.js';

/** The global through which rewritten loops reach the kernel. */
export const HOOK = '__netdesign__';

export interface Hook {
  readonly flags: Int32Array;
  halt(): never;
}

type Insertion = readonly [position: number, text: string];

/** tslab misses a variable of an earlier cell in `{ seed }`, but not in `{ seed: seed }`. Lines keep their numbers. */
export function withoutShorthand(typescript: string): string {
  return insert(typescript, 'cell.ts', (node) =>
    ts.isShorthandPropertyAssignment(node) ? [[node.name.end, `: ${node.name.text}`]] : [],
  );
}

/** tslab sees a top-level `await`, but not a top-level `for await`. */
export function hasTopLevelForAwait(javascript: string): boolean {
  const search = (node: Node): boolean | undefined =>
    !ts.isFunctionLike(node) && ((ts.isForOfStatement(node) && !!node.awaitModifier) || ts.forEachChild(node, search));
  return javascript.includes('for await') && !!search(parse(javascript, 'cell.js'));
}

/**
 * Makes each loop of compiled cell number `cell` obey the stop button, which a signal cannot do after an `await`, nor
 * on Windows. A loop outside any function also ends when its cell has been abandoned.
 */
export function withStoppableLoops(javascript: string, cell: number): string {
  const rewritten = insert(javascript, 'cell.js', (node) => {
    if (!ts.isIterationStatement(node, false)) return [];
    const orAbandoned = ts.findAncestor(node, ts.isFunctionLike) ? '' : ` || __flags[${CELL}] !== ${cell}`;
    return [
      [node.statement.getStart(), `{ if (__flags[${STOP}] === ${HALTED}${orAbandoned}) ${HOOK}.halt(); `],
      [node.statement.end, ' }'],
    ];
  });
  return rewritten === javascript ? javascript : `const __flags = ${HOOK}.flags; ${rewritten}`;
}

function parse(source: string, name: string): SourceFile {
  return ts.createSourceFile(name, source, ts.ScriptTarget.Latest, true);
}

function insert(source: string, name: string, insertionsFor: (node: Node) => Insertion[]): string {
  const insertions: Insertion[] = [];
  const visit = (node: Node): void => {
    insertions.push(...insertionsFor(node));
    ts.forEachChild(node, visit);
  };
  visit(parse(source, name));
  return insertions
    .sort(([a], [b]) => b - a)
    .reduce((text, [position, addition]) => text.slice(0, position) + addition + text.slice(position), source);
}
