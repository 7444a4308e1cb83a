import { inspect } from 'node:util';
import { InputError } from '../../core/errors.js';
import { checkSettings, type Setting } from '../../core/settings.js';
import { spread, type Control } from './control.js';
import { labelled, openModel, reference } from './models.js';

export interface ControlOptions<Value> {
  /** The value that it starts at. */
  value?: Value;
  /** Default: the control's name in `explore`. */
  label?: string;
}

function checked<Value>(options: ControlOptions<Value>, kind: 'data' | 'boolean' | 'integer'): ControlOptions<Value> {
  const label: Setting = { kind: 'text', summary: 'its name on the page' };
  return checkSettings({ value: { kind, summary: 'where it starts' }, label }, options, 'option');
}

const checkOf =
  (kind: 'boolean' | 'integer') =>
  (value: unknown, name: string): void =>
    void checkSettings({ [name]: { kind, summary: '' } }, { [name]: value }, 'control');

/** A menu, for `explore`: a list of values, or an object from each entry's text to its value. It starts at the first. */
export function choice<const Value>(
  choices: readonly Value[] | Readonly<Record<string, Value>>,
  options: ControlOptions<Value> = {},
): Control<Value> {
  const values: Value[] = typeof choices === 'object' && choices !== null ? Object.values(choices) : [];
  if (values.length === 0) throw new InputError('a choice needs a list of at least one value.');
  const nameOf = (item: Value): string => String((item as { name?: unknown } | null)?.name ?? item);
  const texts = Array.isArray(choices) ? values.map(nameOf) : Object.keys(choices);
  const { value = values[0], label } = checked(options, 'data');
  const check = (candidate: unknown, name: string): void => {
    if (values.includes(candidate as Value)) return;
    throw new InputError(`${name} must be one of ${texts.join(', ')}, not ${inspect(candidate, { depth: -1 })}.`);
  };
  check(value, 'value');
  return {
    value,
    label,
    check,
    textOf: (item) => texts[values.indexOf(item)],
    stops: (most) => spread(values.length, most, values.indexOf(value)).map((at) => values[at]),
    mount: (frontend, description, onChange) => {
      const state = {
        ...labelled(frontend, description, 'auto'),
        _options_labels: texts,
        index: values.indexOf(value),
      };
      const widget = openModel(frontend, 'Dropdown', state, {
        changed: ({ index }) => typeof index === 'number' && index in values && onChange(values[index]),
      });
      return { widgets: [widget], set: (next) => widget.set({ index: values.indexOf(next) }) };
    },
  };
}

/** A box to tick, for `explore`. It starts off. */
export function toggle(options: ControlOptions<boolean> = {}): Control<boolean> {
  const { value = false, label } = checked(options, 'boolean');
  return {
    value,
    label,
    check: checkOf('boolean'),
    textOf: (isOn) => (isOn ? 'on' : 'off'),
    stops: () => [false, true],
    mount: (frontend, description, onChange) => {
      const state = { ...labelled(frontend, description, 'auto'), value, indent: false };
      const widget = openModel(frontend, 'Checkbox', state, {
        changed: (change) => typeof change.value === 'boolean' && onChange(change.value),
      });
      return { widgets: [widget], set: (next) => widget.set({ value: next }) };
    },
  };
}

/** A seed, for `explore`. Its button counts up from 1, so that any run can be had again; a seed can also be typed. */
export function seedButton(options: ControlOptions<number> = {}): Control<number> {
  const { value = 1, label } = checked(options, 'integer');
  return {
    value,
    label,
    check: checkOf('integer'),
    textOf: String,
    stops: (most) => Array.from({ length: most }, (_, at) => value + at),
    mount: (frontend, description, onChange) => {
      let seed = value;
      const field = openModel(
        frontend,
        'IntText',
        { ...labelled(frontend, description, `calc(${description.length}ch + 80px)`), value },
        { changed: (change) => Number.isSafeInteger(change.value) && onChange((seed = change.value as number)) },
      );
      const set = (next: number): void => field.set({ value: (seed = next) });
      const clicked = (): void => {
        set(seed + 1);
        onChange(seed);
      };
      const layout = reference(openModel(frontend, 'Layout', { width: 'auto' }));
      return {
        widgets: [field, openModel(frontend, 'Button', { description: 'Next seed', layout }, { clicked })],
        set,
      };
    },
  };
}
