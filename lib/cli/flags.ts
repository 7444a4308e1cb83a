import { Option, type Command } from 'commander';
import { InputError } from '../core/errors.js';
import { checkSettings, parseSetting, type Setting, type Settings } from '../core/settings.js';

const PLACEHOLDERS: Readonly<Partial<Record<Setting['kind'], string>>> = {
  integer: 'n',
  node: 'id',
  nodes: 'id,...',
  mapping: 'name=text,...',
  choice: 'name',
};

/** `ringPrice` is typed `--ring-price`. */
export function flagFor(name: string): string {
  return `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** A setting's line of help. */
export function describe(setting: Setting): string {
  const names = setting.kind === 'moves' ? setting.known.map(({ name }) => name) : [];
  const choices = setting.kind === 'choice' ? setting.choices : names;
  const isAll = setting.kind === 'moves' && setting.default === setting.known;
  const line = setting.summary + defaultNote(isAll ? 'all' : setting.default);
  return choices.length > 0 ? `${line}: ${choices.join(', ')}` : line;
}

/** A default that depends on the instance is described in the summary, and a switch is off unless it says otherwise. */
function defaultNote(value: unknown): string {
  if (value === undefined || value === false || typeof value === 'function') return '';
  const text = Array.isArray(value) ? value.map((item) => item.name ?? item).join(',') || 'none' : String(value);
  return ` (default ${text})`;
}

/** Gives each setting that can be typed a flag of its name, under a heading in the help. */
export function addFlags(command: Command, settings: Settings, heading: string = 'Options:'): Command {
  for (const [name, setting] of Object.entries(settings)) {
    if (setting.kind === 'data') continue;
    const value = setting.kind === 'boolean' ? '' : ` <${PLACEHOLDERS[setting.kind] ?? setting.kind}>`;
    const option = new Option(flagFor(name) + value, describe(setting)).helpGroup(heading);
    if (value) option.argParser((text, earlier) => gathered(setting, earlier, parseSetting(setting, text)));
    command.addOption(option);
    // A stored instance may have a switch on.
    if (!value) command.addOption(new Option(flagFor(name).replace('--', '--no-')).hideHelp());
  }
  return command;
}

/** The values that were given for those flags. */
export function valuesOf(command: Command, settings: Settings): Record<string, unknown> {
  const given = Object.entries(command.opts());
  return Object.fromEntries(given.filter(([name]) => Object.hasOwn(settings, name) && settings[name].kind !== 'data'));
}

/** The same, for flags that nothing else will check. */
export function checkedValuesOf(command: Command, settings: Settings): Record<string, unknown> {
  return checkSettings(settings, valuesOf(command, settings), 'option');
}

/** Reads `--param name=value`s by a method's settings. Unknown names are left for `solve` to refuse. */
export function parseParams(pairs: readonly string[], settings: Settings): Record<string, unknown> {
  return Object.fromEntries(
    pairs.map((pair) => {
      const [typed, text] = pair.split(/=(.*)/s);
      if (text === undefined) throw new InputError(`--param needs name=value, not "${pair}".`);
      const name = Object.keys(settings).find((known) => flagFor(known) === `--${typed}`) ?? typed;
      return [name, Object.hasOwn(settings, name) ? parseSetting(settings[name], text) : text];
    }),
  );
}

/** A flag that holds a list may be repeated. Of any other, the last counts. */
function gathered({ kind }: Setting, earlier: unknown, value: unknown): unknown {
  if (earlier === undefined || typeof value !== 'object') return value;
  if (kind === 'nodes') return [...(earlier as unknown[]), ...(value as unknown[])];
  return kind === 'mapping' && typeof earlier === 'object' ? { ...earlier, ...value } : value;
}

/** Options as they are typed. */
export function flagsFor(options: object): string[] {
  return Object.entries(options).map(([option, value]) => `${flagFor(option)}=${String(value)}`);
}

/** Ends the help with examples. Each is what follows `netdesign`. */
export function addExamples(command: Command, examples: readonly string[]): Command {
  return command.addHelpText('after', `\nExamples:\n${examples.map((line) => `  netdesign ${line}`).join('\n')}`);
}

export function addCommand(parent: Command, name: string, examples: readonly string[]): Command {
  return addExamples(parent.command(name), examples);
}
