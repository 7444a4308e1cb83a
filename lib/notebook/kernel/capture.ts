import { StringDecoder } from 'node:string_decoder';
import { errorOutput } from '../display/error.js';
import type { Content } from '../protocol/wire.js';
import { isInterruption, scopes } from '../scope.js';
import type { CellScope } from './cell.js';
import { tslab } from './typescript.js';

/** Sends what code prints, displays through tslab or fails to catch to the cell that it came from. */
export function captureOutput(latestCell: () => CellScope): void {
  for (const name of ['stdout', 'stderr'] as const) {
    const decoder = new StringDecoder();
    process[name].write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      (scopes.getStore() ?? latestCell()).write(name, typeof chunk === 'string' ? chunk : decoder.write(chunk));
      const written = rest.at(-1);
      if (typeof written === 'function') process.nextTick(written);
      return true;
    };
  }
  tslab.jupyter.lastWriteDisplayData = (content, isUpdate) =>
    latestCell().publish(isUpdate ? 'update_display_data' : 'display_data', content as Content);

  const report = (thrown: unknown): void => {
    if (!isInterruption(thrown)) process.stderr.write(`Uncaught ${errorOutput(thrown).traceback.join('\n')}\n`);
  };
  process.on('uncaughtException', report).on('unhandledRejection', report);
}
