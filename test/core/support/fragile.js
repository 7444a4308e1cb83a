import process from 'node:process';
import { defineProblem } from 'netdesign';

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
    exit: offering(() => process.exit(1)),
  },
});
