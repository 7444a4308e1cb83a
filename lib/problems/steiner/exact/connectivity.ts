import type { Run } from '../../../core/run.js';
import { FlowNetwork } from '../../../graph/min-cut.js';
import type { Point } from '../../../milp/model.js';
import type { Columns } from './columns.js';
import { VIOLATION, type TreeCut } from './formulation.js';

const marksOf = new WeakMap<Columns, Uint8Array>();

/**
 * An arc enters `nodes`, which hold a terminal but not the root. Since one arc enters each used node, that is the same
 * as their having fewer arcs among them than used nodes. The shorter of the two rows is taken.
 */
export function entryCut(columns: Columns, given: ArrayLike<number>): TreeCut {
  const { start, head, twin, isTerminal, size } = columns.network;
  const nodes = Int32Array.from(given).sort();
  if (!marksOf.has(columns)) marksOf.set(columns, new Uint8Array(size));
  const isInside = marksOf.get(columns)!;
  const eachArcFrom = (inside: number, add: (arc: number, coefficient: number) => void): void => {
    for (const node of nodes) isInside[node] = 1;
    for (const node of nodes) {
      for (let arc = start[node]; arc < start[node + 1]; arc++) if (isInside[head[arc]] === inside) add(twin[arc], 1);
    }
    for (const node of nodes) isInside[node] = 0;
  };
  const optional = nodes.filter((node) => !isTerminal[node]);
  let saving = nodes.reduce((arcs, node) => arcs + start[node + 1] - start[node], -optional.length);
  eachArcFrom(1, () => (saving -= 2));
  const key = `enter ${nodes}`;
  if (saving <= 0) return { key, nodes, lower: 1, upper: Infinity, terms: (add) => eachArcFrom(0, add) };
  const terms: TreeCut['terms'] = (add) => {
    eachArcFrom(1, add);
    for (const node of optional) add(columns.used(node), -1);
  };
  return { key, nodes, lower: -Infinity, upper: nodes.length - optional.length - 1, terms };
}

/** The violated entry cuts that lie closest around each terminal, by maximum flows against the arcs. */
export function entryCuts(columns: Columns, { values, support }: Point, run: Run): TreeCut[] {
  const { network, root, arcs } = columns;
  const { head, twin, size, instance, isTerminal } = network;
  const flows = new FlowNetwork(size);
  const parent = new Int32Array(size).fill(-1);
  for (const arc of support) {
    if (arc >= arcs) continue;
    flows.addEdge(head[arc], head[twin[arc]], values[arc], 0);
    if (values[arc] > 1 - 1e-9) parent[head[arc]] = head[twin[arc]];
  }

  const cuts: TreeCut[] = [];
  const climbedFrom = new Int32Array(size).fill(-1);
  climbedFrom[root] = size;
  for (const terminal of instance.terminals) {
    // A terminal is as well connected as the top of the whole arcs that lead to it, so one flow serves all below that.
    let top = terminal;
    for (; climbedFrom[top] < 0; top = parent[top] < 0 ? top : parent[top]) climbedFrom[top] = terminal;
    if (climbedFrom[top] !== terminal) continue;
    if (cuts.length > 0 && run.stopped()) break;
    const side = flows.minimumCut(top, root, 1 - VIOLATION);
    if (!side) continue;
    const nodes = new Set(side);
    if (!side.some((node) => isTerminal[node]))
      for (let node = terminal; node !== top; node = parent[node]) nodes.add(node);
    cuts.push(entryCut(columns, [...nodes]));
  }
  return cuts;
}
