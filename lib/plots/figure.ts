/* eslint-disable @typescript-eslint/no-explicit-any -- users edit plotly's attributes freely, at any depth */

/** A trace, a layout or any part of one, as plotly.js documents them. */
export type Attributes = Record<string, any>;

/** A plain plotly figure. It survives `JSON.stringify`, and you may change any part of it. */
export interface Figure {
  data: Attributes[];
  layout: Attributes;
  frames?: Attributes[];
  config?: Attributes;
}

export function isFigure(value: unknown): value is Figure {
  const { data, layout } = (value ?? {}) as Partial<Figure>;
  return Array.isArray(data) && typeof layout === 'object' && layout !== null;
}
