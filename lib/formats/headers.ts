/** Each column that a problem reads, and the other names that people give it, the likeliest first. */
const SYNONYMS: Readonly<Record<string, readonly string[]>> = {
  id: ['node_id', 'site_id', 'node', 'site', 'name', 'site_name', 'node_name', 'code', 'label', 'town', 'city'],
  x: ['x_coord', 'x_coordinate', 'coord_x', 'easting'],
  y: ['y_coord', 'y_coordinate', 'coord_y', 'northing'],
  z: [],
  latitude: ['lat'],
  longitude: ['lon', 'lng', 'long'],
  from: ['source', 'origin', 'src', 'from_id', 'from_node'],
  to: ['target', 'destination', 'dest', 'dst', 'to_id', 'to_node'],
  distance: ['dist', 'length', 'km', 'cost', 'weight', 'value'],
  cost: ['price', 'weight', 'distance', 'length', 'value'],
  required: ['mandatory'],
  forbidden: ['prohibited'],
  ring_order: ['ring_position', 'order', 'position'],
  assigned_to: ['assigned', 'hub'],
  fixed_cost: ['opening_cost', 'fixed_hub_cost', 'hub_cost', 'setup_cost'],
  flow: ['traffic', 'volume', 'demand', 'count', 'passengers', 'trips', 'amount', 'weight', 'value'],
  demand: ['load', 'traffic', 'weight'],
  price: ['unit_price', 'cost'],
  parent: ['connected_to', 'uplink', 'to'],
  capacity: ['line', 'line_capacity'],
  bandwidth: ['capacity', 'link_speed_raw', 'speed', 'bw'],
  circuits: ['max_circuits', 'circuit_limit'],
  delay: ['latency'],
  size: ['demand', 'traffic', 'volume', 'flow', 'amount', 'weight', 'value', 'bandwidth', 'bw'],
};

/** A header without its case, spacing, punctuation and bracketed unit: `Fixed cost (EUR)` is `fixedcost`. */
export function headerKey(header: unknown): string {
  const text = String(header ?? '').normalize('NFKC');
  return text
    .replace(/(?<=\S)\s?[([][^()[\]]*[)\]]\s*$/, '')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase();
}

/** The keys under which to look for a column, in order. */
export function keysFor(column: string): string[] {
  return [column, ...(Object.hasOwn(SYNONYMS, column) ? SYNONYMS[column] : [])].map(headerKey);
}

let vocabulary: ReadonlySet<string> | undefined;

/** How many cells of a row are names of columns that we know, or that are among `others`. */
export function knownHeaders(row: readonly unknown[], others: readonly string[] = []): number {
  const known = (vocabulary ??= new Set(Object.keys(SYNONYMS).flatMap(keysFor)));
  const keys = row.filter((cell) => typeof cell === 'string').map(headerKey);
  return keys.filter((key) => known.has(key) || others.includes(key)).length;
}
