// Questions about the syntax of a cell, and of the declarations that carry its types to later cells.
import type { FunctionDeclaration, Identifier, ImportDeclaration, Node } from '@tslab/typescript-for-tslab';
import type { SourceFile, Statement, VariableDeclarationList } from '@tslab/typescript-for-tslab';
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
  if (isAmbient(statement) || isContainer(statement)) return [];
  const lists = nodesIn(statement).filter(ts.isVariableDeclarationList);
  return lists.filter(({ parent, flags }) =>
    flags & ts.NodeFlags.BlockScoped ? parent === statement && ts.isVariableStatement(parent) : true,
  );
}

/** The variables of a list of declarations, or of a pattern. */
export function namesIn(node: Node): string[] {
  if (ts.isIdentifier(node)) return [node.text];
  if (ts.isVariableDeclaration(node) || ts.isBindingElement(node)) return namesIn(node.name);
  return node.getChildren().flatMap(namesIn);
}

const isContainer = (node: Node): boolean =>
  ts.isClassDeclaration(node) || ts.isEnumDeclaration(node) || ts.isModuleDeclaration(node);

/** False for a function's overload, and for a namespace of types alone. */
function hasValue(node: Node): boolean {
  if (ts.isModuleDeclaration(node) || ts.isModuleBlock(node)) return !!ts.forEachChild(node, hasValue);
  return ts.isFunctionDeclaration(node) ? !!node.body : isContainer(node) || ts.isVariableStatement(node);
}

/** The names to which a top-level statement gives values. */
export function namesOf(node: Statement): string[] {
  if (ts.isImportDeclaration(node)) return importsOf(node).flatMap(({ name, isType }) => (isType ? [] : name));
  const { name } = node as { name?: Identifier };
  return name && hasValue(node) && !isAmbient(node) ? [name.text] : variableLists(node).flatMap(namesIn);
}

/** The modules that compiled code loads. */
export function requiredBy(javascript: string): string[] {
  const strings = nodesIn(parse(javascript)).filter(ts.isStringLiteral);
  return strings.filter(({ parent }) => parent.getFirstToken()?.getText() === 'require').map(({ text }) => text);
}

/** A test for whether an identifier means a variable of `cell` itself or from outside it, and no local or property. */
export function outerNameTest(cell: FunctionDeclaration): (node: Identifier) => boolean {
  const file = cell.getSourceFile();
  // The last two give today's scopes to a function in a block, and to a parameter's default.
  const options = { noLib: true, noResolve: true, types: [], alwaysStrict: true, target: ts.ScriptTarget.Latest };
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
    if (!symbol?.declarations?.length) return true;
    // Inside a class, an enum or a namespace, its name means that very one.
    const isInside = ts.findAncestor(node, (one) => isContainer(one) && symbol.declarations!.includes(one as never));
    return outer.includes(symbol) && !isInside;
  };
}

/** Each name of an import, with its key in the module. That of the whole module is `*`. */
export function importsOf({ importClause }: ImportDeclaration): { name: string; key: string; isType: boolean }[] {
  return (importClause ? nodesIn(importClause) : []).flatMap((node) => {
    const { name, propertyName = name } = node as { name?: Identifier; propertyName?: Identifier };
    if (!name) return [];
    const key = ts.isImportSpecifier(node) ? propertyName!.text : ts.isNamespaceImport(node) ? '*' : 'default';
    return { name: name.text, key, isType: ts.isTypeOnlyImportOrExportDeclaration(node) };
  });
}

/** The namespaces of a `.d.ts` text that a later one lacks. tslab forgets them after one more cell. */
export function namespacesLost(earlier: string, later: string): string {
  const namespaces = parse(earlier).statements.filter(ts.isModuleDeclaration);
  const lost = namespaces.filter(({ name }) => declarationsOf(later, (other) => other === name.text).trim() === '');
  return lost.map((node) => `${node.getText()}\n`).join('');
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
