// Questions about the syntax of a cell, and of the declarations that carry its types to later cells.
import type {
  BindingName,
  FunctionDeclaration,
  Identifier,
  ImportDeclaration,
  Node,
  SourceFile,
} from '@tslab/typescript-for-tslab';
import type { Statement, VariableDeclarationList } from '@tslab/typescript-for-tslab';
import { ts } from './typescript.js';

export function parse(source: string): SourceFile {
  return ts.createSourceFile('cell.ts', source, ts.ScriptTarget.Latest, true);
}

/** `node` and everything in it, but for what `isClosed`: by default, functions. */
export function nodesIn(node: Node, isClosed: (node: Node) => boolean = ts.isFunctionLike): Node[] {
  return isClosed(node) ? [] : [node, ...node.getChildren().flatMap((child) => nodesIn(child, isClosed))];
}

export const contains = (node: Node, test: (node: Node) => boolean): boolean => nodesIn(node).some(test);

const isAmbient = (node: Statement): boolean =>
  ts.canHaveModifiers(node) && !!ts.getModifiers(node)?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword);

/** The declarations by which a top-level statement makes variables of the cell: its own, and any `var` inside it. */
export function variableLists(statement: Statement): VariableDeclarationList[] {
  if (isAmbient(statement) || ts.isModuleDeclaration(statement) || ts.isClassDeclaration(statement)) return [];
  const lists = nodesIn(statement).filter(ts.isVariableDeclarationList);
  return lists.filter(({ parent, flags }) =>
    flags & ts.NodeFlags.BlockScoped ? parent === statement && ts.isVariableStatement(parent) : true,
  );
}

/** The names to which a top-level statement gives values. */
export function namesOf(node: Statement): string[] {
  if (ts.isImportDeclaration(node)) return importsOf(node).map(({ name }) => name);
  if (ts.isFunctionDeclaration(node)) return node.body && node.name ? [node.name.text] : [];
  if (ts.isClassDeclaration(node) || ts.isEnumDeclaration(node))
    return node.name && !isAmbient(node) ? [node.name.text] : [];
  const namesIn = (name: BindingName): string[] =>
    ts.isIdentifier(name)
      ? [name.text]
      : [...name.elements].filter(ts.isBindingElement).flatMap((one) => namesIn(one.name));
  return variableLists(node).flatMap(({ declarations }) => declarations.flatMap(({ name }) => namesIn(name)));
}

/** A test for whether an identifier means a variable of `cell` itself or from outside it, and no local or property. */
export function outerNameTest(cell: FunctionDeclaration): (node: Identifier) => boolean {
  const file = cell.getSourceFile();
  const options = { noLib: true, noResolve: true, types: [] };
  const host = { ...ts.createCompilerHost(options), getSourceFile: () => file };
  const checker = ts.createProgram([file.fileName], options, host).getTypeChecker();
  const outer = checker.getSymbolsInScope(cell.body!, ts.SymbolFlags.Value | ts.SymbolFlags.Alias);
  return (node) => {
    const { parent } = node;
    const { name, propertyName, label } = parent as { name?: Node; propertyName?: Node; label?: Node };
    const isShorthand = name === node && ts.isShorthandPropertyAssignment(parent);
    const isVariable = isShorthand || ts.isVariableDeclaration(parent) || ts.isBindingElement(parent);
    if (node === propertyName || node === label || (node === name && !isVariable)) return false;
    const symbol = isShorthand ? checker.getShorthandAssignmentValueSymbol(parent) : checker.getSymbolAtLocation(node);
    const declaration = symbol?.declarations?.[0];
    // Inside a class, its name means that very class.
    const isInOwnClass = ts.findAncestor(node, (one) => one === declaration && ts.isClassDeclaration(one));
    return !declaration || (outer.includes(symbol) && !isInOwnClass);
  };
}

/** Each name of an import, with its key in the module. That of the whole module is `*`. */
export function importsOf({ importClause }: ImportDeclaration): { name: string; key: string }[] {
  return (importClause ? nodesIn(importClause) : []).flatMap((node) => {
    if (ts.isImportSpecifier(node)) return { name: node.name.text, key: (node.propertyName ?? node.name).text };
    if (ts.isNamespaceImport(node)) return { name: node.name.text, key: '*' };
    return ts.isImportClause(node) && node.name ? { name: node.name.text, key: 'default' } : [];
  });
}

/** The declarations of a `.d.ts` text whose names pass `test`. */
export function declarationsOf(text: string, test: (name: string) => boolean): string {
  const kept = parse(text).statements.flatMap((node) => {
    if (ts.isImportDeclaration(node)) {
      const imports = importsOf(node).filter(({ name }) => test(name));
      const clauses = imports.map(({ name, key }) => (key === '*' ? `* as ${name}` : `{ ${key} as ${name} }`));
      return clauses.map((clause) => `import ${clause} from ${node.moduleSpecifier.getText()};`);
    }
    if (!ts.isVariableStatement(node))
      return test((node as { name?: Node }).name?.getText() ?? '') ? node.getFullText() : [];
    const { declarations } = node.declarationList;
    const keywords = text.slice(node.pos, declarations.pos);
    return declarations.filter(({ name }) => test(name.getText())).map((one) => `${keywords} ${one.getText()};`);
  });
  return `${kept.join('\n')}\n`;
}
