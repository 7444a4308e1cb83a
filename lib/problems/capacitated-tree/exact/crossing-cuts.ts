// Cuts against crossings. Of two links that cross, a tree has at most one. A terminal w has only one parent, so for a link
// between u and v, in either direction, the stronger cut of Fischetti and Pisinger ("Optimizing wind farm cable routing
// considering power losses", 2018) also holds:
//
//     the link between u and v  +  the links into w that cross it  <=  1
import type { Plane } from '../working/crossings.js';
import type { AccessNetwork } from '../working/network.js';
import { atLeast, linkValues, type TreeRow, type UsedLink } from './rows.js';

const LEAST_VIOLATION = 0.02;

type Ends = readonly [tail: number, head: number];

export function crossingCuts({ size, plane }: AccessNetwork, used: readonly UsedLink[]): TreeRow[] {
  if (!plane) return [];
  const directed = linkValues(used, size);
  const undirected = linkValues(
    used.map((link) => (link.tail < link.head ? link : { ...link, tail: link.head, head: link.tail })),
    size,
  );
  const cuts: TreeRow[] = [];
  for (const { tail: u, head: v, value } of undirected) {
    const room = 1 - value + LEAST_VIOLATION;
    if (room > 0.8) continue;
    for (const { tail, head, value: other } of undirected) {
      if (other > room && u < tail && plane.cross(u, v, tail, head))
        cuts.push(
          atMostOne([
            [u, v],
            [v, u],
            [tail, head],
            [head, tail],
          ]),
        );
    }
    const into = new Map<number, number>();
    for (const { tail, head, value: other } of directed)
      if (plane.cross(u, v, tail, head)) into.set(head, other + (into.get(head) ?? 0));
    for (const [head, total] of into)
      if (total > room) cuts.push(atMostOne([[u, v], [v, u], ...crossingInto(plane, size, [u, v], head)]));
  }
  return cuts;
}

/** The links into `head` that cross the one between these ends. */
function crossingInto(plane: Plane, size: number, [u, v]: Ends, head: number): Ends[] {
  return [...Array(size).keys()].filter((tail) => plane.cross(u, v, tail, head)).map((tail) => [tail, head]);
}

function atMostOne(ends: readonly Ends[]): TreeRow {
  const links = ends.map(([tail, head]) => ({ tail, head, coefficient: () => -1 }));
  return atLeast(`crossing ${ends.join(' ')}`, -1, { links });
}
