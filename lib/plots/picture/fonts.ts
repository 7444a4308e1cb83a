import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Font } from 'fontkit';

const require = createRequire(import.meta.url);

/** Arimo has the glyph widths of Arial and Helvetica, and covers Latin, Greek and Cyrillic. */
export function fontFile(isBold: boolean): string {
  const face = isBold ? '700Bold' : '400Regular';
  return require.resolve(`@expo-google-fonts/arimo/${face}/Arimo_${face}.ttf`);
}

const opened = new Map<string, Font>();

export function openFont(file: string): Font {
  if (!opened.has(file))
    opened.set(file, (require('fontkit') as typeof import('fontkit')).create(readFileSync(file)) as Font);
  return opened.get(file)!;
}

/** In units of the font size. A character that the font lacks is taken to be square, as Chinese ones are. */
export function textWidth(text: string, isBold: boolean): number {
  const font = openFont(fontFile(isBold));
  let width = 0;
  for (const character of text) {
    const code = character.codePointAt(0)!;
    width += font.hasGlyphForCodePoint(code) ? font.glyphForCodePoint(code).advanceWidth / font.unitsPerEm : 1;
  }
  return width;
}
