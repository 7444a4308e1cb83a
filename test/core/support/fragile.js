import process from 'node:process';
import { defineProblem, InputError } from 'netdesign';

const method = (run) => ({
  summary: '',
  params: {},
  defaults: () => ({}),
  threads: () => 2,
  run: (_, each) => run(each),
});

const offering = (then) => ({
  ...method((run) => {
    run.offer({ value: 7 });
    then();
  }),
  threads: () => 1,
});

/** Makes the calls that `steps` lists, such as `['raiseBound', 3]`. */
function script(_, run, { steps }) {
  for (const [name, argument] of steps) run[name](name === 'offer' ? { value: argument } : argument);
}

/** A problem whose solution is its own cost, and whose methods go wrong in each way that a thread can. */
export const fragile = defineProblem({
  name: 'fragile',
  summary: 'find a small number',
  module: import.meta.url,
  options: {},
  read: async (name) => ({ problem: 'fragile', name, ids: [], options: {}, warnings: [] }),
  check: (_, { value }) => ({ cost: value, violations: [] }),
  methods: {
    // Each thread can only lower a number of its own parity, so neither gets anywhere alone.
    relay: method((run) => {
      run.offer({ value: 10 });
      while (!run.stopped()) {
        const { value } = run.best.solution;
        if (value > 0 && value % 2 === run.thread.index) run.offer({ value: value - 1 });
      }
    }),
    hang: offering(() => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)),
    throw: offering(() => {
      throw new Error('out of luck');
    }),
    refuse: offering(() => {
      throw new InputError('it is too large.', { file: 'big.csv', line: 3 });
    }),
    // One thread proves a false bound, and the other then finds a solution below it.
    refute: method((run) => {
      if (run.thread.index === 0) {
        run.raiseBound(2);
        run.raiseBound(6);
        run.offer({ value: 7 });
      } else {
        while (run.cost === Infinity);
        run.offer({ value: 5 });
      }
    }),
    script: { ...method(() => {}), params: { steps: { kind: 'data', summary: '' } }, threads: () => 1, run: script },
    exit: offering(() => process.exit(1)),
  },
});
