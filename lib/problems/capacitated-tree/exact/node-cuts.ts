import type { Cut, Point } from '../../../milp/model.js';
import type { Arcs } from './arcs.js';

const LEAST_VIOLATION = 0.02;

/** Violated cuts on what hangs off one terminal, given the one link into it. */
export function nodeCuts(arcs: Arcs, { values, support }: Point): Cut[] {
  const { tail, head, least, most, loads, network } = arcs;
  const [entering, leaving] = [0, 1].map(() => Array.from(network.demand, (): number[] => []));
  for (const column of support) {
    entering[head[column]].push(column);
    leaving[tail[column]].push(column);
  }
  return [...network.terminals].flatMap((node) => {
    const violation = ({ out, over }: Weights): number =>
      leaving[node].reduce((total, at) => total + values[at] * out(at), 0) -
      entering[node].reduce((total, at) => total + values[at] * over(at), 0);
    const room = (at: number): number => loads[most[at]] - network.demand[node];
    const worst = (candidates: Weights[]): Cut[] => {
      const violations = candidates.map(violation);
      const largest = Math.max(...violations);
      return largest > LEAST_VIOLATION ? [cutOf(arcs, node, candidates[violations.indexOf(largest)])] : [];
    };
    // A child of at least some load needs a link from another node with room for it.
    const child = (other: number, load: number): Weights => ({
      key: `child ${other} ${load}`,
      out: (at) => Number(head[at] === other && loads[least[at]] >= load),
      over: (at) => Number(tail[at] !== other && room(at) >= load),
    });
    // Only so many children of at least some load fit.
    const children = (load: number): Weights => ({
      key: `children ${load}`,
      out: (at) => Math.floor(loads[least[at]] / load),
      over: (at) => Math.floor(room(at) / load),
    });
    const heads = [...new Set(leaving[node].map((at) => head[at]))];
    return [
      ...heads.flatMap((other) =>
        worst(leaving[node].filter((at) => head[at] === other).map((at) => child(other, loads[least[at]]))),
      ),
      ...worst(leaving[node].map((at) => children(loads[least[at]]))),
    ];
  });
}

/** The weights of the links out of a terminal add up to no more than that of the link over it. */
interface Weights {
  readonly key: string;
  out(column: number): number;
  over(column: number): number;
}

function cutOf({ into, outOf }: Arcs, node: number, { key, out, over }: Weights): Cut {
  return {
    key: `${key} under ${node}`,
    lower: 0,
    upper: Infinity,
    terms: (add) => {
      for (let at = into[node]; at < into[node + 1]; at++) if (over(at) > 0) add(at, over(at));
      for (const at of outOf[node]) if (out(at) > 0) add(at, -out(at));
    },
  };
}
