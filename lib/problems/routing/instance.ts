import type { Instance } from '../../core/problem.js';
import type { Drawing } from '../../graph/drawing.js';
import type { RoutingTerms } from './io/options.js';

/** Undirected. Both directions share a link's bandwidth and its circuits. Ends are positions in `ids`. */
export interface Links {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly bandwidth: Float64Array;
  /** Infinite where there is no limit. */
  readonly circuits: Float64Array;
  readonly delay: Float64Array;
}

export interface Demands {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly size: Float64Array;
}

/** The routes in service, for rerouting a live network. Links are positions, from 0. */
export interface Service {
  /** Null for a demand that has no route yet, whose routing is no move. */
  readonly routes: readonly (readonly number[] | null)[];
  /** 1 for each demand that must keep its route. */
  readonly pinned: Uint8Array;
  /** The most demands that may leave theirs. Null for no cap. */
  readonly maxMoved: number | null;
}

export interface Routing extends Instance {
  readonly problem: 'routing';
  /** The prices and rules in force. */
  readonly options: Readonly<RoutingTerms & Record<string, unknown>>;
  readonly links: Links;
  readonly demands: Demands;
  /** The weight of congestion, from 0 to 1. Delay has the rest. */
  readonly delta: number;
  /** Whether a link's delay counts once for each circuit, or for each unit of load. */
  readonly rho: 'hops' | 'size';
  readonly service: Service | null;
  /** Null when the input has no coordinates. */
  readonly drawing: Drawing | null;
}

export interface RoutingSolution {
  /** Demands and links are numbered from 1, as the input lists them. Links are in order from the demand's source. */
  readonly routes: readonly { readonly demand: number; readonly links: readonly number[] }[];
}
