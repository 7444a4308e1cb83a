import type { Node, SourceFile } from '@tslab/typescript-for-tslab';
import { InputError } from './errors.js';

/**
 * A class's fields get their values before its constructor runs, so one that reads a parameter property reads
 * `undefined`. Later compilers refuse that, but ours does not.
 */
export function requireSetFields(
  ts: typeof import('@tslab/typescript-for-tslab'),
  source: SourceFile,
  file?: string,
): void {
  const visit = (node: Node, unset: readonly string[]): void => {
    const isOfThis = ts.isPropertyAccessExpression(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword;
    if (isOfThis && unset.includes(node.name.text)) {
      const line = source.getLineAndCharacterOfPosition(node.getStart(source)).line + 1;
      throw new InputError(`this.${node.name.text} has no value yet. Set this field in the constructor.`, {
        file,
        line,
      });
    }
    const parameters = ts.isClassLike(node)
      ? node.members.filter(ts.isConstructorDeclaration).flatMap((one) => one.parameters)
      : [];
    const properties = parameters.filter(({ modifiers }) => modifiers).map(({ name }) => name.getText(source));
    ts.forEachChild(node, (child) => {
      visit(child, ts.isFunctionLike(child) ? [] : ts.isPropertyDeclaration(child) ? properties : unset);
    });
  };
  visit(source, []);
}
