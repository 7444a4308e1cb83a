import type { Watcher, Work, WorkWatcher } from '../../core/observer.js';
import type { Instance } from '../../core/problem.js';

export function solveProgress(_instance: Instance, _method: string): Required<Pick<Watcher, 'finish'>> {
  return { finish: () => {} };
}

export function workProgress(_work: Work): WorkWatcher {
  return { advance: () => {}, finish: () => {} };
}
