import type { Progress } from '../core/result.js';
import { figure, percent } from './output.js';

const ERASE_LINE = '\r\x1b[K';

/** One line on standard error that rewrites itself, or null when that is no terminal. */
export function progressLine(): { show(progress: Progress): void; write(line: string): void; clear(): void } | null {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === 'dumb') return null;
  // A line that wraps cannot be rewritten.
  const write = (line: string): void => void stderr.write(ERASE_LINE + line.slice(0, (stderr.columns || 80) - 1));
  return {
    write,
    show: ({ seconds, cost, lowerBound, gap }) => {
      write(`${seconds.toFixed(1)} s   best ${figure(cost)}   bound ${figure(lowerBound)}   gap ${percent(gap)}`);
    },
    clear: () => void stderr.write(ERASE_LINE),
  };
}
