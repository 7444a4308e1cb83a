import type { Label, LinearModel } from '../core/linear-model.js';
import { load } from './mip.js';
import { highs, loadHighs } from './runtime.js';

/** A reader of the LP format takes a name that matches for a number or a keyword. */
const RESERVED =
  /^([\d.,()]|inf|nan|(min|max)(imi[sz]e|imum)?$|(st|s\.t\.|subject|such|bounds?|free|bin(ary|aries)?|gen(erals?)?|integers?|semis?|sos|end)$)/i;
/** The same for the MPS format, whose reader also knows a section's heading when it is indented. */
const RESERVED_IN_MPS =
  /^(name|obj(sense|name)|rows|columns|rhs(_v)?|ranges?|marker|(q|qc|c)(section|matrix)|quadobj|(delayed|gen)(rows|cons)|(model|user)cuts|indicators|sets|pwl(obj|nam|con)|endata)$/i;
const LONGEST_NAME = 240;

/** As in `x(3,4)`. */
export function nameOf([name, ...index]: Label): string {
  return index.length > 0 ? `${name}(${index.join(',')})` : name;
}

/** The model as a file for another solver, with its names. With a `sign` of -1, it maximises the costs' negative. */
export async function modelFile(model: LinearModel, format: 'lp' | 'mps', sign: number = 1): Promise<string> {
  await loadHighs();
  const { minimize, maximize } = highs().constants.objectiveSense;
  const objective = {
    sense: sign > 0 ? minimize : maximize,
    colCost: model.costs.map((cost) => sign * cost),
    offset: sign * model.offset,
  };
  const colNames = legalNames(model.columnLabels);
  const names = colNames.length > 0 && { colNames, rowNames: legalNames(model.rowLabels) };
  const solver = load(model, { ...objective, ...names }, false);
  try {
    solver.options.set({ output_flag: false });
    return format === 'lp' ? solver.exportModel('lp') : new TextDecoder().decode(solver.exportModel('mps'));
  } finally {
    solver.dispose();
  }
}

/** Distinct names that both formats take. If one were not, HiGHS would replace them all by numbers. */
function legalNames(labels: readonly Label[]): string[] {
  const taken = new Set<string>();
  return labels.map((label, at) => {
    const unaccented = nameOf(label).normalize('NFD').replace(/\p{M}/gu, '');
    const plain = unaccented.replace(/[^\w(),.]/g, '_').slice(0, LONGEST_NAME);
    const name = RESERVED.test(plain) || RESERVED_IN_MPS.test(plain) ? `_${plain}` : plain;
    const isNew = taken.size < taken.add(name).size;
    return isNew ? name : `${name}#${at}`;
  });
}
