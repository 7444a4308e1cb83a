import { escapeHtml } from '../../plots/text.js';
import type { MimeBundle } from '../ipynb.js';

/** The classes keep front ends from reading a user's dollar signs as mathematics. */
export function htmlOutput(html: string, text: string): MimeBundle {
  return { 'text/html': `<div class="tex2jax_ignore mathjax_ignore">${html}</div>`, 'text/plain': text };
}

/** A bold heading and its facts on one line, with each note on a line below. */
export function factsOutput(heading: string, facts: readonly string[], notes: readonly string[] = []): MimeBundle {
  const lines = [facts.map((fact) => ` · ${fact}`).join(''), ...notes];
  return htmlOutput(`<b>${escapeHtml(heading)}</b>${lines.map(escapeHtml).join('<br>')}`, heading + lines.join('\n'));
}
