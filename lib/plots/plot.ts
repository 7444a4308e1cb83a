import type { Result } from '../core/result.js';
import { bars, type BarsOptions } from './charts/bars.js';
import { box, type BoxOptions } from './charts/box.js';
import { heatmap, type HeatmapOptions } from './charts/heatmap.js';
import { lines, type LinesOptions } from './charts/lines.js';
import { scatter, type ScatterOptions } from './charts/scatter.js';
import type { Rows } from './charts/series.js';
import { changes, type ChangesOptions } from './changes.js';
import type { Figure } from './figure.js';
import { grid, type GridOptions } from './grid.js';
import { map, type MapOptions } from './map/map.js';
import { steps, type StepsOptions } from './steps/player.js';
import type { Drawable } from './subject.js';
import { trace, type TraceOptions } from './trace.js';

/** Every call gives a plain plotly figure, which shows itself as a cell's last value, and which `save` writes. */
export interface Plot {
  /** Draws an instance, a result, a working solution or a scene as a map. */
  (thing: Drawable, options?: MapOptions): Figure;
  /** The best cost and the lower bound against time, for one result or several. */
  trace(results: Result | readonly Result[], options?: TraceOptions): Figure;
  /** A player for a result that was solved with `record`: play, pause and scrub through its steps. */
  steps(result: Result, options?: StepsOptions): Figure;
  /** Small multiples: anything that `plot` draws, or figures, side by side under one legend. */
  grid(things: readonly (Drawable | Figure)[], options?: GridOptions): Figure;
  /** Two results on one map, with the links that the second keeps, adds and drops. */
  changes(before: Result, after: Result, options?: ChangesOptions): Figure;
  /** A line through each series of a table, with an optional band. */
  lines(table: Rows, options: LinesOptions): Figure;
  /** A bar for each row of a table. */
  bars(table: Rows, options: BarsOptions): Figure;
  /** A point for each row of a table. */
  scatter(table: Rows, options: ScatterOptions): Figure;
  /** The spread of `y` for each value of `x`. */
  box(table: Rows, options: BoxOptions): Figure;
  /** A coloured cell for each pair of `x` and `y`. */
  heatmap(table: Rows, options: HeatmapOptions): Figure;
}

/** Draws an instance, a result, a working solution or a scene as a map. Its members draw everything else. */
export const plot: Plot = Object.assign((thing: Drawable, options?: MapOptions) => map(thing, options), {
  trace,
  steps,
  grid,
  changes,
  lines,
  bars,
  scatter,
  box,
  heatmap,
});
