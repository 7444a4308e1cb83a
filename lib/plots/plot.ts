import { bars } from './charts/bars.js';
import { box } from './charts/box.js';
import { heatmap } from './charts/heatmap.js';
import { lines } from './charts/lines.js';
import { scatter } from './charts/scatter.js';
import { changes } from './changes.js';
import type { Figure } from './figure.js';
import { grid } from './grid.js';
import { map, type MapOptions } from './map/map.js';
import { sketch } from './steps/still.js';
import { steps } from './steps/player.js';
import type { Drawable } from './subject.js';
import { trace } from './trace.js';

/**
 * Draws an instance, a result, a working solution or a scene as a map. Its members draw everything else.
 * Every call gives a plain plotly figure, which shows itself as a cell's last value, and which `save` writes.
 */
export const plot = Object.assign((thing: Drawable, options?: MapOptions): Figure => map(thing, options), {
  /** The best cost and the lower bound against time, for one result or several. */
  trace,
  /** A player for a result that was solved with `record`: play, pause and scrub through its steps. */
  steps,
  /** A state that is no solution, such as an LP's fractional optimum, over its instance. */
  sketch,
  /** Small multiples: anything that `plot` draws, or figures, side by side under one legend. */
  grid,
  /** Two results or working solutions on one map: the links that the second keeps, adds and drops, or its changes of hubs. */
  changes,
  /** A line through each series of a table, with an optional band. */
  lines,
  /** A bar for each row of a table. */
  bars,
  /** A point for each row of a table. */
  scatter,
  /** The spread of `y` for each value of `x`. */
  box,
  /** A coloured cell for each pair of `x` and `y`. */
  heatmap,
});
