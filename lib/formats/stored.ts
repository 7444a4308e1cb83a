import { InputError } from '../core/errors.js';
import { checkSettings, type Settings } from '../core/settings.js';
import { isRecord } from './grid.js';
import type { Source } from './source.js';
import { within } from './within.js';

/** The options that a JSON file carries beside its tables. It must be an instance of one of `problems`. */
export function storedOptions<Options extends object>(
  source: Source,
  problems: readonly string[],
  settings: Settings<Options>,
): Partial<Options> {
  if (source.kind !== 'json' || !isRecord(source.value)) return {};
  const { problem = problems[0], options = {}, solution } = source.value;
  const file = source.path;
  if (solution !== undefined) throw new InputError('this is a result, where an instance is expected.', { file });
  if (!problems.includes(problem as string)) {
    throw new InputError(`this is an instance of ${String(problem)}, not ${problems.join(' or ')}.`, { file });
  }
  return within({ file }, () => checkSettings(settings as Settings, options as Options, 'option'));
}
