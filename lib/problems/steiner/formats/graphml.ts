import { InputError, messageOf } from '../../../core/errors.js';
import { checkSettings, parseSetting } from '../../../core/settings.js';
import { cleanCell, Grid } from '../../../formats/grid.js';
import type { Grids } from '../../../formats/source.js';
import { within } from '../../../formats/within.js';
import { limitSettings, type LimitOptions } from '../limits.js';

/** A graph, a node or an edge, with its attributes by name. */
interface Item {
  readonly line: number;
  readonly values: Map<string, string>;
}

interface Key {
  readonly scope: string;
  readonly name: string;
  fallback?: string;
}

export function looksLikeGraphMl(text: string): boolean {
  return /^\s*</.test(text) && /<graphml[\s>]/.test(text.slice(0, 65536));
}

/** Reads GraphML into tables of nodes and edges, whose columns are their attributes. */
export async function parseGraphMl(
  text: string,
  file: string,
  warnings: string[],
): Promise<{ grids: Grids; limits: LimitOptions }> {
  const { keys, graph, node, edge } = await itemsIn(text, file);
  if (graph.length === 0) throw new InputError('there is no <graph>.', { file });
  const gridOf = (scope: string, items: Item[], own: string[]): Grid => {
    const attributes = keys.filter((key) => [scope, 'all'].includes(key.scope));
    // networkx declares one key for each type that an attribute's values have.
    const names = [...new Set([...own, ...attributes.map(({ name }) => name)])];
    const fallbacks = names.map((name) => attributes.find((key) => key.name === name && key.fallback)?.fallback);
    const rows = items.map(({ values }) => names.map((name, at) => cleanCell(values.get(name) ?? fallbacks[at])));
    const lines = [graph[0].line, ...items.map(({ line }) => line)];
    return new Grid(file, [names, ...rows], { lines, headed: true, decimal: 'point' });
  };
  const isUnweighted = !keys.some(({ scope, name }) => scope !== 'graph' && scope !== 'node' && name !== 'id');
  if (isUnweighted) {
    warnings.push(`${file}: the edges have no weights, so each costs 1.`);
    keys.push({ scope: 'edge', name: 'cost', fallback: '1' });
  }
  const limits = Object.entries(limitSettings).map(([name, setting]) => {
    const value = graph[0].values.get(name);
    return [name, value === undefined ? value : parseSetting(setting, value)];
  });
  return {
    grids: { nodes: gridOf('node', node, ['id']), edges: gridOf('edge', edge, ['from', 'to']) },
    limits: within({ file }, () => checkSettings(limitSettings, Object.fromEntries(limits) as LimitOptions, 'option')),
  };
}

async function itemsIn(
  text: string,
  file: string,
): Promise<{ keys: Key[] } & Record<'graph' | 'node' | 'edge', Item[]>> {
  const parser = new (await import('saxes')).SaxesParser();
  const fault = (cause: string): InputError => new InputError(cause, { file, line: parser.line });
  const keys = new Map<string, Key>();
  const items = { graph: [] as Item[], node: [] as Item[], edge: [] as Item[] };
  const open: Item[] = [];
  let [key, content] = [undefined as Key | undefined, ''];

  parser.on('error', (error) => {
    throw fault(`this is not valid XML: ${messageOf(error).replace(/^\d+:\d+: /, '')}`);
  });
  for (const event of ['text', 'cdata'] as const) parser.on(event, (part: string) => (content += part));
  parser.on('opentag', ({ name, attributes: given }) => {
    content = '';
    if (given.edgedefault === 'directed' || given.directed === 'true') {
      throw fault('this graph is directed. Only undirected graphs are read.');
    }
    if (name === 'hyperedge' || (name === 'graph' && items.graph.length > 0)) {
      throw fault('expected one graph, with no nested graph and no hyperedge.');
    }
    if (name === 'key') keys.set(given.id, (key = { scope: given.for ?? 'all', name: given['attr.name'] ?? given.id }));
    if (name === 'data' && !(key = keys.get(given.key))) throw fault(`the key "${given.key}" is not declared.`);
    if (name !== 'graph' && name !== 'node' && name !== 'edge') return;
    const own = name === 'edge' ? { from: given.source, to: given.target } : { id: given.id };
    open.push({ line: parser.line, values: new Map(Object.entries(own)) });
    items[name].push(open.at(-1)!);
  });
  parser.on('closetag', ({ name }) => {
    if (name === 'default' && key) key.fallback = content;
    if (name === 'data' && !open.at(-1)?.values.has(key!.name)) open.at(-1)?.values.set(key!.name, content);
    if (Object.hasOwn(items, name)) open.pop();
  });
  parser.write(text.trimEnd()).close();
  return { keys: [...keys.values()], ...items };
}
