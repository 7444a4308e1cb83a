// A user's code that needs HiGHS: the tree's construction solves a model for each cluster.
import { capacitatedTree, defineProblem } from 'netdesign';

export const instance = capacitatedTree.generate({ terminals: 8 });

export default function built(instance, run) {
  return capacitatedTree.construct(instance, { run });
}

/** A problem of the user's own, whose one method says nothing of HiGHS. */
export const wrapped = defineProblem({
  name: 'wrapped',
  summary: 'the capacitated tree under another name',
  module: import.meta.url,
  options: {},
  read: async () => ({ ...instance, problem: 'wrapped' }),
  check: (_, solution) => capacitatedTree.check(instance, solution),
  methods: {
    auto: { summary: '', params: {}, defaults: () => ({}), run: (_, run) => built(instance, run).toSolution() },
  },
});
