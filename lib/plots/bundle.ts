import type { Figure } from './figure.js';
import { headingOf } from './labels.js';
import { picture, undrawable } from './picture/svg.js';
import { CONFIG } from './style.js';
import { phrase } from './text.js';

export const PLOTLY_TYPE = 'application/vnd.plotly.v1+json';

/**
 * A figure as a Jupyter output: interactive where plotly's renderer is, and a picture everywhere else.
 * The first picture takes a second or two and later ones a tenth, so a live redraw asks for none.
 */
export function mimeBundle(figure: Figure, options: { picture?: boolean } = {}): Record<string, unknown> {
  const { title, subtitle } = headingOf(figure);
  const hasPicture = (options.picture ?? true) && !undrawable(figure);
  return {
    [PLOTLY_TYPE]: { ...figure, config: { ...CONFIG, ...figure.config } },
    ...(hasPicture && { 'image/svg+xml': picture(figure).svg }),
    'text/plain': title ? `Figure: ${phrase(title, subtitle)}` : 'Figure',
  };
}
