import { InputError } from '../../core/errors.js';
import { escapeHtml } from '../../plots/text.js';
import type { Sheet, SheetCell } from './sheet.js';

export interface Captions {
  /** For LaTeX: makes the table a float with this caption. It is text, not LaTeX. */
  caption?: string;
  /** For LaTeX: the float's `\label`. */
  label?: string;
}

/** A cell is one line, and holds nothing that could drive a terminal. */
function oneLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ');
}

export function markdown({ columns, rows }: Sheet): string {
  const escape = (text: string): string => oneLine(text).replace(/[\\`*_[\]<>|&~$]/g, '\\$&');
  const cell = ({ text, isBest }: SheetCell): string => (isBest ? `**${text}**` : escape(text));
  const lines = [columns.map(({ name }) => escape(name)), ...rows.map((row) => row.map(cell))];
  const widths = columns.map((_, at) => lines.reduce((width, line) => Math.max(width, line[at].length), 3));
  lines.splice(
    1,
    0,
    columns.map(({ isNumeric }, at) => (isNumeric ? ':' : '').padStart(widths[at], '-')),
  );
  const padded = (text: string, at: number): string =>
    columns[at].isNumeric ? text.padStart(widths[at]) : text.padEnd(widths[at]);
  return lines.map((line) => `| ${line.map(padded).join(' | ')} |\n`).join('');
}

const LATEX_SIGNS: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '`': '\\textasciigrave{}',
  "'": '\\textquotesingle{}',
  '"': '\\texttt{\\char34}',
  // At the start of a row, these would be read as arguments of the command before.
  '[': '{[}',
  '*': '{*}',
};

function escapeLatex(text: string): string {
  const escaped = oneLine(text).replace(/[\\~^<>|`'"[*{}$&#_%]/g, (sign) => LATEX_SIGNS[sign] ?? `\\${sign}`);
  // Two hyphens would join into a dash.
  return escaped.replace(/-(?=-)/g, '-{}');
}

export function latex({ columns, rows }: Sheet, { caption, label }: Captions): string {
  if (label !== undefined && !/^[\w:.-]+$/.test(label))
    throw new InputError('label may hold only letters, digits and : . _ -');
  const cell = ({ text, isNumber, isBest }: SheetCell): string => {
    if (!isNumber) return escapeLatex(text);
    const maths = text.replace(/e\+?(-?\d+)$/, '\\times10^{$1}');
    if (/^[\d.]+$/.test(text)) return isBest ? `\\textbf{${text}}` : text;
    return isBest ? `{\\boldmath$${maths}$}` : `$${maths}$`;
  };
  const line = (cells: readonly string[]): string => `${cells.join(' & ')} \\\\`;
  const tabular = [
    `\\begin{tabular}{${columns.map(({ isNumeric }) => (isNumeric ? 'r' : 'l')).join('')}}`,
    ...['\\toprule', line(columns.map(({ name }) => escapeLatex(name))), '\\midrule'],
    ...rows.map((row) => line(row.map(cell))),
    ...['\\bottomrule', '\\end{tabular}'],
  ];
  if ((caption ?? label) === undefined) return `${tabular.join('\n')}\n`;
  const heading = `\\caption{${escapeLatex(caption ?? '')}}${label === undefined ? '' : `\\label{${label}}`}`;
  return `${['\\begin{table}', '\\centering', heading, ...tabular, '\\end{table}'].join('\n')}\n`;
}

export function html({ columns, rows }: Sheet): string {
  const align = (at: number): string => (columns[at].isNumeric ? ' style="text-align:right"' : '');
  const head = columns.map(({ name }, at) => `<th${align(at)}>${escapeHtml(name)}</th>`).join('');
  const cell = ({ text, isBest }: SheetCell, at: number): string =>
    `<td${align(at)}>${isBest ? `<b>${text}</b>` : escapeHtml(text)}</td>`;
  const body = rows.map((row) => `<tr>${row.map(cell).join('')}</tr>\n`).join('');
  return `<table>\n<thead><tr>${head}</tr></thead>\n<tbody>\n${body}</tbody>\n</table>\n`;
}
