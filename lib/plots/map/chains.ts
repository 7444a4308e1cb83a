import type { Segment } from '../../core/scene.js';

/** Joins segments end to end into few chains of points, which take a third of the room and have clean corners. */
export function chains(segments: readonly Segment[]): number[][] {
  const unused = new Set(segments.keys());
  const touching = new Map<number, number[]>();
  segments.forEach(({ from, to }, index) => {
    for (const end of [from, to]) {
      if (!touching.has(end)) touching.set(end, []);
      touching.get(end)!.push(index);
    }
  });

  const walkFrom = (start: number): number[] => {
    const chain = [start];
    for (let at = start, next; (next = touching.get(at)!.pop()) !== undefined;) {
      if (!unused.delete(next)) continue;
      at = segments[next].from === at ? segments[next].to : segments[next].from;
      chain.push(at);
    }
    return chain;
  };

  // A walk from an end of odd degree stops at another such end, so beginning there leaves the fewest chains.
  const oddEnds = [...touching].filter(([, list]) => list.length % 2 === 1).map(([point]) => point);
  const found = oddEnds.map(walkFrom);
  for (const index of unused) found.push(walkFrom(segments[index].from));
  return found.filter((chain) => chain.length > 1);
}
