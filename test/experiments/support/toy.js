// A problem of the user's own, defined outside the library: choose the cheapest of some items.
import { readFileSync } from 'node:fs';
import { parse } from 'node:path';
import process from 'node:process';
import { defineProblem, InputError, Random } from 'netdesign';

const instanceOf = (name, costs, { scale = 1 }) => ({
  problem: 'toy',
  name,
  ids: costs.map((_, item) => item),
  options: { scale },
  warnings: [],
  costs: Float64Array.from(costs, (cost) => cost * scale),
});

const number = { kind: 'number', summary: '' };
const method = (run, params = {}) => ({
  summary: '',
  params: Object.fromEntries(Object.keys(params).map((name) => [name, number])),
  defaults: () => params,
  run,
});

export function sample(instance, run, { draws = 3 }) {
  for (const _ of run.iterations(draws)) run.offer({ item: run.random.integer(instance.ids.length) });
}

export const toy = defineProblem({
  name: 'toy',
  summary: 'the cheapest item',
  module: import.meta.url,
  options: { scale: number },
  recipe: { items: number, seed: number, scale: number },
  async read(path, options) {
    try {
      return instanceOf(parse(path).name, JSON.parse(readFileSync(path, 'utf8')), options);
    } catch {
      throw new InputError('cannot read it.', { file: path });
    }
  },
  generate({ items = 50, seed = 1, scale }) {
    const random = new Random(seed);
    const costs = Array.from({ length: items }, () => 100 + random.integer(900));
    return instanceOf(`toy-${items}-${seed}`, costs, { scale });
  },
  check: ({ costs }, { item }) =>
    item in costs ? { cost: costs[item], violations: [] } : { cost: null, violations: ['No such item.'] },
  methods: {
    sample: method(sample, { draws: 3 }),
    scan: method(({ costs }, run) => {
      run.offer({ item: costs.indexOf(Math.min(...costs)) });
      run.raiseBound(run.cost);
    }),
    idle: method(() => {}),
    spin: method((_, run) => {
      run.offer({ item: 0 });
      while (!run.stopped());
    }),
    /** Misbehaves in the given way on about half of the seeds. */
    faulty: method(
      (_, run, { way }) => {
        if (run.random.next() < 0.5) return run.offer({ item: 0 }) && undefined;
        if (way === 1) throw new Error('It broke.');
        if (way === 2) process.exit(1);
        for (;;);
      },
      { way: 1 },
    ),
  },
});
