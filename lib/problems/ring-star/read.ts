import { InputError } from '../../core/errors.js';
import { checkSettings } from '../../core/settings.js';
import { isRecord } from '../../formats/grid.js';
import { within } from '../../formats/within.js';
import { gridsIn, openSource, type Source } from '../../formats/source.js';
import { buildInstance, overridden } from './build.js';
import { fromGrids, TABLES } from './from-tables.js';
import type { RingStar } from './instance.js';
import { optionSettings, type RingStarOptions } from './options.js';
import { looksLikeTsplib } from './tsplib-syntax.js';
import { parseTsplib } from './tsplib.js';

/** Reads a TSPLIB file, a table, a workbook, or a folder of tables. */
export async function read(path: string, options: RingStarOptions): Promise<RingStar> {
  const { format, distance } = options;
  const source = await openSource(path, format);
  if (source.kind === 'text' && (format ? format === 'tsplib' : looksLikeTsplib(source.text))) {
    return buildInstance(parseTsplib(source.text, path, source.name, distance), options);
  }
  const warnings: string[] = [];
  const stored = storedOptions(source);
  const grids = await gridsIn(source, TABLES, warnings);
  return fromGrids(grids, overridden(stored, options), { name: source.name, file: path, warnings });
}

/** A JSON file may carry options beside its tables. */
function storedOptions(source: Source): RingStarOptions {
  if (source.kind !== 'json' || !isRecord(source.value)) return {};
  const { problem = 'ring-star', options = {}, solution } = source.value;
  const file = source.path;
  if (solution !== undefined) throw new InputError('this is a result, where an instance is expected.', { file });
  if (problem !== 'ring-star')
    throw new InputError(`this is an instance of ${String(problem)}, not ring-star.`, { file });
  return within({ file }, () => checkSettings(optionSettings, options as RingStarOptions, 'option'));
}
