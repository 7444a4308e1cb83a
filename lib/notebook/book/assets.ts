import { copyFile, mkdir, readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { figureScript } from '../../plots/page/shell.js';
import { PAGE_STYLE } from '../../plots/page/style.js';
import { BOOK_STYLE } from './style.js';

/** The folder, beside the pages, of what they all share. */
export const ASSETS = 'netdesign-assets';

const SERIF = '@fontsource-variable/source-serif-4';
const SHEETS = ['katex/dist/katex.min.css', `${SERIF}/wght.css`, `${SERIF}/wght-italic.css`];
const LICENCES = ['plotly.js-cartesian-dist-min', 'katex', SERIF];

const require = createRequire(import.meta.url);

export async function writeAssets(out: string): Promise<void> {
  const folder = join(out, ASSETS);
  await mkdir(folder, { recursive: true });
  const sheets = await Promise.all(SHEETS.map((name) => withFontsIn(folder, require.resolve(name))));
  await writeFile(join(folder, 'book.css'), [...sheets, PAGE_STYLE, BOOK_STYLE].join('\n'));
  await writeFile(join(folder, 'figures.js'), figureScript());
  const licences = LICENCES.map(async (name) => {
    const file = join(dirname(require.resolve(`${name}/package.json`)), 'LICENSE');
    return `${name}\n\n${await readFile(file, 'utf8')}`;
  });
  await writeFile(join(folder, 'licences.txt'), (await Promise.all(licences)).join('\n\n'));
}

/** Copies a style sheet's fonts, and returns it pointing at the copies. Every browser reads WOFF2, so the rest go. */
async function withFontsIn(folder: string, sheet: string): Promise<string> {
  const fonts: string[] = [];
  const text = (await readFile(sheet, 'utf8'))
    .replace(/,\s*url\([^)]+\.(woff|ttf)\) format\([^)]+\)/g, '')
    .replace(/url\(([^)]+\.woff2)\)/g, (_, path: string) => {
      fonts.push(join(dirname(sheet), path));
      return `url(${basename(path)})`;
    });
  await Promise.all(fonts.map((font) => copyFile(font, join(folder, basename(font)))));
  return text;
}
