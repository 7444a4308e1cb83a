import type { InputError } from '../core/errors.js';
import { Words } from './words.js';

/** A text of numbers in which line ends mean nothing. It remembers each number's line, for errors. */
export class NumberList {
  readonly values: Float64Array;
  private readonly lines: number[] = [];
  /** How many numbers there are up to the end of each of `lines`. */
  private readonly ends: number[] = [];

  /** Reads the rest of `words`, after `first`, which are the words left over from its current line. */
  constructor(
    private readonly words: Words,
    first: string[] = [],
  ) {
    const values: number[] = [];
    for (let line: string[] | null = first; line; line = words.nextLine()) {
      for (let at = 0; at < line.length; at++) values.push(words.number(line[at], 'each entry'));
      this.lines.push(words.line);
      this.ends.push(values.length);
    }
    this.values = new Float64Array(values);
  }

  /** An error at the line of the number at `position`, or at the last line. */
  fault(position: number, cause: string): InputError {
    return this.words.fault(cause, this.lines[this.ends.findIndex((end) => end > position)] ?? this.lines.at(-1));
  }

  /** `count` numbers from `position` on, none negative. `describe` names one by its place among them. */
  amounts(position: number, count: number, describe: (at: number) => string): Float64Array {
    const amounts = this.values.slice(position, position + count);
    for (let at = 0; at < count; at++) {
      if (amounts[at] < 0) throw this.fault(position + at, `${describe(at)} is negative: ${amounts[at]}.`);
    }
    return amounts;
  }
}
