import { isUtf8 } from 'node:buffer';
import { InputError } from '../core/errors.js';
import { MOST_LINES, requireFewPieces } from './limits.js';

/** What Windows-1252 has from 0x80 to 0x9f. Some Node releases decode that encoding as Latin-1, which lacks them. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Decodes UTF-8, UTF-16 or Windows-1252, with or without a mark. Every line of the result ends in `\n`. */
export function decode(bytes: Buffer, file: string): string {
  const text = charactersOf(bytes);
  if (text.includes('\0')) {
    const isOldExcel = bytes.subarray(0, 4).toString('hex') === 'd0cf11e0';
    const cause = isOldExcel
      ? 'an .xls workbook, or one with a password'
      : 'neither text (it has a NUL byte) nor an .xlsx workbook';
    throw new InputError(`this is ${cause}. Save it as plain .xlsx or as CSV.`, { file });
  }
  for (const lineEnd of '\n\r') requireFewPieces(text, lineEnd, MOST_LINES, 'lines', file);
  const plain = text.replaceAll('\ufeff', '').replace(/\r+\n|\r/g, '\n');
  // DOS programs end a file with Ctrl-Z.
  return plain.endsWith('\x1a') ? plain.slice(0, -1) : plain;
}

function charactersOf(bytes: Buffer): string {
  const [first, second, third, fourth] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && fourth === 0)) return bytes.toString('utf16le');
  if ((first === 0xfe && second === 0xff) || (second && first === 0 && third === 0)) {
    return Buffer.from(bytes.subarray(0, bytes.length & ~1))
      .swap16()
      .toString('utf16le');
  }
  if (isUtf8(bytes)) return bytes.toString('utf8');
  return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (code) => WINDOWS_1252[code.charCodeAt(0) - 0x80]);
}
