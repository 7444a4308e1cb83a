import { positionsOf } from '../../core/instances.js';
import type { Instance, NodeId } from '../../core/problem.js';
import type { Drawing } from '../../graph/drawing.js';
import type { Metric } from '../../graph/metric.js';
import type { CapacitatedTreeTerms } from './io/options.js';

/** A link of this type carries up to `capacity`, and costs `fixedCost` plus `price` times its length. */
export interface LineType {
  readonly capacity: number;
  readonly price: number;
  readonly fixedCost: number;
}

/** A cost that replaces the usual one between two nodes, for the line of one capacity or, with null, for all. */
export interface LinkCost {
  readonly from: number;
  readonly to: number;
  readonly capacity: number | null;
  /** Null forbids the link. */
  readonly cost: number | null;
}

/** The streets or ducts that links follow. An end is a position in the instance's `ids`, followed by `junctions`. */
export interface Edges {
  /** Nodes that links may pass, and that need no connection. */
  readonly junctions: readonly NodeId[];
  /** Each junction's coordinates, or NaN. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly length: Float64Array;
}

/** Nodes are known by their position in `ids`. Every node that is no root is a terminal. */
export interface CapacitatedTree extends Instance {
  readonly problem: 'capacitated-tree';
  /** The prices and rules in force. */
  readonly options: Readonly<CapacitatedTreeTerms & Record<string, unknown>>;
  /** The first root. Where there are several, `options.roots` names them all. */
  readonly root: number;
  /** One for each node. A root's own demand loads no link. */
  readonly demands: Float64Array;
  /** A power of ten that makes every demand whole, so that loads add up exactly. */
  readonly unit: number;
  /** By rising capacity. */
  readonly lines: readonly LineType[];
  /** Symmetric. With `edges` it holds the shortest ways, and infinity where there is none. */
  readonly metric: Metric;
  readonly linkCosts: readonly LinkCost[];
  /** Null when the input has no coordinates. */
  readonly drawing: Drawing | null;
  /** Absent where links are straight. */
  readonly edges?: Edges;
}

/** The positions of all the roots. */
export function rootsOf({ ids, root, options }: CapacitatedTree): number[] {
  return options.roots?.map((id) => positionsOf(ids)(id)!) ?? [root];
}

export interface TreeLink {
  readonly node: NodeId;
  readonly parent: NodeId;
  /** The demand of `node` and of all below it. */
  readonly load: number;
  /** That of the link's line type. */
  readonly capacity: number;
}

export interface CapacitatedTreeSolution {
  /** One for each terminal. */
  readonly links: readonly TreeLink[];
}
