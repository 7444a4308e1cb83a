const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** Text that plotly shows as it is. Left alone, it would read tags, `$maths$` and `%{templates}` in it. */
export function literal(value: unknown): string {
  return String(value)
    .replace(/[&<>]/g, (character) => ENTITIES[character])
    .replace(/\$/g, '&#36;')
    .replace(/%\{/g, '%&#123;');
}

/** A figure's text as a reader sees it: the reverse of `literal`, less any tags of our own. */
export function readable(markup: string): string {
  const characters: Record<string, string> = { amp: '&', lt: '<', gt: '>', '#36': '$', '#123': '{' };
  return markup
    .replace(/<br>/g, ' ')
    .replace(/<[^>]*>/g, '')
    .replace(/&(amp|lt|gt|#36|#123);/g, (_, name: string) => characters[name]);
}

/** Keeps `digits` significant digits, and every digit before the point. */
export function formatNumber(value: number, digits = 6): string {
  const precision =
    Math.abs(value) >= 10 ** digits ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits };
  return (value || 0).toLocaleString('en-US', precision).replace('-', '−');
}

/** Joins the parts that are present into one line. */
export function phrase(...parts: (string | false | null | undefined)[]): string {
  return parts.filter(Boolean).join(' · ');
}
