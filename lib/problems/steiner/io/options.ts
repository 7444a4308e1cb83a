import type { NodeId } from '../../../core/problem.js';
import type { Settings } from '../../../core/settings.js';
import { TABLE_FORMATS } from '../../../formats/source.js';
import { tableSettings, type TableOptions } from '../../../formats/table.js';

export interface SteinerOptions extends TableOptions {
  /** The path of a table or a plain list of terminals. They replace any that the instance's own file has. */
  terminals?: string;
  /** Default: recognised from the content. `steinlib` reads PACE too, and `or-library` terminal connection files. */
  format?: 'steinlib' | 'or-library' | 'graphml' | 'csv' | 'tsv' | 'xlsx' | 'json';
}

export const optionSettings: Settings<SteinerOptions> = {
  terminals: { kind: 'file', summary: "a table or a list of terminals, in place of the file's own" },
  format: {
    kind: 'choice',
    choices: ['steinlib', 'or-library', 'graphml', ...TABLE_FORMATS],
    summary: 'the format (default: by the content)',
  },
  ...tableSettings,
};

/** What `withOptions` can change. */
export interface SteinerTerms {
  /** The nodes to join, by name, in place of the instance's own. */
  terminals?: readonly NodeId[];
}

export const termSettings: Settings<SteinerTerms> = { terminals: { kind: 'nodes', summary: 'the nodes to join' } };

export interface LimitOptions {
  /** The most non-terminals of degree 2. Default: the file's own limit, or none. */
  linkers?: number;
  /** The most non-terminals of degree 3 or more. Default: the file's own limit, or none. */
  routers?: number;
}

export const limitSettings: Settings<LimitOptions> = {
  linkers: { kind: 'integer', min: 0, summary: 'the most non-terminals of degree 2' },
  routers: { kind: 'integer', min: 0, summary: 'the most non-terminals of degree 3 or more' },
};
