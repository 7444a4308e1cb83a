// Turns a cell's TypeScript into a function whose variables are shared with all other cells. Lines keep their numbers.
//
// A name has one variable for the life of the kernel. The cell that first declares it does so with `let`, and hands out
// an accessor, through which later cells read and write it: there `beta` becomes `__var_beta.beta`. Declaring the name
// again only assigns to it, so every function sees the new value. Code that stands before the first declaration uses the
// accessor too: if the cell fails between the two, a later cell can still give that code its value.
import type { Identifier, Node, Statement, VariableDeclaration } from '@tslab/typescript-for-tslab';
import { HALTED, STOP } from './flags.js';
import { contains, importsOf, namesIn, namesOf, outerNameTest, parse, variableLists } from './syntax.js';
import { ts } from './typescript.js';

export interface Rewritten {
  /** A function of `require`, the `CellRun` and the flags of flags.ts. It gives the cell as an async function. */
  readonly typescript: string;
  /** The cell's own statements: where each begins, from line 0, and the names that it declares. */
  readonly statements: readonly { readonly line: number; readonly names: readonly string[] }[];
}

export interface Surroundings {
  /** The names that have a variable already. */
  readonly defined: ReadonlyMap<string, unknown>;
  /** The names that have a variable from a failed cell, but no value. They count only once they are declared again. */
  readonly lost: ReadonlyMap<string, unknown>;
  /** The modules from which the cell takes more than types. */
  readonly loaded: readonly string[];
}

/** What is left of text that is removed. */
const lineBreaks = (text: string): string => text.replace(/[^\n]/g, '');

