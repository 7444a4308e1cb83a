// The rows and cuts of the load-indexed model, stated on links and their loads, so that each LP can put them on its own
// columns. A link goes from a parent, its tail, down to a child, its head.
import type { Bounded } from '../../../milp/lp.js';
import type { AccessNetwork } from '../working/network.js';

/** A link's coefficient, as a function of its load. It never falls as the load rises, or never rises. */
export type Coefficient = (load: number) => number;

/** The links that enter a set of nodes, and those that leave it. For several nodes, the two never add up to below 0. */
export interface SetTerm {
  readonly nodes: readonly number[];
  readonly entering: Coefficient;
  readonly leaving: Coefficient;
}

/** One link, whose coefficient is never above 0. */
export interface LinkTerm {
  readonly tail: number;
  readonly head: number;
  readonly coefficient: Coefficient;
}

/** In every tree, the terms of its links add up to at least `lower`. `upper` is the same in an equation, and else infinite. */
export interface TreeRow extends Bounded {
  readonly key: string;
  readonly sets: readonly SetTerm[];
  readonly links: readonly LinkTerm[];
  /** No coefficient changes by more than this for one unit of load. */
  readonly slope: number;
}

/** A link of an LP's solution. Its load is from `least` to `most`. */
export interface UsedLink {
  readonly tail: number;
  readonly head: number;
  readonly least: number;
  readonly most: number;
  readonly value: number;
}

export const NONE: Coefficient = () => 0;

/** A row of the form `terms >= lower`. */
export function atLeast(
  key: string,
  lower: number,
  terms: Partial<Pick<TreeRow, 'sets' | 'links' | 'slope'>>,
): TreeRow {
  const { sets = [], links = [], slope = Infinity } = terms;
  return { key, lower, upper: Infinity, sets, links, slope };
}

export function oneParentRow(node: number): TreeRow {
  const sets = [{ nodes: [node], entering: () => 1, leaving: NONE }];
  return { key: `parent ${node}`, lower: 1, upper: 1, sets, links: [], slope: 0 };
}

/** In shares of the largest capacity, so that all rows are of one scale. */
export function balanceRow({ demand, capacity }: AccessNetwork, node: number): TreeRow {
  const share = demand[node] / capacity;
  const sets = [
    { nodes: [node], entering: (load: number) => load / capacity, leaving: (load: number) => -load / capacity },
  ];
  return { key: `balance ${node}`, lower: share, upper: share, sets, links: [], slope: 1 / capacity };
}

/** The limit on feeders, at each root. */
export function feederRows({ roots, terminals, feeders }: AccessNetwork): TreeRow[] {
  return Array.from(feeders ? roots : [], (tail) => {
    const links = Array.from(terminals, (head) => ({ tail, head, coefficient: () => -1 }));
    return atLeast(`feeders ${tail}`, -feeders![tail], { links });
  });
}

/** The links of a solution, each with its values at all loads added up. */
export function linkValues(used: readonly UsedLink[], size: number): Pick<UsedLink, 'tail' | 'head' | 'value'>[] {
  const links = new Map<number, { tail: number; head: number; value: number }>();
  for (const { tail, head, value } of used) {
    const known = links.get(head * size + tail);
    if (known) known.value += value;
    else links.set(head * size + tail, { tail, head, value });
  }
  return [...links.values()];
}
