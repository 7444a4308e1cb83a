import { capacitatedTree, defineVariant, milp } from 'netdesign';

export const definition = {
  options: { maxHops: 2 },
  check(instance, { links }) {
    const parentOf = new Map(links.map(({ node, parent }) => [node, parent]));
    const hops = (node) => (parentOf.has(node) ? 1 + hops(parentOf.get(node)) : 0);
    return links.filter(({ node }) => hops(node) > instance.options.maxHops).map(({ node }) => `${node} is too deep.`);
  },
  rows(model, { ids, root, options: { maxHops } }) {
    const x = model.variables('x');
    const terminals = [...ids.keys()].filter((node) => node !== root);
    const depth = model.continuous('depth', terminals, { lower: 1, upper: maxHops });
    const pairs = milp.product(terminals, terminals).filter(([v, u]) => v !== u);
    model.add('deeper', pairs, ([v, u]) => depth(v).atLeast(depth(u).plus(x.sum(v, u).times(maxHops), 1 - maxHops)));
  },
};

export const hopLimited = defineVariant(capacitatedTree, {
  ...definition,
  name: 'hop-limited',
  module: import.meta.url,
});
