import { plotlySource } from '../picture/studio.js';
import { DARK_COLOURS } from '../style.js';
import { escapeHtml } from '../text.js';
import { darkened, drawFigures } from './script.js';
import { PAGE_STYLE } from './style.js';

export interface Page {
  /** Text. */
  readonly title: string;
  /** HTML. Its content belongs in a `<main>`. */
  readonly body: string;
  /** More HTML for the head, such as a style sheet. */
  readonly head?: string;
}

/** plotly, and the script that draws each `figureHtml` of a page with it. */
export function figureScript(): string {
  return `${plotlySource()}\n;${darkened}\n(${drawFigures})(${JSON.stringify(DARK_COLOURS)});\n`;
}

export function page({ title, body, head = '' }: Page): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="data:,">
<title>${escapeHtml(title)}</title>
${head}
</head>
<body>
${body}
</body>
</html>
`;
}

/** A page in the house style that needs no other file. */
export function standalonePage({ title, body, head = '' }: Page): string {
  const script = `<script>${figureScript().replace(/<(?=\/script|!--)/gi, '\\x3c')}</script>`;
  return page({ title, head: `<style>${PAGE_STYLE}</style>${head}`, body: body + script });
}
