// The public wind farms, and the way of designing them that the capacitated tree's notebook sets beside `auto`.
import { benchmarkFile, capacitatedTree, dataFile, readTable } from 'netdesign';

/** @typedef {{ instance: string, set: string, farm: string, lines: string, feeders: number | null, roots: string | null }} Case */

/**
 * The published cases. They are passed as objects, so that a store holds no path of the machine that made it.
 * @type {() => Promise<(import('netdesign').experiments.InstanceEntry & { columns: { set: string } })[]>}
 */
export async function windFarms() {
  const cases = /** @type {Case[]} */ (
    (await readTable(dataFile('published/capacitated-tree/wind-farms.csv'))).objects()
  );
  return Promise.all(
    cases.map(async ({ instance: name, set, farm, lines, feeders, roots }) => {
      const place = `wind/${set}/${farm}.csv`;
      const file = benchmarkFile('capacitated-tree', place);
      if (!file) throw new Error(`Put capacitated-tree/${place} in the folder that NETDESIGN_DATA names.`);
      const rules = { uncrossed: true, feeders: feeders ?? undefined, roots: roots?.split(',') };
      return { name, instance: await capacitatedTree.read(file, { lines, ...rules }), columns: { set } };
    }),
  );
}

/**
 * The shortest tree at the largest capacity, in which each link then gets the cheapest cable that carries its load.
 * @type {(instance: import('netdesign').CapacitatedTree, run: import('netdesign').Run) => Promise<void>}
 */
export async function lengthFirst(instance, run) {
  const capacity = Math.max(...instance.lines.map((line) => line.capacity));
  const byLength = capacitatedTree.withOptions(instance, { capacity });
  const { solution } = await capacitatedTree.solve(byLength, { time: run.secondsLeft, threads: 1 });
  const links = solution?.links.map(({ node, parent }) => ({ node, parent }));
  if (links) run.offer(capacitatedTree.working(instance, links));
}
