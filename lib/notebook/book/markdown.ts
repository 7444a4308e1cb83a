import katexPlugin from '@vscode/markdown-it-katex';
import highlighter from 'highlight.js/lib/common';
import MarkdownIt from 'markdown-it';
import { escapeHtml } from '../../plots/text.js';

export function highlighted(code: string, language: string): string {
  if (!highlighter.getLanguage(language)) return escapeHtml(code);
  return highlighter.highlight(code, { language, ignoreIllegals: true }).value;
}

const markdown = new MarkdownIt({ html: true, linkify: true, highlight: highlighted });
markdown.linkify.set({ fuzzyLink: false });
markdown.use(katexPlugin.default as never, { enableBareBlocks: true, throwOnError: false, strict: false });

// Jupyter reads `$i$th` and `2$n$` as maths. The plugin wants a gap outside each dollar sign.
markdown.inline.ruler.before('math_inline', 'math_in_word', (state, isSilent) => {
  const formula = /^\$(?!\s)((?:\\.|[^$\\`\n])+)(?<!\s)\$(?![\d$])/.exec(state.src.slice(state.pos, state.posMax));
  if (!formula || state.src[state.pos - 1] === '$') return false;
  if (!isSilent) state.push('math_inline', 'math', 0).content = formula[1];
  state.pos += formula[0].length;
  return true;
});

/** Markdown and its maths as HTML, which may hold any tags that the text did. */
export function markdownHtml(source: string): string {
  return markdown.render(source);
}