export function rewrite(source: string, { defined, lost, loaded }: Surroundings): Rewritten {
  const file = parse(`async function __cell() {${source}\n}`);
  const cell = file.statements.find(ts.isFunctionDeclaration)!;
  const { statements } = cell.body!;
  const declared = statements.map(namesOf);
  const declarationOf = (name: string): Statement | undefined =>
    statements[declared.findIndex((names) => names.includes(name))];
  const isNew = (name: string): boolean => !defined.has(name) && !(lost.has(name) && declarationOf(name));
  const lists = statements.flatMap(variableLists);
  // New variables keep their declaration, so that to read one before it has a value is an error.
  const assigning = new Set<Node>(lists.filter((list) => !namesIn(list).every(isNew)));
  const imported = statements.filter(ts.isImportDeclaration).flatMap(namesOf);
  const isOuterName = outerNameTest(cell);
  const borrowed = new Set<string>();
  let hoisted = '';

  function variable(name: string): string {
    borrowed.add(name);
    return `__var_${name}.${name}`;
  }

  function printName(node: Identifier): string {
    const { parent, text } = node;
    const isEarly = node.end <= (declarationOf(text)?.pos ?? 0);
    if ((isNew(text) && !imported.includes(text) && !isEarly) || !isOuterName(node)) return text;
    const isKeyToo =
      ts.isBindingElement(parent) &&
      ts.isObjectBindingPattern(parent.parent) &&
      !parent.propertyName &&
      !parent.dotDotDotToken;
    const isShorthand = (isKeyToo || ts.isShorthandPropertyAssignment(parent)) && parent.name === node;
    return isShorthand ? `${text}: ${variable(text)}` : variable(text);
  }

  function printChildren(node: Node): string {
    let text = '';
    let position = node.getStart();
    ts.forEachChild(node, (child) => {
      text += file.text.slice(position, child.getStart()) + print(child);
      position = child.end;
    });
    return text + file.text.slice(position, node.end);
  }

  function print(node: Node): string {
    if (ts.isIdentifier(node)) return printName(node);
    if (ts.isVariableDeclaration(node) && assigning.has(node.parent)) return assignment(node);
    const isExport = node.kind === ts.SyntaxKind.ExportKeyword || node.kind === ts.SyntaxKind.DefaultKeyword;
    if (isExport && node.parent.parent === cell.body) return '';
    const text = printChildren(node);
    if (ts.isVariableDeclarationList(node) && lists.includes(node)) {
      if (!assigning.has(node)) return text.replace(/^const/, 'let');
      const assignments = text.replace(/^\w+/, '');
      return ts.isVariableStatement(node.parent) ? `void (${assignments})` : assignments;
    }
    if (ts.isAwaitExpression(node) && ts.findAncestor(node, ts.isFunctionLike) === cell)
      return `__cell.resume(${text})`;
    const test = stopTest(node, cell);
    return test ? `{ if (${test}) __cell.halt(); ${text} }` : text;
  }

  function assignment({ name, initializer, end, parent }: VariableDeclaration): string {
    const type = lineBreaks(file.text.slice(name.end, initializer?.getStart() ?? end));
    // An anonymous function takes its name from a variable or a key, but not from an assignment to a property.
    const named = (value: string): string =>
      ts.isIdentifier(name) ? `{ ${name.text}: ${value} }.${name.text}` : value;
    if (initializer) return `${print(name)}${type} = ${named(print(initializer))}`;
    return `${print(name)}${type}${parent.flags & ts.NodeFlags.Let ? ' = undefined' : ''}`;
  }

  function printStatement(node: Statement): string {
    const names = namesOf(node);
    const declare = (keyword: string): string =>
      names.filter(isNew).reduce((all, name) => `${all}${keyword} ${name}; `, '');
    if (ts.isExportDeclaration(node) || ts.isExportAssignment(node)) return lineBreaks(node.getText());
    if (ts.isImportDeclaration(node)) {
      const module = (node.moduleSpecifier as { text?: string }).text!;
      const exports = loaded.includes(module) ? `require(${JSON.stringify(module)})` : '({})';
      const bindings = importsOf(node)
        .filter(({ name }) => names.includes(name))
        .map(({ name, key }) => `__cell.link('${name}', ${exports}, '${key}', ${module.startsWith('.')});`);
      return `${declare('let')}${exports}; ${bindings.join(' ')}${lineBreaks(node.getText())}`;
    }
    if (ts.isExpressionStatement(node) && node === statements.at(-1)) return `return await (${print(node.expression)})`;
    const text = print(node);
    const list = variableLists(node).find((one) => assigning.has(one));
    if (list) return declare(list.flags & ts.NodeFlags.BlockScoped ? 'let' : 'var') + text;
    if (names.every(isNew)) return text;
    // A function, class, enum or namespace is declared as written, and then copied to the variable that all cells use.
    const copy = `${variable(names[0])} = ${names[0]}; `;
    if (!ts.isFunctionDeclaration(node)) return `${text}; ${copy}`;
    hoisted += copy;
    return text;
  }

  const body = statements.map(
    (node, at) =>
      `${file.text.slice(node.pos, node.getStart())}${printStatement(node)}; __cell.done = __cell.resume(${at + 1});`,
  );
  const borrowings = [...borrowed].map((name) => `const __var_${name} = __cell.variables.get('${name}'); `);
  // As a class's, an accessor is inlined, and costs nothing in a hot loop.
  const accessors = declared
    .flat()
    .filter(isNew)
    .map(
      (name) =>
        `__cell.variables.set('${name}', new (class { get ['${name}']() { return ${name}; } set ['${name}'](__it) { ${name} = __it; } })()); `,
    );
  const prologue = [...accessors, ...borrowings, hoisted].join('');
  return {
    typescript: `((require, __cell, __flags) => async () => { ${prologue}${body.join('')}\n})`,
    statements: statements.map((node, at) => ({
      line: file.getLineAndCharacterOfPosition(node.getStart()).line,
      names: declared[at],
    })),
  };
}

/**
 * For the body of a loop, the test by which it obeys the stop button. A signal cannot do that after an `await`, nor on
 * Windows. A loop that awaits may sleep through the stop, so it asks whether the run that it belongs to was cancelled.
 */
function stopTest(body: Node, cell: Node): string | null {
  const loop = body.parent;
  if (!ts.isIterationStatement(loop, false) || loop.statement !== body) return null;
  const isForAwait = (node: Node): boolean => ts.isForOfStatement(node) && node.awaitModifier !== undefined;
  if (contains(loop, (node) => ts.isAwaitExpression(node) || isForAwait(node))) return '__cell.isCancelled()';

  // A test would slow an innermost counting loop severalfold. It is left alone where a loop around it has the test,
  // or where it is a function's plain arithmetic.
  const isLoop = (node: Node): boolean => ts.isIterationStatement(node, false);
  const counts = ts.isForStatement(loop) && loop.condition !== undefined && loop.incrementor !== undefined;
  const around = ts.findAncestor(loop.parent, (node) => isLoop(node) || ts.isFunctionLike(node))!;
  const isCovered = isLoop(around) || (around !== cell && !contains(loop, ts.isCallExpression));
  return counts && isCovered && !contains(body, isLoop) ? null : `__flags[${STOP}] === ${HALTED}`;
}
