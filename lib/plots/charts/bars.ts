import { InputError } from '../../core/errors.js';
import type { Figure } from '../figure.js';
import { colour } from '../style.js';
import { readable } from '../text.js';
import { chartFigure } from './axes.js';
import { hoverTemplate, readChart, type ChartOptions, type Rows } from './series.js';

export interface BarsOptions extends ChartOptions {
  /** Puts the series on top of each other, not side by side. */
  stack?: boolean;
}

export function bars(table: Rows, given: BarsOptions): Figure {
  const { series, options } = readChart(table, given, { stack: { kind: 'boolean', summary: 'stack the series' } });
  const data = series.map((one) => {
    const x = one.x.map(String);
    const repeated = new Set(x).size < x.length && x.find((name, at) => x.indexOf(name) < at);
    if (repeated !== false) {
      throw new InputError(
        `several rows have ${options.x} "${readable(repeated!)}". Roll them up, or split them with by.`,
      );
    }
    const marker = { color: one.style.color, line: { color: colour.paper, width: 1 } };
    return { type: 'bar', name: one.name, x, y: one.y, marker, hovertemplate: hoverTemplate(one, options) };
  });
  const layout = {
    barmode: options.stack ? 'stack' : 'group',
    bargap: 0.35,
    yaxis: { showline: false, ticks: '', ticklabelstandoff: 6 },
  };
  const figure = chartFigure(data, options, layout);
  figure.layout.legend.traceorder = 'normal';
  return figure;
}
