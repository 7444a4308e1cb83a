import { register } from 'node:module';
import { TYPESCRIPT } from './typescript-hooks.js';

let hasHooks: boolean = false;

/** Imports a module that may be a user's, in JavaScript or TypeScript. Only the latter pays for starting the compiler. */
export function importUrl(url: string): Promise<Record<string, unknown>> {
  if (!hasHooks && TYPESCRIPT.test(url)) {
    register('./typescript-hooks.js', import.meta.url);
    process.setSourceMapsEnabled(true);
    hasHooks = true;
  }
  return import(url);
}
