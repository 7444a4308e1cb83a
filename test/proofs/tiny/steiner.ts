import { steiner, terminalConnection } from 'netdesign';
import { nameOf, range, total } from './numbers.js';

export const tinySteiner = (numbers) => tinyGraph(numbers, null);

export const tinyTerminalConnection = (numbers) =>
  tinyGraph(numbers, {
    linkers: numbers.random.pick([0, 1, 1, 2, undefined]),
    routers: numbers.random.pick([0, 1, 1, 2, undefined]),
  });

/** In half of the graphs no edge joins two terminals, which leaves gaps that reductions and the LP do not close. */
function tinyGraph({ random, draw }, limits) {
  const size = 5 + random.integer(6);
  const terminals = range(2 + random.integer(Math.min(5, size - 3)));
  const isHard = random.next() < 0.5;
  const pairs = range(size).flatMap((b) => range(b).map((a) => [a, b]));
  const allowed = pairs.filter(([, b]) => !isHard || b >= terminals.length);
  const edges = random
    .shuffle(allowed)
    .slice(0, size + 1 + random.integer(7))
    .map(([a, b]) => ({ a, b, cost: draw() }));
  const tables = {
    nodes: range(size).map((node) => ({ id: nameOf(node) })),
    edges: edges.map(({ a, b, cost }) => ({ from: nameOf(a), to: nameOf(b), cost })),
    terminals: terminals.map(nameOf),
  };
  const instance = limits ? terminalConnection.fromTables(tables, limits) : steiner.fromTables(tables);

  /** Each tree that holds node 0 is grown once: the first edge that leaves it is either taken, or shut out for good. */
  function* solutions(nodes = [0], tree = [], open = edges) {
    const next = open.find(({ a, b }) => nodes.includes(a) !== nodes.includes(b));
    if (next) {
      const rest = open.filter((edge) => edge !== next);
      yield* solutions([...nodes, nodes.includes(next.a) ? next.b : next.a], [...tree, next], rest);
      return yield* solutions(nodes, tree, rest);
    }
    if (!terminals.every((terminal) => nodes.includes(terminal))) return;
    const degrees = nodes
      .filter((node) => node >= terminals.length)
      .map((node) => tree.filter(({ a, b }) => a === node || b === node).length);
    const linkers = degrees.filter((degree) => degree === 2).length;
    if (limits && (degrees.includes(1) || linkers > limits.linkers || degrees.length - linkers > limits.routers))
      return;
    const solution = () => ({ edges: tree.map(({ a, b }) => [nameOf(a), nameOf(b)]) });
    yield { cost: total(tree.map(({ cost }) => cost)), solution };
  }
  return { instance, solutions };
}
