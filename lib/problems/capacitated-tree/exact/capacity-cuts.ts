// Extended capacity cuts (Uchoa, Fukasawa, Lysgaard, Pessoa, Poggi de Aragão and Andrade, "Robust branch-cut-and-price
// for the capacitated minimum spanning tree problem over a large extended formulation", 2008).
//
// In any tree, the load that enters a set S of terminals, less the load that leaves it, is its demand d(S):
//
//     sum over links into S of load  +  sum over links out of S of -load  =  d(S).
//
// Take any scale r > 0, and let f be the fractional part of r d(S), or 1 if there is none. The mixed-integer rounding
//
//     F(q) = floor(r q) + min(1, (r q - floor(r q)) / f)
//
// is monotone and subadditive, so with F applied to each term, the sum is at least F(d(S)). That is the cut. It is valid
// for every S and r. `capacity-separation.ts` looks for violated ones.
import type { AccessNetwork } from '../working/network.js';
import { atLeast, type TreeRow } from './rows.js';

/** The scale r, as the fraction `times / per`, so that all rounding is done on whole numbers. */
export type Scale = readonly [times: number, per: number];

/** F(load), where f is `rest / per`. */
function rounded(load: number, [times, per]: Scale, rest: number): number {
  const whole = Math.floor((load * times) / per);
  return whole + Math.min(1, (load * times - whole * per) / rest);
}

/** The cut for one set and one scale. */
export function capacityCut(network: AccessNetwork, nodes: readonly number[], scale: Scale): TreeRow {
  const demand = nodes.reduce((total, node) => total + network.demand[node], 0);
  const rest = (demand * scale[0]) % scale[1] || scale[1];
  const entering = (load: number): number => rounded(load, scale, rest);
  const leaving = (load: number): number => rounded(-load, scale, rest);
  const key = `capacity ${scale.join('/')} ${Int32Array.from(nodes).sort().join()}`;
  return atLeast(key, entering(demand), { sets: [{ nodes, entering, leaving }], slope: scale[0] / rest });
}
