// What the published types know and refuse. It is compiled, never run.
import * as aq from 'arquero';
import { capacitatedTree, experiments, hub, readTable, ringStar, routing, scenario, steiner, whatIf } from 'netdesign';
import {
  defineVariant,
  milp,
  terminalConnection,
  type Dataframe,
  type NodeId,
  type RingStar,
  type Status,
} from 'netdesign';

type Same<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;
/** `is<T>()(value)` compiles only if the value has just that type, which `any` is not. */
declare function is<Wanted>(): <Given>(value: Given, ...wrong: Same<Given, Wanted> extends true ? [] : [never]) => void;

const instance = ringStar.generate();
const result = await ringStar.solve(instance);

// Tables, by name, and their rows.
const { nodes, links } = ringStar.tables(instance, result);
is<NodeId>()(nodes.objects()[0].id);
is<number>()(links.object(0).cost);
is<number>()(links.array('cost')[0]);
for (const link of links) is<'ring' | 'spoke' | undefined>()(link.kind);
// @ts-expect-error There is no such column.
void links.objects()[0].price;
// @ts-expect-error Costs are not text.
export const texts: string[] = links.array('cost');
is<number>()(hub.tables(hub.generate()).trunks.objects()[0].flow);
is<number>()(hub.tables(hub.generate()).distances.objects()[0].distance);
is<number>()(steiner.tables(steiner.generate()).roles.objects()[0].degree);
is<number>()(terminalConnection.tables(terminalConnection.generate()).edges.objects()[0].cost);
is<number>()(capacitatedTree.tables(capacitatedTree.generate()).solution.objects()[0].spare);
is<string>()(routing.tables(routing.generate()).solution.objects()[0].path);

// Expressions, and the rows after a verb.
links.filter((d) => is<number>()(d.cost));
links.groupby('kind').rollup({ total: (d) => is<number>()(d.cost) });
const derived = links.orderby('cost').derive({ isLong: (d) => d.distance > 5, cost: (d) => `${d.cost} km` });
is<boolean>()(derived.objects()[0].isLong);
is<string>()(derived.objects()[0].cost);
is<number>()(derived.filter((d) => d.isLong).objects()[0].distance);
void links.rename({ cost: 'price' }).objects()[0].price;
void links.derive({ near: aq.escape((d: { cost: number }) => d.cost < 1) }).objects()[0].near;
void (await readTable('sites.csv')).objects()[0].population;
export const costs: Dataframe<{ cost: number }> = links;

// Options in force.
is<number | undefined>()(instance.options.beta);
is<'hops' | 'size' | undefined>()(routing.generate().options.rho);
is<number | undefined>()(terminalConnection.generate().options.linkers);

// Methods and their parameters.
for (const method of ['auto', 'grasp-ils']) await ringStar.solve(instance, { method });
for (const method of ['hybrid', 'grasp-ils']) await ringStar.solve(instance, { method, params: { alpha: 0.5 } });
// @ts-expect-error A number is wanted.
await ringStar.solve(instance, { method: 'grasp-ils', params: { alpha: 'high' } });
// @ts-expect-error It is a parameter of another method.
await ringStar.solve(instance, { method: 'grasp-ils', params: { alpha: 0.5, handover: 0.5 } });
// @ts-expect-error It is no parameter of auto.
await ringStar.solve(instance, { params: { restarts: 2 } });
await ringStar.solve(instance, {
  method: 'grasp-ils',
  params: { moves: [{ name: 'none', propose: (ring) => (is<number>()(ring.cost), []) }] },
});
await ringStar.solve(instance, {
  params: { depth: 3 },
  method: (own, _, params) => [is<RingStar>()(own), is<number>()(params.depth)],
});

// Campaigns.
const runs = await experiments.run({
  problem: ringStar,
  instances: [{ generate: { sites: 12, layout: 'grid' } }, { file: 'a.tsp', options: { beta: 3 } }],
  methods: ['auto', (own, run) => run.offer(ringStar.construct(own, { run })), { method: (own) => own.ids }],
});
is<number | null>()(runs.objects()[0].cost);
is<Status | 'error'>()(runs.objects()[0].status);
is<string>()(runs.array('status')[0]);
runs.filter((d) => is<number>()(d.cost));
void runs.objects()[0].beta;
void experiments.summary(runs).objects()[0].mean;
// @ts-expect-error There is no such part of a recipe.
await experiments.run({ problem: ringStar, instances: [{ generate: { sitez: 12 } }], methods: ['auto'] });
// @ts-expect-error A number is wanted.
await experiments.run({ problem: 'hub', instances: [{ file: 'a', options: { hubs: 'two' } }], methods: ['auto'] });
// @ts-expect-error There is no such option.
await experiments.tune({ problem: hub, instances: [], test: [{ file: 'a', options: { beta: 3 } }], method: {} });

// Scenarios.
await whatIf(result, { options: { beta: 7 }, edit: { nodes: (row) => ({ x: is<number>()(row.x) }) } });
is<RingStar>()(scenario(instance, { options: { beta: 7 }, edit: { nodes: (row) => ({ x: is<number>()(row.x) }) } }));
await whatIf(await terminalConnection.solve(terminalConnection.generate()), { options: { linkers: 2 } });
// @ts-expect-error It is an option of another problem.
await whatIf(result, { options: { hubs: 7 } });
// @ts-expect-error A number is wanted.
scenario(instance, { options: { beta: 'high' } });

// A variant's own options.
const limited = defineVariant(capacitatedTree, { name: 'limited', options: { maxHops: 3 }, check: () => [] });
const shallow = await limited.solve(scenario(limited.generate(), { options: { maxHops: 2, capacity: 9 } }));
await whatIf(shallow, { options: { maxHops: 4, capacity: 9 } });
limited.check(limited.generate(), (await capacitatedTree.solve(capacitatedTree.generate())).solution);
// @ts-expect-error A number is wanted.
await whatIf(shallow, { options: { maxHops: 'few' } });
// @ts-expect-error There is no such option.
scenario(limited.generate(), { options: { maxHop: 2 } });

// A model's indices.
const byNumber = new milp.Model().binary('x', [0, 1, 2]);
const byPair = new milp.Model().binary('x', milp.product(['a', 'b'], [1, 2]));
is<number>()(byNumber.indices[0][0]);
is<string | number>()(byPair.indices[0][0]);
for (let at = 0; at < 3; at++) byNumber(at).plus(byPair('a', at));
// @ts-expect-error Its indices are numbers.
byNumber('a');
