import { createRequire } from 'node:module';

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
