// Small multiples: several figures become the panels of one. plotly numbers the panels' axes x, x2, x3 and so on.
import { InputError, requireAwaited } from '../core/errors.js';
import { DATA, INTEGER } from '../core/settings.js';
import { CHART_MARGIN } from './charts/axes.js';
import { isFigure, type Attributes, type Figure } from './figure.js';
import { checkOptions, headingOf, labelled } from './labels.js';
import { map, MAP_SETTINGS, type MapOptions } from './map/map.js';
import { colour, DEFAULT_WIDTH, houseFigure } from './style.js';
import type { Drawable } from './subject.js';
import { formatNumber, literal, phrase } from './text.js';

export interface GridOptions extends MapOptions {
  /** One for each panel. By default a panel keeps its own. */
  titles?: readonly (string | number)[];
  columns?: number;
}

/** Pixels between panels, and under the last row. Maps need room for a heading, and charts for their axes too. */
const GAPS = { map: { across: 44, down: 56, below: 50 }, chart: { across: 64, down: 96, below: 90 } };
const COLOUR_BAR_WIDTH = 60;
/** The gaps have room for ticks of this many characters, and grow by a character's width for each one more. */
const TICK = { characters: 5, characterWidth: 6 };
/** With room for the headings of the first row. */
const TOP_MARGIN = 60;

export function grid(things: readonly (Drawable | Figure)[], given: GridOptions = {}): Figure {
  const options = checkOptions(given, { ...MAP_SETTINGS, titles: DATA, columns: { ...INTEGER, min: 1 } });
  requireAwaited(things);
  if (!Array.isArray(things) || things.length === 0) throw new InputError('plot.grid needs a list of things to draw.');
  const { instance, outline, titles, width = DEFAULT_WIDTH } = options;
  if (titles !== undefined && !(Array.isArray(titles) && titles.length === things.length)) {
    throw new InputError(`titles must be a list of ${things.length}, one for each panel.`);
  }
  const columns = Math.min(things.length, options.columns ?? (things.length === 4 ? 2 : 3));
  const rows = Math.ceil(things.length / columns);
  const panelWidth = Math.max(100, width / columns);
  const mapOptions = {
    instance,
    outline,
    labels: options.labels ?? (columns > 2 ? false : undefined),
    width: panelWidth,
  };
  const panels = things.map((thing) => (isFigure(thing) ? thing : map(thing, mapOptions)));
  if (panels.some(({ layout, frames }) => frames || layout.sliders || layout.xaxis2)) {
    throw new InputError('a grid cannot hold a player, a slider or another grid.');
  }

  // Sizes, in pixels. Maps with the same colour scale share one colour bar.
  const areMaps = panels.every(({ layout }) => layout.xaxis?.visible === false);
  const gap = areMaps ? GAPS.map : GAPS.chart;
  const bars = panels.map(({ data }) => data.find((one) => one.colorbar ?? one.marker?.colorbar));
  const scales = bars.map((bar) => JSON.stringify([bar?.marker?.cmin, bar?.marker?.cmax, bar?.marker?.colorbar]));
  const sharesBar = areMaps && new Set(scales).size === 1;
  const barWidth = bars.some(Boolean) && !sharesBar ? COLOUR_BAR_WIDTH + longTicks(panels, 'z') : 0;
  const across = gap.across + barWidth + (areMaps ? 0 : longTicks(panels, 'y'));
  const panelHeight = areMaps ? Math.min(340, (panelWidth - across) * Math.max(0.4, ...panels.map(aspect))) : 220;
  const innerHeight = rows * panelHeight + (rows - 1) * gap.down;

  const layout: Attributes = { annotations: [], shapes: [], showlegend: panels.some((one) => one.layout.showlegend) };
  const listed = new Set<string>();
  // A map's series that has no group joins that of a sketch's which looks the same.
  const entries = panels.flatMap((panel) => panel.data).filter((trace) => trace.showlegend !== false);
  const groups = new Map(entries.filter((one) => one.legendgroup).map((one) => [lookOf(one), one.legendgroup]));
  const data = panels.flatMap((panel, index) => {
    const column = index % columns;
    const id = index === 0 ? '' : String(index + 1);
    const xDomain = domain(column, columns, across / width);
    const yDomain = domain(rows - 1 - Math.floor(index / columns), rows, gap.down / innerHeight);
    addPanel(layout, panel, id, xDomain, yDomain);
    layout.annotations.push(onAxes(panelHeading(panel, titles?.[index], areMaps), id));

    // An axis has no title where the panel below it, or to its left, has the same. Null tells `stack` to restore it.
    const repeats = (key: string, other: number): boolean =>
      panels[other]?.layout[key]?.title?.text === panel.layout[key]?.title?.text;
    if (repeats('xaxis', index + columns)) layout[`xaxis${id}`].title = null;
    if (column > 0 && repeats('yaxis', index - 1)) layout[`yaxis${id}`].title = null;

    const bar = { x: xDomain[1], y: yDomain[0], yanchor: 'bottom', len: yDomain[1] - yDomain[0] };
    return panel.data.map((trace): Attributes => {
      // Series that look alike share one legend entry. Those that only share a name must not.
      const legendgroup = (areMaps && (trace.legendgroup || groups.get(lookOf(trace)))) || lookOf(trace);
      const showlegend = panel.layout.showlegend !== false && trace.showlegend !== false && !listed.has(legendgroup);
      if (showlegend) listed.add(legendgroup);
      const placed = withColourBar(areMaps ? shrunk(trace, columns) : trace, bar, !sharesBar || index === columns - 1);
      return { ...placed, xaxis: `x${id}`, yaxis: `y${id}`, legendgroup, showlegend };
    });
  });

  // What a page needs to stack the panels on a phone.
  layout.meta = { grid: { count: panels.length, columns, ...gap } };
  layout.margin = { ...CHART_MARGIN, ...(areMaps && { l: 20, r: 20 }), t: TOP_MARGIN };
  const figure = labelled(houseFigure(data, layout), options);
  figure.layout.height = options.height ?? Math.round(innerHeight + figure.layout.margin.t + gap.below);
  return figure;
}

