// A TypeDoc plugin. Public signatures mention many types that are not exported, such as each problem's functions and
// each method's parameters. This gives each of them a page, under "Supporting types".
import { resolve } from 'node:path';
import { Converter, makeRecursiveVisitor, ReflectionKind, TypeScript as ts } from 'typedoc';

/** @param {import('typedoc').Application} app */
export function load(app) {
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, (context) => {
    const [program] = context.programs;
    context.setActiveProgram(program);
    const group = context.createDeclarationReflection(
      ReflectionKind.Namespace,
      undefined,
      undefined,
      'Supporting types',
    );
    context.finalizeDeclarationReflection(group);
    const scope = context.withScope(group);
    const seen = new Set();
    const visitor = makeRecursiveVisitor({
      reference({ reflection, symbolId, refersToTypeParameter }) {
        if (reflection || refersToTypeParameter || symbolId?.packageName !== 'netdesign') return;
        const source = program.getSourceFile(resolve(symbolId.packagePath));
        const flags = ts.SymbolFlags.Type | ts.SymbolFlags.Function;
        const symbol = source && context.checker.resolveName(symbolId.qualifiedName, source, flags, true);
        if (!symbol || seen.has(symbol)) return;
        seen.add(symbol);
        context.converter.convertSymbol(scope, symbol);
      },
    });
    // A type that is added may mention others.
    for (let known = -1; known < seen.size;) {
      known = seen.size;
      for (const each of context.project.getReflectionsByKind(ReflectionKind.All)) {
        const { type, extendedTypes = [] } = /** @type {import('typedoc').DeclarationReflection} */ (each);
        for (const mentioned of [type, ...extendedTypes]) mentioned?.visit(visitor);
      }
    }
    context.setActiveProgram(undefined);
  });
}
