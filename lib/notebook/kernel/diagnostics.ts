import type { Diagnostic } from 'tslab/dist/converter.js';
import { unknownName } from '../../core/errors.js';
import { groupBy } from '../../core/group-by.js';
import { solveSettings } from '../../core/plan.js';

/** The compiler's complaints about a cell, with the commonest slips put in one sentence. */
export function explained(diagnostics: readonly Diagnostic[], hasModel: boolean): Diagnostic[] {
  // The parts of one long explanation share their place.
  const complaints = [...groupBy(diagnostics, ({ start }) => start).values()].map((parts) => {
    const messageText = plainly(textOf(parts), hasModel);
    return messageText ? [{ ...parts[0], messageText }] : parts;
  });
  // A line that makes one slip several times is told once.
  const alike = groupBy(complaints, (parts) => [parts[0].fileName, parts[0].start.line, textOf(parts)].join());
  return [...alike.values()].flatMap(([first]) => first);
}

const textOf = (parts: readonly Diagnostic[]): string => parts.map((part) => part.messageText).join('\n');

function plainly(text: string, hasModel: boolean): string | undefined {
  // A promise that stands for another promise lacks no `await`.
  if (/(?:Argument of type|^Type|on type) 'Promise<(?!.*'Promise<)/m.test(text)) return 'This is a promise: await it.';
  if (text.includes("parameter of type 'TablesByName<")) return 'Name the table, as in fromTables({ nodes: table }).';
  // The complaint about `2 * x` does not name the type of `x`.
  if (/^Operator .*\bExpression'/.test(text) || (hasModel && text.includes('side of an arithmetic operation')))
    return `${text.replace(/import\(".*?"\)\./g, '')} For a model, write x.plus(y.times(2)).atMost(4).`;
  if (text.includes('allowImportingTsExtensions')) return "Leave .ts off the module's name.";
  const [sentence, name, type] = /'(\w+)' does not exist in type '(\w*).*$/.exec(text) ?? [];
  return type === 'SolveOptions' ? unknownName('option', name, Object.keys(solveSettings)).message : sentence;
}
