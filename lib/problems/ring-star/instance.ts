import type { Instance, NodeId } from '../../core/problem.js';
import type { Drawing } from '../../graph/drawing.js';
import type { Metric } from '../../graph/metric.js';
import type { RingStarTerms } from './io/options.js';

/** A link costs `price` times its distance. */
export interface Tariff {
  readonly price: number;
  readonly metric: Metric;
}

/** `atLeast <= weights of the sites on the ring + weights of the ring's edges <= atMost`. Sites are positions. */
export interface SideConstraint {
  readonly name: string;
  /** No site, and no edge, appears twice. */
  readonly sites: readonly (readonly [site: number, weight: number])[];
  readonly edges: readonly (readonly [from: number, to: number, weight: number])[];
  readonly atLeast: number | null;
  readonly atMost: number | null;
}

/** Sites are known by their position in `ids`. At least three are not forbidden, the root among them. */
export interface RingStar extends Instance {
  readonly problem: 'ring-star';
  /** The prices and rules in force. */
  readonly options: Readonly<Omit<RingStarTerms, 'constraints'> & Record<string, unknown>>;
  readonly root: number;
  /** Symmetric. */
  readonly ring: Tariff;
  /** From a site to the ring site that it hangs off. It may be asymmetric. Usually it shares `ring`'s metric object. */
  readonly spoke: Tariff;
  /** 1 for each site that must be on the ring, as the root must. */
  readonly required: Uint8Array;
  /** 1 for each site that may not be on the ring. */
  readonly forbidden: Uint8Array;
  readonly constraints: readonly SideConstraint[];
  /** Null when the input has no coordinates. */
  readonly drawing: Drawing | null;
}

export interface RingStarSolution {
  /** The ring's sites, in order. */
  readonly ring: readonly NodeId[];
  /** Each other site, and the ring site that it hangs off. */
  readonly assigned: readonly (readonly [site: NodeId, hub: NodeId])[];
}
