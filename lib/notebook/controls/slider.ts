import { InputError } from '../../core/errors.js';
import { checkSettings, NUMBER, TEXT, type Settings } from '../../core/settings.js';
import { evenPositions } from '../../plots/evenly.js';
import type { Frontend } from '../scope.js';
import { checkBy, spread, type Control, type ControlOptions, type Mounted } from './control.js';
import { openField } from './models.js';

export interface SliderOptions extends ControlOptions<number> {
  min: number;
  max: number;
  /** Default 1 where the ends are whole and more than 1 apart, else a hundredth of the range. */
  step?: number;
}

const settings: Settings<SliderOptions> = { min: NUMBER, max: NUMBER, step: NUMBER, value: NUMBER, label: TEXT };

/** More steps than a slider has pixels. */
const MOST_LISTED = 1001;

/** Rids a sum of steps, such as 0.1 + 0.2, of its rounding error. */
const tidy = (value: number): number => Number(value.toPrecision(12));
const decimalsOf = (value: number): number => value.toFixed(12).replace(/0+$/, '').split('.')[1].length;

/** A slider over a range of numbers, for `explore`. It starts at `min`. */
export function slider(options: SliderOptions): Control<number> {
  const { min, max, label, ...given } = checkSettings(settings, options, 'option');
  if (!(min < max)) throw new InputError(`a slider needs a min below its max, not ${min} and ${max}.`);
  const isWhole = Number.isInteger(min) && Number.isInteger(max) && max - min > 1;
  const { step = isWhole ? 1 : tidy((max - min) / 100), value = min } = given;
  if (!(step > 0 && step <= tidy(max - min))) {
    throw new InputError(`step must be above 0 and at most ${tidy(max - min)}, not ${step}.`);
  }
  const check = checkBy({ ...NUMBER, min, max });
  check(value, 'value');

  const decimals = Math.max(...[min, step, value].map(decimalsOf));
  const rounded = (raw: number): number => Number(raw.toFixed(decimals));
  const count = Math.floor(tidy((max - min) / step)) + 1;
  const start = Math.min(count - 1, Math.round((value - min) / step));
  const stepAt = (at: number): number => rounded(min + at * step);
  return {
    value,
    label,
    check,
    textOf: String,
    stops: (most) => spread(count, most, start).map((at) => (at === start ? value : stepAt(at))),
    mount: (frontend, description, onChange) => {
      if (stepAt(start) !== rounded(value)) {
        return listSlider(frontend, description, [value, ...evenPositions(count, MOST_LISTED).map(stepAt)], onChange);
      }
      const state = { description, min, max, step, value, readout_format: `.${decimals}f` };
      const widget = openField(frontend, 'FloatSlider', '340px', state, (change) => {
        if (typeof change.value === 'number') onChange(rounded(change.value));
      });
      return { widgets: [widget], set: (next) => widget.set({ value: next }) };
    },
  };
}

/** A slider over some values, from the first. Jupyter's plain slider would move one that lies between its steps. */
function listSlider(
  frontend: Frontend,
  description: string,
  values: number[],
  onChange: (value: number) => void,
): Mounted<number> {
  let listed: number[] = [];
  const stateAt = (value: number): Record<string, unknown> => {
    listed = [...new Set([...values, value])].sort((a, b) => a - b);
    return { _options_labels: listed.map(String), index: listed.indexOf(value) };
  };
  const widget = openField(
    frontend,
    'SelectionSlider',
    '340px',
    { description, ...stateAt(values[0]) },
    ({ index }) => {
      if (typeof index === 'number' && index in listed) onChange(listed[index]);
    },
  );
  return { widgets: [widget], set: (next) => widget.set(stateAt(next)) };
}
