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

/** Nodes are known by their position in `ids`. Every node but the root is a terminal. */
export interface CapacitatedTree extends Instance {
  readonly problem: 'capacitated-tree';
  /** The prices and rules in force. */
  readonly options: Readonly<CapacitatedTreeTerms & Record<string, unknown>>;
  readonly root: number;
  /** One for each node. The root's own demand loads no link. */
  readonly demands: Float64Array;
  /** A power of ten that makes every demand whole, so that loads add up exactly. */
  readonly unit: number;
  /** By rising capacity. */
  readonly lines: readonly LineType[];
  /** Symmetric. */
  readonly metric: Metric;
  readonly linkCosts: readonly LinkCost[];
  /** Null when the input has no coordinates. */
  readonly drawing: Drawing | null;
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
