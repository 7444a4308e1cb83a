import type { Diagnostic } from 'tslab/dist/converter.js';
import { unknownName } from '../../core/errors.js';
import { groupBy } from '../../core/group-by.js';
import { solveSettings } from '../../core/plan.js';

/** The compiler's complaints about a cell, with the commonest slips put in one sentence. */
export function explained(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  // The parts of one long explanation share their place.
  return [...groupBy(diagnostics, ({ start }) => start).values()].flatMap((parts) => {
    const messageText = plainly(parts.map((part) => part.messageText).join('\n'));
    return messageText ? [{ ...parts[0], messageText }] : parts;
  });
}

function plainly(text: string): string | undefined {
  // A promise that stands for another promise lacks no `await`.
  if (/(?:Argument of type|^Type|on type) 'Promise<(?!.*'Promise<)/m.test(text)) return 'This is a promise: await it.';
  if (text.includes("parameter of type 'TablesByName<")) return 'Name the table, as in fromTables({ nodes: table }).';
  const [sentence, name, type] = /'(\w+)' does not exist in type '(\w*).*$/.exec(text) ?? [];
  return type === 'SolveOptions' ? unknownName('option', name, Object.keys(solveSettings)).message : sentence;
}
