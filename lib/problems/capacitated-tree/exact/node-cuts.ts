// Cuts on the children of one terminal v. It has one link from its parent, and the loads of its children add up to that
// link's room: its load less the demand of v. So for any load L and any other terminal w, every tree satisfies
//
//     links from v to w with a load of at least L     <=  links into v, not from w, with a room of at least L
//     sum over links out of v of floor(load / L)      <=  sum over links into v of floor(room / L)
//
// The first says that a child needs room above it, and is not also the parent. The second is the balance row of
// `model.ts`, divided by L and rounded.
import type { AccessNetwork } from '../working/network.js';
import { atLeast, NONE, type TreeRow, type UsedLink } from './rows.js';

const LEAST_VIOLATION = 0.02;

/** For each terminal, the most violated cut of the first kind for each child, and the most violated of the second. */
export function nodeCuts({ terminals, demand }: AccessNetwork, used: readonly UsedLink[]): TreeRow[] {
  const entering = Array.from(demand, (): UsedLink[] => []);
  const leaving = Array.from(demand, (): UsedLink[] => []);
  for (const link of used) {
    entering[link.head].push(link);
    leaving[link.tail].push(link);
  }
  const cuts: TreeRow[] = [];
  for (const node of terminals) {
    const own = demand[node];
    const onOneChild = new Map<number, { load: number; violation: number }>();
    const onAll = { load: 0, violation: LEAST_VIOLATION };
    for (const { head: child, least: load } of leaving[node]) {
      let first = 0;
      let second = 0;
      for (const { head, least, value } of leaving[node]) {
        if (head === child && least >= load) first += value;
        second += value * Math.floor(least / load);
      }
      for (const { tail, most, value } of entering[node]) {
        if (tail !== child && most - own >= load) first -= value;
        second -= value * Math.floor((most - own) / load);
      }
      if (first > (onOneChild.get(child)?.violation ?? LEAST_VIOLATION))
        onOneChild.set(child, { load, violation: first });
      if (second > onAll.violation) Object.assign(onAll, { load, violation: second });
    }
    for (const [child, { load }] of onOneChild) cuts.push(childCut(node, own, child, load));
    if (onAll.load > 0) cuts.push(childrenCut(node, own, onAll.load));
  }
  return cuts;
}

function childCut(node: number, own: number, child: number, least: number): TreeRow {
  const hasRoom = (load: number): number => Number(load - own >= least);
  return atLeast(`child ${child} ${least} under ${node}`, 0, {
    sets: [{ nodes: [node], entering: hasRoom, leaving: NONE }],
    links: [
      { tail: child, head: node, coefficient: (load) => -hasRoom(load) },
      { tail: node, head: child, coefficient: (load) => -Number(load >= least) },
    ],
  });
}

function childrenCut(node: number, own: number, unit: number): TreeRow {
  const entering = (load: number): number => Math.floor((load - own) / unit);
  const leaving = (load: number): number => -Math.floor(load / unit);
  return atLeast(`children ${unit} under ${node}`, 0, { sets: [{ nodes: [node], entering, leaving }] });
}
