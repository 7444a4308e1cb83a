import { Random } from '../../../core/random.js';
import { withDefaults, type Settings } from '../../../core/settings.js';
import { drawingOf } from '../../../graph/drawing.js';
import { buildInstance, MOST_TREE_NODES } from './build.js';
import type { CapacitatedTree } from '../instance.js';
import { termSettings, type CapacitatedTreeTerms } from './options.js';

const SIDE = 40;

export interface CapacitatedTreeRecipe extends Omit<CapacitatedTreeTerms, 'root' | 'roots'> {
  terminals?: number;
  seed?: number;
  /** Where the root lies. `edge` is a corner. */
  rootAt?: 'centre' | 'edge' | 'random';
  /** Demands are whole numbers from 1 to this. */
  largestDemand?: number;
}

export const recipeSettings = {
  terminals: { kind: 'integer', min: 1, max: MOST_TREE_NODES - 1, default: 50, summary: 'how many terminals' },
  seed: { kind: 'integer', default: 1, summary: 'the random stream' },
  rootAt: { kind: 'choice', choices: ['centre', 'edge', 'random'], default: 'centre', summary: 'where the root lies' },
  largestDemand: { kind: 'integer', min: 1, max: 1e6, default: 1, summary: 'demands are from 1 to this' },
  lines: termSettings.lines,
  capacity: termSettings.capacity,
  feeders: termSettings.feeders,
  uncrossed: termSettings.uncrossed,
} satisfies Settings<CapacitatedTreeRecipe>;

export const example: CapacitatedTreeRecipe = { terminals: 8, largestDemand: 3 };

/** Gamvros, Golden and Raghavan's recipe: distinct points of a 40 by 40 grid, which grows once it is a quarter full. */
export function generate(recipe: CapacitatedTreeRecipe): CapacitatedTree {
  const { terminals, seed, rootAt, largestDemand } = withDefaults(recipeSettings, recipe);
  const random = new Random(seed, `capacitated-tree ${terminals}`);
  const width = 1 + Math.max(SIDE, 2 * Math.ceil(Math.sqrt(terminals)));
  const rootCells = { centre: (width * width - 1) / 2, edge: 0, random: random.integer(width * width) };
  const cells = new Set([rootCells[rootAt]]);
  while (cells.size <= terminals) cells.add(random.integer(width * width));
  const metric = {
    rule: 'euclidean',
    x: Float64Array.from(cells, (cell) => cell % width),
    y: Float64Array.from(cells, (cell) => Math.floor(cell / width)),
  } as const;
  const ids = Array.from(cells, (_, node) => (node === 0 ? 'root' : String(node)));
  const demands = Float64Array.from(ids, (_, node) => (node === 0 ? 0 : 1 + random.integer(largestDemand)));
  const name = `${rootAt}-${terminals}-${seed}`;
  return buildInstance({ name, ids, metric, drawing: drawingOf(metric), demands, linkCosts: [], warnings: [] }, recipe);
}
