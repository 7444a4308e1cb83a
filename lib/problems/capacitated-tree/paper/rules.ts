import { InputError } from '../../../core/errors.js';
import type { CapacitatedTree } from '../instance.js';

const RULES = { roots: 'several roots', feeders: 'a limit on feeders', uncrossed: 'uncrossed links' };
type Rule = keyof typeof RULES;

/** Throws if the instance has a rule that `method` does not keep. */
export function refuseRules(method: string, { options }: CapacitatedTree, kept: readonly Rule[] = []): void {
  const rule = (Object.keys(RULES) as Rule[]).find((name) => options[name] !== undefined && !kept.includes(name));
  if (rule) throw new InputError(`${method} cannot keep the rule ${rule} (${RULES[rule]}). Use auto or exact.`);
}
