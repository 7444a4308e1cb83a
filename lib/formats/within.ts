import { InputError, type Place } from '../core/errors.js';

/** Runs a check that does not know where its subject came from, and adds that place to its error. */
export function within<T>(place: Place, action: () => T): T {
  try {
    return action();
  } catch (thrown) {
    throw thrown instanceof InputError && thrown.file === undefined ? new InputError(thrown.message, place) : thrown;
  }
}
