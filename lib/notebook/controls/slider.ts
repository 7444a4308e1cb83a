import { InputError } from '../../core/errors.js';
import { checkSettings, type Settings } from '../../core/settings.js';
import { spread, type Control } from './control.js';
import { labelled, openModel } from './models.js';

export interface SliderOptions {
  min: number;
  max: number;
  /** Default 1 where the ends are whole and more than 1 apart, else a hundredth of the range. */
  step?: number;
  /** Where it starts. Default `min`. */
  value?: number;
  /** Default: the control's name in `explore`. */
  label?: string;
}

const settings: Settings<SliderOptions> = {
  min: { kind: 'number', summary: 'the left end' },
  max: { kind: 'number', summary: 'the right end' },
  step: { kind: 'number', summary: 'the distance between values' },
  value: { kind: 'number', summary: 'where it starts' },
  label: { kind: 'text', summary: 'its name on the page' },
};

/** Rids a sum of steps, such as 0.1 + 0.2, of its rounding error. */
const tidy = (value: number): number => Number(value.toPrecision(12));
const decimalsOf = (value: number): number => value.toFixed(12).replace(/0+$/, '').split('.')[1].length;

/** A slider over a range of numbers, for `explore`. */
export function slider(options: SliderOptions): Control<number> {
  const { min, max, label, ...given } = checkSettings(settings, options, 'option');
  if (!(min < max)) throw new InputError(`a slider needs a min below its max, not ${min} and ${max}.`);
  const isWhole = Number.isInteger(min) && Number.isInteger(max) && max - min > 1;
  const { step = isWhole ? 1 : tidy((max - min) / 100), value = min } = given;
  if (!(step > 0 && step <= tidy(max - min))) {
    throw new InputError(`step must be above 0 and at most ${tidy(max - min)}, not ${step}.`);
  }
  const check = (candidate: unknown, name: string): void =>
    void checkSettings({ [name]: { kind: 'number', min, max, summary: '' } }, { [name]: candidate }, 'control');
  check(value, 'value');

  const decimals = Math.max(...[min, step, value].map(decimalsOf));
  const rounded = (raw: number): number => Number(raw.toFixed(decimals));
  return {
    value,
    label,
    check,
    textOf: String,
    stops: (most) => {
      const count = Math.floor(tidy((max - min) / step)) + 1;
      const start = Math.min(count - 1, Math.round((value - min) / step));
      return spread(count, most, start).map((at) => (at === start ? value : rounded(min + at * step)));
    },
    mount: (frontend, description, onChange) => {
      const state = {
        ...labelled(frontend, description, '340px'),
        min,
        max,
        step,
        value,
        readout_format: `.${decimals}f`,
      };
      const widget = openModel(frontend, 'FloatSlider', state, {
        changed: (change) => typeof change.value === 'number' && onChange(rounded(change.value)),
      });
      return { widgets: [widget], set: (next) => widget.set({ value: next }) };
    },
  };
}
