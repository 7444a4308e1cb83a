import type { Figure } from '../figure.js';
import { headingOf } from '../labels.js';
import { CONFIG, DEFAULT_HEIGHT } from '../style.js';
import { escapeHtml, phrase } from '../text.js';

/** A figure's place in a page, which the page's script fills. `fallback` is what shows where scripts do not run. */
export function figureHtml(figure: Figure, fallback = ''): string {
  const { title, subtitle } = headingOf(figure);
  // With no `<` in it, no text of the figure's can end the element.
  const json = JSON.stringify({ ...figure, config: { ...CONFIG, ...figure.config } }).replaceAll('<', '\\u003c');
  const height = Number(figure.layout.height) || DEFAULT_HEIGHT;
  return (
    `<figure class="plot" aria-label="${escapeHtml(phrase(title, subtitle) || 'Figure')}" style="--height:${height}px">` +
    `<script type="application/json">${json}</script>${fallback && `<noscript>${fallback}</noscript>`}</figure>`
  );
}
