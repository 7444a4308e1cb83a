// One tabu search on the public capacitated tree, and the same on hand-made arrays: npm run bench:tabu
import assert from 'node:assert';
import { from } from 'arquero';
import { capacitatedTree, experiments, type CapacitatedTree } from 'netdesign';

const TENURE = 15;
const ROUNDS = 9;
/** A change must win by this much, so that the two searches break ties alike, whatever their rounding. */
const MARGIN = 1e-7;

/** Each step hangs one terminal off the root or a near terminal: the best such change that is not tabu. */
function onPublicTree(instance: CapacitatedTree, steps: number): number[] {
  const tree = capacitatedTree.empty(instance);
  const tabuUntil = new Int32Array(instance.ids.length);
  const parents = instance.ids.map((_, node) => [instance.root, ...tree.nearestTo(node)]);
  const made: number[] = [];
  for (let step = 1; step <= steps; step++) {
    let best = { node: -1, parent: -1, delta: Infinity };
    for (const node of tree.terminals) {
      if (tabuUntil[node] >= step) continue;
      for (const parent of parents[node]) {
        if (parent === tree.parentOf(node)) continue;
        const delta = tree.price({ links: [[node, parent]] });
        if (delta < best.delta - MARGIN) best = { node, parent, delta };
      }
    }
    tree.apply({ links: [[best.node, best.parent]] });
    tabuUntil[best.node] = step + TENURE;
    made.push(best.node, best.parent);
  }
  return made;
}

/**
 * As an expert would write it for whole demands: a matrix of lengths, a table of prices by load, and a price that
 * walks only as far as the common ancestor. It checks no argument, and allocates nothing in its loop.
 */
function onArrays(instance: CapacitatedTree, steps: number): number[] {
  const { root, lines, ids } = instance;
  const size = ids.length;
  const star = capacitatedTree.empty(instance);
  const length = new Float64Array(size * size);
  const { x, y } = instance.drawing!;
  for (let a = 0; a < size; a++)
    for (let b = 0; b < size; b++) length[a * size + b] = Math.sqrt((x[a] - x[b]) ** 2 + (y[a] - y[b]) ** 2);
  const parents = ids.map((_, node) => Int32Array.of(root, ...star.nearestTo(node)));
  const parent = new Int32Array(size).fill(root);
  const load = Int32Array.from(instance.demands);
  const capacity = lines.at(-1)!.capacity;
  const rate = new Float64Array(2 * capacity + 1).map((_, amount) =>
    Math.min(...lines.filter((line) => line.capacity >= amount).map(({ price }) => price)),
  );
  load[root] = 2 ** 30;

  function price(node: number, target: number): number {
    const amount = load[node];
    let left = parent[node];
    let joined = target;
    let delta = rate[amount] * (length[node * size + target] - length[node * size + left]);
    // Loads rise towards the root, so the lighter of the two is never above the other.
    while (left !== joined) {
      if (load[left] < load[joined]) {
        delta += (rate[load[left] - amount] - rate[load[left]]) * length[left * size + parent[left]];
        left = parent[left];
      } else {
        if (joined === node || load[joined] + amount > capacity) return Infinity;
        delta += (rate[load[joined] + amount] - rate[load[joined]]) * length[joined * size + parent[joined]];
        joined = parent[joined];
      }
    }
    return delta;
  }

  const tabuUntil = new Int32Array(size);
  const made: number[] = [];
  for (let step = 1; step <= steps; step++) {
    let moved = -1;
    let target = -1;
    let least = Infinity;
    for (let node = 0; node < size; node++) {
      if (node === root || tabuUntil[node] >= step) continue;
      const near = parents[node];
      for (let at = 0; at < near.length; at++) {
        if (near[at] === parent[node]) continue;
        const delta = price(node, near[at]);
        if (delta >= least - MARGIN) continue;
        moved = node;
        target = near[at];
        least = delta;
      }
    }
    for (let above = parent[moved]; above !== root; above = parent[above]) load[above] -= load[moved];
    for (let above = target; above !== root; above = parent[above]) load[above] += load[moved];
    parent[moved] = target;
    tabuUntil[moved] = step + TENURE;
    made.push(moved, target);
  }
  return made;
}

function cpuSeconds(work: () => void): number {
  const began = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(began);
  return (user + system) / 1e6;
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

const rows = [50, 150, 500].map((terminals) => {
  const instance = capacitatedTree.generate({ terminals, seed: 1 });
  const steps = 150_000 / terminals;
  // This also warms both up.
  assert.deepStrictEqual(onPublicTree(instance, steps), onArrays(instance, steps), 'The two searches differ.');
  const times = Array.from({ length: ROUNDS }, () =>
    [onPublicTree, onArrays].map((search) => cpuSeconds(() => search(instance, steps))),
  );
  const ours = median(times.map(([seconds]) => seconds));
  const handMade = median(times.map(([, seconds]) => seconds));
  return { terminals, steps, 'public tree, s': ours, 'arrays, s': handMade, ratio: ours / handMade };
});
const decimals = { 'public tree, s': 3, 'arrays, s': 3, ratio: 1 };
console.log(experiments.format(from(rows), { as: 'markdown', decimals }));
if (rows.some(({ ratio }) => ratio > 5)) process.exitCode = 1;
