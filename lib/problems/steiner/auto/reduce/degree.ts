import type { Network } from '../network.js';
import { Draft } from './draft.js';

/** Contracts the edges that cost nothing, and drops what no terminal reaches. All else relies on both. */
export function zeroCostTest(network: Network): Network {
  const draft = new Draft(network);
  for (let edge = 0; edge < network.edgeCount; edge++) if (network.cost[edge] === 0) draft.contract(edge);
  return draft.rebuild()!;
}

/** Cuts off leaves, contracts a terminal's cheapest edge if it leads to a terminal, and makes each chain one edge. */
export function degreeTest(network: Network): Network {
  const draft = new Draft(network);
  const degree = new Int32Array(network.size);
  for (let node = 0; node < network.size; node++) degree[node] = network.degree(node);
  if (peelLeaves(network, draft, degree) > 1) {
    for (const edge of cheapestEdgesBetweenTerminals(network, draft)) draft.contract(edge);
    joinChains(network, draft, degree);
  }
  return draft.finish()!;
}

/** Returns how many terminals are left. */
function peelLeaves(network: Network, draft: Draft, degree: Int32Array): number {
  const { isTerminal } = draft;
  let terminals = network.terminals.length;
  for (let first = 0; first < network.size; first++) {
    for (let leaf = first; degree[leaf] === 1 && terminals > 1;) {
      const arc = liveArc(network, draft, leaf);
      const next = network.head[arc];
      if (isTerminal[leaf]) {
        terminals -= isTerminal[next];
        draft.contract(network.edge[arc]);
        draft.require(next);
      } else draft.remove(network.edge[arc]);
      degree[leaf] = 0;
      degree[next]--;
      leaf = next;
    }
  }
  return terminals;
}

function cheapestEdgesBetweenTerminals(network: Network, { isTerminal, isRemoved }: Draft): number[] {
  const { size, start, head, edge, length } = network;
  const found: number[] = [];
  for (let node = 0; node < size; node++) {
    if (!isTerminal[node]) continue;
    let best = -1;
    for (let arc = start[node]; arc < start[node + 1]; arc++) {
      if (isRemoved[edge[arc]]) continue;
      if (best < 0 || length[arc] < length[best] || (length[arc] === length[best] && isTerminal[head[arc]])) best = arc;
    }
    if (best >= 0 && isTerminal[head[best]]) found.push(edge[best]);
  }
  return found;
}

function joinChains(network: Network, draft: Draft, degree: Int32Array): void {
  const isInner = (node: number): boolean => degree[node] === 2 && !draft.isTerminal[node];
  const follow = (first: number, path: number[]): number => {
    let node = first;
    do {
      const arc = liveArc(network, draft, node);
      degree[node] = 0;
      draft.remove(network.edge[arc]);
      path.push(network.edge[arc]);
      node = network.head[arc];
    } while (isInner(node));
    return node;
  };
  for (let node = 0; node < network.size; node++) {
    if (!isInner(node)) continue;
    const path: number[] = [];
    draft.addPath(follow(node, path), follow(node, path), path);
  }
}

function liveArc({ start, edge }: Network, { isRemoved }: Draft, node: number): number {
  let arc = start[node];
  while (isRemoved[edge[arc]]) arc++;
  return arc;
}
