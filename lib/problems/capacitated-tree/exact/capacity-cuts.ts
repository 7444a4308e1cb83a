// Extended capacity cuts (Uchoa, Fukasawa, Lysgaard, Pessoa, Poggi de Aragão and Andrade, "Robust branch-cut-and-price
// for the capacitated minimum spanning tree problem over a large extended formulation", 2008).
//
// In any tree, the load that enters a set S of terminals, less the load that leaves it, is its demand d(S). So
//
//     sum over columns into S of most[a] x[a]  +  sum over columns out of S of -least[a] x[a]  >=  d(S).
//
// Take any scale r > 0, and let f be the fractional part of r d(S), or 1 if there is none. The mixed-integer rounding
//
//     F(q) = floor(r q) + min(1, (r q - floor(r q)) / f)
//
// is monotone and subadditive, so the inequality still holds for integer x with F applied to each coefficient and to
// d(S). That is the cut. It is valid for every S and r. `capacity-separation.ts` looks for violated ones.
import type { Cut } from '../../../milp/model.js';
import type { Arcs } from './arcs.js';

/** The scale r, as the fraction `times / per`, so that all rounding is done on whole numbers. */
export type Scale = readonly [times: number, per: number];

export interface SetCut extends Cut {
  readonly nodes: readonly number[];
}

/** F(load), where f is `rest / per`. */
export function rounded(load: number, [times, per]: Scale, rest: number): number {
  const whole = Math.floor((load * times) / per);
  return whole + Math.min(1, (load * times - whole * per) / rest);
}

/** f times `per`, which is from 1 to `per`. */
export function restOf(demand: number, [times, per]: Scale): number {
  return (demand * times) % per || per;
}

/** The cut for one set and one scale. */
export function capacityCut(arcs: Arcs, nodes: readonly number[], scale: Scale): SetCut {
  const { tail, head, least, most, into, outOf, loads, network } = arcs;
  const demand = nodes.reduce((total, node) => total + network.demand[node], 0);
  const rest = restOf(demand, scale);
  return {
    key: `${scale.join('/')} ${nodes.toSorted((a, b) => a - b).join()}`,
    nodes,
    lower: rounded(demand, scale, rest),
    upper: Infinity,
    terms: (add) => {
      const entering = loads.map((load) => rounded(load, scale, rest));
      const leaving = loads.map((load) => rounded(-load, scale, rest));
      const inside = new Uint8Array(network.size);
      for (const node of nodes) inside[node] = 1;
      for (const node of nodes) {
        for (let at = into[node]; at < into[node + 1]; at++) if (!inside[tail[at]]) add(at, entering[most[at]]);
        const columns = outOf[node];
        for (let place = 0; place < columns.length; place++) {
          const at = columns[place];
          if (!inside[head[at]] && leaving[least[at]] !== 0) add(at, leaving[least[at]]);
        }
      }
    },
  };
}
