import type { Attributes } from '../figure.js';
import type { FigureOptions } from '../labels.js';
import { colour, DEFAULT_WIDTH } from '../style.js';
import { formatNumber } from '../text.js';
import type { Canvas } from './canvas.js';

/** Pixels that the margins take across, and that the heading and the legend take down. */
const AROUND = { width: 40, height: 110 };

/** The height that suits a map's shape, and its scale at that size. */
export function mapSize({ view }: Canvas, options: FigureOptions): { height: number; pixelsPerUnit: number } {
  const across = ((options.width ?? DEFAULT_WIDTH) - AROUND.width) / (view.right - view.left);
  const snug = Math.round(across * (view.top - view.bottom)) + AROUND.height;
  const height = options.height ?? Math.min(560, Math.max(300, snug));
  return { height, pixelsPerUnit: Math.min(across, (height - AROUND.height) / (view.top - view.bottom)) };
}

/** Hidden axes of equal scale, and on a regional map a scale bar. */
export function mapLayout(canvas: Canvas, options: FigureOptions): Attributes {
  const { left, right, bottom, top } = canvas.view;
  return {
    height: mapSize(canvas, options).height,
    showlegend: true,
    xaxis: { visible: false, range: [left, right] },
    yaxis: { visible: false, range: [bottom, top], scaleanchor: 'x' },
    ...(canvas.hasScale && scaleBar(canvas)),
  };
}

function scaleBar({ view }: Canvas): Attributes {
  const most = (view.right - view.left) / 6;
  const power = 10 ** Math.floor(Math.log10(most));
  const length = power * [5, 2, 1].find((step) => step * power <= most * (1 + 1e-9))!;
  const [x0, x1] = [view.left, view.left + length];
  const line = { color: colour.muted, width: 1.5 };
  const label = { text: `${formatNumber(length)} km`, font: { size: 10, color: colour.muted }, showarrow: false };
  return {
    shapes: [{ type: 'line', xref: 'x', yref: 'paper', x0, x1, y0: 0, y1: 0, line }],
    annotations: [{ ...label, xref: 'x', yref: 'paper', x: (x0 + x1) / 2, y: 0, yanchor: 'bottom' }],
  };
}
