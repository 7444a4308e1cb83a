import { Random } from 'netdesign';

/** The kinds of numbers that trip provers. */
const KINDS = {
  tied: (random) => random.integer(4),
  whole: (random) => 1 + random.integer(30),
  even: (random) => (random.next() < 0.85 ? 10 * random.integer(6) : random.integer(60)),
  decimal: (random) => random.integer(3000) / 100,
  minute: (random) => 1e-6 * (1 + 9 * random.next()),
  huge: (random) => 1e11 * (1 + 9 * random.next()),
  close: (random) => 1e5 + random.integer(8),
  never: (random) => (random.next() < 0.25 ? 1e9 : random.integer(2000) / 100),
  spread: (random) => 10 ** (6 * random.next()),
  wide: (random) => (random.next() < 0.1 ? 0 : 10 ** (18 * random.next() - 6)),
};

export const WIDE_KINDS = ['never', 'spread', 'wide'];

/** The kind goes round with the seed. `draw` gives numbers of that kind, and `pairs` a table of them. */
export function numbersFor(seed: number, label: string) {
  const random = new Random(seed, label);
  const kind = Object.keys(KINDS)[seed % Object.keys(KINDS).length];
  const draw = () => KINDS[kind](random);
  const square = (size, { isSymmetric }) => {
    const matrix = range(size).map((i) => range(size).map((j) => (i === j ? 0 : draw())));
    return isSymmetric ? matrix.map((row, i) => row.map((value, j) => (j < i ? matrix[j][i] : value))) : matrix;
  };
  return { random, kind, draw, square };
}

export const range = (count: number) => Array.from({ length: count }, (_, at) => at);
export const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);
export const nameOf = (node: number) => `n${node}`;

/** A matrix as a long table. */
export const rowsOf = (matrix: number[][], column: string) =>
  matrix.flatMap((row, i) => row.map((value, j) => ({ from: nameOf(i), to: nameOf(j), [column]: value })));

/** Every way to take one item from each list. */
export function* product(lists) {
  if (lists.length === 0) return yield [];
  for (const rest of product(lists.slice(1))) for (const first of lists[0]) yield [first, ...rest];
}
