// What the problem's definition takes from this folder. Most of it is Steiner's, whose files and tables it shares.
export { example, fallback, fromTable, scene, tables, textFormats, type Tables } from '../../steiner/io/index.js';
export { fromTables, options, read, withOptions } from './build.js';
