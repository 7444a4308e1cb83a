import { createHash } from 'node:crypto';
import { types } from 'node:util';

/** A short hash of any data, whatever the order of its keys. A function counts by its source text. */
export function fingerprint(value: unknown, length: number = 12): string {
  return createHash('sha256').update(JSON.stringify(value, canonical)).digest('hex').slice(0, length);
}

/** JSON alone would make all maps, all sets and all infinities alike. */
function canonical(_: string, value: unknown): unknown {
  if (typeof value === 'function' || typeof value === 'bigint' || types.isRegExp(value)) return String(value);
  if (typeof value === 'number' && !Number.isFinite(value)) return String(value);
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  if (types.isMap(value) || types.isSet(value) || types.isTypedArray(value)) return [...value];
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
