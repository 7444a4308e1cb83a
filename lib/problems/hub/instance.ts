import type { Instance, NodeId } from '../../core/problem.js';
import type { Drawing } from '../../graph/drawing.js';
import type { Metric } from '../../graph/metric.js';
import type { HubTerms } from './io/options.js';

/** Nodes are known by their position in `ids`. At least one set of hubs keeps every rule. */
export interface Hub extends Instance {
  readonly problem: 'hub';
  /** The prices and rules in force. */
  readonly options: Readonly<HubTerms & Record<string, unknown>>;
  /** Row by row: from `i` to `j` is at `i * ids.length + j`. */
  readonly flows: Float64Array;
  /** It need not be symmetric, nor keep the triangle inequality. */
  readonly metric: Metric;
  /** Multiplies every distance. */
  readonly scale: number;
  /** The prices of a unit of flow over a unit of distance: to its first hub, between hubs, and from its last hub. */
  readonly collection: number;
  readonly transfer: number;
  readonly distribution: number;
  /** What it costs to open each node as a hub. Null when opening is free. */
  readonly fixedCosts: Float64Array | null;
  /** How many hubs there must be. Null when that is free. */
  readonly hubs: number | null;
  /** 1 for each node that must be a hub. */
  readonly required: Uint8Array;
  /** 1 for each node that may not be one. */
  readonly forbidden: Uint8Array;
  /** Null when the input has no coordinates. */
  readonly drawing: Drawing | null;
}

export interface HubSolution {
  readonly hubs: readonly NodeId[];
  /** Each node that is no hub, and its hub. */
  readonly assigned: readonly (readonly [node: NodeId, hub: NodeId])[];
}
