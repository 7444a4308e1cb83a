import { existsSync, readdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { unknownName } from '../core/errors.js';

const SHIPPED = fileURLToPath(new URL('../../data', import.meta.url));

/** The absolute path of a file that ships with netdesign, such as `us-airports.csv`. */
export function dataFile(name: string): string {
  const path = join(SHIPPED, name);
  if (existsSync(path)) return path;
  const known = filesUnder(SHIPPED).map((file) => file.replaceAll(sep, '/'));
  throw unknownName('data file', name, known);
}

/** Where `netdesign data fetch` puts public benchmarks. */
export function cacheFolder(): string {
  const { NETDESIGN_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return resolve(NETDESIGN_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache'), 'netdesign'));
}

/**
 * The absolute path of a public benchmark, such as `eil51`, anywhere in the problem's folder under the one that
 * NETDESIGN_DATA names, or under the download cache. Null if it is in neither.
 */
export function benchmarkFile(problem: string, name: string): string | null {
  const { NETDESIGN_DATA } = process.env;
  return (
    (NETDESIGN_DATA && fileIn(resolve(NETDESIGN_DATA, problem), name)) || fileIn(join(cacheFolder(), problem), name)
  );
}

function fileIn(folder: string, name: string): string | null {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return null;
  if (existsSync(join(folder, name))) return join(folder, name);
  const files = filesUnder(folder);
  const whole = (file: string): string => basename(file).replace(/\.gz$/, '');
  const isSolution = (file: string): boolean => /\.(tour|ring|sol)$/.test(whole(file));
  const found =
    files.find((file) =>
      [whole(file), basename(file), file.replaceAll(sep, '/').replace(/\.gz$/, '')].includes(name),
    ) ?? files.find((file) => whole(file).replace(/\.[^.]*$/, '') === name && !isSolution(file));
  return found === undefined ? null : join(folder, found);
}

function filesUnder(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
}
