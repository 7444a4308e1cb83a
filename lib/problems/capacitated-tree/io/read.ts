import type { NodeId } from '../../../core/problem.js';
import { readNodeValues } from '../../../formats/node-values.js';
import { gridsIn, openSource } from '../../../formats/source.js';
import { storedOptions } from '../../../formats/stored.js';
import { Table } from '../../../formats/table.js';
import { gridInFile } from '../../../formats/tables.js';
import { within } from '../../../formats/within.js';
import { buildInstance, rootsAmong, type Terminals } from './build.js';
import { someOf } from './edges.js';
import { readLinkCosts, layout, terminalsIn } from './from-tables.js';
import type { CapacitatedTree } from '../instance.js';
import { optionSettings, type CapacitatedTreeOptions } from './options.js';
import { looksLikeOrLibrary, parseOrLibrary } from './or-library.js';

/** Reads an OR-Library file, a table, a workbook, or a folder of tables. */
export async function read(path: string, given: CapacitatedTreeOptions): Promise<CapacitatedTree> {
  const source = await openSource(path, given.format);
  const { lines, capacity, root, roots, ...stored } = storedOptions(source, ['capacitated-tree'], optionSettings);
  const options = {
    ...stored,
    ...((given.lines ?? given.capacity) === undefined && { lines, capacity }),
    ...((given.root ?? given.roots) === undefined && { root, roots }),
    ...given,
  };
  const warnings: string[] = [];
  let terminals: Terminals;
  if (source.kind === 'text' && (options.format ? options.format === 'or-library' : looksLikeOrLibrary(source.text))) {
    terminals = parseOrLibrary(source.text, path, source.name, options.block);
    if ((options.lines ?? options.capacity ?? terminals.terms?.capacity) === undefined) {
      warnings.push('The file states no capacity, so the default line types are used. See --capacity.');
    }
  } else {
    const grids = await gridsIn(source, layout.inputs, warnings);
    terminals = { ...within({ file: path }, () => terminalsIn(grids, options, warnings)), name: source.name };
  }
  const { ids } = terminals;
  const except = within({ file: path }, () => rootsAmong(terminals, options)).map((id) => ids.indexOf(id));
  const asJunctions = (unlisted: NodeId[]): void =>
    void warnings.push(`A node that the demands leave out is a junction, and gets no link: ${someOf(unlisted)}.`);
  const onUnlisted = terminals.edges && asJunctions;
  const demands =
    options.demands === undefined
      ? terminals.demands
      : await readNodeValues(options.demands, { column: 'demand', ids, except, onUnlisted, options, warnings });
  const links = options.linkCosts === undefined ? null : await gridInFile(options.linkCosts, 'link_costs', warnings);
  const linkCosts = links ? readLinkCosts(new Table(links, options, warnings), ids) : terminals.linkCosts;
  const whole = { ...terminals, demands, linkCosts, warnings: [...new Set([...terminals.warnings, ...warnings])] };
  return within({ file: path }, () => buildInstance(whole, options));
}
