import type { NodeId } from '../../../core/problem.js';
import type { Settings } from '../../../core/settings.js';
import { LARGEST_NUMBER } from '../../../formats/limits.js';
import { distanceSettings, type DistanceOption } from '../../../formats/sites.js';
import { TABLE_FORMATS } from '../../../formats/source.js';
import { tableSettings, type TableOptions } from '../../../formats/table.js';
import { DEFAULT_LINES } from './line-types.js';

/** What can change while the nodes, their demands and their distances stay the same. */
export interface CapacitatedTreeTerms {
  /** The line types, each as `capacity:price` or `capacity:price:fixed cost`. */
  lines?: string;
  /** In place of `lines`: one line type of this capacity, at price 1. */
  capacity?: number;
  /** Default: the first node of a table, and the last of an OR-Library file. */
  root?: NodeId;
  /** In place of `root`: several, each of which a terminal may reach. */
  roots?: readonly NodeId[];
  /** The most links at each root. Default: no limit. */
  feeders?: number;
  /** No two links may cross. */
  uncrossed?: boolean;
}

export interface CapacitatedTreeOptions extends CapacitatedTreeTerms, DistanceOption, TableOptions {
  /** A file of demands: a table `id, demand`, or one number for each terminal. */
  demands?: string;
  /** A table `from, to, cost` and optionally `capacity`. A cost of `forbidden` rules the link out. */
  linkCosts?: string;
  /** The instance to take from an OR-Library bundle, such as `tc40-1`. */
  block?: string;
  /** Default: recognised from the content. */
  format?: 'or-library' | 'csv' | 'tsv' | 'xlsx' | 'json';
}

export const termSettings: Settings<CapacitatedTreeTerms> = {
  lines: { kind: 'text', default: DEFAULT_LINES, summary: 'line types as capacity:price or capacity:price:fixed' },
  capacity: { kind: 'number', min: 0, max: LARGEST_NUMBER, summary: 'one line type of this capacity, at price 1' },
  root: { kind: 'node', summary: "the root (default: a table's first node, an OR-Library file's last)" },
  roots: { kind: 'nodes', summary: 'several roots, in place of root' },
  feeders: { kind: 'integer', min: 0, summary: 'the most links at each root' },
  uncrossed: { kind: 'boolean', default: false, summary: 'no two links may cross' },
};

export const optionSettings: Settings<CapacitatedTreeOptions> = {
  ...termSettings,
  demands: { kind: 'file', summary: 'a file of demands' },
  linkCosts: { kind: 'file', summary: 'a table of costs for single links' },
  block: { kind: 'text', summary: 'the instance to take from an OR-Library bundle' },
  ...distanceSettings,
  format: {
    kind: 'choice',
    choices: ['or-library', ...TABLE_FORMATS],
    summary: 'the format (default: by the content)',
  },
  ...tableSettings,
};
