import { InputError } from '../core/errors.js';
import { checkSettings, INTEGER, show } from '../core/settings.js';

/** Tabu search's short-term memory: what the last `tenure` steps changed, such as nodes or `${node} ${parent}`. */
export class TabuList {
  private readonly tenure: number;
  private step = 0;
  /** The last step that changed each key. */
  private readonly changedAt = new Map<number | string, number>();

  constructor(options: { tenure: number }) {
    this.tenure = checkSettings({ tenure: { ...INTEGER, min: 0 } }, options, 'option', ['tenure']).tenure;
  }

  /** Whether `key` is tabu. */
  has(key: number | string): boolean {
    return this.step - (this.changedAt.get(key) ?? -Infinity) < this.tenure;
  }

  /** Ends a step, and makes `keys` tabu for the next `tenure` steps. Call it once a step, with all that step's keys. */
  push(...keys: (number | string)[]): void {
    this.step++;
    for (const key of keys) {
      // An object would be compared by identity, and so never be found again.
      if (typeof key !== 'number' && typeof key !== 'string')
        throw new InputError(`a tabu key must be a number or text, not ${show(key)}.`);
      this.changedAt.set(key, this.step);
    }
  }
}
