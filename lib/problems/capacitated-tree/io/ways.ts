// The way that each link of a solution takes along an instance's edges.
import { groupBy } from '../../../core/group-by.js';
import { positionsOf } from '../../../core/instances.js';
import { ShortestPaths } from '../../../graph/shortest-paths.js';
import type { CapacitatedTree, TreeLink } from '../instance.js';
import { graphOf } from './edges.js';

export interface Way {
  readonly link: TreeLink;
  /** From the link's node to its parent, as the ends of `Edges` are numbered. Empty if there is no way. */
  readonly nodes: readonly number[];
  readonly edges: readonly number[];
}

export function waysOf({ ids, edges }: CapacitatedTree, links: readonly TreeLink[]): Way[] {
  const graph = graphOf(edges!, ids.length);
  const positionOf = positionsOf(ids);
  return links.map((link) => {
    const first = positionOf(link.node)!;
    const paths = new ShortestPaths(graph);
    paths.addSource(positionOf(link.parent)!);
    for (let settled = -2; settled !== first && settled !== -1;) settled = paths.settleNext();
    const arcs: number[] = [];
    for (let arc = paths.back[first]; arc >= 0; arc = paths.back[graph.head[arc]]) arcs.push(arc);
    const nodes = arcs.length > 0 ? [first, ...arcs.map((arc) => graph.head[arc])] : [];
    return { link, nodes, edges: arcs.map((arc) => graph.edge[arc]) };
  });
}

/** The links in each edge that holds any, in the order of the edges. */
export function ductsOf(ways: readonly Way[]): Map<number, TreeLink[]> {
  const passes = ways
    .flatMap(({ link, edges }) => edges.map((edge) => ({ edge, link })))
    .sort((a, b) => a.edge - b.edge);
  const byEdge = groupBy(passes, ({ edge }) => edge);
  return new Map(Array.from(byEdge, ([edge, own]) => [edge, own.map(({ link }) => link)]));
}
