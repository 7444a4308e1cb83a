// Ways of writing that compiled against the release, whose tables, campaigns and scenarios had no types.
import * as aq from 'arquero';
import { defineProblem, experiments, ringStar, routing, scenario, whatIf } from 'netdesign';
import type { Changes, Hub, Instance, Problem, ProblemApi, Result, RingStar, Run, RingStarSolution } from 'netdesign';

const instance = ringStar.generate();
const result = await ringStar.solve(instance, undefined);

const tables = ringStar.tables(instance, result);
for (const name of Object.keys(tables)) tables[name].print();
export const plain: Record<string, aq.ColumnTable> = tables;
ringStar.fromTables(plain);
ringStar.fromTables(tables);
tables.nodes = aq.from([{ id: 1 }]);
let table = tables.links;
table = table.derive({ twice: (d) => 2 * d.cost });
table = table.filter((d) => d.twice > 1).select('twice');
table = aq.from([{ a: 1 }]);
table.filter('d.a > 0').derive({ b: aq.op.rank(), c: 'd.a' }, { drop: true }).rollup({ n: aq.op.count() });
table.filter(aq.escape(() => true)).objects({ columns: ['a'] });
table.array('other', Float64Array);
tables.nodes.filter((d) => d.x > 5 && d.id.startsWith('A'));
export const ids = tables.nodes.array('id') as string[];
export const sites = tables.nodes.objects() as { id: string; x: number }[];
export const beta = [instance.options.beta as number, instance.options['any' + 'thing']];

await ringStar.solve<'hybrid'>(instance, { method: 'hybrid', params: { alpha: 0.5 } });
await ringStar.solve<{ depth: number }>(instance, { method: (_, __, { depth }) => depth + 1, params: { depth: 1 } });
export const api: ProblemApi<RingStar, RingStarSolution, object, object, { auto: object }> = ringStar;
export async function best<I extends Instance, S>(own: ProblemApi<I, S, object, object, { auto: object }>, given: I) {
  own.tables(given).nodes.print();
  await experiments.run({ problem: own, instances: [given, { generate: { size: 3 } }], methods: ['auto'] });
  return own.solve(given, { method: 'auto', time: 1 });
}
declare const definition: Problem;
await defineProblem(definition).solve(instance, { method: 'mine', params: { depth: 1 } });

const instances = [{ generate: { layout: 'grid' } }];
const methods = [{ method: 'grasp-ils', params: { alpha: 0.5 } }];
let runs = await experiments.run({ problem: ringStar, instances, methods });
runs = experiments.withDeviation(runs);
runs.derive({ gap: (d) => d.cost / d.lowerBound - 1 }).filter((d) => d.cost !== null);
export const least = Math.min(...runs.array('cost'));
export const optima = runs.objects() as { beta: number; cost: number }[];
declare const entries: { instances: experiments.InstanceEntry[]; methods: experiments.MethodEntry[] };
await experiments.run({ problem: ringStar, ...entries });
const campaign: experiments.Campaign = { problem: ringStar, ...entries };
await experiments.run(campaign);
await experiments.run({ ...campaign, problem: 'hub' });
await experiments.run({ problem: 'mine', instances: [{ generate: { size: 3 } }], methods: [(own) => own.size] });
await experiments.run({
  problem: ringStar,
  instances,
  methods: [{ method: (_, __, own) => own.depth, params: { depth: 2 } }],
});

const changes: Changes = { options: { beta: 7 }, edit: { nodes: (row) => ({ x: row.x + 1 }) } };
await whatIf(result, changes);
await whatIf(result, { edit: { nodes: ({ id, x }) => ({ x: id.endsWith('TX') ? x + 1 : x }) } });
scenario<RingStar>(instance, changes);
const options = { rho: 'size' };
scenario(routing.generate(), { options });
export const shifted = <I extends Instance>(given: I): I =>
  scenario(given, { options: { size: 1 }, edit: { nodes: (row) => row } });
export const again = <S>(given: Result<S>): Promise<Result<S>> =>
  whatIf(given, { options: { size: 1 }, edit: { nodes: (row) => row } });
declare const own: Result<{ item: number }>;
await whatIf(own, { options: { size: 1 } });
await whatIf(result as Result, { options: { size: 1 } });
await whatIf<RingStarSolution>(result, { options: { beta: 1 } });

// Cells were of any type, and arquero computes with booleans and searches text.
runs.filter((d) => aq.op.includes(d.method, 'ils', 0) && d.status !== 'timeout');
runs.derive({ isGood: (d) => d.gap < 0.01 }).derive({ score: (d) => 100 * d.isGood });
runs.derive({ shown: (d) => (d.cost > 0 ? d.cost : '') }).derive({ twice: (d) => 2 * d.shown });
export const hasStatus = (status: string): boolean => new Set(runs.array('status')).has(status);
await whatIf(result, { edit: { nodes: (row) => ({ required: row.required === 1 }) } });
declare const either: RingStar | Hub;
scenario(either, { edit: { nodes: (row) => ({ x: row.x }) } });

// So were the arguments of a campaign's own methods.
await experiments.run({
  problem: ringStar,
  instances,
  methods: [(given, run) => run.best.cost + given.ring.metric.x[0], (given: Hub) => given.hubs],
});

export const tuned = <I extends Instance, S, P, Name extends keyof P>(
  problem: ProblemApi<I, S, object, object, P>,
  given: I,
  method: Name,
  params: Partial<P[Name]>,
): Promise<Result<S>> => problem.solve(given, { method, params });

export const onFile = <P extends { name: string }>(problem: P) =>
  experiments.run({ problem, instances: [{ file: 'a' }], methods: ['auto', { method: 'exact', params: { a: 1 } }] });

declare const run: Run<RingStarSolution>;
declare const mine: { instance: RingStar; cost: number; isComplete(): boolean; toSolution(): RingStarSolution };
run.offer(mine);
