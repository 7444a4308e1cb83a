import { readdir, stat } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { InputError, requireAwaited, unknownName } from '../core/errors.js';
import { parseDelimited } from './csv.js';
import { fileError, readBytes } from './files.js';
import { gridOf, isRecord, PREAMBLE_ROWS, type Grid } from './grid.js';
import { headerKey, knownHeaders } from './headers.js';
import { looksLikeJson, parseJson, tablesInJson } from './json.js';
import { decode } from './text.js';
import { isZip, parseWorkbook } from './workbook.js';

export const TABLE_FORMATS = ['csv', 'tsv', 'xlsx', 'json'] as const;
const TABLE_FILE = /\.(csv|tsv|txt|xlsx|json|geojson)(\.gz)?$/i;

/** What a path holds, with its encoding and compression undone. */
export type Source = { readonly path: string; readonly name: string } & (
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'json'; readonly value: unknown }
  | { readonly kind: 'workbook'; readonly sheets: Map<string, Grid> }
  | { readonly kind: 'folder'; readonly files: readonly string[] }
);

/** A problem's tables, under the problem's own names for them. */
export type Grids = Partial<Record<string, Grid>>;

/** Opens a file or a folder. Its kind is recognised from the content, unless `format` names one. */
export async function openSource(path: string, format?: string): Promise<Source> {
  if (typeof path !== 'string' || path === '') throw new InputError('expected the path of a file or a folder.');
  try {
    if ((await stat(path)).isDirectory()) {
      return { path, name: basename(resolve(path)), kind: 'folder', files: (await readdir(path)).sort() };
    }
  } catch (thrown) {
    throw fileError('read', path, thrown);
  }
  const name = basename(path).replace(/(?<=.)(\.[a-z]\w*)?(\.gz)?$/i, '');
  const bytes = await readBytes(path);
  if (format ? format === 'xlsx' : isZip(bytes)) {
    return { path, name, kind: 'workbook', sheets: await parseWorkbook(bytes, path) };
  }
  const text = decode(bytes, path);
  if (!/\S/.test(text)) throw new InputError('the file is empty.', { file: path });
  const isJson = format
    ? format === 'json'
    : looksLikeJson(text) || (/\.json(\.gz)?$/i.test(path) && text.includes('{'));
  return isJson ? { path, name, kind: 'json', value: parseJson(text, path) } : { path, name, kind: 'text', text };
}

/** The tables called `names` that a source holds. A table with no such name stands for the first of them. */
export async function gridsIn(source: Source, names: readonly string[], warnings: string[] = []): Promise<Grids> {
  if (source.kind === 'text') return { [names[0]]: parseDelimited(source.text, source.path) };
  if (source.kind === 'folder') return gridsInFolder(source.path, source.files, names, warnings);
  const sheets = sheetsIn(source);
  if (sheets.size === 0) throw new InputError('the workbook is empty.', { file: source.path });
  const grids: Grids = {};
  const unnamed: [string, Grid][] = [];
  for (const [title, grid] of sheets) {
    const name = nameFor(title, names);
    if (name && !grids[name]) grids[name] = grid;
    else unnamed.push([title, grid]);
  }
  const [likeliest] = unnamed.toSorted(([, a], [, b]) => knownColumns(b) - knownColumns(a));
  if (!grids[names[0]] && likeliest && (knownColumns(likeliest[1]) > 1 || unnamed.length === sheets.size)) {
    grids[names[0]] = likeliest[1];
    if (unnamed.length > 1) warnings.push(`No table is named ${names[0]}, so "${likeliest[0]}" was read as that.`);
  }
  return grids;
}

export function sheetsIn(source: Source & { kind: 'json' | 'workbook' }): Map<string, Grid> {
  return source.kind === 'json' ? tablesInJson(source.value, source.path) : source.sheets;
}

/** The grids of what a user hands to `fromTables`. */
export function gridsOf(tables: unknown, names: readonly string[]): Grids {
  requireAwaited(tables);
  if (!isRecord(tables) || 'columnNames' in tables) {
    throw new InputError(`expected tables by name, as in fromTables({ ${names[0]}: table }).`);
  }
  const given = Object.entries(tables).filter(([, table]) => table !== undefined && table !== null);
  return Object.fromEntries(
    given.map(([title, table]) => {
      const name = nameFor(title, names);
      if (!name) throw unknownName('table', title, names);
      return [name, gridOf(table, name)];
    }),
  );
}

async function gridsInFolder(
  folder: string,
  files: readonly string[],
  names: readonly string[],
  warnings: string[],
): Promise<Grids> {
  const grids: Grids = {};
  const tableFiles = files.filter((file) => TABLE_FILE.test(file) && !/^(\.|~\$)/.test(file));
  for (const name of names) {
    const [file, second] = tableFiles.filter((file) => nameFor(file.replace(TABLE_FILE, ''), names) === name);
    if (second)
      throw new InputError(`both ${file} and ${second} could be the ${name} table. Keep one.`, { file: folder });
    if (file) grids[name] = (await gridsIn(await openSource(join(folder, file)), [name], warnings))[name];
  }
  if (Object.keys(grids).length > 0) return grids;
  throw new InputError(`the folder has no ${names[0]} table, such as ${names[0]}.csv.`, { file: folder });
}

/** `Ring cost` names `ring_costs`. */
function nameFor(title: string, names: readonly string[]): string | undefined {
  const singular = (text: string): string => headerKey(text).replace(/s$/, '');
  return names.find((name) => singular(name) === singular(title));
}

/** How many of a table's columns have names that we know. */
function knownColumns({ rows }: Grid): number {
  return Math.max(0, ...rows.slice(0, PREAMBLE_ROWS).map((row) => knownHeaders(row)));
}
