import { createRequire } from 'node:module';
import type { Converter } from 'tslab/dist/converter.js';

// Both are CommonJS. To `import` them, Node would first scan all 8 MB of the compiler for its exports.
const require = createRequire(import.meta.url);
const requireForTslab = createRequire(require.resolve('tslab'));

/** The very compiler that tslab uses. */
export const ts = requireForTslab('@tslab/typescript-for-tslab') as typeof import('@tslab/typescript-for-tslab');

/** Every part of tslab that the kernel uses. test/notebook/tslab.test.ts pins what it expects of them. */
export const tslab = {
  converter: requireForTslab('./converter.js') as typeof import('tslab/dist/converter.js'),
  executor: requireForTslab('./executor.js') as typeof import('tslab/dist/executor.js'),
  inspect: requireForTslab('./inspect.js') as typeof import('tslab/dist/inspect.js'),
  jupyter: requireForTslab('./jupyter.js') as { lastWriteDisplayData: (content: object, isUpdate: boolean) => void },
  entry: require.resolve('tslab'),
};

/** tslab's converter, with two faults in its watching of the user's files mended. */
export function createConverter(): Converter {
  const original = Object.getOwnPropertyDescriptor(ts.sys, 'setTimeout')!;
  // tslab's `setTimeout` holds one timer, and throws for good once there is a second. The compiler sets a second when
  // a file appears where an import had looked in vain, and the next compilation does that timer's work anyway.
  // tslab's system object inherits from the compiler's, so its assignment calls this setter.
  Object.defineProperty(ts.sys, 'setTimeout', {
    set(this: object, schedule: (task: () => void) => unknown): void {
      const value = (task: () => void): unknown =>
        task.name === 'invalidateResolutionsOfFailedLookup' ? undefined : schedule(task);
      Object.defineProperty(this, 'setTimeout', { value });
    },
  });
  // For `./a.js` the compiler also watches a folder of that name, and then misses changes to the file.
  const watchDirectory = ts.sys.watchDirectory!;
  ts.sys.watchDirectory = (path, ...rest) => (ts.sys.fileExists(path) ? { close() {} } : watchDirectory(path, ...rest));
  const converter = tslab.converter.createConverter();
  Object.defineProperty(ts.sys, 'setTimeout', original);
  return converter;
}
