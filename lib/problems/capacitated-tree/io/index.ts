// What the problem's definition takes from this folder.
export { withOptions } from './build.js';
export { fromTables } from './from-tables.js';
export { example, generate, recipeSettings as recipe } from './generate.js';
export { optionSettings as options } from './options.js';
export { read } from './read.js';
export { fallback, repair } from './repair.js';
export { scene } from './scene.js';
export { fromTable } from './solution-table.js';
export { scenarioStart, tables, type Tables } from './tables.js';