function lookOf(trace: Attributes): string {
  return phrase(trace.name, trace.mode === 'lines' ? trace.line?.color : trace.marker?.color);
}

/** Copies a panel's axes, shapes and notes into the grid's `layout`, under the axis number `id`. */
function addPanel(layout: Attributes, panel: Figure, id: string, xDomain: number[], yDomain: number[]): void {
  const { xaxis = {}, yaxis = {}, annotations = [], shapes = [], barmode, boxmode } = panel.layout;
  layout[`xaxis${id}`] = { ...xaxis, domain: xDomain, anchor: `y${id}` };
  layout[`yaxis${id}`] = { ...yaxis, domain: yDomain, anchor: `x${id}` };
  if (yaxis.scaleanchor) layout[`yaxis${id}`].scaleanchor = `x${id}`;
  Object.assign(layout, barmode && { barmode }, boxmode && { boxmode });
  layout.shapes.push(...shapes.map((shape: Attributes) => onAxes(shape, id)));
  layout.annotations.push(...annotations.map((note: Attributes) => onAxes(note, id)));
}

/**
 * The trace with its colour bar, if it has one, moved to `place`. A heat map has one itself, and a map in its marker.
 */
function withColourBar(trace: Attributes, place: Attributes, showscale: boolean): Attributes {
  const { colorbar, marker } = trace;
  if (colorbar) return { ...trace, colorbar: { ...colorbar, ...place } };
  if (!marker?.colorbar) return trace;
  return { ...trace, marker: { ...marker, showscale, colorbar: { ...marker.colorbar, ...place } } };
}

/** The pixels that the ticks for these values need beyond the usual. */
function longTicks(panels: readonly Figure[], letter: 'y' | 'z'): number {
  const values = panels.flatMap(({ data }) => data.flatMap((trace) => [trace[letter]].flat(2)));
  const largest = values.reduce(
    (most, value) => (typeof value === 'number' ? Math.max(most, Math.abs(value)) : most),
    0,
  );
  return TICK.characterWidth * Math.max(0, formatNumber(largest, 1).length - TICK.characters);
}

/** A map's height over its width. */
function aspect({ layout: { xaxis, yaxis } }: Figure): number {
  return xaxis.range && yaxis?.range ? (yaxis.range[1] - yaxis.range[0]) / (xaxis.range[1] - xaxis.range[0]) : 1;
}

/** The part of [0, 1] that one of `count` panels takes. */
function domain(index: number, count: number, wantedGap: number): [number, number] {
  const gap = Math.min(wantedGap, 0.5 / count);
  const size = (1 - gap * (count - 1)) / count;
  return [index * (size + gap), Math.min(1, index * (size + gap) + size)];
}

/** Ties a note or a shape to its panel's axes. */
function onAxes(item: Attributes, id: string): Attributes {
  const ref = (letter: string, old = letter): string => letter + id + (old === letter ? '' : ' domain');
  return { ...item, xref: ref('x', item.xref), yref: ref('y', item.yref) };
}

function panelHeading(panel: Figure, given: string | number | undefined, isCentred: boolean): Attributes {
  const { title, subtitle } = headingOf(panel);
  // A narrow panel has room for the cost and its certificate, but not for the method.
  const brief = literal(phrase(...subtitle.split(' · ').slice(0, 2)));
  const second = brief && `<br><span style="font-size:11px;color:${colour.muted}">${brief}</span>`;
  const side = isCentred ? 'center' : 'left';
  const place = { xref: 'paper', yref: 'paper', x: isCentred ? 0.5 : 0, y: 1, xanchor: side, yanchor: 'bottom' };
  return {
    ...place,
    text: `<b>${literal(given ?? title)}</b>${second}`,
    align: side,
    yshift: 2,
    showarrow: false,
  };
}

/** A map's marks and lines shrink with its panel. */
function shrunk(trace: Attributes, columns: number): Attributes {
  const scale = Math.max(0.55, columns ** -0.33);
  const { marker, line } = trace;
  return {
    ...trace,
    ...(typeof marker?.size === 'number' && { marker: { ...marker, size: marker.size * scale } }),
    ...(line?.width && { line: { ...line, width: line.width * scale } }),
  };
}
