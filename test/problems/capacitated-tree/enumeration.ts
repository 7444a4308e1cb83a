import { capacitatedTree } from 'netdesign';

/** Every feasible tree, with its cost by `check`. */
export function trees(instance) {
  const { ids, root, options } = instance;
  const roots = options.roots?.map((id) => ids.indexOf(id)) ?? [root];
  const terminals = [...ids.keys()].filter((node) => !roots.includes(node));
  return Array.from({ length: ids.length ** terminals.length }, (_, code) => code).flatMap((code) => {
    const parents = Int32Array.from(ids, (_, node) =>
      roots.includes(node) ? -1 : Math.floor(code / ids.length ** terminals.indexOf(node)) % ids.length,
    );
    if (terminals.some((node) => ids.reduce((at) => parents[at] ?? -1, node) >= 0)) return [];
    const rows = terminals.map((node) => ({ node: ids[node], parent: ids[parents[node]] }));
    const { cost, violations } = capacitatedTree.check(instance, rows.length > 0 ? rows : { links: [] });
    return violations.length > 0 ? [] : [{ parents, cost }];
  });
}

export const cheapest = (found) => (found.length > 0 ? Math.min(...found.map(({ cost }) => cost)) : null);
