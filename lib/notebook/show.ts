import { outputsOf } from './display/outputs.js';
import { scopes } from './scope.js';

/**
 * Shows each value as it would show as a cell's last value: a table, an instance, a result, a figure, or anything else.
 * A promise shows once it settles, and the cell waits for it. Outside a notebook, this prints text.
 */
export function show(...values: unknown[]): void {
  const scope = scopes.getStore();
  const showNow = (value: unknown): void => {
    for (const data of outputsOf(value, { picture: scope?.wantsPictures ?? false })) {
      if (scope) scope.display(data);
      else console.log(data['text/plain'] ?? value);
    }
  };
  // Outputs keep the order of the calls, so all that follows a promise waits for it.
  const earlier = scope?.pending.at(-1);
  if (!earlier && !values.some((value) => value instanceof Promise)) return values.forEach(showNow);
  const shown = Promise.all([earlier, ...values]).then(([, ...settled]) => settled.forEach(showNow));
  if (!scope) return;
  scope.pending.push(shown);
  // A rejection fails the cell, which awaits it.
  shown.catch(() => {});
}
