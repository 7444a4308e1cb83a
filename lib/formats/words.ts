import { InputError } from '../core/errors.js';
import { LARGEST_NUMBER, MOST_NODES, requireNodeCount } from './limits.js';
import { quoted } from './table.js';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Reads a text of words line by line. Each of its errors names the line that it has reached. */
export class Words {
  line = 0;
  private offset = 0;

  constructor(
    private readonly text: string,
    readonly file: string,
  ) {}

  /** The words of the next line that is neither blank nor a comment, or null at the end. */
  nextLine(): string[] | null {
    const { text } = this;
    while (this.offset < text.length) {
      const end = text.indexOf('\n', this.offset);
      const content = text.slice(this.offset, end < 0 ? undefined : end).trim();
      this.offset = end < 0 ? text.length : end + 1;
      this.line++;
      if (content !== '' && content[0] !== '#') return content.split(/\s+/);
    }
    return null;
  }

  fault(cause: string, line: number = this.line): InputError {
    return new InputError(cause, { file: this.file, line });
  }

  number(word: string, what: string): number {
    if (!NUMBER.test(word)) throw this.fault(`${what} must be a number, not ${quoted(word)}.`);
    const value = Number(word);
    if (Math.abs(value) > LARGEST_NUMBER) throw this.fault(`${what} is beyond the limit of ${LARGEST_NUMBER}.`);
    return value;
  }

  cost(word: string): number {
    const cost = this.number(word, "an edge's cost");
    if (cost < 0) throw this.fault(`the cost ${word} is negative. Costs must be zero or more.`);
    return cost;
  }

  count(word: string, things: string): number {
    if (/^\d{1,15}$/.test(word)) return Number(word);
    throw this.fault(`the number of ${things} must be a whole number of at least 0, not ${quoted(word)}.`);
  }

  nodeCount(word: string): number {
    const size = this.count(word, 'nodes');
    requireNodeCount(size, MOST_NODES, { file: this.file, line: this.line });
    return size;
  }

  /** The position of a node that is numbered from 1. */
  node(word: string, size: number): number {
    const number = /^\d+$/.test(word) ? Number(word) : 0;
    if (number >= 1 && number <= size) return number - 1;
    throw this.fault(`unknown node ${quoted(word)}: the nodes are numbered from 1 to ${size}.`);
  }
}

export function numberedNodes(size: number): number[] {
  return Array.from({ length: size }, (_, node) => node + 1);
}
