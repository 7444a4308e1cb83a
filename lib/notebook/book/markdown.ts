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

/** Markdown and its maths as HTML, which may hold any tags that the text did. */
export function markdownHtml(source: string): string {
  return markdown.render(source);
}
