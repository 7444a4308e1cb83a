import type { Run } from '../core/run.js';
import type { CutModel, Point } from './model.js';
import type { Relaxation } from './relaxation.js';
import { INTEGER_TOLERANCE } from './tolerances.js';

/** At most this many columns are tried out at one node, each for this many pivots a side. */
const MOST_PROBES = 10;
const PROBE_PIVOTS = 40;
/** A column's record is trusted, and it is tried out no more, after this many probes. */
const RELIABLE = 2;

export function fractionalColumns({ priority }: CutModel, { values, support }: Point): number[] {
  return support.filter(
    (column) => priority[column] > 0 && Math.abs(values[column] - Math.round(values[column])) > INTEGER_TOLERANCE,
  );
}

/** Per unit of a column's movement, the rise in the LP's value that probes have shown. */
interface History {
  down: number;
  up: number;
  probes: number;
}

export interface Branch {
  readonly column: number;
  readonly value: number;
  /** Whether the upper branch looks the cheaper. */
  readonly upFirst: boolean;
}

/** Reliability branching (Achterberg, Koch and Martin): strong branching until a column's pseudo-costs can be trusted. */
export class Brancher {
  private readonly histories = new Map<number, History>();

  constructor(
    private readonly model: CutModel,
    private readonly relaxation: Relaxation,
    private readonly run: Run,
  ) {}

  /** `room` is how far the LP's value may rise before the node is closed. */
  choose(fractional: readonly number[], room: number): Branch {
    const { priority } = this.model;
    const { values } = this.relaxation.point;
    const fractionOf = (column: number): number => values[column] - Math.floor(values[column]);
    const evenness = (column: number): number =>
      priority[column] * Math.min(fractionOf(column), 1 - fractionOf(column));
    const noise = 1e-9 * Math.abs(this.relaxation.value) + Number.MIN_VALUE ** 0.25;

    let best = { column: fractional[0], score: -1, upFirst: true };
    let probes = 0;
    for (const column of fractional.toSorted((a, b) => evenness(b) - evenness(a))) {
      const history = this.histories.get(column);
      const fraction = fractionOf(column);
      let rises: number[];
      if ((history?.probes ?? 0) < RELIABLE && probes++ < MOST_PROBES && !this.run.stopped())
        rises = this.probe(column, room);
      else if (history)
        rises = [(history.down / history.probes) * fraction, (history.up / history.probes) * (1 - fraction)];
      else continue;
      const [down, up] = rises.map((rise) => Math.min(rise, room) + noise);
      if (down * up > best.score) best = { column, score: down * up, upFirst: up < down };
    }
    return { column: best.column, value: values[best.column], upFirst: best.upFirst };
  }

  private probe(column: number, room: number): number[] {
    const { relaxation, run } = this;
    const value = relaxation.point.values[column];
    const riseWith = (lower: number, upper: number): number => {
      const rise = relaxation.probe(column, lower, upper, PROBE_PIVOTS, run.secondsLeft) - relaxation.value;
      return Math.max(0, Math.min(rise, room, Math.abs(relaxation.value)));
    };
    const down = riseWith(relaxation.lower[column], Math.floor(value));
    const up = riseWith(Math.ceil(value), relaxation.upper[column]);
    const history = this.histories.get(column) ?? { down: 0, up: 0, probes: 0 };
    this.histories.set(column, {
      down: history.down + down / (value - Math.floor(value)),
      up: history.up + up / (Math.ceil(value) - value),
      probes: history.probes + 1,
    });
    return [down, up];
  }
}
